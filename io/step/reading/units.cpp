#include "io/step/reading/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "io/files/input.hpp"
#include "kernel/base/numbers/angle.hpp"

namespace tenon::step {
namespace {

constexpr auto powers_of_ten = std::to_array<std::pair<std::string_view, int>>({{"", 0},
                                                                                {"KILO", 3},
                                                                                {"HECTO", 2},
                                                                                {"DECA", 1},
                                                                                {"DECI", -1},
                                                                                {"CENTI", -2},
                                                                                {"MILLI", -3},
                                                                                {"MICRO", -6},
                                                                                {"NANO", -9}});

double size_of_unit(const Entity& unit, std::size_t depth);

double size_of_measure(const Entity& entity, std::size_t depth) {
  const Entity measure = entity.as("MEASURE_WITH_UNIT").value_or(entity);
  return measure[0].number() * size_of_unit(measure[1].entity(), depth + 1);
}

/// In millimetres, or in radians.
double size_of_unit(const Entity& unit, std::size_t depth) {
  unit.check_depth(depth);
  if (const std::optional<Entity> converted = unit.as("CONVERSION_BASED_UNIT"))
    return size_of_measure((*converted)[converted->size() - 1].entity(), depth);
  const std::optional<Entity> metric = unit.as("SI_UNIT");
  if (!metric && unit.is("PLANE_ANGLE_UNIT")) return 1;
  if (!metric || metric->size() < 2) unit.reject("is no unit that Tenon knows");
  const std::string prefix = (*metric)[metric->size() - 2].text();
  const auto* power = std::ranges::find(powers_of_ten, prefix, &std::pair<std::string_view, int>::first);
  const std::string name = (*metric)[metric->size() - 1].text();
  if (power == powers_of_ten.end() || name != (unit.is("PLANE_ANGLE_UNIT") ? "RADIAN" : "METRE"))
    metric->reject("is no unit that Tenon knows");
  return std::pow(10.0, power->second + (name == "METRE" ? 3 : 0));
}

Vector3 triple_of(const Entity& entity) {
  const Attribute numbers = entity[entity.size() - 1];
  return {numbers[0].number(), numbers[1].number(), numbers.size() > 2 ? numbers[2].number() : 0};
}

Vector3 direction_or(const Attribute& attribute, Vector3 usual) {
  return attribute.is_set() ? direction_of(attribute.entity()) : usual;
}

/// With x towards `start`, unless that is along the axis.
Frame frame_towards(Point3 origin, Vector3 axis, Vector3 start) {
  for (const Vector3 way : {start, axis_vector(0)}) {
    if (length(cross(axis, way)) > angles::tangent) return frame_about(origin, axis, way);
  }
  return frame_about(origin, axis, axis_vector(1));
}

void check_reach(const Entity& owner, double millimetres) {
  if (!(std::abs(millimetres) <= import_limits::coordinate))
    owner.reject(fmt::format("reaches {:g} mm, and the limit is {:g} mm", millimetres, import_limits::coordinate));
}

}  // namespace

double Units::length(const Entity& owner, const Attribute& attribute) const {
  const double size = millimetres * attribute.number();
  check_reach(owner, size);
  return size;
}

Point3 Units::point(const Entity& entity) const {
  const Vector3 place = millimetres * triple_of(entity.required("CARTESIAN_POINT"));
  for (const double coordinate : {place.x, place.y, place.z}) check_reach(entity, coordinate);
  return as_point(place);
}

Frame Units::frame(const Entity& entity) const {
  const Entity own = entity.is("AXIS1_PLACEMENT") ? entity : entity.required("AXIS2_PLACEMENT_3D");
  return frame_towards(point(own[1].entity()), direction_or(own[2], axis_vector(2)),
                       own.size() > 3 ? direction_or(own[3], axis_vector(0)) : axis_vector(0));
}

Transform Units::placement(const Entity& entity) const {
  if (entity.type() != "CARTESIAN_TRANSFORMATION_OPERATOR_3D") return frame(entity).placement();
  // It has two names and a description, of which some programs write fewer. The rest are its last five attributes.
  const auto attribute = [&](std::size_t position) { return entity[entity.size() + position - 5]; };
  const Frame axes = frame_towards(point(attribute(2).entity()), direction_or(attribute(4), axis_vector(2)),
                                   direction_or(attribute(0), axis_vector(0)));
  const double scale = attribute(3).is_set() ? attribute(3).number() : 1;
  if (!(scale >= 1 / import_limits::coordinate && scale <= import_limits::coordinate))
    entity.reject("has a scale that is not positive, or out of bounds");
  const double hand = dot(direction_or(attribute(1), axes.y), axes.y) < 0 ? -1 : 1;
  return {scale * axes.x, hand * scale * axes.y, scale * axes.z, axes.origin};
}

Units units_of(const Entity& context) {
  Units units;
  const auto last_list = [&](std::string_view type) {
    const std::optional<Entity> record = context.as(type);
    return record ? (*record)[record->size() - 1].entities() : std::vector<Entity>{};
  };
  for (const Entity& unit : last_list("GLOBAL_UNIT_ASSIGNED_CONTEXT")) {
    if (!unit.is_any({"LENGTH_UNIT", "PLANE_ANGLE_UNIT"})) continue;
    const double size = size_of_unit(unit, 0);
    if (!(size >= 1 / import_limits::coordinate && size <= import_limits::coordinate))
      unit.reject("has no usable size");
    (unit.is("LENGTH_UNIT") ? units.millimetres : units.radians) = size;
    units.is_stated = units.is_stated || unit.is("LENGTH_UNIT");
  }
  // Files round the size of a degree to a few digits, but not their angles.
  constexpr double rounded_share = 1e-3;
  if (std::abs(to_degrees(units.radians) - 1) < rounded_share) units.radians = to_radians(1);
  for (const Entity& uncertainty : last_list("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")) {
    const Entity measure = uncertainty.as("MEASURE_WITH_UNIT").value_or(uncertainty);
    const std::optional<Entity> unit = measure[1].entity_if_any();
    if (!unit || !unit->is("LENGTH_UNIT")) continue;
    units.tolerance = std::clamp(size_of_measure(measure, 0), tolerances::finest_import, tolerances::coarsest_import);
  }
  return units;
}

Vector3 direction_of(const Entity& entity) {
  const Vector3 ratios = triple_of((entity.type() == "VECTOR" ? entity[1].entity() : entity).required("DIRECTION"));
  const double size = length(ratios);
  if (!(size > 0) || std::isinf(size)) entity.reject("points nowhere");
  return ratios / size;
}

}  // namespace tenon::step
