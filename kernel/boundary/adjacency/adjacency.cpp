#include "kernel/boundary/adjacency/adjacency.hpp"

#include <fmt/core.h>

#include <array>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/imports.hpp"

namespace tenon {
namespace {

/// The sine of the largest bend that is rounding, and of the largest that is left between the facets of a curve.
constexpr double rounding_bend = angles::tangent;
constexpr double facet_bend = 0.3;

double outward_curvature(const Face& face, Point3 point, Vector3 direction) {
  return (face.reversed ? -1 : 1) * face.surface.curvature(point, direction);
}

}  // namespace

std::string_view name_of(Bend bend) {
  constexpr std::array<std::string_view, 4> names{"convex", "concave", "smooth", "seam"};
  return names.at(static_cast<std::size_t>(bend));
}

std::string_view name_of(CurveKind kind) {
  constexpr std::array<std::string_view, 6> names{"line", "circle", "ellipse", "parabola", "hyperbola", "spline"};
  return names.at(static_cast<std::size_t>(kind));
}

Vector3 outward_normal(const Face& face, Point3 point) { return (face.reversed ? -1 : 1) * face.surface.normal(point); }

Adjacency::Adjacency(const Brep& brep) : brep_(brep) {
  const auto group = [&](std::size_t count, const auto& row_of) {
    return grouped<CoedgeId>(count, [&](const auto& put) {
      for (std::size_t index = 0; index < brep.coedges.size(); ++index) put(row_of(CoedgeId(index)), CoedgeId(index));
    });
  };
  uses_ = group(brep.edges.size(), [&](CoedgeId coedge) { return brep[coedge].edge.index; });
  leaving_ = group(brep.vertices.size(), [&](CoedgeId coedge) { return brep.start(coedge).index; });
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) bends_.push_back(bend_across(uses_[edge].front()));
}

Bend Adjacency::bend_across(CoedgeId coedge) const {
  const Face &own = left(coedge), &other = right(coedge);
  if (&own == &other) return Bend::seam;
  const Span span = brep_.span(coedge);
  const Point3 point = span.point(0.5);
  const Vector3 tangent = span.tangent(span.parameter(0.5));
  const Vector3 normal = outward_normal(own, point), beyond = outward_normal(other, point);
  const double turn = dot(cross(normal, beyond), tangent);
  // Other programs make their free forms tangent only roughly.
  const bool is_fitted = brep_.roughness > 0 && !(own.surface.is_turned() && other.surface.is_turned());
  const double least = own.approximate && other.approximate ? facet_bend
                       : is_fitted                          ? tolerances::imported_kink
                                                            : rounding_bend;
  if (dot(normal, beyond) > 0 && std::abs(turn) < least) {
    return Bend::smooth;
  }
  if (std::abs(turn) >= rounding_bend) return turn > 0 ? Bend::convex : Bend::concave;
  // At a cusp, faces that bulge towards each other have a crack between them, and hollow ones a blade.
  const Vector3 across = cross(normal, tangent);
  return outward_curvature(own, point, across) + outward_curvature(other, point, across) > 0 ? Bend::concave
                                                                                             : Bend::convex;
}

std::vector<CoedgeId> Adjacency::fan(CoedgeId first) const {
  std::vector<CoedgeId> around;
  CoedgeId coedge = first;
  do {
    if (bend(coedge) != Bend::seam) around.push_back(coedge);
    coedge = brep_[brep_[coedge].partner].next;
  } while (coedge != first);
  return around;
}

Vector3 Adjacency::departure(CoedgeId coedge) const {
  const Span span = brep_.span(coedge);
  return span.tangent(span.from);
}

std::string Adjacency::describe(EdgeId edge) const {
  const Span span = brep_.span(edge);
  const CoedgeId coedge = coedges(edge).front();
  return fmt::format("the {} between a {} and a {} through {}", name_of(span.curve.kind), left(coedge).surface.name(),
                     right(coedge).surface.name(), point_text(span.point(0.5)));
}

}  // namespace tenon
