#include "kernel/csg/expression/composition.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/csg/expression/formula_tree.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// Whether `test(count)` holds for any curve of the primitives, where `count` is zero unless its facets are fixed, as a
/// free form's are.
template <typename Test>
bool any_curve(const Csg& csg, const Test& test) {
  const auto in_outline = [&](const Outline& outline) {
    return std::ranges::any_of(outline.contours, [&](const Contour& contour) {
      return std::ranges::any_of(contour, [&](const Segment& segment) {
        return segment.is_arc() ? test(segment.steps) : segment.curve && test(1);
      });
    });
  };
  const Overloaded in_shape{
      [&](const shapes::Frustum& frustum) { return test(frustum.sides); },
      [&](const shapes::Ball& ball) { return test(ball.sides); },
      [&](const shapes::Extrusion& extrusion) { return in_outline(extrusion.outline); },
      [&](const shapes::Revolution& revolution) { return test(revolution.steps) || in_outline(revolution.outline); },
      [&](const shapes::Boundary& boundary) { return boundary.solid->is_curved && !boundary.stand_in && test(0); },
      [&](const shapes::Mesh& mesh) { return mesh.skin && test(1); },
      [](const auto& /*flat*/) { return false; },
  };
  return std::ranges::any_of(csg.primitives,
                             [&](const Primitive& primitive) { return std::visit(in_shape, *primitive.shape); });
}

/// Appends a stretch of another expression's formula that is a whole subtree.
void append(Csg& csg, std::span<const Term> terms, const std::vector<Primitive>& primitives) {
  for (Term term : terms) {
    if (term.operation == Operation::primitive) {
      csg.primitives.push_back(primitives[term.value]);
      term.value = static_cast<Index>(csg.primitives.size() - 1);
    }
    csg.formula.push_back(term);
  }
}

}  // namespace

Csg csg_of(PlacedShape placed) {
  return {{{std::make_shared<const Shape>(std::move(placed.shape)), placed.placement, {}}}, {Term{}}};
}

Csg csg_of(Outline outline, double height) {
  return outline.contours.empty() ? Csg{} : csg_of(prism(std::move(outline), height));
}

Csg csg_of(const Polyhedron& boundary) {
  if (boundary.faces.empty()) return {};
  const TriangleMesh triangles = triangulated(boundary);
  // Welding may have left faces that cross by a hair.
  shapes::Mesh mesh{{triangles.points, {}},
                    shapes::Mesh::Form::unknown,
                    std::ranges::any_of(boundary.faces, &Polyhedron::Face::approximate)};
  for (const Triangle& triangle : triangles.triangles) mesh.boundary.polygons.add(triangle);
  return csg_of(PlacedShape{std::move(mesh), {}});
}

Csg csg_of(Brep boundary) {
  if (boundary.faces.empty()) return {};
  return csg_of(PlacedShape{shapes::Boundary{std::make_shared<const IndexedBrep>(std::move(boundary))}, {}});
}

Csg combined(Operation operation, std::vector<Csg> operands) {
  const auto is_empty = [](const Csg& operand) { return operand.formula.empty(); };
  if (operation == Operation::intersect && std::ranges::any_of(operands, is_empty)) return {};
  if (operation == Operation::subtract && is_empty(operands.front())) return {};
  std::erase_if(operands, is_empty);
  Csg result;
  for (const Csg& operand : operands) {
    append(result, operand.formula, operand.primitives);
    result.resolution = std::max(result.resolution, operand.resolution);
  }
  if (operands.size() > 1) result.formula.push_back({operation, static_cast<Index>(operands.size())});
  return result;
}

Csg transformed(Csg csg, const Transform& map) {
  for (Primitive& primitive : csg.primitives) primitive.placement = map * primitive.placement;
  return csg;
}

std::vector<Csg> united_parts(const Csg& csg) {
  if (csg.formula.empty()) return {};
  const FormulaTree tree(csg.formula);
  std::vector<Csg> parts;
  std::vector<Index> pending{tree.size() - 1};
  while (!pending.empty()) {
    const Index term = pending.back();
    pending.pop_back();
    if (tree.terms[term].operation == Operation::unite) {
      pending.insert(pending.end(), tree.operands[term].rbegin(), tree.operands[term].rend());
      continue;
    }
    parts.push_back({.resolution = csg.resolution});
    append(parts.back(), tree.terms.subspan(tree.first[term], term + 1 - tree.first[term]), csg.primitives);
  }
  return parts;
}

Csg raised(Csg profile, double height) {
  std::unordered_map<std::shared_ptr<const Shape>, std::shared_ptr<const Shape>> raised_shapes;
  for (Primitive& primitive : profile.primitives) {
    auto& shape = raised_shapes[primitive.shape];
    if (!shape) shape = std::make_shared<const Shape>(with_height(*primitive.shape, height));
    primitive.shape = shape;
  }
  return profile;
}

bool is_known_convex(const Shape& shape) {
  if (const auto* extrusion = std::get_if<shapes::Extrusion>(&shape)) return is_convex(extrusion->outline);
  if (const auto* mesh = std::get_if<shapes::Mesh>(&shape)) return mesh->form == shapes::Mesh::Form::convex;
  return !std::holds_alternative<shapes::Revolution>(shape) && !std::holds_alternative<shapes::Boundary>(shape);
}

bool has_curves(const Csg& csg) {
  return any_curve(csg, [](int /*count*/) { return true; });
}

bool has_free_curves(const Csg& csg) {
  return any_curve(csg, [](int count) { return count == 0; });
}

}  // namespace tenon
