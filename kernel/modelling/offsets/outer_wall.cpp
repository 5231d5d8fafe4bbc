#include "kernel/modelling/offsets/outer_wall.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/edit_tools/face_outline.hpp"

namespace tenon::editing {
namespace {

/// Whether the wall on a closed face would pass the opening's plane elsewhere than beside the opening.
bool passes_plane(const Brep& brep, FaceId wall, FaceId opening, std::span<const FaceId> open, double depth) {
  const Transform frame = face_frame(brep, opening);
  const double tolerance = margins::vertex * brep.tolerance;
  std::vector<Point3> points = brep[wall].surface.support_points(frame.z);
  std::erase_if(points, [&](Point3 point) { return distance(brep, wall, point) > tolerance; });
  for (const Span& edge : brep.boundary(wall)) {
    for (const double t : gentle_steps(edge)) points.push_back(edge.curve.point(t));
  }
  return std::ranges::any_of(points, [&](Point3 point) {
    const double rise = dot(outward_normal(brep[wall], point), frame.z);
    if (dot(point - frame.origin, frame.z) + depth * rise <= tolerance) return false;
    const double beside =
        brep[wall].surface.is_flat() && rise > 1 - angles::tangent ? tolerance : margins::pair * depth;
    return std::ranges::all_of(open, [&](FaceId each) { return distance(brep, each, point) > beside; });
  });
}

bool is_outermost(const Brep& brep, FaceId opening, std::span<const FaceId> open, double depth) {
  if (!brep[opening].surface.is_flat() ||
      bounds(transformed(brep, inverse(face_frame(brep, opening)))).max.z > margins::vertex * brep.tolerance)
    return false;
  for (Index wall = 0; wall < brep.faces.size(); ++wall) {
    if (std::ranges::count(open, FaceId(wall)) == 0 && passes_plane(brep, FaceId(wall), opening, open, depth))
      return false;
  }
  return true;
}

/// Calls `visit` with each coedge of a wall that widens towards the opening.
template <typename Visit>
void each_widening_rim(const Layer& layer, FaceId opening, const Visit& visit) {
  const Brep& brep = layer.adjacency.brep();
  brep.each_coedge(opening, [&](CoedgeId coedge) {
    const CoedgeId rim = brep[coedge].partner;
    if (layer.adjacency.bend(rim) == Bend::convex && gap_range(layer, rim).to > 0) visit(rim);
  });
}

}  // namespace

std::vector<FaceId> outermost_openings(const Brep& brep, std::span<const FaceId> open, double depth) {
  std::vector<FaceId> found;
  std::ranges::copy_if(open, std::back_inserter(found),
                       [&](FaceId face) { return is_outermost(brep, face, open, depth); });
  return found;
}

std::vector<FaceId> widening_openings(const Adjacency& adjacency, std::span<const FaceId> open, double depth) {
  const Layer layer = true_layer(adjacency, {{open.begin(), open.end()}}, depth, {});
  std::vector<FaceId> found;
  for (const FaceId face : open) {
    bool widens = false;
    each_widening_rim(layer, face, [&](CoedgeId /*rim*/) { widens = true; });
    if (widens) found.push_back(face);
  }
  return found;
}

void refuse_widening_corners(const Adjacency& adjacency, std::span<const FaceId> open,
                             std::span<const FaceId> lengthened, double depth) {
  const Brep& brep = adjacency.brep();
  const Layer layer = true_layer(adjacency, {{open.begin(), open.end()}}, depth, {});
  for (const FaceId face : open) {
    if (std::ranges::count(lengthened, face) > 0) continue;
    each_widening_rim(layer, face, [&](CoedgeId rim) {
      for (const CoedgeId side : {brep[rim].next, brep[brep[rim].partner].next}) {
        for (const CoedgeId spoke : adjacency.leaving(brep.start(side))) {
          if (is_open(layer, spoke) || is_open(layer, brep[spoke].partner) || adjacency.bend(spoke) != Bend::convex)
            continue;
          throw GeometryError(
              fmt::format("a wall that grows outward cannot be brought round the corner at {} to its opening",
                          point_text(brep[brep.start(spoke)].point)));
        }
      }
    });
  }
}

}  // namespace tenon::editing
