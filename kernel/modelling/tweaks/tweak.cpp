#include "kernel/modelling/tweaks/tweak.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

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
  }

  Brep run() {
    rails_.resize(old_.spans.size());
    for (Index edge = 0; edge < old_.spans.size(); ++edge) {
      if (old_.is_alive(2 * edge)) rails_[edge] = rail_of(edge);
    }
    std::vector<bool> is_done(old_.points.size());
    for (Index coedge = 0; coedge < old_.coedges.size(); ++coedge) {
      if (!old_.is_alive(coedge) || changes_[old_.coedges[coedge].face] == nullptr) continue;
      if (!is_done[old_.coedges[coedge].start]) move_vertex(coedge);
      is_done[old_.coedges[coedge].start] = true;
    }
    std::vector<bool> is_touched(faces_.size());
    for (Index face = 0; face < faces_.size(); ++face) is_touched[face] = changes_[face] != nullptr;
    for (Index edge = 0; edge < old_.spans.size(); ++edge) {
      if (!old_.is_alive(2 * edge) ||
          !(is_done[old_.coedges[2 * edge].start] || is_done[old_.coedges[2 * edge + 1].start]))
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
    throw GeometryError(
        fmt::format("the {} faces at {} would no longer meet in one point", fan.size(), point_text(old_point)));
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
