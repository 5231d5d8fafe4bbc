#include "kernel/modelling/hulls/wrapping/developable.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "kernel/base/tolerances/hulls.hpp"

namespace tenon::wrapping {
namespace {

/// Adds rulings until they are enough to tell a conic from another curve.
bool fill_in(Roll& roll) {
  constexpr std::size_t enough = 9;
  // A last step that was cut short would give rulings that tell nothing new.
  std::vector<Ruling>& rulings = roll.rulings;
  const auto step_to = [&](std::size_t index) { return length(rulings[index].normal - rulings[index - 1].normal); };
  if (const std::size_t last = rulings.size() - 1; last > 1 && step_to(last) < step_to(last - 1) / 4)
    rulings.erase(rulings.end() - 2);
  while (rulings.size() < enough) {
    std::vector<Ruling> finer{rulings.front()};
    for (const Ruling& next : std::span(rulings).subspan(1)) {
      const std::optional<Ruling> middle =
          roll.settled(unit(finer.back().normal + next.normal), unit(finer.back().along() + next.along()));
      if (!middle) return false;
      finer.insert(finer.end(), {*middle, next});
    }
    rulings = std::move(finer);
  }
  return true;
}

/// The conic on which a holder touches the wall, if that is the one through three of its contacts. It runs their way.
Track::Harmonic conic_on(const Body& holder, const std::array<Point3, 3>& contacts) {
  const Transform& map = holder.map;
  const auto turn_of = [](const std::array<Point3, 3>& points) {
    return unit(cross(points[1] - points[0], points[2] - points[1]));
  };
  if (holder.is_arc()) {
    const double way = dot(turn_of(contacts), holder.conic().axis()) > 0 ? 1 : -1;
    return {.constant = as_vector(map.origin), .cosine = map.x, .sine = way * map.y};
  }
  const Transform into = inverse(map);
  const std::array inner{into(contacts[0]), into(contacts[1]), into(contacts[2])};
  const Vector3 axis = turn_of(inner), centre = dot(axis, as_vector(inner[0])) * axis;
  const Vector3 radial = as_vector(inner[0]) - centre;
  return {.constant = as_vector(map(as_point(centre))), .cosine = map(radial), .sine = map(cross(axis, radial))};
}

double angle_on(const Track::Harmonic& conic, Point3 point) {
  const Vector3 spoke = as_vector(point) - conic.constant, axis = cross(conic.cosine, conic.sine);
  return std::atan2(dot(cross(conic.cosine, spoke), axis), dot(cross(spoke, conic.sine), axis));
}

/// The same conic, with a parameter that is less by `angle`.
Track::Harmonic advanced(const Track::Harmonic& conic, double angle) {
  const double x = std::cos(angle), y = std::sin(angle);
  return {.constant = conic.constant,
          .cosine = x * conic.cosine + y * conic.sine,
          .sine = x * conic.sine - y * conic.cosine};
}

/// Nothing unless the rails are conics that keep in step, as on a cone or a cylinder. One may be a point.
std::optional<Developable> between_conics(const Roll& roll, double tolerance) {
  const std::vector<Ruling>& rulings = roll.rulings;
  const std::size_t base = roll.holders[0] == nullptr ? 1 : 0, top = 1 - base;
  // The first and the last ruling are known only within the tolerance.
  const std::span<const Ruling> inner = std::span(rulings).subspan(1, rulings.size() - 2);
  const Ruling &first = inner.front(), &middle = inner[inner.size() / 3], &last = inner[2 * inner.size() / 3];
  const auto conic_at = [&](std::size_t end) {
    return conic_on(*roll.holders[end], {first.ends[end], middle.ends[end], last.ends[end]});
  };
  const Track::Harmonic conic = conic_at(base);
  Developable wall{.is_closed = roll.is_closed};
  wall.rails[base] = Track(conic);
  wall.rails[top] = Track(as_vector(middle.ends[top]));
  if (roll.holders[top] != nullptr) {
    const Track::Harmonic other = conic_at(top);
    wall.rails[top] = Track(advanced(other, angle_on(other, middle.ends[top]) - angle_on(conic, middle.ends[base])));
  }
  wall.range.from = wall.range.to = angle_on(conic, rulings.front().ends[base]);
  for (const Ruling& ruling : std::span(rulings).subspan(1)) {
    wall.range.to = wrapped(angle_on(conic, ruling.ends[base]), wall.range.to - pi);
    for (std::size_t end = 0; end < 2 && &ruling != &rulings.back(); ++end) {
      if (!(distance(as_point(wall.rails[end].value(wall.range.to)), ruling.ends[end]) <= tolerance))
        return std::nullopt;
    }
  }
  if (roll.is_closed) wall.range.to = wall.range.from + full_turn;
  return wall;
}

/// About an axis that all rulings run along, the normal keeps turning one way. That angle is the parameter.
std::optional<Developable> fitted_about(Vector3 axis, const Roll& roll, std::span<const Ruling> rulings, double size) {
  const Vector3 x = perpendicular(axis), y = cross(axis, x);
  std::vector<double> turns, slopes;
  for (const Ruling& ruling : rulings) {
    const Vector2 across{dot(ruling.normal, x), dot(ruling.normal, y)};
    turns.push_back(wrapped(std::atan2(across.y, across.x), turns.empty() ? -pi : turns.back() - pi));
    slopes.push_back(dot(ruling.normal, axis) / length(across));
  }
  if (std::ranges::adjacent_find(turns, std::greater_equal()) != turns.end()) return std::nullopt;
  Developable wall{.range = {turns.front(), turns.back()},
                   .is_closed = roll.is_closed && rulings.size() == roll.rulings.size()};
  if (wall.is_closed) wall.range.to = wall.range.from + full_turn;
  bool is_lost = false;
  for (std::size_t end = 0; end < 2; ++end) {
    const auto rail = [&](double turn) {
      const auto next = std::upper_bound(turns.begin() + 1, turns.end() - 1, turn) - turns.begin();
      const double share = (turn - turns[next - 1]) / (turns[next] - turns[next - 1]);
      const Vector3 guess =
          std::cos(turn) * x + std::sin(turn) * y + std::lerp(slopes[next - 1], slopes[next], share) * axis;
      const std::optional<Ruling> ruling = roll.settled(guess, axis);
      is_lost = is_lost || !ruling;
      return is_lost ? Vector3{} : as_vector(ruling.value_or(Ruling{}).ends[end]);
    };
    wall.rails[end] = roll.holders[end] == nullptr ? Track(as_vector(rulings.front().ends[end]))
                                                   : fitted_track(rail, {wall.range.from, wall.range.to},
                                                                  tolerances::fitted_wall * size, wall.is_closed);
  }
  return is_lost ? std::nullopt : std::optional(wall);
}

/// Halves the wall until each part has such an axis.
bool add_fitted(const Roll& roll, std::span<const Ruling> rulings, double size, std::vector<Developable>& walls) {
  constexpr double least_cosine = 0.2;
  Vector3 sum;
  for (const Ruling& ruling : rulings) sum += ruling.along() == Vector3{} ? Vector3{} : unit(ruling.along());
  const auto runs_along = [&](const Ruling& ruling) {
    return dot(ruling.along(), sum) >= least_cosine * length(ruling.along()) * length(sum);
  };
  if (sum != Vector3{} && std::ranges::all_of(rulings, runs_along)) {
    std::optional<Developable> wall = fitted_about(unit(sum), roll, rulings, size);
    if (wall) walls.push_back(std::move(*wall));
    return wall.has_value();
  }
  const std::size_t half = rulings.size() / 2;
  return rulings.size() > 2 && add_fitted(roll, rulings.first(half + 1), size, walls) &&
         add_fitted(roll, rulings.subspan(half), size, walls);
}

}  // namespace

std::optional<std::vector<Developable>> developables_of(Roll roll, const Bodies& bodies) {
  if (!fill_in(roll)) return std::nullopt;
  std::vector<Developable> walls;
  if (std::optional<Developable> exact = between_conics(roll, bodies.tolerance())) {
    walls.push_back(std::move(*exact));
  } else if (!add_fitted(roll, roll.rulings, bodies.size, walls)) {
    return std::nullopt;
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const Point3 first = as_point(walls.front().rails[end].value(walls.front().range.from));
    const Point3 last = as_point(walls.back().rails[end].value(walls.back().range.to));
    const double miss =
        std::max(distance(first, roll.rulings.front().ends[end]), distance(last, roll.rulings.back().ends[end]));
    if (!(miss <= margins::box * bodies.tolerance())) return std::nullopt;
  }
  return walls;
}

}  // namespace tenon::wrapping
