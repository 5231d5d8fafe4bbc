#include "kernel/csg/analytic/faces/seams.hpp"

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/csg/analytic/faces/seam_edges.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"

namespace tenon::analytic {
namespace {

using LoopCrossings = std::vector<LoopCrossing>;

/// Cuts one face along one scanline.
class Seam {
 public:
  Seam(CoedgeGraph& graph, PendingFace& face, Index face_index, Iso way, double tolerance)
      : graph_(graph), face_(face), face_index_(face_index), way_(way), tolerance_(tolerance) {
    for (const Index loop : face.loops) {
      for (const Index coedge : graph.loop(loop)) coedges_.push_back(coedge);
    }
  }

  /// Whether a loop goes right round across the scanlines, or the face covers a pole.
  bool is_needed() {
    const bool has_poles = way_ == Iso::meridian && std::isfinite(face_.surface.south());
    if (face_.loops.empty()) return covers_south_ = covers_north_ = has_poles;
    if (has_poles && face_.surface.tiling() != nullptr && has_a_loop_at_each_pole()) return joins_poles_ = true;
    const LoopCrossings crossed = sample_crossings();
    if (crossed.empty()) return false;
    covers_south_ = has_poles && !crossed.front().hit.enters && !passes_pole(coedges_, face_.surface.south());
    covers_north_ = has_poles && crossed.back().hit.enters && !passes_pole(coedges_, face_.surface.north());
    std::vector<int> windings(face_.loops.size());
    for (const LoopCrossing& crossing : crossed) windings[crossing.loop] += crossing.hit.enters ? 1 : -1;
    for (Index loop = 0; loop < windings.size(); ++loop) {
      if (windings[loop] == 0) continue;
      const std::vector<Index> around = graph_.loop(face_.loops[loop]);
      if (!passes_pole(around, face_.surface.south()) && !passes_pole(around, face_.surface.north())) return true;
    }
    return covers_south_ || covers_north_;
  }

  /// Cuts along the scanline that needs the fewest edges. With `all_round`, the seam closes a ring on a torus.
  double cut(bool all_round) {
    std::pair<std::size_t, double> best{no_index, 0};
    for (const double constant : candidates()) {
      const std::optional<LoopCrossings> crossed = loop_crossings(graph_, face_, scanline(constant), tolerance_);
      if (!crossed) continue;
      const std::vector<SeamSegment> chosen = segments(*crossed, scanline(constant), all_round);
      if (chosen.empty() || std::ranges::any_of(chosen, &SeamSegment::grazes)) continue;
      // A ring that meets no loop is best of all, since it splits no edge.
      const bool is_ideal = chosen.size() == 1 && (!all_round || crossed->empty());
      if (is_ideal || chosen.size() < best.first) best = {chosen.size(), constant};
      if (is_ideal) break;
    }
    const Scanline line = scanline(best.second);
    const auto choose = [&](const LoopCrossings& crossed) { return segments(crossed, line, all_round); };
    if (best.first == no_index || !insert_seam_edges(graph_, face_, face_index_, line, tolerance_, choose)) {
      throw Unresolved("a face has no room for a seam", {face_.surface_side.patch});
    }
    return best.second;
  }

 private:
  Scanline scanline(double constant) const { return {face_.surface, face_.surface_side.reversed, way_, constant}; }

  double constant_at(Point3 point) const {
    const Uv at = face_.surface.coordinates(point);
    return way_ == Iso::meridian ? at.u : at.v;
  }

  bool passes_pole(std::span<const Index> coedges, double v) const {
    return std::ranges::any_of(coedges,
                               [&](Index coedge) { return leaves_pole(graph_, coedge, face_.surface, v, tolerance_); });
  }

  bool has_a_loop_at_each_pole() const {
    const auto loop_at = [&](double v) {
      return std::ranges::find_if(face_.loops, [&](Index loop) { return passes_pole(graph_.loop(loop), v); });
    };
    const auto south = loop_at(face_.surface.south()), north = loop_at(face_.surface.north());
    return south != north && south != face_.loops.end() && north != face_.loops.end();
  }

  /// The crossings of some scanline that has any. A face too small for one needs no seam either.
  LoopCrossings sample_crossings() const {
    for (std::size_t attempt = 0; attempt < 8 + coedges_.size(); ++attempt) {
      const Span span = graph_.span(coedges_[attempt % coedges_.size()]);
      const double share = spread_share(attempt);
      std::optional<LoopCrossings> crossed =
          loop_crossings(graph_, face_, scanline(constant_at(span.point(share))), tolerance_);
      if (crossed && !crossed->empty()) return std::move(*crossed);
    }
    return {};
  }

  std::vector<double> candidates() const {
    constexpr std::size_t tries = 16;
    std::vector<double> constants;
    for (const Index coedge : coedges_) {
      const bool is_lone_vertex =
          graph_.coedges[coedge].next == coedge && graph_.turn(coedge) == CoedgeGraph::partner(coedge);
      if (!is_lone_vertex && constants.size() < tries) constants.push_back(constant_at(graph_.start_point(coedge)));
    }
    for (std::size_t attempt = 0; attempt < 3 * tries; ++attempt)
      constants.push_back(wrapped(spread_angle(attempt), -pi));
    if (way_ == Iso::parallel)
      std::erase_if(constants, [](double v) { return std::abs(std::cos(v)) < tolerances::seam_from_crest; });
    return constants;
  }

  /// The stretches that join different loops. None if the scanline cannot be a seam.
  std::vector<SeamSegment> segments(const LoopCrossings& crossed, const Scanline& line, bool all_round) const {
    if (joins_poles_) return std::vector<SeamSegment>(crossed.empty() ? 1 : 0);
    if (crossed.empty())
      return all_round || (covers_south_ && covers_north_) ? std::vector<SeamSegment>(1) : std::vector<SeamSegment>{};
    std::vector<SeamSegment> chosen;
    if (!line.is_closed()) {
      if (crossed.front().hit.enters == covers_south_ || crossed.back().hit.enters != covers_north_) return {};
      if (covers_south_) chosen.push_back({nullptr, &crossed.front()});
      if (covers_north_) chosen.push_back({&crossed.back(), nullptr});
    }
    DisjointSets joined(face_.loops.size());
    std::size_t spare = 0;
    for (std::size_t gap = 0; gap + (line.is_closed() ? 0 : 1) < crossed.size(); ++gap) {
      const LoopCrossing& from = crossed[gap];
      const LoopCrossing& to = crossed[(gap + 1) % crossed.size()];
      if (!from.hit.enters) continue;
      const bool is_spare = joined.find(from.loop) == joined.find(to.loop);
      spare += is_spare ? 1 : 0;
      if (!is_spare || all_round) chosen.push_back({&from, &to});
      joined.join(from.loop, to.loop);
    }
    return all_round && spare > 1 ? std::vector<SeamSegment>{} : chosen;
  }

  CoedgeGraph& graph_;
  PendingFace& face_;
  Index face_index_;
  Iso way_;
  double tolerance_;
  std::vector<Index> coedges_;
  bool covers_south_ = false, covers_north_ = false;
  bool joins_poles_ = false;  ///< Two loops pass one pole each, and the seam runs from the one to the other.
};

/// Whether a loop runs around some area. One that runs out and back along a slit does not, whatever rounding says.
bool has_outer_loop(const CoedgeGraph& graph, const PendingFace& face, double tolerance) {
  return std::ranges::any_of(
      face.loops, [&](Index loop) { return area_within(graph, face, loop) > tolerance * face.surface.radius(); });
}

/// How far the edges of a face are from its surface and from their vertices.
double misfit_around(const CoedgeGraph& graph, const PendingFace& face) {
  double misfit = 0;
  for (const Index loop : face.loops) {
    for (const Index coedge : graph.loop(loop)) {
      const Span span = graph.span(coedge);
      misfit = std::max({misfit, distance(span.point(0), graph.start_point(coedge)),
                         std::abs(face.surface.height(span.point(0))), std::abs(face.surface.height(span.point(0.5)))});
    }
  }
  return misfit;
}

}  // namespace

void mark_poles(CoedgeGraph& graph, std::span<const PendingFace> faces, double tolerance) {
  for (const CoedgeGraph::Coedge& coedge : graph.coedges) {
    const Surface& surface = faces[coedge.face].surface;
    if (coedge.start != no_index && surface.domain().has_apexes &&
        surface.off_pole(graph.points[coedge.start]) <= margins::vertex * tolerance)
      graph.poles.push_back(coedge.start);
  }
  std::ranges::sort(graph.poles);
}

void add_seams(CoedgeGraph& graph, PendingFace& face, Index face_index, double tolerance) {
  if (!face.surface.closes_in_u()) return;
  if (graph.roughness > 0) tolerance = std::max(tolerance, misfit_around(graph, face));
  if (face.surface.has_any_axis()) face.surface = sphere_framed_for(graph, face);
  const auto seam = [&](Iso way) { return Seam(graph, face, face_index, way, tolerance); };
  Seam meridian = seam(Iso::meridian);
  std::optional<double> start;
  if (meridian.is_needed()) {
    start = meridian.cut(false);
  } else if (face.surface.closes_in_v() && !seam(Iso::parallel).is_needed() &&
             !has_outer_loop(graph, face, tolerance)) {
    start = meridian.cut(true);
  }
  if (face.surface.closes_in_v()) {
    Seam parallel = seam(Iso::parallel);
    if (parallel.is_needed()) parallel.cut(false);
  }
  face.surface =
      reframed(face.surface, face.surface.z, face.surface.radial(start ? *start : angle_behind(graph, face)));
}

}  // namespace tenon::analytic
