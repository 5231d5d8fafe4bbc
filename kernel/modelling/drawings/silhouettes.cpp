#include "kernel/modelling/drawings/silhouettes.hpp"

#include <algorithm>
#include <map>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/numbers/simplex.hpp"
#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/geometry/curves/interpolation.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::drawings {
namespace {

/// The view in the frame of a turned surface.
struct Bearing {
  Bearing(const Surface& surface, Vector3 view)
      : across(std::hypot(dot(view, surface.x), dot(view, surface.y))),
        along(dot(view, surface.z)),
        u(std::atan2(dot(view, surface.y), dot(view, surface.x))) {}

  double across, along, u;
};

std::vector<Span> on_turned_line(const TrimmedFace& face, const TurnedLine& line, Bearing view) {
  // The normal at u is along radial(u) − slope · z.
  if (view.across <= std::abs(line.slope * view.along) + angles::tangent) return {};
  const double aside = std::acos(line.slope * view.along / view.across);
  return {face.surface().isoline_span(Iso::meridian, view.u - aside, face.window().v),
          face.surface().isoline_span(Iso::meridian, view.u + aside, face.window().v)};
}

std::vector<Span> on_turned_circle(const TrimmedFace& face, const TurnedCircle& tube, Bearing view, double tolerance) {
  // The normal at (u, v) is cos v · radial(u) + sin v · z.
  const Surface& surface = face.surface();
  const Window& window = face.window();
  const bool is_from_end = view.across < angles::tangent, is_from_side = std::abs(view.along) < angles::tangent;
  std::vector<Span> found;
  for (const double half_turn : {0.0, pi}) {
    if (is_from_side) found.push_back(surface.isoline_span(Iso::meridian, view.u + pi / 2 + half_turn, window.v));
    if (is_from_side || is_from_end) {
      const double v = std::remainder(half_turn + (is_from_side ? pi / 2 : 0), full_turn);
      if (tube.profile(v).x > tolerance) found.push_back(surface.isoline_span(Iso::parallel, v, window.u));
      continue;
    }
    const auto point = [&](double u) {
      return surface.point({u, half_turn + std::atan(-view.across * std::cos(u - view.u) / view.along)});
    };
    std::vector<double> stops;
    add_inside({view.u - pi, view.u - pi / 2, view.u, view.u + pi / 2}, true, window.u, stops);
    found.push_back(fitted_spline(point, stops_within(window.u, std::move(stops)), tolerance / margins::vertex));
  }
  return found;
}

class ContourTracer {
 public:
  ContourTracer(const TrimmedFace& face, const Tiling& tiling, Vector3 view, double tolerance)
      : surface_(face.surface()), view_(view), tolerance_(tolerance) {
    for (const Iso iso : both_isos) {
      // A pole has no normal, and a seam may be a silhouette, so the grid ends on neither.
      const auto [from, to] = range_of(face.window(), iso);
      const bool goes_round = tiling.surface().closes(iso) && to - from > full_turn - angles::tangent;
      const double inset = angles::tangent * (to - from);
      const std::vector<double> stops = tiling.stops(
          iso, goes_round ? Interval{from - odd_share, to - odd_share} : Interval{from + inset, to - inset});
      std::vector<double>& lines = iso == Iso::meridian ? us_ : vs_;
      for (std::size_t stop = 1; stop < stops.size(); ++stop) {
        for (int cell = 0; cell < cells_in_a_tile; ++cell)
          lines.push_back(std::lerp(stops[stop - 1], stops[stop], 1.0 * cell / cells_in_a_tile));
      }
      lines.push_back(stops.back());
    }
    for (Index node = 0; node < us_.size() * vs_.size(); ++node) facings_.push_back(facing(place(node)));
  }

  std::vector<Span> run() {
    for (Index row = 0; row + 1 < vs_.size(); ++row) {
      for (Index column = 0; column + 1 < us_.size(); ++column) link_across(row * end_of(us_) + column);
    }
    std::vector<Span> found;
    // Open contours are followed from an end. What is left then is closed.
    for (const std::size_t neighbours : {1, 2}) {
      for (const auto& [side, links] : links_) {
        if (links.size() != neighbours) continue;
        const std::vector<Point3> points = followed_from(side);
        if (points.size() > 1) found.push_back(spline_through(points));
      }
    }
    return found;
  }

 private:
  static constexpr int cells_in_a_tile = 3;

  /// Of a cell: its two nodes, the lower first.
  using Side = std::pair<Index, Index>;

  Uv place(Index node) const { return {us_[node % us_.size()], vs_[node / us_.size()]}; }

  /// Positive where the surface's normal looks at the viewer. What is edge-on but for rounding is negative.
  double facing(Uv at) const {
    const Jet jet = surface_.jet(at);
    const Vector3 normal = cross(jet.by_u, jet.by_v);
    return (normal == Vector3{} ? 0 : dot(unit(normal), view_)) - angles::tangent;
  }

  std::optional<Uv> zero_on(Uv from, Uv to) const {
    const auto between = [&](double share) {
      return Uv{std::lerp(from.u, to.u, share), std::lerp(from.v, to.v, share)};
    };
    const auto value = [&](double share) { return facing(between(share)); };
    const Sample first{0, value(0)}, last{1, value(1)};
    if (!changes_sign(first, last)) return std::nullopt;
    return between(zero_between(value, first, last));
  }

  void link_across(Index first) {
    const std::array nodes{first, first + 1, first + end_of(us_) + 1, first + end_of(us_)};
    std::vector<Side> crossed;
    for (std::size_t side = 0; side < nodes.size(); ++side) {
      const Index from = nodes[side], to = nodes[(side + 1) % nodes.size()];
      if ((facings_[from] < 0) != (facings_[to] < 0)) crossed.emplace_back(std::min(from, to), std::max(from, to));
    }
    if (crossed.size() == nodes.size()) {
      // At a saddle, the middle tells which corners are cut off.
      const Uv low = place(nodes[0]), high = place(nodes[2]);
      if ((facing({(low.u + high.u) / 2, (low.v + high.v) / 2}) < 0) != (facings_[first] < 0))
        std::swap(crossed[1], crossed[3]);
    }
    for (std::size_t side = 0; side < crossed.size(); ++side) links_[crossed[side]].push_back(crossed[side ^ 1U]);
  }

  /// Uses up the links that it follows.
  std::vector<Point3> followed_from(Side side) {
    const auto crossing = [&](Side on) { return zero_on(place(on.first), place(on.second)).value_or(place(on.first)); };
    Uv at = crossing(side);
    std::vector<Point3> points{surface_.point(at)};
    while (!links_[side].empty()) {
      const Side next = links_[side].back();
      links_[side].pop_back();
      std::vector<Side>& back = links_[next];
      back.erase(std::ranges::find(back, side));
      constexpr int most_halvings = 8;
      const Uv onward = crossing(next);
      refine(at, onward, cell_at(next), most_halvings, points);
      at = onward;
      side = next;
    }
    return points;
  }

  Uv cell_at(Side side) const {
    const std::size_t column = std::min<std::size_t>(side.first % us_.size(), us_.size() - 2);
    const std::size_t row = std::min<std::size_t>(side.first / us_.size(), vs_.size() - 2);
    return {us_[column + 1] - us_[column], vs_[row + 1] - vs_[row]};
  }

  /// Appends the points after `from`, up to `to`.
  void refine(Uv from, Uv to, Uv cell, int halvings, std::vector<Point3>& points) const {
    const Uv middle{(from.u + to.u) / 2, (from.v + to.v) / 2};
    const Uv aside{(from.v - to.v) / 2 * cell.u / cell.v, (to.u - from.u) / 2 * cell.v / cell.u};
    const auto beside = [&](double way) {
      return Uv{std::clamp(middle.u + way * aside.u, us_.front(), us_.back()),
                std::clamp(middle.v + way * aside.v, vs_.front(), vs_.back())};
    };
    const Point3 start = surface_.point(from), end = surface_.point(to);
    const std::optional<Uv> between = halvings > 0 ? zero_on(beside(-1), beside(1)) : std::nullopt;
    if (between && distance_to_segment(surface_.point(*between), start, end) > tolerance_) {
      refine(from, *between, cell, halvings - 1, points);
      refine(*between, to, cell, halvings - 1, points);
    } else if (distance(points.back(), end) > tolerance_) {
      points.push_back(end);
    }
  }

  const Surface& surface_;
  Vector3 view_;
  double tolerance_;
  std::vector<double> us_, vs_;  ///< The lines of the grid.
  std::vector<double> facings_;  ///< At its nodes, row by row.
  std::map<Side, std::vector<Side>> links_;
};

}  // namespace

std::vector<Span> silhouettes_of(const TrimmedFace& face, Vector3 view, double tolerance) {
  const Surface& surface = face.surface();
  if (surface.has_any_axis())
    return {{circle_about(surface.origin, view, surface.radius() * perpendicular(view)), 0, full_turn}};
  if (const auto* line = surface.ability<TurnedLine>()) return on_turned_line(face, *line, {surface, view});
  if (const auto* tube = surface.ability<TurnedCircle>())
    return on_turned_circle(face, *tube, {surface, view}, tolerance);
  if (const Tiling* tiling = surface.tiling()) return ContourTracer(face, *tiling, view, tolerance).run();
  return {};
}

}  // namespace tenon::drawings
