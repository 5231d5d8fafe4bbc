#include "kernel/modelling/offsets/apex.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"

namespace tenon::editing {
namespace {

Vector3 normal_at_pole(const Surface& surface, Uv at) {
  if (const Tiling* free_form = surface.tiling()) return foot_at(free_form->surface(), at).normal;
  // That of a cone is the same all along a meridian.
  return surface.normal(surface.point({at.u, at.v + 1}));
}

}  // namespace

bool is_apex(const Surface& surface, double v) {
  if (!surface.domain().has_apexes || (v > surface.south() && v < surface.north())) return false;
  if (surface.tiling() == nullptr) return surface.is_turned_line();
  const Interval u = surface.tiling()->surface().core().u;
  const Vector3 first = normal_at_pole(surface, {u.from, v});
  return std::ranges::any_of(std::array{0.21, odd_share, 0.77}, [&](double share) {
    return length(normal_at_pole(surface, {std::lerp(u.from, u.to, share), v}) - first) > angles::tangent;
  });
}

bool has_apex_at(const Surface& surface, Point3 point, double reach) {
  const auto is_there = [&](Point3 apex) { return distance(apex, point) <= reach; };
  const std::vector<Point3> apexes = surface.apexes();
  // A lone pole is the south one.
  const auto found = std::ranges::find_if(apexes, is_there);
  return found != apexes.end() && is_apex(surface, found == apexes.begin() ? surface.south() : surface.north());
}

std::optional<Fence> fence_at_apex(const Surface& surface, Interval u, double v, double shift, double accuracy) {
  const bool is_closed = surface.closes_in_u() && u.to - u.from >= full_turn - angles::tangent;
  if (is_closed) u.to = u.from + full_turn;
  const Tiling* free_form = surface.tiling();
  std::vector<double> stops =
      free_form != nullptr ? free_form->surface().breaks(Iso::meridian, u) : std::vector{u.from, u.to};
  const auto reach_at = [&](double around) { return shift * normal_at_pole(surface, {around, v}); };
  std::optional<Track> reach = plainest_track(reach_at, knotting_at(std::move(stops), is_closed), accuracy);
  if (!reach) return std::nullopt;
  return Fence{{Track(as_vector(surface.point({u.from, v}))), u}, std::move(*reach), is_closed};
}

}  // namespace tenon::editing
