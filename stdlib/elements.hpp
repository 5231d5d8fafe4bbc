#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "eval/interpreter/call.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"

// Faces, edges and vertices as values. Each is a record that names its solid and its index in that solid's B-rep.

namespace tenon {

enum class ElementKind : std::uint8_t { face, edge, vertex };

struct Element {
  ElementKind kind = ElementKind::face;
  Geometry solid;
  Index index = 0;
  std::shared_ptr<const Brep> brep;
};

std::size_t element_count(const Brep& brep, ElementKind kind);

/// Whether it is such a record, or a list that begins with one.
bool holds_elements(const Value& value);

/// Scripts compare these numbers, so one that is round but for rounding errors is given as round.
double tidied(double size, const Brep& brep);
Point3 tidied(Point3 point, const Brep& brep);
Vector3 tidied(Vector3 direction);

/// The records in a list of any depth. One on its own counts as a list.
std::vector<Argument> element_arguments(const Argument& argument);

Element element_of(const Call& call, const Argument& record);

/// The elements of one kind that an element is or touches: the edges of a face, the faces at a vertex, and so on.
std::vector<Index> incident(const Adjacency& adjacency, const Element& element, ElementKind wanted);

/// The indices in the B-rep of `solid` that an argument picks, in order and without repeats. A face stands for its
/// edges or vertices, and an edge for its vertices. An element of another solid picks those that lie on it,
/// or on the facets that stand in for it.
std::vector<Index> picked(const Call& call, const Argument& argument, Geometry solid, ElementKind wanted);

}  // namespace tenon
