#include "stdlib/tweaks.hpp"

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"
#include "kernel/modelling/tweaks/face_changes.hpp"
#include "stdlib/planes.hpp"
#include "stdlib/workpiece.hpp"

namespace tenon {
namespace {

/// `changes` gives them for a share of what was asked, which has the size `size`.
template <typename Changes>
Brep tweaked_to_fit(const Workpiece& work, double size, std::string_view what, const Changes& changes) {
  Brep result;
  const auto attempt = [&](double trial) {
    result = editing::tweaked(*work.brep(), changes(trial / size), work.cancellation());
  };
  editing::insist_on_fit(size, what, bounds(*work.brep()), work.cancellation(), attempt, {.digits = 3});
  return result;
}

/// A draft of zero has no smaller one to advise.
template <typename Changes>
Brep set_upright(const Workpiece& work, const Changes& changes) {
  try {
    return editing::tweaked(*work.brep(), changes(1), work.cancellation());
  } catch (const editing::Misfit& misfit) {
    throw GeometryError("the faces near " + point_text(misfit.where) + " have no room to stand upright");
  }
}

}  // namespace

Value draft(Call& call) {
  Workpiece work(call, call["s"].solid());
  const double degrees = call["angle"].number();
  if (std::abs(degrees) > 89) call["angle"].reject("between -89 and 89 degrees");
  const Transform neutral = read_plane(call, call["plane"]);
  const std::vector<FaceId> faces = work.pick<FaceId>("faces", ElementKind::face);
  if (faces.empty()) return work.unchanged("face");
  const auto changes = [&](double share) {
    return editing::drafted_faces(work.adjacency(), faces, neutral, share * degrees);
  };
  Brep result = degrees == 0 ? set_upright(work, changes) : tweaked_to_fit(work, std::abs(degrees), "draft", changes);
  return work.replaced("draft",
                       {degrees, neutral.z.x, neutral.z.y, neutral.z.z, dot(as_vector(neutral.origin), neutral.z)},
                       std::move(result));
}

bool needs_tweak(const Call& call) {
  const auto is_curved = [&](const Argument& record) {
    const Element element = element_of(call, record);
    return element.kind == ElementKind::face && !element.brep->faces[element.index].surface.is_flat();
  };
  return call["d"].value().list() != nullptr || std::ranges::any_of(element_arguments(call["faces"]), is_curved);
}

Value tweak_faces(const Call& call) {
  if (call["straight"].boolean()) call["straight"].reject("false, for curved faces or a vector");
  Workpiece work(call, call["s"].solid());
  const std::vector<FaceId> faces = work.pick<FaceId>("faces", ElementKind::face);
  if (faces.empty()) return work.unchanged("face");
  const bool has_vector = call["d"].value().list() != nullptr;
  const Vector3 by = has_vector ? call["d"].vector3() : Vector3{};
  const double distance = has_vector ? 0 : call["d"].coordinate(), size = length(by) + std::abs(distance);
  if (size == 0) return work.solid();
  Brep result = tweaked_to_fit(work, size, has_vector ? "move" : (distance > 0 ? "pull" : "push"), [&](double share) {
    return has_vector ? editing::shifted_faces(*work.brep(), faces, share * by)
                      : editing::offset_faces(*work.brep(), faces, share * distance);
  });
  return work.replaced("tweak", {distance, by.x, by.y, by.z}, std::move(result));
}

}  // namespace tenon
