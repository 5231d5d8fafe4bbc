#include "kernel/modelling/offsets/lip_windows.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/generic.hpp"

namespace tenon::editing {
namespace {

constexpr Window no_window{{infinity, -infinity}, {infinity, -infinity}};

void include_in(Window& window, Uv at) {
  window = {{std::min(window.u.from, at.u), std::max(window.u.to, at.u)},
            {std::min(window.v.from, at.v), std::max(window.v.to, at.v)}};
}

/// Lets the window end at the poles, and after one period.
Window within_domain(const Surface& surface, Window window) {
  window.v = {std::max(window.v.from, surface.south()), std::min(window.v.to, surface.north())};
  for (const Iso iso : both_isos) {
    if (goes_all_round(surface, window, iso)) range_of(window, iso).to = range_of(window, iso).from + full_turn;
  }
  return window;
}

class LipFinder {
 public:
  LipFinder(const Layer& layer, const TrimmedFace& face, std::span<const CoedgeId> lips)
      : layer_(layer), face_(face), surface_(face.surface()), lips_(lips) {}

  std::optional<LipWindows> run() && {
    LipWindows windows{.hold_face = true, .whole = face_.window()};
    std::vector<const Trim*> rims;
    for (const std::vector<Trim>& loop : face_.loops()) {
      for (const Trim& trim : loop) {
        if (std::ranges::count(lips_, trim.coedge) > 0) {
          rims.push_back(&trim);
        } else if (!trim.is_seam && !may_overhang(trim.coedge) && !limit_at(trim)) {
          windows.hold_face = false;
        }
      }
    }
    for (const Trim* rim : rims) {
      const std::optional<Window> part = window_past(*rim);
      if (!part) return std::nullopt;
      windows.parts.push_back(within_domain(surface_, *part));
      include_in(windows.whole, {part->u.from, part->v.from});
      include_in(windows.whole, {part->u.to, part->v.to});
    }
    windows.whole = within_domain(surface_, windows.whole);
    if (windows.hold_face) windows.parts = {windows.whole};
    return windows;
  }

 private:
  /// Past a sharp outside edge the surface leaves the solid, so that a slab on it adds nothing to the layer.
  bool may_overhang(CoedgeId coedge) const {
    return layer_.adjacency.bend(coedge) == Bend::convex && gap_range(layer_, coedge).to == 0;
  }

  /// Keeps the lips from passing an edge that is a side of the face's window. False for any other edge.
  bool limit_at(const Trim& trim) {
    for (const Iso iso : both_isos) {
      const Interval range = range_of(face_.window(), iso);
      for (double Interval::*end : {&Interval::from, &Interval::to}) {
        const auto is_on_side = [&](const TrimPoint& point) {
          return std::abs(coordinate(point.at, iso) - range.*end) <= angles::same * (range.to - range.from);
        };
        if (!std::ranges::all_of(trim.points, is_on_side)) continue;
        range_of(limits_, iso).*end = range.*end;
        return true;
      }
    }
    return false;
  }

  Uv limited(Uv at) const {
    return {std::clamp(at.u, limits_.u.from, limits_.u.to), std::clamp(at.v, limits_.v.from, limits_.v.to)};
  }

  /// How far the slab's far side is outside the opening.
  double height_over(const Face& opening, Uv at) const {
    const Jet jet = surface_.jet(at);
    const Point3 point = jet.point + (face_.is_reversed() ? -1 : 1) * layer_.depth * unit(cross(jet.by_u, jet.by_v));
    return (opening.reversed ? -1 : 1) * opening.surface.height(point);
  }

  std::optional<Window> window_past(const Trim& rim) const {
    const Face& opening = layer_.adjacency.right(rim.coedge);
    const double clearance = odd_share * std::abs(layer_.depth) / 4;
    Window window = no_window;
    for (const TrimPoint& point : rim.points) include_in(window, point.at);
    for (const double share : shares_along(rim.span)) {
      const double t = rim.span.parameter(share);
      const Uv start = coordinates_on(surface_, rim, t);
      const Jet jet = surface_.jet(start);
      const Vector3 onward = cross(rim.span.tangent(t), outward_normal(layer_.adjacency.left(rim.coedge), jet.point));
      const Vector2 rates = jet.rates(onward);
      const double longest = longest_lip(layer_, gap_degrees(layer_, rim.coedge, share));
      Uv end = start;
      for (int step = 1; step == 1 || !(height_over(opening, end) >= clearance / 2); ++step) {
        const double reach = step * clearance;
        end = limited({start.u + reach * rates.x, start.v + reach * rates.y});
        if (reach > longest || end.v <= surface_.south() || end.v >= surface_.north()) return std::nullopt;
      }
      include_in(window, end);
    }
    return window;
  }

  const Layer& layer_;
  const TrimmedFace& face_;
  const Surface& surface_;
  std::span<const CoedgeId> lips_;
  Window limits_;
};

}  // namespace

std::optional<LipWindows> lip_windows(const Layer& layer, const TrimmedFace& face, std::span<const CoedgeId> lips) {
  if (lips.empty()) return LipWindows{.whole = face.window()};
  return LipFinder(layer, face, lips).run();
}

double longest_lip(const Layer& layer, double degrees) {
  return std::abs(layer.depth) * (1 + 2 * std::tan(to_radians(degrees)));
}

bool goes_all_round(const Surface& surface, const Window& window, Iso iso) {
  const Interval range = range_of(window, iso);
  const bool closes = iso == Iso::meridian ? surface.closes_in_u() : surface.closes_in_v();
  return closes && range.to - range.from >= full_turn - angles::tangent;
}

}  // namespace tenon::editing
