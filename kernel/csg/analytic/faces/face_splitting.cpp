#include "kernel/csg/analytic/faces/face_splitting.hpp"

#include <map>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/measures/moments.hpp"
#include "kernel/csg/analytic/faces/seam_edges.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"

namespace tenon::analytic {
namespace {

/// Every stretch of a scanline that lies in the face.
std::vector<SeamSegment> all_segments(const std::vector<LoopCrossing>& crossed, bool is_closed) {
  std::vector<SeamSegment> segments;
  if (!is_closed && !crossed.empty() && !crossed.front().hit.enters) segments.push_back({nullptr, &crossed.front()});
  for (std::size_t crossing = 0; crossing < crossed.size(); ++crossing) {
    const LoopCrossing* next = crossing + 1 < crossed.size() ? &crossed[crossing + 1]
                               : is_closed                   ? &crossed.front()
                                                             : nullptr;
    if (crossed[crossing].hit.enters) segments.push_back({&crossed[crossing], next});
  }
  return segments;
}

class FaceSplitter {
 public:
  FaceSplitter(CoedgeGraph& graph, std::vector<PendingFace>& faces, double tolerance, std::size_t most_faces)
      : graph_(graph), faces_(faces), tolerance_(tolerance), most_faces_(most_faces) {}

  void split(Index face) {
    const auto first_new = static_cast<Index>(faces_.size());
    if (faces_[face].surface.closes_in_u()) cut_opposite_seam(face, Iso::meridian);
    const auto last_new = static_cast<Index>(faces_.size());
    if (faces_[face].surface.closes_in_v() || faces_[face].surface.apexes().size() == 2) {
      cut_opposite_seam(face, Iso::parallel);
      for (Index added = first_new; added < last_new; ++added) cut_opposite_seam(added, Iso::parallel);
    }
    cut_pinched_holes(face);
    for (Index added = first_new; added < faces_.size(); ++added) cut_pinched_holes(added);
  }

  void split_by_turns(Index index) {
    constexpr double most_turns = 1.5;
    if (!faces_[index].surface.closes_in_u() || turns_of(faces_[index]) <= most_turns) return;
    for (std::size_t attempt = 0; attempt < 24; ++attempt) {
      const PendingFace& face = faces_[index];
      if (cut(index,
              {face.surface, face.surface_side.reversed, Iso::meridian, wrapped(spread_angle(attempt + 1), -pi)}))
        return;
    }
  }

 private:
  /// How far a face reaches around its surface.
  double turns_of(const PendingFace& face) const {
    double most = 0;
    for (const Index loop : face.loops) {
      Uv at = face.surface.coordinates(graph_.start_point(loop));
      Interval range{at.u, at.u};
      for (const Span& span : graph_.spans_of(graph_.loop(loop))) {
        std::vector<double> steps = gentle_steps(span);
        if (span.to < span.from) std::ranges::reverse(steps);
        for (const double t : steps) {
          at = face.surface.coordinates(span.curve.point(t), at);
          range = {std::min(range.from, at.u), std::max(range.to, at.u)};
        }
      }
      most = std::max(most, range.to - range.from);
    }
    return most / full_turn;
  }

  bool cut(Index face, const Scanline& line) {
    const auto choose = [&](const std::vector<LoopCrossing>& crossed) {
      return all_segments(crossed, line.is_closed());
    };
    if (!insert_seam_edges(graph_, faces_[face], face, line, tolerance_, choose)) return false;
    share_out_loops(face);
    return true;
  }

  /// The part of a loop that comes back to a vertex around a hole, if there is one.
  std::vector<Span> pinched_hole(const PendingFace& face) const {
    for (const Index loop : face.loops) {
      const std::vector<Index> coedges = graph_.loop(loop);
      std::map<Place, std::size_t> visits;
      for (std::size_t place = 0; place < coedges.size(); ++place) {
        const auto [visit, is_first] = visits.emplace(place_of(graph_.start_point(coedges[place])), place);
        if (is_first) continue;
        std::vector<Span> spans = graph_.spans_of(coedges);
        std::rotate(spans.begin(), spans.begin() + static_cast<long>(visit->second), spans.end());
        const auto middle = spans.begin() + static_cast<long>(place - visit->second);
        // If neither part is a hole, the face has a neck there, which no cut would widen.
        for (std::vector<Span> part : {std::vector(spans.begin(), middle), std::vector(middle, spans.end())}) {
          if (loop_moments(face.surface, face.surface_side.reversed, part, face.surface.origin,
                           Integrals::area_and_volume)
                  .area < 0)
            return part;
        }
      }
    }
    return {};
  }

  /// A cut across a hole that touches the rest of its loop leaves the two corners there in different faces.
  void cut_pinched_holes(Index index) {
    for (std::size_t attempt = 0; attempt < 12 && faces_.size() < most_faces_; ++attempt) {
      const PendingFace& face = faces_[index];
      const std::vector<Span> hole = pinched_hole(face);
      if (hole.empty()) return;
      const Surface surface = face.surface.is_flat() ? reframed(face.surface, face.surface.z,
                                                                face.surface.radial(spread_angle(attempt + 1)))
                                                     : face.surface;
      const double share = spread_share(attempt);
      cut(index, {surface, face.surface_side.reversed, Iso::meridian,
                  surface.coordinates(hole[attempt % hole.size()].point(share)).u});
    }
  }

  /// Cuts a face that goes all or most of the way round, as far from its seam as can be.
  void cut_opposite_seam(Index index, Iso way) {
    PendingFace& face = faces_[index];
    if (faces_.size() >= most_faces_) return;
    const bool between_poles = way == Iso::parallel && !face.surface.closes_in_v();
    if (between_poles && face.surface.north() - face.surface.south() != full_turn) return;
    const double opposite = between_poles ? 0 : seam_place(face, way) + pi;
    const auto scanline = [&](double turn) {
      return Scanline(face.surface, face.surface_side.reversed, way, wrapped(opposite + turn, -pi));
    };
    for (int eighth = 0; eighth < 8 && !between_poles; ++eighth) {
      const std::optional<std::vector<LoopCrossing>> crossed =
          loop_crossings(graph_, face, scanline(0.3 + eighth * pi / 4), tolerance_);
      if (crossed && crossed->empty()) return;
    }
    // To either side by turns, up to almost a quarter of a turn.
    constexpr double step = 0.0618;
    for (int attempt = 1; attempt < 24; ++attempt) {
      const Scanline line = scanline(step * (attempt % 2 == 0 ? attempt : -attempt));
      if (way == Iso::parallel && std::abs(std::cos(line.constant())) < tolerances::seam_from_crest) continue;
      if (cut(index, line)) return;
    }
  }

  /// Where the face has its seam, or else where it is pinched.
  double seam_place(const PendingFace& face, Iso way) const {
    const bool is_meridian = way == Iso::meridian;
    const auto place = [&](Point3 point) {
      return is_meridian ? face.surface.coordinates(point).u : face.surface.coordinates(point).v;
    };
    double found = 0;
    std::vector<Point3> seen;
    for (const Index coedge : graph_.loop(face.loops.front())) {
      const Span span = graph_.span(coedge);
      const bool is_seam = graph_.coedges[CoedgeGraph::partner(coedge)].face == graph_.coedges[coedge].face;
      if (is_seam && std::abs(wrapped(place(span.point(0.3)) - place(span.point(0.6)), -pi)) < angles::tangent)
        return place(span.point(0.5));
      if (std::ranges::count(seen, graph_.start_point(coedge)) > 0) found = place(span.point(tolerances::beside_pole));
      seen.push_back(graph_.start_point(coedge));
    }
    return found;
  }

  /// Makes a face of each outer loop, with the holes that it surrounds.
  void share_out_loops(Index index) {
    PendingFace whole = faces_[index];
    std::vector<Index> parts, holes;
    for (const Index loop : std::exchange(whole.loops, {})) {
      if (area_within(graph_, whole, loop) <= 0) {
        holes.push_back(loop);
        continue;
      }
      parts.push_back(parts.empty() ? index : static_cast<Index>(faces_.size()));
      if (parts.size() > 1) faces_.emplace_back();
      PendingFace& part = faces_[parts.back()] = whole;
      add_loop(parts.back(), loop);
      if (!part.surface.is_flat())
        part.surface = reframed(part.surface, part.surface.z, part.surface.radial(angle_behind(graph_, part)));
    }
    for (const Index hole : holes) {
      const auto around = std::ranges::find_if(parts, [&](Index part) {
        const std::vector<Span> outer = graph_.spans_of(graph_.loop(faces_[part].loops.front()));
        return covers(whole.surface, whole.surface_side.reversed, outer, graph_.span(hole).point(odd_share));
      });
      if (around == parts.end()) throw Unresolved("a hole lies in no face", {whole.surface_side.patch});
      add_loop(*around, hole);
    }
  }

  void add_loop(Index face, Index loop) {
    faces_[face].loops.push_back(loop);
    for (const Index coedge : graph_.loop(loop)) graph_.coedges[coedge].face = face;
  }

  CoedgeGraph& graph_;
  std::vector<PendingFace>& faces_;
  double tolerance_;
  std::size_t most_faces_;
};

}  // namespace

void split_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces, std::span<const Index> chosen, double tolerance) {
  FaceSplitter splitter(graph, faces, tolerance, 2 * faces.size() + 2);
  for (const Index face : chosen) splitter.split(face);
}

void split_coiled_faces(CoedgeGraph& graph, std::vector<PendingFace>& faces, double tolerance) {
  std::vector<bool> is_beside_free_form(faces.size());
  for (Index coedge = 0; coedge < graph.coedges.size(); ++coedge) {
    if (graph.is_alive(coedge) && faces[graph.coedges[CoedgeGraph::partner(coedge)].face].surface.tiling() != nullptr)
      is_beside_free_form[graph.coedges[coedge].face] = true;
  }
  FaceSplitter splitter(graph, faces, tolerance, faces.size());
  for (Index face = 0; face < is_beside_free_form.size(); ++face) {
    if (is_beside_free_form[face] && faces[face].surface.is_turned_line()) splitter.split_by_turns(face);
  }
}

}  // namespace tenon::analytic
