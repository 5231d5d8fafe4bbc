#include "kernel/boundary/tessellation/face_grid.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

/// Coordinates crowd near a pole. So a face without seams is put on the equator, if its surface has any axis and it
/// lies well within one half of that.
TrimmedFace clear_of_poles(const Brep& brep, FaceId id) {
  TrimmedFace face(brep, id);
  const Surface& surface = brep[id].surface;
  if (!surface.has_any_axis() || std::ranges::any_of(face.loops().front(), &Trim::is_seam)) return face;
  constexpr int samples = 16;
  std::vector<Vector3> normals;
  Vector3 sum;
  for (const Trim& trim : face.loops().front()) {
    for (int sample = 0; sample < samples; ++sample) {
      sum += normals.emplace_back(surface.normal(trim.span.point(1.0 * sample / samples)));
    }
  }
  const auto is_near_middle = [&](Vector3 normal) { return dot(normal, sum) > 0.2 * length(sum); };
  if (!std::ranges::all_of(normals, is_near_middle) || face.covers(surface.origin - sum)) return face;
  return {brep, id, reframed(surface, perpendicular(sum), unit(sum))};
}

/// The most chords that an isoline needs across the window, by samples of how fast it and the normal turn. Zero if
/// neither does.
int chords_across(const Surface& surface, const Window& window, Iso iso, const Faceting& faceting) {
  const auto samples_in = [&](Iso constant, Interval range) {
    constexpr std::size_t fewest = 8;
    return static_cast<int>(
        surface.tiling() == nullptr ? fewest : std::max(fewest, surface.tiling()->stops(constant, range).size()));
  };
  const int columns = samples_in(Iso::meridian, window.u), rows = samples_in(Iso::parallel, window.v);
  constexpr double step = tolerances::pole_clearance;
  const Interval along = iso == Iso::parallel ? window.u : window.v;
  const auto jet_at = [&](double u_share, double v_share) {
    return surface.jet(
        {std::lerp(window.u.from, window.u.to, u_share), std::lerp(window.v.from, window.v.to, v_share)});
  };
  const Vector3 Jet::*const tangent = iso == Iso::parallel ? &Jet::by_u : &Jet::by_v;
  int most = 0;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const double u = std::lerp(step, 1 - step, 1.0 * column / columns);
      const double v = std::lerp(step, 1 - step, 1.0 * row / rows);
      const Jet here = jet_at(u, v), ahead = iso == Iso::parallel ? jet_at(u - step / 2, v) : jet_at(u, v - step / 2);
      const double turn = std::max(radians_between(here.*tangent, ahead.*tangent),
                                   radians_between(cross(here.by_u, here.by_v), cross(ahead.by_u, ahead.by_v))) /
                          (step / 2);
      if (turn < angles::tangent) continue;
      const double radius = length(here.*tangent) * (along.to - along.from) / turn;
      most = std::max(most, chord_count(radius, to_degrees(turn), faceting));
    }
  }
  return most;
}

}  // namespace

FaceGrid::FaceGrid(const Brep& brep, FaceId face, const Faceting& faceting) : face_(clear_of_poles(brep, face)) {
  const auto even_scale = [&](Iso iso, Interval range) {
    const double count = std::max<double>(low_row, chords_across(face_.surface(), face_.window(), iso, faceting));
    return range.to > range.from ? GradedScale{{range.from, range.to}, {0, count}}
                                 : GradedScale{{range.from, range.from + 1}, {0, 1}};
  };
  scales_ = brep.roughness > 0 && face_.surface().tiling() != nullptr
                ? graded_scales(face_, faceting)
                : std::array{even_scale(Iso::parallel, face_.window().u), even_scale(Iso::meridian, face_.window().v)};
  check_facet_count(2 * scales_[0].facets.back() * scales_[1].facets.back(), "a curved face");
}

Point2 FaceGrid::place(Uv at) const {
  return {(face_.is_reversed() ? -1 : 1) * scales_[0].facets_at(at.u), scales_[1].facets_at(at.v)};
}

Point3 FaceGrid::point(Point2 place) const {
  return face_.surface().point(
      {scales_[0].coordinate_at(face_.is_reversed() ? -place.x : place.x), scales_[1].coordinate_at(place.y)});
}

}  // namespace tenon
