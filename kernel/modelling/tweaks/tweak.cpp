#include "kernel/modelling/tweaks/tweak.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/tweaks.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/csg/analytic/faces/face_splitting.hpp"
#include "kernel/csg/analytic/faces/seams.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/sewing/refit.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"
#include "kernel/modelling/tweaks/clashes.hpp"
#include "kernel/modelling/tweaks/new_edges.hpp"

namespace tenon::editing {
namespace {

using analytic::CoedgeGraph;
using analytic::PendingFace;

/// Edge e of a graph has the coedges 2e and 2e + 1.
class Tweaker {
 public:
  Tweaker(const Brep& brep, std::span<const FaceChange> changes, Cancellation cancellation)
      : brep_(brep),
        cancellation_(cancellation),
        tolerance_(brep.tolerance / analytic::brep_tolerances),
        faces_(analytic::take_apart(brep, old_)),
        changes_(brep.faces.size()) {
    old_.remove_seams();
    old_.join_edges(tolerance_);
    if (brep.roughness > 0) sewing::refit(old_, faces_, tolerance_, sewing::Refit::everywhere);
    graph_ = old_;
    for (const FaceChange& change : changes) take(change);
    lengthen_walls();
  }

  Brep run() {
    rails_.resize(old_.spans.size());
    for (Index edge = 0; edge < old_.spans.size(); ++edge) {
      if (old_.is_alive(2 * edge)) rails_[edge] = rail_of(edge);
    }
    std::vector<bool> has_moved(old_.points.size());
    for (Index coedge = 0; coedge < old_.coedges.size(); ++coedge) {
      if (!old_.is_alive(coedge) || !is_changed(coedge)) continue;
      if (!has_moved[old_.coedges[coedge].start]) move_vertex(coedge);
      has_moved[old_.coedges[coedge].start] = true;
    }
    std::vector<bool> is_touched(faces_.size());
    for (Index face = 0; face < faces_.size(); ++face) is_touched[face] = changes_[face] != nullptr;
    for (Index edge = 0; edge < old_.spans.size(); ++edge) {
      if (!old_.is_alive(2 * edge) ||
          !(has_moved[old_.coedges[2 * edge].start] || has_moved[old_.coedges[2 * edge + 1].start]))
        continue;
      cancellation_.check();
      graph_.spans[edge] = moved_edge(edge);
      is_touched[old_.coedges[2 * edge].face] = is_touched[old_.coedges[2 * edge + 1].face] = true;
    }
    Brep result = reassembled();
    is_touched.resize(result.faces.size(), true);
    if (const std::optional<Point3> place = find_clash(result, is_touched, cancellation_)) throw Misfit{*place};
    return result;
  }

 private:
  void take(const FaceChange& change) {
    const Face& face = brep_[change.face];
    const Point3 point = brep_.span(brep_[face.first_loop].first).point(odd_share);
    changes_[change.face.index] = &change;
    faces_[change.face.index].surface = change.surface;
    faces_[change.face.index].surface_side.reversed =
        dot(outward_normal(face, point), change.surface.normal(change.carry(point))) < 0;
  }

  /// A free form ends soon after its face, but one that is extruded can go on as far as a plane does.
  void lengthen_walls() {
    // A face that meets its neighbour at a shallow angle slides much further than it moves.
    constexpr double longest_slide = 8;
    double reach = 0;
    std::set<Index> walls;
    for (Index coedge = 0; coedge < old_.coedges.size(); ++coedge) {
      if (!old_.is_alive(coedge) || !is_changed(coedge)) continue;
      for (const double share : {0.0, 0.25, 0.5, 0.75}) {
        const Point3 point = old_.span(coedge).point(share);
        reach = std::max(reach, longest_slide * distance(changes_[old_.coedges[coedge].face]->carry(point), point));
      }
      walls.insert({old_.coedges[coedge].face, old_.coedges[CoedgeGraph::partner(coedge)].face});
    }
    for (const Index wall : walls) faces_[wall].surface = lengthened(faces_[wall].surface, reach);
  }

  bool is_changed(Index coedge) const { return changes_[old_.coedges[coedge].face] != nullptr; }
  const PendingFace& face_of(Index coedge) const { return faces_[old_.coedges[coedge].face]; }
  const Face& old_face_of(Index coedge) const { return brep_.faces[old_.coedges[coedge].face]; }
  Vector3 normal_of(Index coedge, Point3 point) const {
    return (face_of(coedge).surface_side.reversed ? -1 : 1) * face_of(coedge).surface.normal(point);
  }
  std::array<const Surface*, 2> surfaces_at(Index edge) const {
    return {&face_of(2 * edge).surface, &face_of(2 * edge + 1).surface};
  }
  const FaceChange* change_at(Index edge) const {
    const FaceChange* left = changes_[old_.coedges[2 * edge].face];
    return left != nullptr ? left : changes_[old_.coedges[2 * edge + 1].face];
  }

  /// What was that far from its faces may stay so.
  double slack(Point3 old_point, std::span<const Index> coedges) const {
    double misfit = 0;
    for (const Index coedge : coedges)
      misfit = std::max(misfit, std::abs(old_face_of(coedge).surface.height(old_point)));
    return std::max(brep_.tolerance, margins::pair * misfit);
  }

  /// The sine of the angle by which the old boundary turns across an edge; positive if it is convex.
  double old_turn(Index edge) const {
    const Span& span = old_.spans[edge];
    const Point3 point = span.point(odd_share);
    return dot(cross(outward_normal(old_face_of(2 * edge), point), outward_normal(old_face_of(2 * edge + 1), point)),
               span.tangent(span.parameter(odd_share)));
  }

  /// The curve that a smooth edge lies on after the tweak.
  std::optional<Span> rail_of(Index edge) const {
    const bool is_flat = old_face_of(2 * edge).surface.is_flat() && old_face_of(2 * edge + 1).surface.is_flat();
    if (is_flat || std::abs(old_turn(edge)) >= tolerances::tweak_tangency) return std::nullopt;
    const Span& span = old_.spans[edge];
    const FaceChange* change = change_at(edge);
    if (change == nullptr) return span;
    const Span rail = carried_span(span, change->carry, brep_.tolerance);
    for (const double share : {0.1, odd_share, 0.9}) {
      const Point3 point = change->carry(span.point(share));
      if (sections::misfit_at(point, surfaces_at(edge)) <= slack(span.point(share), std::array{2 * edge, 2 * edge + 1}))
        continue;
      if (is_changed(2 * edge) && is_changed(2 * edge + 1)) throw Misfit{span.point(share)};
      throw GeometryError(fmt::format(
          "a {} and a {} run smoothly into each other at {}, and would part; choose both, or make the fillet "
          "afterwards",
          old_face_of(2 * edge).surface.name(), old_face_of(2 * edge + 1).surface.name(), point_text(span.point(0.5))));
    }
    return rail;
  }

  /// The coedge's own face has changed.
  void move_vertex(Index first) {
    std::vector<Index> fan{first};
    for (Index coedge = old_.turn(first); coedge != first; coedge = old_.turn(coedge)) fan.push_back(coedge);
    std::vector<const Surface*> surfaces;
    surfaces.reserve(fan.size());
    for (const Index coedge : fan) surfaces.push_back(&face_of(coedge).surface);
    const Point3 old_point = old_.start_point(first), guess = changes_[old_.coedges[first].face]->carry(old_point);
    const auto smooth = std::ranges::find_if(fan, [&](Index coedge) { return rails_[coedge / 2].has_value(); });
    const Point3 point =
        smooth != fan.end() ? meeting_along(*rails_[*smooth / 2], guess, surfaces) : meeting_of(guess, surfaces);
    if (sections::misfit_at(point, surfaces) <= slack(old_point, fan)) {
      graph_.points[old_.coedges[first].start] = point;
      return;
    }
    if (fan.size() <= 3 || smooth != fan.end()) throw Misfit{old_point};
    if (fan.size() == 4 && (split_vertex(fan, guess) || split_vertex({fan[1], fan[2], fan[3], fan[0]}, guess))) return;
    throw GeometryError(
        fmt::format("the {} faces at {} would no longer meet in one point", fan.size(), point_text(old_point)));
  }

  /// Where four faces part, a new edge comes between two opposite ones: here the first and the third. Gives false if
  /// the edges of either would then cross.
  bool split_vertex(const std::vector<Index>& fan, Point3 guess) {
    const auto surface = [&](std::size_t spoke) { return &face_of(fan[spoke]).surface; };
    const std::array first{surface(0), surface(1), surface(2)}, second{surface(2), surface(3), surface(0)};
    const std::array ends{meeting_of(guess, second), meeting_of(guess, first)};
    const double tolerance = slack(old_.start_point(fan[0]), fan);
    if (!(std::max(sections::misfit_at(ends[0], second), sections::misfit_at(ends[1], first)) <= tolerance) ||
        distance(ends[0], ends[1]) <= margins::vertex * tolerance)
      return false;
    const auto leaving = [&](std::size_t spoke) {
      const Span span = old_.span(fan[spoke]);
      return span.tangent(span.from);
    };
    const auto do_cross = [&](std::size_t from_first, std::size_t from_second) {
      const Vector3 normal = cross(leaving(from_first), leaving(from_second)), apart = ends[0] - ends[1];
      return dot(cross(apart, leaving(from_second)), normal) > 0 && dot(cross(apart, leaving(from_first)), normal) > 0;
    };
    const Span chord = straight_span(ends[0], ends[1]);
    const auto guide = [&](double share) { return chord.point(share); };
    const std::optional<Span> span =
        section_along(guide, chord, ends, {surface(0), surface(2)}, margins::pair * tolerance);
    if (!span || do_cross(0, 3) || do_cross(1, 2)) return false;

    const Index kept = old_.coedges[fan[0]].start, added = graph_.add_point(ends[0]);
    graph_.points[kept] = ends[1];
    graph_.coedges[fan[2]].start = graph_.coedges[fan[3]].start = added;
    const Index edge = graph_.add_edge(*span, {added, kept}, {});
    for (const std::size_t spoke : {0, 2}) {
      const Index coedge = spoke == 0 ? edge : CoedgeGraph::partner(edge);
      graph_.coedges[coedge].face = old_.coedges[fan[spoke]].face;
      graph_.link(graph_.coedges[fan[spoke]].previous, coedge);
      graph_.link(coedge, fan[spoke]);
    }
    return true;
  }

  Span moved_edge(Index edge) const {
    const Span& old_span = old_.spans[edge];
    const std::array ends{graph_.start_point(2 * edge), graph_.start_point(2 * edge + 1)};
    const Point3 middle = old_span.point(0.5);
    const double reach = margins::pair * std::max({slack(middle, std::array{2 * edge, 2 * edge + 1}),
                                                   sections::misfit_at(ends[0], surfaces_at(edge)),
                                                   sections::misfit_at(ends[1], surfaces_at(edge))});
    const FaceChange* change = change_at(edge);
    std::optional<Span> span;
    if (rails_[edge] || change == nullptr) span = with_ends(rails_[edge].value_or(old_span), ends, reach);
    if (!span && !rails_[edge]) {
      const auto guide = [&](double share) {
        return change != nullptr ? change->carry(old_span.point(share)) : old_span.point(share);
      };
      span = section_along(guide, old_span, ends, surfaces_at(edge), reach);
      // An edge that has shrunk through a point runs the other way, and so bends the other way.
      const auto turn = [&](Point3 point) {
        return dot(cross(normal_of(2 * edge, point), normal_of(2 * edge + 1, point)),
                   span->tangent(span->parameter(odd_share)));
      };
      if (span && !(std::copysign(1.0, old_turn(edge)) * turn(span->point(odd_share)) > angles::same)) span.reset();
    }
    if (!span) throw Misfit{middle};
    return *span;
  }

  Brep reassembled() {
    for (PendingFace& face : faces_) face.loops.clear();
    for (const Index first : graph_.loop_starts()) faces_[graph_.coedges[first].face].loops.push_back(first);
    for (CoedgeGraph::Coedge& coedge : graph_.coedges) coedge.surface_side = faces_[coedge.face].surface_side;
    const Point3 place = bounds(brep_, (*std::ranges::find_if(changes_, std::identity{}))->face).centre();
    try {
      analytic::mark_poles(graph_, faces_, tolerance_);
      for (Index face = 0; face < faces_.size(); ++face) analytic::add_seams(graph_, faces_[face], face, tolerance_);
      analytic::split_coiled_faces(graph_, faces_, tolerance_);
      // The vertex of a closed edge may have slid away from the seam, which has then given the edge another.
      graph_.join_edges(tolerance_);
    } catch (const analytic::Unresolved&) {
      throw Misfit{place};
    }
    Brep result = analytic::assemble(graph_, faces_, tolerance_);
    result.contacts = brep_.contacts;
    if (find_defect(result)) throw Misfit{place};
    return result;
  }

  const Brep& brep_;
  Cancellation cancellation_;
  double tolerance_;
  CoedgeGraph old_, graph_;
  std::vector<PendingFace> faces_;          ///< With their new surfaces.
  std::vector<const FaceChange*> changes_;  ///< For each face.
  std::vector<std::optional<Span>> rails_;  ///< For each edge.
};

}  // namespace

Brep tweaked(const Brep& brep, std::span<const FaceChange> changes, Cancellation cancellation) {
  return changes.empty() ? brep : Tweaker(brep, changes, cancellation).run();
}

}  // namespace tenon::editing
