#include "stdlib/elements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/modelling/edit_tools/counterparts.hpp"
#include "stdlib/stand_in.hpp"

namespace tenon {
namespace {

/// Whether an element of `brep` shares a part with `other`, which is of the same kind in `home`.
bool lies_on(const Brep& brep, Index index, const Brep& home, Index other, ElementKind kind) {
  const double tolerance = 4 * std::max(brep.tolerance, home.tolerance);
  if (kind == ElementKind::vertex) return distance(brep.vertices[index].point, home.vertices[other].point) <= tolerance;
  const auto runs_along = [&](const Span& span, const auto& gap) {
    return gap(span.point(0.4)) <= tolerance && gap(span.point(0.5)) <= tolerance && gap(span.point(0.6)) <= tolerance;
  };
  if (kind == ElementKind::edge) {
    const Span own = brep.span(EdgeId(index)), given = home.span(EdgeId(other));
    return runs_along(own, [&](Point3 point) { return distance(given, point); }) ||
           runs_along(given, [&](Point3 point) { return distance(own, point); });
  }
  const Face &own = brep.faces[index], &given = home.faces[other];
  if (own.surface.name() != given.surface.name() || std::abs(own.surface.radius() - given.surface.radius()) > tolerance)
    return false;
  return std::ranges::any_of(brep.boundary(FaceId(index)), [&](const Span& span) {
    const Point3 middle = span.point(0.5);
    return distance(as_point(outward_normal(own, middle)), as_point(outward_normal(given, middle))) < angles::tangent &&
           runs_along(span, [&](Point3 point) { return distance(home, FaceId(other), point); });
  });
}

/// Whether an edge of `brep` borders a face that a face of `home` has cut: the two lie on each other, back to back.
bool is_rim_of_cut(const Adjacency& adjacency, EdgeId edge, const Brep& home, FaceId cutter) {
  const Brep& brep = adjacency.brep();
  const double tolerance = 4 * std::max(brep.tolerance, home.tolerance);
  const Span span = brep.span(edge);
  const Point3 middle = span.point(0.5);
  const auto is_opposed = [&](CoedgeId coedge) {
    const Face& own = adjacency.left(coedge);
    return own.surface.name() == home[cutter].surface.name() &&
           length(outward_normal(own, middle) + outward_normal(home[cutter], middle)) < angles::tangent;
  };
  return std::abs(home[cutter].surface.height(middle)) <= tolerance &&
         std::ranges::any_of(adjacency.coedges(edge), is_opposed) &&
         std::ranges::all_of(std::array{0.1, 0.5, 0.9},
                             [&](double share) { return distance(home, cutter, span.point(share)) <= tolerance; });
}

/// Some elements of one solid.
struct Selection {
  Selection(Geometry home, std::shared_ptr<const Brep> boundary)
      : solid(home), brep(std::move(boundary)), adjacency(*brep) {}

  /// A face that stands for its vertices is kept as its edges, since the chords of those have more vertices.
  void add(const Element& element, ElementKind wanted) {
    const ElementKind kind =
        wanted == ElementKind::vertex && element.kind != ElementKind::vertex ? ElementKind::edge : wanted;
    if (element.kind == ElementKind::face && wanted == ElementKind::edge) cutters.insert(element.index);
    for (const Index index : incident(adjacency, element, kind))
      (kind == ElementKind::face ? faces : kind == ElementKind::edge ? edges : vertices).insert(index);
  }

  std::set<Index> of_kind(ElementKind wanted) const {
    if (wanted != ElementKind::vertex) return wanted == ElementKind::face ? faces : edges;
    std::set<Index> all = vertices;
    for (const Index edge : edges) all.insert({brep->edges[edge].start.index, brep->edges[edge].end.index});
    return all;
  }

  Geometry solid;
  std::shared_ptr<const Brep> brep;
  Adjacency adjacency;
  std::set<Index> faces, edges, vertices;
  std::set<Index> cutters;  ///< The faces that stand for edges, and so also for the rims of what they have cut.
};

std::set<Index> indices_below(std::size_t count) {
  std::set<Index> indices;
  for (Index index = 0; index < count; ++index) indices.insert(indices.end(), index);
  return indices;
}

/// All edges or vertices of a solid stand for all those of its stand-in, also the ones between facets.
Selection on_stand_in(const Selection& given, Selection found) {
  const Brep &truth = *given.brep, &facets = *found.brep;
  found.faces = editing::counterpart_faces(truth, given.faces, facets);
  found.edges = given.edges.size() == truth.edges.size()
                    ? indices_below(facets.edges.size())
                    : editing::counterpart_edges(given.adjacency, given.edges, found.adjacency);
  found.vertices = given.vertices.size() == truth.vertices.size()
                       ? indices_below(facets.vertices.size())
                       : editing::counterpart_vertices(truth, given.vertices, facets);
  return found;
}

double rounded_within(double number, double tolerance) {
  const double round = std::round(number * 1e4) / 1e4;
  return std::abs(number - round) <= tolerance ? round + 0.0 : number;
}

}  // namespace

bool holds_elements(const Value& value) {
  if (value.list() != nullptr) return !value.list()->empty() && holds_elements(value.list()->front());
  return value.field("element") != nullptr && value.field("solid") != nullptr;
}

double tidied(double size, const Brep& brep) {
  // The tolerance of a large or coarse model would hide digits that were meant.
  constexpr double most_tidied_length = 1e-8;
  return rounded_within(size, std::min(brep.tolerance, most_tidied_length));
}

Point3 tidied(Point3 point, const Brep& brep) {
  return {tidied(point.x, brep), tidied(point.y, brep), tidied(point.z, brep)};
}

Vector3 tidied(Vector3 direction) {
  // A direction is changed only by what its construction rounded.
  constexpr double most = 10 * rounding::construction;
  return {rounded_within(direction.x, most), rounded_within(direction.y, most), rounded_within(direction.z, most)};
}

std::size_t element_count(const Brep& brep, ElementKind kind) {
  return std::array{brep.faces.size(), brep.edges.size(), brep.vertices.size()}[static_cast<std::size_t>(kind)];
}

std::vector<Argument> element_arguments(const Argument& argument) {
  if (argument.value().list() == nullptr) {
    if (argument.value().field("element") == nullptr) argument.reject("faces, edges or vertices");
    return {argument};
  }
  std::vector<Argument> records;
  for (const Argument& item : argument.items()) {
    for (Argument& record : element_arguments(item)) records.push_back(std::move(record));
  }
  return records;
}

Element element_of(const Call& call, const Argument& record) {
  Element element{static_cast<ElementKind>(record.field("element").choice({"face", "edge", "vertex"})),
                  record.field("solid").solid()};
  element.brep = call.evaluator().brep(element.solid);
  element.index = record.field("index").whole(0, static_cast<int>(element_count(*element.brep, element.kind)) - 1);
  return element;
}

std::vector<Index> incident(const Adjacency& adjacency, const Element& element, ElementKind wanted) {
  if (element.kind == wanted) return {element.index};
  const Brep& brep = adjacency.brep();
  std::vector<Index> found;
  const auto note = [&](CoedgeId coedge) {
    const std::array all{brep.face_of(coedge).index, brep[coedge].edge.index, brep.start(coedge).index};
    found.push_back(all[static_cast<std::size_t>(wanted)]);
  };
  if (element.kind == ElementKind::face) brep.each_coedge(FaceId(element.index), note);
  if (element.kind == ElementKind::edge) std::ranges::for_each(adjacency.coedges(EdgeId(element.index)), note);
  if (element.kind == ElementKind::vertex) std::ranges::for_each(adjacency.leaving(VertexId(element.index)), note);
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::vector<Index> picked(const Call& call, const Argument& argument, Geometry solid, ElementKind wanted) {
  const std::shared_ptr<const Brep> brep = call.evaluator().brep(solid);
  std::map<std::pair<NodeId, PlacementId>, Selection> selections;
  for (const Argument& record : element_arguments(argument)) {
    const Element element = element_of(call, record);
    if (element.kind > wanted) record.field("element").reject(wanted == ElementKind::face ? "a face" : "an edge");
    const std::pair key(element.solid.node, element.solid.placement);
    selections.try_emplace(key, element.solid, element.brep).first->second.add(element, wanted);
  }
  std::set<Index> taken;
  const auto take = [&](const Selection& selection) {
    std::set<Index> indices = selection.of_kind(wanted);
    if (selection.solid == solid) return taken.merge(indices);
    const Adjacency adjacency(*brep);
    for (Index own = 0; own < element_count(*brep, wanted); ++own) {
      const auto has_cut = [&](Index face) {
        return is_rim_of_cut(adjacency, EdgeId(own), *selection.brep, FaceId(face));
      };
      const auto is_under = [&](Index index) { return lies_on(*brep, own, *selection.brep, index, wanted); };
      if (std::ranges::any_of(indices, is_under) || std::ranges::any_of(selection.cutters, has_cut)) taken.insert(own);
    }
  };
  for (const auto& [key, selection] : selections) {
    // Facets may have taken the place of the free forms that were picked, in this edit or in an earlier one.
    const Geometry stand_in = selection.solid == solid ? solid : stand_in_of(call, selection.solid);
    const bool is_replaced = stand_in != selection.solid && (stand_in == solid || !is_exact(*brep));
    if (is_replaced) take(on_stand_in(selection, {stand_in, call.evaluator().brep(stand_in)}));
    if (!is_replaced || stand_in != solid) take(selection);
  }
  if (!selections.empty() && taken.empty()) {
    call.fail(fmt::format("what {} is given belongs to another solid, and none of it lies on this one", call.name()));
  }
  return {taken.begin(), taken.end()};
}

}  // namespace tenon
