#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "eval/dag/recipe.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/blends/blend.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/local_edits/move_faces.hpp"
#include "kernel/modelling/local_edits/move_vertices.hpp"
#include "kernel/modelling/offsets/depth_check.hpp"
#include "kernel/modelling/offsets/lip_windows.hpp"
#include "kernel/modelling/offsets/offset_solid.hpp"
#include "stdlib/elements.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/stand_in.hpp"

namespace tenon {
namespace {

using namespace editing;

/// The solid that a built-in changes, with its boundary.
class Workpiece {
 public:
  Workpiece(const Call& call, Geometry solid)
      : call_(call), solid_(solid), brep_(call.evaluator().brep(solid_)), adjacency_(*brep_) {
    if (brep_->is_fallback)
      call.fail(fmt::format("{} needs the true boundary of its solid, which was not found", call.name()));
  }

  Geometry solid() const { return solid_; }
  const std::shared_ptr<const Brep>& brep() const { return brep_; }
  const Adjacency& adjacency() const { return adjacency_; }
  Cancellation cancellation() const { return call_.evaluator().settings().cancellation; }

  /// A positive argument that is large enough to be told from rounding on this solid.
  double size(std::string_view parameter) const {
    const double least = 100 * brep_->tolerance, given = call_[parameter].positive();
    if (given < least) call_[parameter].reject(fmt::format("at least {:.2g} on a solid of this size", 1.1 * least));
    return given;
  }

  template <typename ElementId>
  std::vector<ElementId> pick(std::string_view parameter, ElementKind kind) {
    std::vector<ElementId> ids;
    for (const Index index : picked(call_, call_[parameter], solid_, kind)) {
      ids.emplace_back(index);
      arguments_.push_back(index);
    }
    return ids;
  }

  /// The node of an edit that depends on what was picked and on `numbers`.
  template <typename Apply>
  Geometry edited(std::string_view name, std::initializer_list<double> numbers, Apply apply) const {
    recipes::Edit edit{name, arguments_, [apply](std::span<const Csg> operands, const ConstructionContext& context) {
                         return apply(operands.front(), context);
                       }};
    edit.arguments.insert(edit.arguments.end(), numbers);
    return call_.dag().construct(std::move(edit), std::array{solid_}, call_.range());
  }

  Geometry unchanged(std::string_view missing) const {
    call_.warn(fmt::format("{} is given no {}, so it changes nothing", call_.name(), missing));
    return solid_;
  }

 private:
  const Call& call_;
  Geometry solid_;
  std::shared_ptr<const Brep> brep_;
  Adjacency adjacency_;
  std::vector<double> arguments_;
};

/// Makes an edit on the solid's true faces. If it is refused there, facets stand in for the free forms.
template <Value (*edit)(const Call&, Workpiece)>
Value with_fallback(Call& call) {
  const Geometry solid = call["s"].solid();
  const Geometry stand_in = stand_in_of(call, solid);
  if (stand_in == solid || call.evaluator().brep(solid)->is_fallback) return edit(call, {call, stand_in});
  try {
    return edit(call, {call, solid});
  } catch (const GeometryError&) {
    return edit(call, {call, stand_in});
  }
}

Geometry with_tools(const Workpiece& work, std::string_view name, double size, BlendPlan plan) {
  return work.edited(name, {size}, [plan = std::move(plan)](const Csg& solid, const ConstructionContext& context) {
    return blended(solid, plan, context);
  });
}

template <BlendKind kind>
Value blend_edges(const Call& /*call*/, Workpiece work) {
  const double size = work.size(kind == BlendKind::fillet ? "r" : "d");
  BlendPlan plan =
      plan_blends(work.adjacency(), work.pick<EdgeId>("edges", ElementKind::edge), kind, size, work.cancellation());
  if (plan.blends.empty()) return work.unchanged("sharp edge");
  return with_tools(work, kind == BlendKind::fillet ? "fillet" : "chamfer", size, std::move(plan));
}

Value bevel_vertices(const Call& /*call*/, Workpiece work) {
  const double size = work.size("d");
  const std::vector<VertexId> vertices = work.pick<VertexId>("vertices", ElementKind::vertex);
  if (vertices.empty()) return work.unchanged("vertex");
  return with_tools(work, "bevel", size, plan_bevels(work.adjacency(), vertices, size, work.cancellation()));
}

Value move_faces(const Call& call, Workpiece work) {
  const FaceMove move{work.pick<FaceId>("faces", ElementKind::face), call["d"].coordinate(),
                      call["straight"].boolean()};
  if (move.faces.empty()) return work.unchanged("face");
  if (move.distance == 0) return work.solid();
  check_face_move(*call.evaluator().csg(work.solid(), Purpose::mesh), work.adjacency(), move,
                  {Purpose::mesh, call.evaluator().settings().faceting, work.cancellation()});
  return work.edited("move_face", {move.distance, move.straight ? 1.0 : 0.0},
                     [move, brep = work.brep()](const Csg& solid, const ConstructionContext& context) {
                       return with_faces_moved(solid, *brep, move, context);
                     });
}

Value move_vertices(const Call& call, Workpiece work) {
  const bool by_edges = call.name() == "move_edge";
  const Vector3 by = call["by"].vector3();
  const std::vector<VertexId> vertices = work.pick<VertexId>(by_edges ? "edges" : "vertices", ElementKind::vertex);
  if (vertices.empty()) return work.unchanged(by_edges ? "edge" : "vertex");
  if (length(by) == 0) return work.solid();
  return call.dag().solid(with_vertices_moved(*work.brep(), vertices, by, work.cancellation()), call.range(),
                          call.dag().node(work.solid().node).resolution);
}

bool leaves_room(const Call& call, const Hollowing& plan, Geometry walls) {
  // Walls that have to be fitted take long to evaluate, and only a mesh may be wanted.
  const auto is_plain = [](const Span& edge) { return edge.curve.is_line_or_circle(); };
  const bool may_be_fitted = plan.stand_in || !std::ranges::all_of(plan.brep->curves, is_plain);
  if (may_be_fitted && has_evident_room(*plan.brep, plan.open.faces, plan.thickness)) return true;
  const std::shared_ptr<const Brep> left = call.evaluator().brep(walls);
  const std::shared_ptr<const Brep> whole =
      is_exact(*left) ? plan.brep : call.evaluator().brep(call.dag().operands(walls.node).front());
  return mass_properties(*left).volume < (1 - angles::same) * mass_properties(*whole).volume;
}

Value hollow(const Call& call, Workpiece work) {
  const double thickness = work.size("thickness");
  const std::vector<FaceId> open = work.pick<FaceId>("open", ElementKind::face);
  if (!open.empty() && open.size() == work.brep()->faces.size()) call.fail("with all faces open, no wall is left");
  Hollowing plan{call.evaluator().csg(work.solid()), work.brep(), openings_at(*work.brep(), open, thickness),
                 thickness};
  // Free faces may have no true offset, so the node is built on their stand-in.
  const Geometry operand = has_free_faces(*work.brep()) ? stand_in_of(call, work.solid()) : work.solid();
  if (operand != work.solid()) plan.stand_in = call.evaluator().csg(operand);
  const auto apply = [plan](Fitting fitting) {
    return [plan, fitting](std::span<const Csg> operands, const ConstructionContext& context) {
      return hollowed(operands.front(), plan, context, fitting);
    };
  };
  recipes::Edit edit{"hollow", {thickness}, apply(Fitting::allowed), apply(Fitting::forbidden)};
  edit.arguments.push_back(work.solid().node.index);
  for (const FaceId face : open) edit.arguments.push_back(face.index);
  const Geometry walls = call.dag().construct(std::move(edit), std::array{operand}, call.range());
  if (!leaves_room(call, plan, walls))
    call.fail(fmt::format("walls of {} leave no room inside the solid", to_text(thickness)));
  return walls;
}

}  // namespace

BuiltinGroup edit_builtins() {
  return {
      "Fillets and other edits",
      {
          {"fillet(s, r, edges = edges(s))",
           "Rounds straight and circular edges, convex or concave, and those that continue them smoothly. A face "
           "stands for its edges. A radius that does not fit is an error that gives the largest that does.",
           "block(9, 6, 4).fillet(1)", with_fallback<blend_edges<BlendKind::fillet>>},
          {"chamfer(s, d, edges = edges(s))",
           "Like `fillet`, with a flat or conical face that meets both neighbours at the distance `d` from the edge.",
           "let c = cylinder(4, 9); c.chamfer(1, c.faces().facing([0, 0, 1]))",
           with_fallback<blend_edges<BlendKind::chamfer>>},
          {"bevel(s, d, vertices = vertices(s))",
           "Cuts off outside corners and fills in inside ones, as far as `d` along each of their edges.",
           "block(9, 9, 9).bevel(3)", with_fallback<bevel_vertices>},
          {"move_face(s, faces, d, straight = false)",
           "Pulls flat faces out by `d`, or pushes them in for a negative one. Their neighbours grow or shrink, or "
           "with `straight` new walls rise square from their edges. A face that is driven through the solid is an "
           "error.",
           "let c = cone(5, 4, 3); c.move_face(c.faces().facing([0, 0, 1]), 2)", with_fallback<move_faces>},
          {"move_edge(s, edges, by)",
           "Moves edges of a flat-faced solid by a vector, and checks the result like `move_vertex`.",
           "let b = block(9, 6, 4); b.move_edge(b.edges().nearest([9, 3, 4]), [0, 0, -2])",
           with_fallback<move_vertices>},
          {"move_vertex(s, vertices, by)",
           "Moves vertices of a flat-faced solid by a vector. Faces that do not stay flat are folded into triangles. A "
           "face that is driven through the solid is an error.",
           "let b = block(9, 6, 4); b.move_vertex(b.vertices().nearest([9, 6, 4]), [0, 0, 2])",
           with_fallback<move_vertices>},
          {"hollow(s, thickness, open = [])",
           "Leaves a wall of this thickness inside each face, but for the `open` ones.",
           "let c = cylinder(9, 20); c.hollow(1, open = c.faces().facing([0, 0, 1]))", with_fallback<hollow>},
      }};
}

}  // namespace tenon
