#include "kernel/csg/analytic/stand_ins.hpp"

#include <map>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/csg/analytic/model/primitive_boundary.hpp"
#include "kernel/csg/shapes/facets.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon::analytic {
namespace {

void free_arcs(Outline& outline) {
  for (Contour& contour : outline.contours) {
    for (Segment& segment : contour) segment.steps = 0;
  }
}

Shape without_counts(Shape shape) {
  std::visit(Overloaded{[](shapes::Frustum& frustum) { frustum.sides = 0; }, [](shapes::Ball& ball) { ball.sides = 0; },
                        [](shapes::Extrusion& extrusion) { free_arcs(extrusion.outline); },
                        [](shapes::Revolution& revolution) {
                          revolution.steps = 0;
                          free_arcs(revolution.outline);
                        },
                        [](auto&) {}},
             shape);
  return shape;
}

/// It keeps its circles, cylinders and cones, so only its arcs give way to chords, and cones stand in for the rest.
bool is_revolution_stretched_along_axis(const Primitive& primitive, double resolution) {
  return std::holds_alternative<shapes::Revolution>(*primitive.shape) &&
         radial_scale({}, primitive.placement, tolerances::distortion(resolution));
}

Shape stand_in_for(const Primitive& primitive, const Faceting& faceting, double resolution) {
  const Transform& placement = primitive.placement;
  const double stretch = std::max({length(placement.x), length(placement.y), length(placement.z)});
  const Faceting own{faceting.segments, faceting.tolerance / stretch};
  if (const auto* boundary = std::get_if<shapes::Boundary>(primitive.shape.get()))
    return shapes::Boundary{boundary->solid, own};
  if (const auto* mesh = std::get_if<shapes::Mesh>(primitive.shape.get()))
    return shapes::Mesh{mesh->boundary, mesh->form, mesh->approximate};
  // Where only its free curves are in the way, their chords are enough.
  Shape chords = *primitive.shape;
  if (auto* extrusion = std::get_if<shapes::Extrusion>(&chords))
    extrusion->outline = without_true_curves(extrusion->outline);
  if (auto* revolution = std::get_if<shapes::Revolution>(&chords))
    revolution->outline = without_true_curves(revolution->outline);
  if (roundness({std::make_shared<const Shape>(chords), placement}, resolution) != Roundness::free_form) return chords;
  if (is_revolution_stretched_along_axis(primitive, resolution)) {
    const auto& revolution = std::get<shapes::Revolution>(chords);
    return shapes::Revolution{faceted(revolution.outline, own), revolution.degrees};
  }
  const Box box = bounds(*primitive.shape, {});
  Facets facets = facets_of(*primitive.shape, own, own.sides(std::max(box.max.x, box.max.y)), resolution);
  return shapes::Mesh{std::move(facets.mesh), facets.form, true};
}

}  // namespace

Primitive stand_in(Primitive primitive, const Faceting& faceting, double resolution) {
  primitive.shape = std::make_shared<const Shape>(stand_in_for(primitive, faceting, resolution));
  return primitive;
}

Csg with_stand_ins(Csg csg, const Faceting& faceting) {
  for (Primitive& primitive : csg.primitives) {
    if (roundness(primitive, csg.resolution) == Roundness::free_form)
      primitive = stand_in(primitive, faceting, csg.resolution);
  }
  return csg;
}

Csg with_free_facets(Csg csg) {
  std::map<std::shared_ptr<const Shape>, std::shared_ptr<const Shape>> freed;
  for (Primitive& primitive : csg.primitives) {
    if (std::holds_alternative<shapes::Mesh>(*primitive.shape) ||
        roundness(primitive, csg.resolution) == Roundness::flat)
      continue;
    std::shared_ptr<const Shape>& shape = freed[primitive.shape];
    if (!shape) shape = std::make_shared<const Shape>(without_counts(*primitive.shape));
    primitive.shape = shape;
  }
  return csg;
}

}  // namespace tenon::analytic
