#include "kernel/modelling/drawings/view_lines.hpp"

#include <algorithm>
#include <tuple>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/modelling/drawings/joined_lines.hpp"
#include "kernel/modelling/drawings/traces.hpp"

namespace tenon::drawings {
namespace {

/// Nothing where no line is drawn.
using Verdict = std::optional<LineKind>;

struct Piece {
  double from = 0, to = 0;
  Verdict kind;
};

double diagonal_of(Solids solids) {
  Box box;
  for (const auto& solid : solids) box.include(solid->box);
  return length(box.size());
}

class Viewer {
 public:
  Viewer(Solids solids, const Transform& frame, Cancellation cancellation)
      : solids_(solids),
        frame_(frame),
        size_(diagonal_of(solids)),
        cancellation_(cancellation),
        traces_(solids, frame, size_, cancellation),
        pieces_(traces_.all().size()) {}

  std::vector<ViewLine> run() {
    parallel_for(pieces_.size(), [&](std::size_t number) {
      const Trace& trace = traces_.all()[number];
      for (std::size_t stop = 1; stop < trace.stops.size(); ++stop) {
        cancellation_.check();
        judge(trace, trace.stops[stop - 1], trace.stops[stop], pieces_[number]);
      }
    });
    std::vector<Drawn> drawn(pieces_.size());
    parallel_for(pieces_.size(), [&](std::size_t number) { drawn[number].lines = lines_of(number); });
    return joined_lines(concatenated(drawn, &Drawn::lines), tolerances::same_line * size_);
  }

 private:
  struct Drawn {
    std::vector<ViewLine> lines;
  };

  bool is_in_view(Point3 point, double own_depth) const {
    return std::ranges::none_of(
        solids_, [&](const auto& solid) { return solid->rays.meets(point + own_depth * frame_.z, frame_.z); });
  }

  Verdict on_silhouette(const Trace& trace, Point3 point) const {
    const IndexedBrep& solid = *solids_[trace.solid];
    const Face& face = solid.brep[trace.face];
    const Point3 foot = face.surface.point(face.surface.coordinates(point));
    if (distance(foot, point) > tolerances::same_line * size_ || !solid.rays.trimmed(trace.face).covers(foot))
      return std::nullopt;
    const double aside = tolerances::beside_line * size_;
    return is_in_view(foot + aside * outward_normal(face, foot), aside) ? LineKind::visible : LineKind::hidden;
  }

  Verdict at(const Trace& trace, double t) const {
    const Point3 point = trace.span.curve.point(t);
    if (trace.face) return on_silhouette(trace, point);
    const Brep& brep = solids_[trace.solid]->brep;
    const double aside =
        std::max(tolerances::beside_line * size_, margins::pair * brep.tolerance_of(brep[trace.coedge].edge));
    const Vector3 left = aside * cross(frame_.z, frame_(traces_.heading(trace, t)));
    const double own_depth = tolerances::steepest_own_face * tolerances::beside_line * size_ + margins::box * aside;
    const bool is_seen = is_in_view(point + left, own_depth) || is_in_view(point - left, own_depth);
    const auto facing = [&](CoedgeId coedge) {
      return dot(outward_normal(brep[brep.face_of(coedge)], point), frame_.z);
    };
    const auto is_outline = [&] {
      const auto [least, most] = std::minmax({facing(trace.coedge), facing(brep[trace.coedge].partner)});
      return least < tolerances::edge_on && most > -tolerances::edge_on;
    };
    if (trace.is_smooth && !is_outline()) return is_seen ? Verdict(LineKind::tangent) : std::nullopt;
    return is_seen ? LineKind::visible : LineKind::hidden;
  }

  double gap_between(const Trace& trace, double from, double to) const {
    const Point3 middle = traces_.image(trace, (from + to) / 2);
    return distance(traces_.image(trace, from), middle) + distance(middle, traces_.image(trace, to));
  }

  /// A long piece is looked at in several places. It changes where solids pierce each other, which makes no edge, and
  /// where lines cross too gently to be told from one.
  void judge(const Trace& trace, double from, double to, std::vector<Piece>& pieces) const {
    constexpr double looks_across_view = 24;
    const double looks = std::ceil(looks_across_view * gap_between(trace, from, to) / size_);
    double before = std::lerp(from, to, odd_share / std::max(looks, 1.0));
    pieces.push_back({from, to, at(trace, before)});
    for (int look = 1; look < looks; ++look) {
      const double t = std::lerp(from, to, (look + odd_share) / looks);
      const Verdict kind = at(trace, t);
      if (kind != pieces.back().kind) {
        double after = t;
        while (gap_between(trace, before, after) > tolerances::view_chords * size_)
          (at(trace, (before + after) / 2) == pieces.back().kind ? before : after) = (before + after) / 2;
        pieces.back().to = after;
        pieces.push_back({after, to, kind});
      }
      before = t;
    }
  }

  /// Of two pieces that lie on each other, the lower is drawn. Circles come first, so that they stay whole.
  auto rank_of(Index number, const Piece& piece) const {
    const CurveKind curve = traces_.all()[number].span.curve.kind;
    return std::tuple(piece.kind, curve != CurveKind::circle, curve, number, piece.from);
  }

  bool is_covered(Index number, const Piece& piece) const {
    const Trace& trace = traces_.all()[number];
    return std::ranges::all_of(std::array{0.2, odd_share, 0.8}, [&](double share) {
      const double t = std::lerp(piece.from, piece.to, share);
      const Vector3 heading = traces_.heading(trace, t);
      return traces_.any_through(traces_.image(trace, t), [&](Index other, double other_t) {
        const std::vector<Piece>& pieces = pieces_[other];
        const Piece& cover = *std::lower_bound(pieces.begin(), pieces.end() - 1, other_t,
                                               [](const Piece& each, double value) { return each.to < value; });
        const Trace& own = traces_.all()[other];
        const auto is_folded = [&](double fold) { return (fold - t) * (fold - other_t) < 0; };
        return cover.kind && rank_of(other, cover) < rank_of(number, piece) &&
               (other != number || std::ranges::any_of(own.folds, is_folded)) &&
               length(cross(heading, traces_.heading(own, other_t))) < margins::box * tolerances::least_crossing_sine;
      });
    });
  }

  std::vector<ViewLine> lines_of(Index number) const {
    const Trace& trace = traces_.all()[number];
    std::vector<Piece> runs;
    for (const Piece& piece : pieces_[number]) {
      if (!piece.kind || is_covered(number, piece)) continue;
      const bool goes_on = !runs.empty() && runs.back().to == piece.from && runs.back().kind == piece.kind &&
                           std::ranges::count(trace.folds, piece.from) == 0;
      if (!goes_on) runs.push_back(piece);
      runs.back().to = piece.to;
    }
    std::vector<ViewLine> lines;
    for (const Piece& run : runs) {
      if (gap_between(trace, run.from, run.to) > tolerances::same_line * size_)
        lines.push_back({traces_.image(trace, run.from, run.to), run.kind.value_or(LineKind::hidden), trace.solid});
    }
    return lines;
  }

  Solids solids_;
  Transform frame_;
  double size_;
  Cancellation cancellation_;
  Traces traces_;
  std::vector<std::vector<Piece>> pieces_;  ///< For each trace, from end to end.
};

}  // namespace

std::vector<ViewLine> view_lines(Solids solids, const Transform& frame, Cancellation cancellation) {
  return solids.empty() ? std::vector<ViewLine>() : Viewer(solids, frame, cancellation).run();
}

}  // namespace tenon::drawings
