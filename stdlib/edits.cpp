#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "eval/dag/recipe.hpp"
#include "kernel/modelling/local_edits/bevel.hpp"
#include "kernel/modelling/local_edits/move_faces.hpp"
#include "kernel/modelling/local_edits/move_vertices.hpp"
#include "stdlib/blends.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/hollow.hpp"
#include "stdlib/stand_in.hpp"
#include "stdlib/tweaks.hpp"
#include "stdlib/workpiece.hpp"

namespace tenon {
namespace {

using namespace editing;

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

Value bevel_vertices(const Call& /*call*/, Workpiece work) {
  const double size = work.size("d");
  const std::vector<VertexId> vertices = work.pick<VertexId>("vertices", ElementKind::vertex);
  if (vertices.empty()) return work.unchanged("vertex");
  return work.edited("bevel", {size},
                     [bevels = plan_bevels(work.adjacency(), vertices, size, work.cancellation())](
                         const Csg& solid, const ConstructionContext& /*context*/) { return bevelled(solid, bevels); });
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

Value move_any_faces(Call& call) { return needs_tweak(call) ? tweak_faces(call) : with_fallback<move_faces>(call); }

Value move_vertices(const Call& call, Workpiece work) {
  const bool by_edges = call.name() == "move_edge";
  const Vector3 by = call["by"].vector3();
  const std::vector<VertexId> vertices = work.pick<VertexId>(by_edges ? "edges" : "vertices", ElementKind::vertex);
  if (vertices.empty()) return work.unchanged(by_edges ? "edge" : "vertex");
  if (length(by) == 0) return work.solid();
  return call.dag().solid(with_vertices_moved(*work.brep(), vertices, by, work.cancellation()), call.range(),
                          call.dag().node(work.solid().node).resolution);
}

}  // namespace

BuiltinGroup edit_builtins() {
  return {
      "Fillets and other edits",
      {
          {"fillet(s, r, edges = edges(s))",
           "Rounds edges as a rolling ball does, and those that continue them smoothly. A face stands for its edges. "
           "With "
           "`[from, to]`, the radius changes evenly along the edge. One that does not fit is an error that gives the "
           "largest that does.",
           "block(9, 6, 4).fillet(1)", fillet},
          {"chamfer(s, d, edges = edges(s))",
           "Like `fillet`, with a face that runs straight across and meets both neighbours at the distance `d` from "
           "the "
           "edge. Of `[a, b]`, the first is on the face that is given, or else on the one that looks further up.",
           "let c = cylinder(4, 9); c.chamfer(1, c.faces().facing([0, 0, 1]))", chamfer},
          {"bevel(s, d, vertices = vertices(s))",
           "Cuts off outside corners and fills in inside ones, as far as `d` along each of their edges.",
           "block(9, 9, 9).bevel(3)", with_fallback<bevel_vertices>},
          {"move_face(s, faces, d, straight = false)",
           "Pulls faces out along their normals by `d`, or pushes them in for a negative one. A vector moves them as "
           "they are, such as a bore or a boss. Their neighbours grow or shrink, or "
           "with `straight` new walls rise square from the edges of flat faces. A face that is driven through the "
           "solid is an "
           "error.",
           "let c = cone(5, 4, 3); c.move_face(c.faces().facing([0, 0, 1]), 2)", move_any_faces},
          {R"(draft(s, faces, angle, plane = "xy"))",
           "Tilts faces so that they lean inward by `angle` degrees, going up from the plane, in which they stay where "
           "they are. Walls that continue them smoothly come along.",
           "let b = block(9, 6, 4); b.draft(b.faces().parallel_to([0, 0, 1]), 5)", draft},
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
           "Leaves a wall of this thickness inside each face, but for the `open` ones. A negative one grows outward.",
           "let c = cylinder(9, 20); c.hollow(1, open = c.faces().facing([0, 0, 1]))", with_fallback<hollow>},
      }};
}

}  // namespace tenon
