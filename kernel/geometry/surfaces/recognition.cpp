#include "kernel/geometry/surfaces/recognition.hpp"

#include <algorithm>
#include <functional>
#include <span>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/plain_curve.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

/// Rising values of a coordinate: the sides of the core, a little within it at a pole, and odd places in each tile.
std::vector<double> sample_places(const Tiling& tiling, Iso iso) {
  const std::vector<double> stops = tiling.stops(iso, range_of(tiling.surface().core(), iso));
  std::vector<double> places{stops.front()};
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    places.push_back(std::lerp(stops[stop - 1], stops[stop], 0.382));
    if (stops.size() <= 4) places.push_back(std::lerp(stops[stop - 1], stops[stop], 0.764));
  }
  places.push_back(stops.back());
  const Domain& domain = tiling.surface().domain();
  if (iso == Iso::parallel && std::isfinite(domain.south)) places.front() = std::lerp(places[0], places[1], 0.25);
  if (iso == Iso::parallel && std::isfinite(domain.north))
    places.back() = std::lerp(places.back(), places[places.size() - 2], 0.25);
  return places;
}

std::vector<Foot> samples_over(const Tiling& free_form) {
  std::vector<Foot> samples;
  const std::vector<double> columns = sample_places(free_form, Iso::meridian);
  for (const double v : sample_places(free_form, Iso::parallel)) {
    for (const double u : columns) samples.push_back(foot_at(free_form.surface(), {u, v}));
  }
  return samples;
}

bool holds_samples(const Surface& plain, std::span<const Foot> samples, const Tiling& free_form, double resolution) {
  const double tolerance = resolution * length(free_form.box().size()) / margins::box + free_form.noise();
  return std::ranges::all_of(samples,
                             [&](const Foot& foot) { return std::abs(plain.height(foot.jet.point)) <= tolerance; });
}

/// The circle through three points of an isoline. The first is the same for both kinds.
std::optional<Curve> circle_along(const Parametrisation& surface, Iso iso) {
  constexpr std::array shares{0.15, 0.5, 0.85};
  const Interval own = range_of(surface.core(), iso), along = range_of(surface.core(), other(iso));
  const auto point = [&](double share) {
    return surface.at(on_isoline(iso, std::lerp(own.from, own.to, shares[0]), std::lerp(along.from, along.to, share)))
        .point;
  };
  return circle_through(point(shares[0]), point(shares[1]), point(shares[2]));
}

/// The plain surfaces that touch three points with different normals as a free form does.
std::vector<Surface> plain_candidates(const Foot& first, const Foot& second, const Foot& third) {
  const Point3 point = first.jet.point;
  std::vector<Surface> candidates{flat_surface(point, first.normal)};
  const Vector3 turn = second.normal - first.normal, hinge = cross(first.normal, second.normal);
  if (length(hinge) <= angles::tangent) return candidates;
  const double radius = dot(second.jet.point - point, turn) / squared_length(turn);
  const Frame frame = frame_about(point - radius * first.normal, unit(hinge));
  candidates.insert(candidates.end(),
                    {{frame, surfaces::Cylinder(std::abs(radius))}, {frame, surfaces::Sphere(std::abs(radius))}});
  // The tangent planes of a cone meet in its apex, and its normals lie on a circle about its axis.
  const double volume = dot(hinge, third.normal);
  if (std::abs(volume) <= rounding::construction) return candidates;
  const Point3 apex = point + (dot(second.jet.point - point, second.normal) * cross(third.normal, first.normal) +
                               dot(third.jet.point - point, third.normal) * hinge) /
                                  volume;
  const Vector3 axis = unit(cross(turn, third.normal - first.normal));
  const double height = dot(point - apex, axis), slope = length(cross(point - apex, axis)) / std::abs(height);
  if (slope > 0 && std::isfinite(slope))
    candidates.emplace_back(frame_about(apex, height > 0 ? axis : -axis), surfaces::Cone(slope));
  return candidates;
}

/// Carries samples of one free form over to the chart of another, from neighbour to neighbour.
class Continuation {
 public:
  Continuation(const Tiling& host, const Tiling& guest, double tolerance)
      : host_(host),
        guest_(guest),
        tolerance_(tolerance),
        columns_(sample_places(guest, Iso::meridian)),
        rows_(sample_places(guest, Iso::parallel)),
        utmost_(host.surface().utmost()),
        needed_(host.surface().core()) {}

  /// The window of the host's chart that holds both, if there is one.
  std::optional<Window> run() && {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        const Foot sample = foot_at(guest_.surface(), {columns_[column], rows_[row]});
        if (host_.is_clear(sample.jet.point, tolerance_)) continue;
        const Foot foot = host_.foot(sample.jet.point);
        if (foot.gap() > tolerance_) continue;
        // Surfaces that meet at an angle are different.
        constexpr double clear_angle = 0.01;
        if (length(cross(foot.normal, sample.normal)) > clear_angle) return std::nullopt;
        return spread_from(column, row, foot.at) ? std::optional(needed_) : std::nullopt;
      }
    }
    return std::nullopt;
  }

 private:
  using Visit = std::function<bool(std::size_t, Uv&)>;

  /// Visits all the places from one of them on, in both directions, as long as that succeeds.
  static bool walk(std::size_t first, std::size_t count, Uv start, const Visit& visit) {
    Uv at = start;
    for (std::size_t index = first; index < count; ++index) {
      if (!visit(index, at)) return false;
    }
    at = start;
    for (std::size_t index = first; index-- > 0;) {
      if (!visit(index, at)) return false;
    }
    return true;
  }

  bool spread_from(std::size_t first_column, std::size_t first_row, Uv start) {
    return walk(first_column, columns_.size(), start, [&](std::size_t column, Uv& base) {
      return follow(column, first_row, base) &&
             walk(first_row, rows_.size(), base, [&](std::size_t row, Uv& at) { return follow(column, row, at); });
    });
  }

  bool follow(std::size_t column, std::size_t row, Uv& at) {
    const Point3 point = guest_.surface().at({columns_[column], rows_[row]}).point;
    const Uv stride = host_.stride();
    // Where the host is a short piece of a straight sweep, the guest's samples lie many of its tiles apart.
    constexpr double longer = 64;
    Foot foot = foot_from(host_.surface(), point, at, utmost_, stride);
    if (foot.gap() > tolerance_)
      foot = foot_from(host_.surface(), point, at, utmost_, {longer * stride.u, longer * stride.v});
    if (foot.gap() > tolerance_) return false;
    at = foot.at;
    for (const Iso iso : both_isos) {
      if (host_.surface().closes(iso)) continue;
      Interval& range = range_of(needed_, iso);
      range = {std::min(range.from, coordinate(at, iso)), std::max(range.to, coordinate(at, iso))};
    }
    return true;
  }

  const Tiling &host_, &guest_;
  double tolerance_;
  std::vector<double> columns_, rows_;
  Window utmost_, needed_;
};

/// Whether the corners of one tile lie on both sides of another, or on it.
bool passes_through(const Tiling& surface, const Tiling::Tile& tile, const Tiling::Tile& other, double tolerance) {
  Interval heights{infinity, -infinity};
  for (const double u : {tile.window.u.from, tile.window.u.to}) {
    for (const double v : {tile.window.v.from, tile.window.v.to}) {
      const Foot foot = surface.foot_from(surface.surface().at({u, v}).point, other.middle());
      const auto strays = [&](Iso iso) {
        return surface.tiles_between(iso, coordinate(foot.at, iso), coordinate(other.middle(), iso)) > 1.5;
      };
      if (surface.is_beyond(foot) || std::ranges::any_of(both_isos, strays)) continue;
      heights = {std::min(heights.from, foot.height()), std::max(heights.to, foot.height())};
    }
  }
  return heights.from <= tolerance && heights.to >= -tolerance;
}

/// Faces on one surface are never intersected with each other, so a surface must not run into itself.
bool crosses_itself(const Tiling& surface, double tolerance) {
  const Domain& domain = surface.surface().domain();
  for (const Tiling::Tile* tile : surface.tiles_in(Box::everything())) {
    const bool is_at_pole = tile->window.v.from == domain.south || tile->window.v.to == domain.north;
    for (const Tiling::Tile* other : surface.tiles_in(tile->box)) {
      const auto is_far = [&](Iso iso) {
        constexpr double far = 2.5;
        return surface.tiles_between(iso, coordinate(tile->middle(), iso), coordinate(other->middle(), iso)) > far;
      };
      const bool is_apart = is_far(Iso::parallel) || (is_far(Iso::meridian) && !is_at_pole);
      if (is_apart && passes_through(surface, *tile, *other, tolerance)) return true;
    }
  }
  return false;
}

std::optional<Surface> continued_over(const Surface& host, const Surface& guest, double tolerance) {
  const Tiling& own = *host.tiling();
  const std::optional<Window> needed = Continuation(own, *guest.tiling(), tolerance).run();
  if (!needed) return std::nullopt;
  const auto holds = [&](Iso iso) {
    const Interval core = range_of(own.surface().core(), iso), wanted = range_of(*needed, iso);
    return std::max(core.from - wanted.from, wanted.to - core.to) <= angles::same * (core.to - core.from);
  };
  const Surface both = std::ranges::all_of(both_isos, holds) ? host : free_surface(own.surface().over(*needed));
  const auto is_left_out = [&](Point3 pole) { return std::abs(both.height(pole)) > tolerance; };
  const auto is_met = [&](Iso iso) { return meets_itself(both.tiling()->surface(), iso); };
  if (std::ranges::any_of(guest.apexes(), is_left_out) || std::ranges::any_of(both_isos, is_met)) return std::nullopt;
  if (both.tiling() != &own && crosses_itself(*both.tiling(), tolerance)) return std::nullopt;
  return both;
}

}  // namespace

std::optional<Surface> plain_surface(const Tiling& free_form, double resolution) {
  const std::vector<Foot> samples = samples_over(free_form);
  const Foot& first = samples[samples.size() / 2];
  const auto sine = [&](const Foot& foot) { return squared_length(cross(first.normal, foot.normal)); };
  const Foot& second = *std::ranges::max_element(samples, {}, sine);
  const Foot& third = *std::ranges::max_element(samples, {}, [&](const Foot& foot) {
    return squared_length(cross(second.normal - first.normal, foot.normal - first.normal));
  });
  if (first.normal == Vector3{}) return std::nullopt;
  for (const Surface& candidate : plain_candidates(first, second, third)) {
    if (holds_samples(candidate, samples, free_form, resolution)) return candidate;
  }
  return std::nullopt;
}

std::optional<Surface> plain_torus(const Tiling& free_form, double resolution) {
  const std::optional<Curve> one = circle_along(free_form.surface(), Iso::meridian),
                             other = circle_along(free_form.surface(), Iso::parallel);
  if (!one || !other) return std::nullopt;
  for (const auto& [ring, tube] : {std::pair(*one, *other), std::pair(*other, *one)}) {
    const Frame frame =
        frame_about(ring.origin + dot(tube.origin - ring.origin, ring.axis()) * ring.axis(), ring.axis());
    if (std::abs(dot(tube.axis(), ring.axis())) > tolerances::least_bend) continue;
    // Both circles start at one point. On a lemon, the middle of the tube lies beyond the axis from there.
    const surfaces::Torus torus(dot(tube.origin - frame.origin, unit(ring.a)), tube.radius());
    const Surface candidate(frame, torus);
    if (torus.major > -torus.radius && holds_samples(candidate, samples_over(free_form), free_form, resolution))
      return candidate;
  }
  return std::nullopt;
}

bool faces_against(const Surface& carrier, const Tiling& free_form) {
  const Window& core = free_form.surface().core();
  const Foot sample = foot_at(free_form.surface(), {std::lerp(core.u.from, core.u.to, odd_share),
                                                    std::lerp(core.v.from, core.v.to, odd_share)});
  return dot(carrier.normal(sample.jet.point), sample.normal) < 0;
}

std::optional<Surface> common_surface(const Surface& first, const Surface& second, double tolerance) {
  if (first.tiling() == second.tiling()) return first;
  if (std::optional<Surface> both = continued_over(first, second, tolerance)) return both;
  return continued_over(second, first, tolerance);
}

bool meets_itself(const Parametrisation& surface, Iso iso) {
  if (surface.closes(iso) || (iso == Iso::parallel && std::isfinite(surface.domain().north))) return false;
  const Interval sides = range_of(surface.core(), iso), along = range_of(surface.core(), other(iso));
  const double place = std::lerp(along.from, along.to, 0.382);
  return distance(surface.at(on_isoline(iso, sides.from, place)).point,
                  surface.at(on_isoline(iso, sides.to, place)).point) <= tolerances::collapsed_side * surface.scale();
}

}  // namespace tenon
