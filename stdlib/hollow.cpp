#include "stdlib/hollow.hpp"

#include <algorithm>

#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/offsets/depth_check.hpp"
#include "kernel/modelling/offsets/lip_windows.hpp"
#include "kernel/modelling/offsets/offset_solid.hpp"
#include "kernel/modelling/offsets/outer_wall.hpp"
#include "kernel/modelling/tweaks/face_changes.hpp"
#include "stdlib/stand_in.hpp"

namespace tenon {
namespace {

using namespace editing;

/// Nothing if their neighbours cannot follow.
std::optional<Brep> with_faces_pulled(const Brep& brep, std::span<const FaceId> faces, double distance,
                                      Cancellation cancellation) {
  try {
    return tweaked(brep, offset_faces(brep, faces, distance), cancellation);
  } catch (const Misfit&) {
    return std::nullopt;
  } catch (const GeometryError&) {
    return std::nullopt;
  }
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

/// Sets where a wall that grows outward ends, and gives the solid that it is built on, which may be a longer one.
Geometry with_ends_of_wall(const Call& call, const Workpiece& work, Hollowing& plan) {
  const Brep& brep = *work.brep();
  const std::vector<FaceId> open = plan.open.faces;
  const double depth = -plan.thickness;
  const std::vector<FaceId> outermost = outermost_openings(brep, open, depth);
  for (const FaceId face : outermost) plan.ends.push_back(oriented_surface(brep[face]));
  const std::vector<FaceId> widening = widening_openings(work.adjacency(), open, depth);
  std::vector<FaceId> lengthened = widening;
  std::erase_if(lengthened,
                [&](FaceId face) { return has_free_faces(brep) || std::ranges::count(outermost, face) == 0; });
  std::optional<Brep> longer =
      lengthened.empty() ? std::nullopt : with_faces_pulled(brep, lengthened, depth, work.cancellation());
  if (!longer) lengthened.clear();
  refuse_widening_corners(work.adjacency(), open, lengthened, depth);
  // The wall on such an opening lies wholly beyond its plane, and is cut off. A closed solid is easier to offset.
  const auto has_plain_rim = [&](FaceId face) {
    return std::ranges::all_of(brep.boundary(face), [](const Span& edge) { return edge.curve.is_line_or_circle(); });
  };
  std::erase_if(plan.open.faces, [&](FaceId face) {
    const bool is_cut_off = std::ranges::count(outermost, face) > 0 && std::ranges::count(widening, face) == 0;
    return std::ranges::count(lengthened, face) > 0 || (is_cut_off && !has_free_faces(brep) && !has_plain_rim(face));
  });
  if (!longer) return work.solid();
  // A tweak keeps the numbers of the faces that are still open.
  plan.brep = std::make_shared<const Brep>(*longer);
  const Geometry body = work.replaced("lengthened", {depth}, std::move(*longer));
  plan.exact = call.evaluator().csg(body);
  return body;
}

}  // namespace

Value hollow(const Call& call, Workpiece work) {
  const double thickness = work.signed_size("thickness");
  const std::vector<FaceId> open = work.pick<FaceId>("open", ElementKind::face);
  if (!open.empty() && open.size() == work.brep()->faces.size()) call.fail("with all faces open, no wall is left");
  Hollowing plan{call.evaluator().csg(work.solid()), work.brep(), openings_at(*work.brep(), open, thickness),
                 thickness};
  const Geometry body = thickness < 0 ? with_ends_of_wall(call, work, plan) : work.solid();
  // Free faces may have no true offset, so the node is built on their stand-in.
  const Geometry operand = has_free_faces(*work.brep()) ? stand_in_of(call, body) : body;
  if (operand != body) plan.stand_in = call.evaluator().csg(operand);
  const auto apply = [plan](Fitting fitting) {
    return [plan, fitting](std::span<const Csg> operands, const ConstructionContext& context) {
      return hollowed(operands.front(), plan, context, fitting);
    };
  };
  recipes::Edit edit{"hollow", {thickness}, apply(Fitting::allowed), apply(Fitting::forbidden)};
  edit.arguments.push_back(work.solid().node.index);
  for (const FaceId face : open) edit.arguments.push_back(face.index);
  const Geometry walls = call.dag().construct(std::move(edit), std::array{operand}, call.range());
  if (thickness > 0 && !leaves_room(call, plan, walls))
    call.fail(fmt::format("walls of {} leave no room inside the solid", to_text(thickness)));
  return walls;
}

}  // namespace tenon
