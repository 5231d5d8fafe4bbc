#include "kernel/modelling/tweaks/clashes.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/tweaks.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/rays/ray_caster.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/sections/section.hpp"

namespace tenon::editing {
namespace {

class ClashFinder {
 public:
  ClashFinder(const Brep& brep, const std::vector<bool>& touched)
      : brep_(brep),
        touched_(touched),
        adjacency_(brep),
        rays_(brep),
        clearance_(tolerances::clear_of_vertex * length(bounds(brep).size())) {}

  std::optional<Point3> along(EdgeId edge) const {
    const Span span = brep_.span(edge);
    const CoedgeId coedge = adjacency_.coedges(edge).front();
    const FaceId left = brep_.face_of(coedge), right = brep_.face_of(brep_[coedge].partner);
    const bool may_have_moved = touched_[left.index] && touched_[right.index];
    const Box box = grown(bounds(span), brep_.tolerance_of(edge));
    std::optional<Point3> clash;
    rays_.faces_near(box, [&](Index index) {
      const FaceId face(index);
      if (!clash && face != left && face != right && (may_have_moved || touched_[index]) &&
          overlap(box, rays_.box(face)))
        clash = meeting(edge, span, face);
    });
    return clash;
  }

  std::optional<Point3> within(FaceId face) const {
    std::optional<Point3> clash = misplaced_loop(face);
    rays_.faces_near(rays_.box(face), [&](Index other) {
      if (!clash && (other > face.index || !touched_[other])) clash = loop_between(face, FaceId(other));
    });
    return clash;
  }

 private:
  std::optional<Point3> meeting(EdgeId edge, const Span& span, FaceId face) const {
    const double tolerance = brep_.tolerance_of(edge);
    const auto is_shared_end = [&](VertexId vertex, Point3 point) {
      const auto is_on_face = [&](CoedgeId coedge) { return brep_.face_of(coedge) == face; };
      return distance(brep_[vertex].point, point) <= std::max(clearance_, margins::vertex * tolerance) &&
             std::ranges::any_of(adjacency_.leaving(vertex), is_on_face);
    };
    const Crossings found = crossings(span, brep_[face].surface, tolerance);
    std::vector<Point3> points;
    for (const Crossing& place : found.places) points.push_back(span.curve.point(place.t));
    if (found.contained) points = {span.point(0), span.point(odd_share), span.point(1)};
    for (const Point3 point : points) {
      if (is_shared_end(brep_[edge].start, point) || is_shared_end(brep_[edge].end, point) ||
          std::abs(brep_[face].surface.height(point)) > margins::vertex * tolerance)
        continue;
      const TrimmedFace& trimmed = rays_.trimmed(face);
      if (trimmed.covers(point) || !trimmed.borders_near(point, tolerance).empty()) return point;
    }
    return std::nullopt;
  }

  /// Each loop must have its face on the left, and none on the right.
  std::optional<Point3> misplaced_loop(FaceId id) const {
    const Face& face = brep_[id];
    for (Index loop = 0; loop < face.loop_count && face.loop_count > 1; ++loop) {
      CoedgeId coedge = brep_.loops[face.first_loop.index + loop].first;
      const CoedgeId first = coedge;
      while (adjacency_.bend(coedge) == Bend::seam && brep_[coedge].next != first) coedge = brep_[coedge].next;
      if (adjacency_.bend(coedge) == Bend::seam) continue;
      const Span span = brep_.span(coedge);
      const Point3 point = span.point(odd_share);
      const double step = margins::vertex * std::max(brep_.tolerance, brep_.tolerance_of(brep_[coedge].edge));
      const Vector3 left = step * cross(outward_normal(face, point), span.tangent(span.parameter(odd_share)));
      if (!rays_.trimmed(id).covers(point + left) || rays_.trimmed(id).covers(point - left)) return point;
    }
    return std::nullopt;
  }

  std::optional<Point3> loop_between(FaceId one, FaceId other) const {
    const Surface &first = brep_[one].surface, &second = brep_[other].surface;
    // A plane meets a cylinder or a cone in no loop that misses its seam.
    const auto has_no_loop = [](const Surface& plane, const Surface& ruled) {
      return plane.is_flat() && (ruled.is_flat() || ruled.is_turned_line());
    };
    const Box region = common(rays_.box(one), rays_.box(other));
    if (region.empty() || has_no_loop(first, second) || has_no_loop(second, first) || may_be_one(one, other))
      return std::nullopt;
    const auto is_well_inside = [&](FaceId face, Point3 point) {
      return rays_.trimmed(face).covers(point) && rays_.trimmed(face).borders_near(point, clearance_).empty();
    };
    for (const Span& span : sections::section_of(first, second, region, brep_.tolerance).spans) {
      for (const double share : {0.1, odd_share, 0.9}) {
        if (is_well_inside(one, span.point(share)) && is_well_inside(other, span.point(share)))
          return span.point(share);
      }
    }
    return std::nullopt;
  }

  /// Whether they are tangent along an edge or lie on one surface, where a section is slow and tells nothing.
  bool may_be_one(FaceId one, FaceId other) const {
    bool is_smooth = false, is_on_other = true;
    brep_.each_coedge(one, [&](CoedgeId coedge) {
      const double height = brep_[other].surface.height(brep_.span(coedge).point(odd_share));
      is_smooth =
          is_smooth || (brep_.face_of(brep_[coedge].partner) == other && !adjacency_.is_sharp(brep_[coedge].edge));
      is_on_other = is_on_other && std::abs(height) <= brep_.tolerance_of(brep_[coedge].edge);
    });
    return is_smooth || is_on_other;
  }

  const Brep& brep_;
  const std::vector<bool>& touched_;
  Adjacency adjacency_;
  RayCaster rays_;
  double clearance_;
};

}  // namespace

std::optional<Point3> find_clash(const Brep& brep, const std::vector<bool>& touched, Cancellation cancellation) {
  const ClashFinder finder(brep, touched);
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
    cancellation.check();
    if (const std::optional<Point3> clash = finder.along(EdgeId(edge))) return clash;
  }
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    cancellation.check();
    if (const std::optional<Point3> clash = touched[face] ? finder.within(FaceId(face)) : std::nullopt) return clash;
  }
  return std::nullopt;
}

}  // namespace tenon::editing
