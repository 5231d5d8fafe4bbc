#include "kernel/modelling/sweeps/extrude.hpp"

#include <algorithm>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/skins/carried_skin.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/draft.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

/// Circles about the z axis that are scaled evenly make true cones.
std::optional<Csg> as_cones(Csg profile, const ExtrudeOptions& options) {
  for (Primitive& primitive : profile.primitives) {
    const auto* disc = std::get_if<shapes::Frustum>(primitive.shape.get());
    if (disc == nullptr || primitive.placement.origin != Point3{}) return std::nullopt;
    primitive.shape = std::make_shared<const Shape>(
        shapes::Frustum{disc->bottom, disc->bottom * options.scale.x, options.height, disc->sides});
  }
  return profile;
}

/// Cuts the section finely enough for the tolerance, and gives the number of slices.
double refine(Tube& tube, const ExtrudeOptions& options, const Faceting& faceting) {
  const double reach = reach_of(tube.section) * std::max({1.0, options.scale.x, options.scale.y});
  const int sides = faceting.sides(reach);
  // Uneven scaling turns the sides, too, by less than a quarter turn.
  const double turn = std::abs(options.twist) +
                      std::abs(degrees_between({1, 1}, options.scale == Vector2{} ? Vector2{1, 1} : options.scale));
  const double slices = std::max(std::ceil(sides * turn / 360), 1.0);
  if (turn == 0) return slices;
  tube.flatness = reach * (1 - direction_at(180.0 / sides).x);
  // Four triangles about its middle miss a side by a sixteenth of its length times its turn.
  const double sag_per_length = to_radians(turn) / slices / 16;
  tube.section = subdivided(tube.section, tube.flatness / sag_per_length);
  return slices;
}

Transform slice_frame(const ExtrudeOptions& options, double share) {
  const Vector3 factors{std::lerp(1.0, options.scale.x, share), std::lerp(1.0, options.scale.y, share), 1};
  return translation({0, 0, share * options.height}) * scaling(factors) * rotation(share * options.twist, {0, 0, 1});
}

MovingFrame rising_frame(const ExtrudeOptions& options) {
  const double turn = to_radians(options.twist);
  if (turn != 0 && options.scale == Vector2{1, 1})
    return screwing_frame(options.height / turn, {std::min(turn, 0.0), std::max(turn, 0.0)});
  const auto axis = [&](std::size_t index) {
    const auto at = [&](double share) { return slice_frame(options, share)(axis_vector(index)); };
    if (turn == 0) return straight_track(at(0), at(1));
    const double size = std::max({1.0, options.scale.x, options.scale.y}) * std::max(1.0, std::abs(turn) / full_turn);
    return fitted_track(at, {0, 1}, tolerances::fitted_definition * size);
  };
  return {{axis(0), axis(1), Track(axis_vector(2))}, straight_track({}, {0, 0, options.height}), {0, 1}};
}

shapes::Mesh sliced_mesh(Tube tube, const ExtrudeOptions& options, double slices) {
  tube.add_ring({});
  check_facet_count(slices * static_cast<double>(tube.rings.front().size()), "the extrusion");
  for (int slice = 1; slice <= slices; ++slice) tube.add_ring(slice_frame(options, slice / slices));
  shapes::Mesh mesh{.boundary = mesh_of(tube)};
  const bool flat_sided = options.twist == 0 && (options.scale.x == options.scale.y ||
                                                 mesh.boundary.polygons.size() <= slices * tube.rings[0].size() + 2);
  if (flat_sided && slices == 1 && is_convex(tube.section) && options.scale.x * options.scale.y > 0) {
    mesh.form = shapes::Mesh::Form::convex;
  }
  mesh.approximate = !flat_sided || is_approximate(tube.section);
  return mesh;
}

}  // namespace

double reach_of(const Outline& outline, Vector2 factors) {
  double reach = 0;
  for (const Contour& contour : outline.contours) {
    for (const Segment& segment : contour) {
      reach = std::max(reach, length(Vector2{factors.x * segment.start.x, factors.y * segment.start.y}));
    }
  }
  return reach;
}

std::optional<Csg> extruded_on_true_surfaces(const Csg& profile, const ExtrudeOptions& options) {
  if (options.twist != 0 || options.scale.x != options.scale.y) return std::nullopt;
  return options.scale.x == 1 ? raised(profile, options.height) : as_cones(profile, options);
}

Tube tube_to_extrude(const Outline& outline, const ExtrudeOptions& options, const Faceting& faceting) {
  return {.section = faceted(outline, faceting), .ties_lean_forward = options.twist < 0};
}

Csg extruded_in_slices(Tube tube, const ExtrudeOptions& options, double slices) {
  return csg_of({sliced_mesh(std::move(tube), options, slices), {}});
}

bool can_extrude_truly(const Outline& outline, const ExtrudeOptions& options) {
  // At a ridge, walls would meet each other along their whole tops.
  return (options.scale.x == 0) == (options.scale.y == 0) && !is_mostly_stand_ins(outline);
}

Csg extruded_outline(const Outline& outline, const ExtrudeOptions& options, const ConstructionContext& context) {
  Tube tube = tube_to_extrude(outline, options, context.faceting);
  if (tube.section.contours.empty()) return {};
  const double slices = refine(tube, options, context.faceting);
  shapes::Mesh mesh = sliced_mesh(std::move(tube), options, slices);
  if (context.purpose == Purpose::exact && mesh.approximate && can_extrude_truly(outline, options)) {
    const MovingFrame frame = rising_frame(options);
    mesh.skin = std::make_shared<const Skin>(
        carried_skin(outline, {}, frame, context.faceting, (frame.range.to - frame.range.from) / slices));
  }
  return csg_of({std::move(mesh), {}});
}

Csg extrude(const Csg& profile, const ExtrudeOptions& options, const ConstructionContext& context) {
  if (options.draft != 0) return drafted(profile, options.height, options.draft, context);
  if (std::optional<Csg> exact = extruded_on_true_surfaces(profile, options)) return std::move(*exact);
  return extruded_outline(outline_of(profile, context), options, context);
}

}  // namespace tenon
