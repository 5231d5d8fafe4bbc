#include <algorithm>
#include <array>

#include "eval/dag/sketch.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/csg/classification/classify.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

bool is_profile(Geometry geometry) { return geometry.dimension == Dimension::profile; }

/// A profile is measured as its extrusion from z = 0 to 1.
std::shared_ptr<const Brep> boundary_of(const Call& call, Geometry geometry) {
  if (!is_profile(geometry)) return call.evaluator().brep(geometry);
  const Outline outline = call.evaluator().outline(sketch_of(call.dag(), geometry).profile);
  return call.evaluator().brep(call.dag().solid(shapes::Extrusion{outline, 1}, call.range()));
}

std::shared_ptr<const Brep> filled_boundary_of(const Call& call, Geometry geometry) {
  std::shared_ptr<const Brep> brep = boundary_of(call, geometry);
  if (brep->faces.empty())
    call.fail("an empty " + std::string(is_profile(geometry) ? "profile" : "solid") + " has no " +
              std::string(call.name()));
  return brep;
}

/// A profile that is on a plane is measured in space.
Value place_in(const Call& call, Geometry geometry, Point3 point) {
  return is_profile(geometry) && !is_on_plane(call.dag(), geometry) ? Value(Point2{point.x, point.y}) : Value(point);
}

template <typename Result>
Result announced(const Call& call, Answer<Result> answer) {
  if (answer.approximation) call.warn("flat facets stand in for a curved surface here, so the answer is approximate");
  return std::move(answer.value);
}

Value volume_of(Call& call) {
  return mass_properties(*boundary_of(call, call["s"].solid()), Integrals::area_and_volume).volume;
}

Value area_of(Call& call) {
  const Geometry geometry = call["s"].geometry();
  const MassProperties measures = mass_properties(*boundary_of(call, geometry), Integrals::area_and_volume);
  return is_profile(geometry) ? measures.volume : measures.area;
}

Value centroid_of(Call& call) {
  const Geometry geometry = call["s"].geometry();
  Point3 middle = mass_properties(*filled_boundary_of(call, geometry)).centroid;
  if (is_profile(geometry)) middle = sketch_of(call.dag(), geometry).frame()(Point3{middle.x, middle.y, 0});
  return place_in(call, geometry, middle);
}

Value inertia_of(Call& call) {
  const std::array<Vector3, 3> rows = mass_properties(*boundary_of(call, call["s"].solid())).inertia;
  return List(rows.begin(), rows.end());
}

/// Lettering has its box long before it has its boundary. This is empty unless the geometry is a profile with free
/// curves, or a union of extrusions that have some.
Box bounds_of_curves(const Call& call, Geometry geometry) {
  const Csg csg = is_profile(geometry) ? csg_of(call.evaluator().outline(geometry)) : *call.evaluator().csg(geometry);
  const auto only_adds = [](Term term) {
    return term.operation == Operation::primitive || term.operation == Operation::unite;
  };
  if (!std::ranges::all_of(csg.formula, only_adds) || !editing::has_free_primitives(csg)) return {};
  Box box;
  for (const Primitive& primitive : csg.primitives) {
    const auto* extrusion = std::get_if<shapes::Extrusion>(primitive.shape.get());
    if (extrusion == nullptr) return {};
    for (const TrueSide& side : true_sides(extrusion->outline)) {
      for (const double z : {0.0, extrusion->height})
        box.include(bounds(span_of(side, primitive.placement * translation({0, 0, z}))));
    }
  }
  return box;
}

Box bounds_on_plane(const Call& call, const Sketch& sketch) {
  Box box;
  for (const TrueSide& side : true_sides(call.evaluator().outline(sketch.profile)))
    box.include(bounds(span_of(side, sketch.frame())));
  return box;
}

Value bounds_of(Call& call) {
  const Geometry geometry = call["s"].geometry();
  const Sketch sketch = sketch_of(call.dag(), geometry);
  Box box = sketch.plane ? bounds_on_plane(call, sketch) : bounds_of_curves(call, geometry);
  if (box.empty()) box = bounds(*filled_boundary_of(call, geometry));
  return Record{{"min", place_in(call, geometry, box.min)},
                {"max", place_in(call, geometry, box.max)},
                {"size", place_in(call, geometry, as_point(box.size()))},
                {"center", place_in(call, geometry, box.centre())}};
}

Value classify_point(Call& call) {
  constexpr std::array names{"in", "on", "out"};
  const Point3 point = call["point"].point3();
  Evaluator& evaluator = call.evaluator();
  const Membership membership =
      announced(call, classify(*evaluator.csg(call["s"].solid()), point, evaluator.settings().faceting));
  return names.at(static_cast<std::size_t>(membership));
}

Value spans_of_line(Call& call) {
  const Point3 point = call["point"].point3();
  const Vector3 direction = call["direction"].direction();
  Evaluator& evaluator = call.evaluator();
  List spans;
  for (const Interval span : announced(call, line_spans(*evaluator.csg(call["s"].solid()), point, direction))) {
    spans.emplace_back(Vector2{span.from, span.to});
  }
  return spans;
}

// Redundancy detection empties the intersection where the boxes decide, and leaves only what is near the overlap.
Value interferes(Call& call) {
  const std::array both{call["a"].solid(), call["b"].solid()};
  return !call.evaluator().brep(call.dag().combine(Operation::intersect, both, call.range()))->faces.empty();
}

}  // namespace

BuiltinGroup query_builtins() {
  return {"Queries",
          {
              {"volume(s)", "The volume of a solid, on its true surfaces.", "volume(cylinder(1, 2))", volume_of},
              {"area(s)", "The area of a solid's surface, or of a profile.", "area(sphere(2))", area_of},
              {"centroid(s)", "The centre of mass of a uniform solid or profile.", "centroid(cone(3, 4))", centroid_of},
              {"inertia(s)", "The rows of the inertia tensor about the centroid, for a density of 1.",
               "inertia(block(1, 2, 3))", inertia_of},
              {"bounds(s)",
               "The least box around a solid or a profile, as a record with `min`, `max`, `size` and `center`.",
               "bounds(torus(10, 2)).max", bounds_of},
              {"classify(s, point)", R"(Whether a point is "in" a solid, "on" its boundary, or "out" of it.)",
               "classify(sphere(1), [0, 0, 1])", classify_point},
              {"line_spans(s, point, direction)",
               "The `[from, to]` ranges of t for which `point` + t · `direction` is inside a solid.",
               "line_spans(sphere(1), [0, 0, 0], [1, 0, 0])", spans_of_line},
              {"interferes(a, b)", "Whether two solids share volume. Touching is not interference.",
               "interferes(sphere(1), block(1, 1, 1))", interferes},
          }};
}

}  // namespace tenon
