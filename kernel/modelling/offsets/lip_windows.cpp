#include "kernel/modelling/offsets/lip_windows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"

namespace tenon::editing {
namespace {

constexpr Window no_window{{infinity, -infinity}, {infinity, -infinity}};

void include_in(Window& window, Uv at) {
  window = {{std::min(window.u.from, at.u), std::max(window.u.to, at.u)},
            {std::min(window.v.from, at.v), std::max(window.v.to, at.v)}};
}

bool closes_across(const Surface& surface, Iso iso) {
  return iso == Iso::meridian ? surface.closes_in_u() : surface.closes_in_v();
}

/// Lets the window end at the poles, and after one period.
Window within_domain(const Surface& surface, Window window) {
  window.v = {std::max(window.v.from, surface.south()), std::min(window.v.to, surface.north())};
  for (const Iso iso : both_isos) {
    if (goes_all_round(surface, window, iso)) range_of(window, iso).to = range_of(window, iso).from + full_turn;
  }
  return window;
}

/// Whether a point, or a copy that is whole periods away, is in the window and clear of its sides.
bool is_well_within(const Surface& surface, const Window& window, Uv at) {
  return std::ranges::all_of(both_isos, [&](Iso iso) {
    if (goes_all_round(surface, window, iso)) return true;
    const Interval range = range_of(window, iso);
    const double margin = angles::tangent * (range.to - range.from);
    const double value = closes_across(surface, iso) ? wrapped(coordinate(at, iso), range.from) : coordinate(at, iso);
    return range.from + margin < value && value < range.to - margin;
  });
}

class LipFinder {
 public:
  LipFinder(const Layer& layer, const TrimmedFace& face, std::span<const CoedgeId> lips)
      : layer_(layer), face_(face), surface_(face.surface()) {
    for (const std::vector<Trim>& loop : face.loops()) {
      for (const Trim& trim : loop) {
        if (std::ranges::count(lips, trim.coedge) > 0) {
          rims_.push_back(&trim);
        } else if (!trim.is_seam) {
          add_border(trim);
        }
      }
    }
  }

  bool reaches_openings() const {
    return std::ranges::all_of(rims_, [&](const Trim* rim) { return window_past(*rim).has_value(); });
  }

  std::optional<LipWindows> windows() const {
    LipWindows found{.hold_face = inner_borders_.empty(), .whole = face_.window()};
    for (const Trim* rim : rims_) {
      const std::optional<Window> part = window_past(*rim);
      if (!part) return std::nullopt;
      found.parts.push_back(within_domain(surface_, *part));
      if (covers_hole(found.parts.back(), *rim)) return std::nullopt;
      include_in(found.whole, {part->u.from, part->v.from});
      include_in(found.whole, {part->u.to, part->v.to});
    }
    found.whole = within_domain(surface_, found.whole);
    if (found.hold_face) found.parts = {found.whole};
    return found;
  }

 private:
  /// An edge that is a side of the face's window may keep the lips from passing it.
  void add_border(const Trim& trim) {
    for (const Iso iso : both_isos) {
      const Interval range = range_of(face_.window(), iso);
      for (double Interval::*end : {&Interval::from, &Interval::to}) {
        const auto is_on_side = [&](const TrimPoint& point) {
          return std::abs(coordinate(point.at, iso) - range.*end) <= angles::same * (range.to - range.from);
        };
        if (!std::ranges::all_of(trim.points, is_on_side)) continue;
        if (!may_overhang(trim.coedge)) range_of(limits_, iso).*end = range.*end;
        return;
      }
    }
    inner_borders_.push_back(&trim);
  }

  /// Just past a sharp outside edge the surface is outside the solid, so that a slab there adds nothing to the layer.
  bool may_overhang(CoedgeId coedge) const {
    return layer_.adjacency.bend(coedge) == Bend::convex && gap_range(layer_, coedge).to == 0;
  }

  /// Whether a lip's slab would stand where the face has been cut away, other than just past the ends of its rim.
  bool covers_hole(const Window& part, const Trim& rim) const {
    const Brep& brep = layer_.adjacency.brep();
    return std::ranges::any_of(inner_borders_, [&](const Trim* border) {
      const bool adjoins = brep[rim.coedge].next == border->coedge || brep[border->coedge].next == rim.coedge;
      const auto is_covered = [&](const TrimPoint& point) { return is_well_within(surface_, part, point.at); };
      return !(adjoins && may_overhang(border->coedge)) && std::ranges::any_of(border->points, is_covered);
    });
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
        if (!(reach <= longest) || end.v <= surface_.south() || end.v >= surface_.north()) return std::nullopt;
      }
      include_in(window, end);
    }
    return window;
  }

  const Layer& layer_;
  const TrimmedFace& face_;
  const Surface& surface_;
  std::vector<const Trim*> rims_;
  std::vector<const Trim*> inner_borders_;  ///< The other edges, but for seams and the sides of the face's window.
  Window limits_;
};

}  // namespace

std::optional<LipWindows> lip_windows(const Layer& layer, const TrimmedFace& face, std::span<const CoedgeId> lips) {
  if (lips.empty()) return LipWindows{.whole = face.window()};
  return LipFinder(layer, face, lips).windows();
}

Openings openings_at(const Brep& brep, std::vector<FaceId> faces, double thickness) {
  Openings open{std::move(faces), {}};
  if (open.faces.empty() || !has_free_faces(brep)) return open;
  const Adjacency adjacency(brep);
  const Layer layer = true_layer(adjacency, open, -thickness, {});
  std::map<FaceId, std::vector<CoedgeId>> rims;
  for (std::size_t index = 0; index < brep.coedges.size(); ++index) {
    const CoedgeId coedge(index);
    const bool is_at_flat_opening = is_open(layer, brep[coedge].partner) && adjacency.right(coedge).surface.is_flat();
    if (is_at_flat_opening && is_free(adjacency.left(coedge)) && gap_range(layer, coedge).to > 0)
      rims[brep.face_of(coedge)].push_back(coedge);
  }
  for (const auto& [wall, own] : rims) {
    const TrimmedFace face(brep, wall);
    const bool leans_little = std::ranges::all_of(own, [&](CoedgeId rim) { return has_lip(layer, rim); });
    if (!leans_little || !LipFinder(layer, face, own).reaches_openings()) open.rounded_walls.push_back(wall);
  }
  return open;
}

double longest_lip(const Layer& layer, double degrees) {
  return std::abs(layer.depth) * (1 + 2 * std::tan(to_radians(degrees)));
}

bool goes_all_round(const Surface& surface, const Window& window, Iso iso) {
  const Interval range = range_of(window, iso);
  return closes_across(surface, iso) && range.to - range.from >= full_turn - angles::tangent;
}

}  // namespace tenon::editing
