#include "stdlib/dimensions.hpp"

#include <algorithm>

#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/surfaces/frame.hpp"
#include "stdlib/elements.hpp"

namespace tenon {
namespace {

using drawings::are_parallel;
using drawings::are_square;
using drawings::Measurement;

/// What a dimension starts or ends at: a point, a line or a plane.
struct Datum {
  std::vector<Point3> points;  ///< On it, as far as the element goes.
  Vector3 direction;           ///< Of a line.
  Vector3 normal;              ///< Of a plane.
  Vector3 axis;                ///< Of a round element, whose centre or whose axis it is.
  double radius = 0;
  bool goes_round = false, is_hollow = false, has_twin = false;

  /// Whether it has one place along a unit direction.
  bool is_level(Vector3 way) const {
    return normal != Vector3{} ? are_parallel(normal, way) : are_square(direction, way);
  }
};

/// A slit may part a bore into several faces.
void add_other_faces(Datum& round, const Brep& brep, const Surface& cylinder) {
  const double tolerance = margins::vertex * brep.tolerance;
  const auto along = [&](Point3 point) { return dot(point - cylinder.origin, cylinder.z); };
  double turn = 0;
  for (Index index = 0; index < brep.faces.size(); ++index) {
    const Surface& other = brep.faces[index].surface;
    if (!other.is_turned_line() || std::abs(other.radius() - round.radius) > tolerance ||
        !are_parallel(other.z, cylinder.z) || cylinder.off_axis(other.origin) > tolerance)
      continue;
    const Window window = TrimmedFace(brep, FaceId(index)).window();
    const auto [low, high] =
        std::minmax({along(other.point({0, window.v.from})), along(other.point({0, window.v.to}))});
    const bool is_beside =
        low < along(round.points.back()) - tolerance && high > along(round.points.front()) + tolerance;
    turn += is_beside ? window.u.to - window.u.from : 0;
    round.has_twin = round.has_twin || !is_beside;
  }
  round.goes_round = turn > pi * (1 + angles::tangent);
}

Datum datum_of_face(const Brep& brep, FaceId id, const Argument& record) {
  const Face& face = brep[id];
  const Surface& surface = face.surface;
  if (surface.is_flat()) {
    Datum plane{.normal = surface.z};
    for (const Span& edge : brep.boundary(id)) {
      for (const double t : gentle_steps(edge)) plane.points.push_back(edge.curve.point(t));
    }
    return plane;
  }
  if (!surface.is_turned()) record.field("surface").reject("flat or round");
  const Window window = TrimmedFace(brep, id).window();
  Datum round{.radius = surface.radius(), .is_hollow = face.reversed};
  if (surface.has_any_axis()) {
    round.points = {surface.origin};
    round.goes_round = area(brep, id) > full_turn * round.radius * round.radius * (1 + angles::tangent);
    return round;
  }
  round.axis = round.direction = surface.z;
  for (const double v : {window.v.from, window.v.to})
    round.points.push_back(surface.origin + dot(surface.point({0, v}) - surface.origin, surface.z) * surface.z);
  if (surface.is_turned_circle()) round.radius = 0;
  if (round.radius > 0) add_other_faces(round, brep, surface);
  return round;
}

Datum datum_of_edge(const Brep& brep, EdgeId id, const Argument& record) {
  const Span span = brep.span(id);
  const Curve& curve = span.curve;
  if (curve.kind == CurveKind::line) return {{span.point(0), span.point(1)}, span.tangent(span.from)};
  if (!curve.is_periodic()) record.field("curve").reject("a line, a circle or an ellipse");
  double turn = 0;
  for (const Span& other : brep.curves) {
    const bool is_same = other.curve.kind == curve.kind && are_parallel(other.curve.axis(), curve.axis()) &&
                         distance(other.curve.origin, curve.origin) + std::abs(other.curve.radius() - curve.radius()) <=
                             margins::vertex * brep.tolerance;
    turn += is_same ? other.high() - other.low() : 0;
  }
  return {.points = {curve.origin},
          .axis = curve.axis(),
          .radius = curve.kind == CurveKind::circle ? curve.radius() : 0,
          .goes_round = turn > pi * (1 + angles::tangent)};
}

Datum datum_of(const Call& call, const Argument& given) {
  if (!holds_elements(given.value())) {
    if (given.value().list() == nullptr || given.list().size() != 3)
      given.reject("a face, an edge, a vertex or a point");
    return {{given.point3()}};
  }
  const std::vector<Argument> records = element_arguments(given);
  if (records.size() != 1) given.reject("one element; pick it with [0], 'furthest' or 'nearest'");
  const Element element = element_of(call, records.front());
  if (element.kind == ElementKind::face) return datum_of_face(*element.brep, FaceId(element.index), records.front());
  if (element.kind == ElementKind::edge) return datum_of_edge(*element.brep, EdgeId(element.index), records.front());
  return {{element.brep->vertices[element.index].point}};
}

std::string tolerance_of(const Call& call, std::string_view unit) {
  if (!call.has("tolerance")) return "";
  const Argument given = call["tolerance"];
  if (given.value().string() != nullptr) return given.text();
  if (given.value().list() == nullptr) return drawings::tolerance_text(-given.positive(), given.positive(), unit);
  const Vector2 limits = given.vector2();
  if (limits.x >= limits.y) given.reject("a lower and a higher deviation");
  return drawings::tolerance_text(limits.x, limits.y, unit);
}

Value dimension_value(const Call& call, const Measurement& dimension, std::initializer_list<const char*> parameters) {
  constexpr std::array kinds{"distance", "radius", "diameter", "angle"};
  List elements;
  for (const char* parameter : parameters) {
    if (call.has(parameter) && holds_elements(call[parameter].value()))
      elements.push_back(element_arguments(call[parameter]).front().value());
  }
  Record fields{{"dimension", kinds.at(static_cast<std::size_t>(dimension.kind))},
                {"value", dimension.value},
                {"tolerance", tolerance_of(call, dimension.kind == Measurement::Kind::angle ? "°" : "")},
                {"from", List(dimension.from.begin(), dimension.from.end())},
                {"to", List(dimension.to.begin(), dimension.to.end())},
                {"direction", dimension.direction},
                {"center", dimension.centre},
                {"axis", dimension.axis},
                {"hollow", dimension.is_hollow},
                {"twin", dimension.has_twin},
                {"length", dimension.kind == Measurement::Kind::distance && !call.has("to")},
                {"elements", std::move(elements)}};
  if (call.has("view")) fields.emplace_back("view", call["view"].value());
  return fields;
}

/// The shortest way from one to the other. Between circles, it is that between their axes unless they have one.
Vector3 way_between(const Datum& from, const Datum& to) {
  for (const Vector3 normal : {from.normal, to.normal}) {
    if (normal != Vector3{}) return normal;
  }
  const Vector3 apart = to.points.front() - from.points.front();
  if (length(cross(from.direction, to.direction)) > angles::tangent) return cross(from.direction, to.direction);
  for (const Vector3 line : {from.direction, to.direction}) {
    if (line != Vector3{}) return apart - dot(apart, line) * line;
  }
  const Vector3 across = apart - dot(apart, from.axis) * from.axis;
  const bool are_beside =
      to.axis != Vector3{} && are_parallel(from.axis, to.axis) && length(across) > angles::tangent * length(apart);
  return are_beside ? across : apart;
}

/// Its points that reach furthest both ways along a line.
std::vector<Point3> ends_along(const Datum& datum, Vector3 way) {
  const auto [first, last] =
      std::ranges::minmax(datum.points, {}, [&](Point3 point) { return dot(as_vector(point), way); });
  return {first, last};
}

}  // namespace

Value linear_dimension(Call& call) {
  Datum from = datum_of(call, call["from"]), to;
  if (call.has("to")) {
    to = datum_of(call, call["to"]);
  } else {
    if (from.direction == Vector3{}) call["from"].reject("a straight edge or a cylinder, or else have a 'to'");
    to = {{from.points.back()}};
    from = {{from.points.front()}};
  }
  const Vector3 way = call.has("along") ? call["along"].direction() : way_between(from, to);
  const Vector3 direction = length(way) > 0 ? unit(way) : way;
  if (length(way) > 0 && !(from.is_level(direction) && to.is_level(direction))) {
    call.fail(call.has("along") ? "both ends must be square to 'along'"
                                : "these two are not parallel, so they have no distance; see angular_dimension");
  }
  const double value = std::abs(dot(to.points.front() - from.points.front(), direction));
  if (value <= angles::tangent * (1 + length(as_vector(to.points.front()))))
    call.fail("there is no distance between these two");
  const Vector3 axis = from.axis != Vector3{} ? from.axis : to.axis;
  return dimension_value(call,
                         {.value = value, .from = from.points, .to = to.points, .direction = direction, .axis = axis},
                         {"from", "to"});
}

Value radial_dimension(Call& call) {
  const Datum round = datum_of(call, call["element"]);
  if (round.radius == 0) call["element"].reject("a circle, a cylinder or a sphere");
  return dimension_value(call,
                         {.kind = round.goes_round ? Measurement::Kind::diameter : Measurement::Kind::radius,
                          .value = round.goes_round ? 2 * round.radius : round.radius,
                          .from = round.points,
                          .centre = round.points.front(),
                          .axis = round.axis,
                          .is_hollow = round.is_hollow,
                          .has_twin = round.has_twin},
                         {"element"});
}

Value angular_dimension(Call& call) {
  const std::array legs{datum_of(call, call["from"]), datum_of(call, call["to"])};
  const auto own = [&](std::size_t leg) {
    if (legs.at(leg).normal + legs.at(leg).direction == Vector3{})
      call[leg == 0 ? "from" : "to"].reject("a flat face, a straight edge or a cylinder");
    return legs.at(leg).normal + legs.at(leg).direction;
  };
  const bool are_alike = (legs[0].normal == Vector3{}) == (legs[1].normal == Vector3{});
  if (are_parallel(own(0), own(1)) || (!are_alike && are_square(own(0), own(1))))
    call.fail(are_alike || are_square(own(0), own(1))
                  ? "these two are parallel, so they have no angle; see linear_dimension"
                  : "the line is square to the face, so no one view shows their angle");
  // Seen along the axis, each is a line.
  const Vector3 axis = unit(cross(own(0), own(1)));
  std::array<Vector3, 2> ways;
  for (const std::size_t leg : {0, 1})
    ways.at(leg) = legs.at(leg).normal != Vector3{} ? cross(axis, own(leg)) : own(leg);
  const Point3 start = legs[0].points.front();
  const Point3 vertex =
      start + dot(cross(legs[1].points.front() - start, ways[1]), axis) / dot(cross(ways[0], ways[1]), axis) * ways[0];
  std::array<std::vector<Point3>, 2> ends;
  for (const std::size_t leg : {0, 1}) {
    std::vector<Point3>& both = ends.at(leg) = ends_along(legs.at(leg), ways.at(leg));
    if (dot(lerp(both[0], both[1], 0.5) - vertex, ways.at(leg)) < 0) {
      ways.at(leg) = -ways.at(leg);
      std::swap(both[0], both[1]);
    }
    if (dot(both[0] - vertex, ways.at(leg)) < 0) both[0] = vertex;
  }
  return dimension_value(call,
                         {.kind = Measurement::Kind::angle,
                          .value = to_degrees(radians_between(ways[0], ways[1])),
                          .from = ends[0],
                          .to = ends[1],
                          .centre = vertex,
                          .axis = axis},
                         {"from", "to"});
}

Measurement read_dimension(const Argument& record) {
  if (record.value().field("dimension") == nullptr) record.reject("a linear, radial or angular dimension");
  const auto points = [&](std::string_view name) {
    std::vector<Point3> found;
    for (const Argument& point : record.field(name).items()) found.push_back(point.point3());
    return found;
  };
  Measurement dimension{.kind = static_cast<Measurement::Kind>(
                            record.field("dimension").choice({"distance", "radius", "diameter", "angle"})),
                        .value = record.field("value").positive(),
                        .tolerance = record.field("tolerance").text(),
                        .from = points("from"),
                        .to = points("to"),
                        .centre = record.field("center").point3(),
                        .axis = record.field("axis").vector3(),
                        .is_hollow = record.field("hollow").boolean(),
                        .has_twin = record.field("twin").boolean()};
  const bool is_round = dimension.kind == Measurement::Kind::radius || dimension.kind == Measurement::Kind::diameter;
  if (dimension.kind == Measurement::Kind::distance) dimension.direction = unit(record.field("direction").direction());
  if (dimension.from.empty() || (!is_round && dimension.to.empty()))
    record.reject("a dimension with points at its ends");
  if (dimension.kind != Measurement::Kind::angle) return dimension;
  const auto leg = [&](const std::vector<Point3>& ends) {
    return lerp(ends.front(), ends.back(), 0.5) - dimension.centre;
  };
  if (dot(cross(leg(dimension.from), leg(dimension.to)), dimension.axis) == 0) record.reject("an angle with two legs");
  return dimension;
}

}  // namespace tenon
