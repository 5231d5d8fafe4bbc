#include "stdlib/free_faces.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

/// Shares of a range, clear of its ends, where poles lie, and of the places where a symmetric shape turns.
constexpr std::array sampled_shares{0.07, 0.29, 0.47, 0.71, 0.93};

}  // namespace

Bulging bulging_of(const Brep& brep, FaceId id) {
  const Face& face = brep[id];
  Bulging bulging;
  for (const Span& edge : brep.boundary(id)) {
    for (const double share : sampled_shares) {
      const Foot foot = face.surface.tiling()->foot(edge.point(share));
      const Frame frame = frame_about({}, foot.normal);
      const double curvature = (face.reversed ? -1 : 1) * (foot.curvature(frame.x) + foot.curvature(frame.y));
      if (std::abs(curvature) * face.surface.tiling()->widest_tile() > angles::tangent)
        (curvature > 0 ? bulging.outward : bulging.inward) = true;
    }
  }
  return bulging;
}

Vector3 extrusion_direction(const Surface& surface) {
  const Window& core = surface.tiling()->surface().core();
  std::vector<Jet> jets;
  for (const double u : sampled_shares) {
    for (const double v : sampled_shares)
      jets.push_back(surface.jet({std::lerp(core.u.from, core.u.to, u), std::lerp(core.v.from, core.v.to, v)}));
  }
  for (const Vector3 Jet::*derivative : {&Jet::by_u, &Jet::by_v}) {
    const Vector3 direction = unit(jets.front().*derivative);
    const auto runs_along = [&](const Jet& jet) {
      return length(cross(unit(jet.*derivative), direction)) < angles::same;
    };
    if (std::ranges::all_of(jets, runs_along)) return direction[dominant_axis(direction)] > 0 ? direction : -direction;
  }
  return {};
}

}  // namespace tenon
