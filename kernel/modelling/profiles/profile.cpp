#include "kernel/modelling/profiles/profile.hpp"

#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/profiles/upward_faces.hpp"

namespace tenon {

Outline top_of(const Csg& solid, double height, const ConstructionContext& context) {
  Outline outline;
  for (Outline& face : upward_faces(solid, context, height)) {
    for (Contour& contour : face.contours) outline.contours.push_back(std::move(contour));
  }
  return outline;
}

Outline placed_base(Outline base, const Transform& map, double resolution, const ConstructionContext& context) {
  if (context.purpose == Purpose::exact) return transformed(base, map, resolution, context.faceting);
  return without_true_curves(transformed(without_true_curves(std::move(base)), map, resolution, context.faceting));
}

Outline outline_of(const Csg& profile, const ConstructionContext& context) {
  const Outline drawn = outline_as_drawn(profile, context);
  return profile.primitives.size() == 1 ? without_false_corners(drawn, resolutions::script) : drawn;
}

Outline outline_as_drawn(const Csg& profile, const ConstructionContext& context) {
  if (profile.primitives.size() == 1) {
    const Primitive& only = profile.primitives.front();
    const Outline outline =
        placed_base(base_of(*only.shape).value_or(Outline{}), only.placement, profile.resolution, context);
    return context.purpose == Purpose::exact || keeps_curves(profile, context) ? outline
                                                                               : faceted(outline, context.faceting);
  }
  const Box box = bounds(profile);
  if (box.empty()) return {};
  // The resolution is a share of the largest coordinate, so the height must not be that.
  const double height = largest_coordinate({lifted(seen_from_above(box.min)), lifted(seen_from_above(box.max))}) / 16;
  return height > 0 ? top_of(raised(profile, height), height, context) : Outline{};
}

Csg settled(Csg pieces, double resolution, const ConstructionContext& context) {
  pieces.resolution = keeps_curves(pieces, context) ? resolution : resolutions::script;
  return csg_of(outline_of(pieces, context));
}

Csg fill_holes(const Csg& profile, const ConstructionContext& context) {
  std::vector<Csg> pieces;
  for (Contour& contour : outline_of(profile, context).contours) {
    if (signed_area(contour) > 0) pieces.push_back(csg_of(Outline{{std::move(contour)}}));
  }
  return combined(Operation::unite, std::move(pieces));
}

}  // namespace tenon
