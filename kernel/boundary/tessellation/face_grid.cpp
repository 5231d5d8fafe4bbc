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
  const Window& window = face_.window();
  // Along rulings one row of facets is enough, and a low one makes the sides of the facets follow them.
  constexpr double low_row = 0.25;
  const double columns = std::max<double>(low_row, chords_across(face_.surface(), window, Iso::parallel, faceting));
  const double rows = std::max<double>(low_row, chords_across(face_.surface(), window, Iso::meridian, faceting));
  check_facet_count(2 * columns * rows, "a curved face");
  const auto density = [](double count, Interval range) {
    return range.to > range.from ? count / (range.to - range.from) : 1;
  };
  origin_ = {window.u.from, window.v.from};
  density_ = {(face_.is_reversed() ? -1 : 1) * density(columns, window.u), density(rows, window.v)};
}

Point2 FaceGrid::place(Uv at) const { return {(at.u - origin_.u) * density_.x, (at.v - origin_.v) * density_.y}; }

Point3 FaceGrid::point(Point2 place) const {
  return face_.surface().point({origin_.u + place.x / density_.x, origin_.v + place.y / density_.y});
}

}  // namespace tenon
