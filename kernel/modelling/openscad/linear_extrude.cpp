#include "kernel/modelling/openscad/linear_extrude.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon {
namespace {

/// The length of an Archimedean spiral from `radius` in to `share` of it, over a turn of `radians`.
double spiral_length(double radius, double share, double radians) {
  if (share == 1) return radius * radians;
  const double end = radians / (1 - share);
  const auto length_to = [&](double angle) {
    return radius / end / 2 * (angle * std::hypot(1, angle) + std::asinh(angle));
  };
  return length_to(end) - length_to(end - radians);
}

double slices_by_rule(const Outline& outline, const ExtrudeOptions& options, const FacetRule& rule) {
  const double twist = std::abs(options.twist);
  const bool even = options.scale.x == options.scale.y;
  const auto by_length = [&](double level) { return std::hypot(level, options.height) / rule.length; };
  if (twist == 0) {
    if (even) return 1;
    return std::max(1.0, rule.count > 0 ? std::floor(rule.count)
                                        : std::ceil(by_length(reach_of(outline, options.scale - Vector2{1, 1}))));
  }
  const double share = !even ? 1 : options.scale.x > 1 ? 1 / options.scale.x : options.scale.x;
  const double by_size =
      std::min(twist / rule.degrees, by_length(spiral_length(reach_of(outline), share, to_radians(twist))));
  return std::ceil(std::max(rule.count > 0 ? twist * rule.count / 360 : by_size, twist / 120));
}

Outline with_at_least(const Outline& outline, int sides) {
  Outline result;
  for (const Contour& contour : outline.contours) {
    const double longest = std::ssize(contour) < sides ? perimeter(contour) / sides : infinity;
    result.contours.push_back(subdivided({{contour}}, longest).contours.front());
  }
  return result;
}

/// OpenSCAD takes the diagonal that is shorter as seen from above, and compares only five digits.
bool is_shorter_from_above(const Diagonals& diagonals) {
  const double forward = length(Vector2{diagonals.forward.x, diagonals.forward.y});
  const double backward = length(Vector2{diagonals.backward.x, diagonals.backward.y});
  const bool is_tie = std::abs(forward - backward) <= tolerances::openscad_diagonals * (forward + backward) / 2;
  return is_tie ? diagonals.forward_wins_tie : forward < backward;
}

/// OpenSCAD drops the corners that lie in a straight side.
void drop_false_corners(Outline& section) {
  const double tolerance = resolutions::six_digits * reach_of(section);
  for (Contour& contour : section.contours) contour = without_false_corners(contour, tolerance);
}

/// Whether the designer chose the slices to be seen, as on a low-polygon vase: each is as wide as the side of a
/// polygon, or there are only a few and they are still coarser than OpenSCAD's usual ones.
bool means_facets(const LinearExtrude& extrusion, double slices) {
  if (extrusion.slices == 0 && !extrusion.rule.means_polygon()) return false;
  const double degrees = std::abs(extrusion.options.twist) / slices;
  const int limit = extrusion.rule.polygon_limit;
  return degrees * limit >= 360 || (slices <= limit && degrees > FacetRule{}.degrees);
}

}  // namespace

Csg extrude(const Csg& profile, const LinearExtrude& extrusion, const ConstructionContext& context) {
  const ExtrudeOptions& options = extrusion.options;
  if (std::optional<Csg> exact = extruded_on_true_surfaces(profile, options)) return std::move(*exact);
  const Outline outline = outline_of(profile, context);
  Tube tube = tube_to_extrude(outline, options, context.faceting);
  if (tube.section.contours.empty()) return {};
  const double slices = extrusion.slices > 0 ? extrusion.slices : slices_by_rule(tube.section, options, extrusion.rule);
  const bool is_warped = options.twist != 0 || options.scale.x != options.scale.y;
  if (context.purpose == Purpose::exact && (is_warped || is_approximate(tube.section)) &&
      !means_facets(extrusion, slices) && can_extrude_truly(outline, options)) {
    return extruded_outline(without_false_corners(outline, resolutions::six_digits), options, context);
  }
  if (is_warped) drop_false_corners(tube.section);
  tube.section = with_at_least(tube.section, extrusion.segments);
  // Below a ridge or a point it takes the longer diagonals, since the shorter can leave flaps without volume.
  tube.cuts_forward = [ends_in_ridge = options.scale.x * options.scale.y == 0](const Diagonals& diagonals) {
    return is_shorter_from_above(diagonals) != (ends_in_ridge && diagonals.is_in_last_band);
  };
  return extruded_in_slices(std::move(tube), options, slices);
}

}  // namespace tenon
