#include "kernel/modelling/conversions/curved/dividers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/boundary/measures/measures.hpp"

namespace tenon::conversion {
namespace {

constexpr std::size_t most_dividers = 256;

/// How far the points of a face's edges reach along a direction.
Interval reach_along(const Brep& brep, FaceId face, Vector3 direction) {
  Interval reach{infinity, -infinity};
  for (const Span& span : brep.boundary(face)) {
    std::vector<double> places = extremes_along(span, direction);
    places.push_back(span.from);
    for (const double t : places) {
      const double height = dot(as_vector(span.curve.point(t)), direction);
      reach = {std::min(reach.from, height), std::max(reach.to, height)};
    }
  }
  return reach;
}

}  // namespace

Dividers::Dividers(const Brep& brep, double tolerance)
    : brep_(brep),
      tolerance_(tolerance),
      box_(bounds(brep)),
      extent_(largest_coordinate(box_)),
      known_(margins::box * tolerance / extent_, extent_) {
  // An edge from a file may reach past the flat face that ends the solid, or stop short of it.
  double gap = tolerance;
  for (const Edge& edge : brep.edges) gap = std::max(gap, edge.tolerance);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const auto& [side, way] : {std::pair(&box_.min[axis], -1.0), std::pair(&box_.max[axis], 1.0)}) {
      const auto ends_there = [&, side = side](const Face& face) {
        return face.surface.is_flat() && absolute(meant_direction(face.surface.z)) == axis_vector(axis) &&
               std::abs(face.surface.origin[axis] - *side) <= gap;
      };
      const auto face = std::ranges::find_if(brep.faces, ends_there);
      *side = meant(face != brep.faces.end() ? face->surface.origin[axis] : *side + (gap > tolerance ? way * gap : 0),
                    tolerance);
      add_plane(as_point(*side * axis_vector(axis)), way * axis_vector(axis));
    }
  }
  if (dividers_.size() < sides_of_box) throw GeometryError("this is about as thin as its resolution");
  for (const Face& face : brep.faces) {
    const auto* tube = face.surface.ability<TurnedCircle>();
    if (face.surface.tiling() != nullptr || (tube != nullptr && tube->major < 0)) {
      throw GeometryError(fmt::format("this has {}, which no block, cylinder, cone, sphere or torus has",
                                      tube != nullptr ? "a face like a lemon's" : "a free-form face"),
                          face.source);
    }
    const Point3 corner = brep[brep.start(brep[face.first_loop].first)].point;
    if (face.surface.is_flat()) {
      add_plane(corner - face.surface.height(corner) * face.surface.z, face.surface.z);
    } else {
      add_curved(face.surface, corner);
    }
  }
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    if (!brep.faces[face].surface.is_flat()) add_separators(FaceId(face));
  }
}

double Dividers::tidied(double length) const { return shortened(length, rounding::construction * extent_); }

/// Any other number keeps its digits, since rounding it would part surfaces that touch.
double Dividers::meant(double number, double tolerance) const {
  const double round = shortened(number, tolerances::round_by_design * tolerance);
  return std::abs(round - number) <= tolerance ? round
                                               : shortened(number, rounding::construction * std::max(1.0, extent_));
}

Vector3 Dividers::meant_direction(Vector3 direction) const {
  const double angle = tolerance_ / std::max(length(box_.size()), tolerance_);
  direction = direction / std::abs(direction[dominant_axis(direction)]);
  const auto ratio = [&](double number) {
    const double round = shortened(number, tolerances::round_by_design * angle);
    return std::abs(round - number) <= angle ? round : shortened(number, rounding::placement);
  };
  return {ratio(direction.x), ratio(direction.y), ratio(direction.z)};
}

void Dividers::add(const Divider& divider) {
  if (known_.intern(divider.surface).index < dividers_.size()) return;
  if (dividers_.size() == most_dividers)
    throw GeometryError(fmt::format("the faces of this solid need more surfaces than the limit of {}", most_dividers));
  dividers_.push_back(divider);
}

void Dividers::add_plane(Point3 point, Vector3 normal) {
  WrittenPlane plane{meant_direction(normal)};
  const double offset = dot(unit(plane.normal), as_vector(point));
  plane.offset = plane.is_square() ? meant(offset, tolerance_) : tidied(offset);
  add({Surface(plane.plane()), plane});
}

void Dividers::add_curved(const Surface& surface, Point3 near) {
  const Vector3 axis = surface.has_any_axis() ? axis_vector(2) : unit(meant_direction(surface.z));
  const bool is_square = absolute(axis) == axis_vector(dominant_axis(axis));
  const auto placed = [&](Point3 origin, Vector3 way) {
    for (std::size_t index = 0; index < 3 && is_square; ++index) origin[index] = meant(origin[index], tolerance_);
    return frame_about(origin, way);
  };
  const Vector3 rising = axis[dominant_axis(axis)] < 0 ? -axis : axis;
  const double radius = meant(surface.radius(), tolerance_);
  if (const auto* tube = surface.ability<TurnedCircle>()) {
    const Frame frame = placed(surface.origin, rising);
    return add({surface.has_any_axis() ? Surface(frame, surfaces::Sphere(radius))
                                       : Surface(frame, surfaces::Torus(meant(tube->major, tolerance_), radius))});
  }
  const double slope = surface.ability<TurnedLine>()->slope;
  if (slope > 0) {
    const double reach = std::max(distance(near, surface.origin), length(box_.size()));
    return add({{placed(surface.origin, axis), surfaces::Cone(meant(slope, tolerance_ / reach))}});
  }
  const Point3 centre = surface.origin + dot(near - surface.origin, surface.z) * surface.z;
  add({{placed(centre - dot(as_vector(centre), axis) * axis, rising), surfaces::Cylinder(radius)}});
}

void Dividers::add_separators(FaceId face) {
  const Surface& surface = brep_[face].surface;
  std::vector<Span> lines;
  brep_.each_coedge(face, [&](CoedgeId coedge) {
    if (brep_.face_of(brep_[coedge].partner) == face) return;
    const Span span = brep_.span(coedge);
    const Curve& curve = span.curve;
    if (curve.kind == CurveKind::line) lines.push_back(span);
    if (curve.kind == CurveKind::line || curve.kind == CurveKind::spline) return;
    add_plane(curve.origin, curve.axis());
    // The parallels of a torus lie on cylinders too, and a plane alone leaves the other side of the tube.
    if (surface.is_turned_circle() && !surface.has_any_axis() && surface.off_axis(curve.origin) <= tolerance_)
      add_curved({surface, surfaces::Cylinder(curve.radius())}, curve.origin);
  });
  if (!surface.is_turned_line()) return;
  for (const Span& line : lines) add_plane(line.point(0.5), unit(cross(line.curve.a, surface.normal(line.point(0.5)))));
  if (lines.size() != 2) return;
  const Vector3 chord = cross(lines[0].curve.a, lines[1].point(0.5) - lines[0].point(0.5));
  if (length(chord) > margins::vertex * tolerance_) add_plane(lines[0].point(0.5), unit(chord));
}

bool Dividers::add_more_separators() {
  if (std::exchange(has_more_separators_, true)) return false;
  for (std::size_t number = 0; number < brep_.faces.size(); ++number) {
    const Surface& surface = brep_.faces[number].surface;
    if (surface.is_flat()) continue;
    const auto is_spline = [](const Span& span) { return span.curve.kind == CurveKind::spline; };
    if (surface.is_turned_line() && std::ranges::none_of(brep_.boundary(FaceId(number)), is_spline)) continue;
    const Frame frame = frame_about(surface.origin, surface.has_any_axis() ? axis_vector(2) : surface.z);
    for (const Vector3 way : {frame.x, frame.y, frame.z}) {
      const auto [from, to] = reach_along(brep_, FaceId(number), way);
      for (const double height : {from, to}) add_plane(as_point(height * way), way);
      if (way != frame.z || surface.is_turned_circle()) add_plane(surface.origin, way);
    }
  }
  return true;
}

}  // namespace tenon::conversion
