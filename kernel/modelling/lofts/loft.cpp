#include "kernel/modelling/lofts/loft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/convex_band.hpp"
#include "kernel/modelling/lofts/curved_loft.hpp"
#include "kernel/modelling/lofts/hole_pairs.hpp"
#include "kernel/modelling/lofts/ruled_skin.hpp"
#include "kernel/modelling/lofts/rulings.hpp"
#include "kernel/modelling/lofts/tilted_loft.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

/// The outer contour and then the holes, all counter-clockwise.
std::vector<Contour> section_contours(const Outline& outline, std::size_t number) {
  std::vector<Contour> contours = outline.contours;
  const auto holes = std::stable_partition(contours.begin(), contours.end(),
                                           [](const Contour& contour) { return signed_area(contour) > 0; });
  if (const auto pieces = holes - contours.begin(); pieces != 1) {
    throw GeometryError(fmt::format("section {} of the loft is in {} pieces, and must be in one", number, pieces));
  }
  std::transform(holes, contours.end(), holes, [](const Contour& hole) { return reversed(hole); });
  return contours;
}

/// Puts the holes in the order of those below that they are joined to.
void match_holes(const std::vector<Contour>& below, std::vector<Contour>& above, std::size_t number) {
  if (above.size() != below.size()) {
    throw GeometryError(
        fmt::format("the sections of a loft need the same number of holes, but section {} has {} and the "
                    "one before it {}",
                    number, above.size() - 1, below.size() - 1));
  }
  std::ranges::move(in_order_of(std::span(below).subspan(1), std::span(above).subspan(1)), above.begin() + 1);
}

/// Whether it is convex, not counting the corners that are in line but for rounding.
bool has_no_dent(const Contour& chords, double tolerance) {
  return is_convex({{without_false_corners(polygon_contour(corners_of(chords)), tolerance)}});
}

/// Rules the sides between matched corners. Warped sides are cut into a grid that is fine enough for the tolerance.
shapes::Mesh ruled(const Rulings& rulings, double height, const Faceting& faceting) {
  const Contour &below = rulings.below, &above = rulings.above;
  double warp = 0;
  for (std::size_t side = 0; side < below.size(); ++side) {
    const Vector2 low = end_of(below, side) - below[side].start;
    const Vector2 high = end_of(above, side) - above[side].start;
    warp = std::max(warp, std::abs(cross(low, high)) / std::max(length(low), length(high)));
  }
  const bool warped = warp > resolutions::script * length(bounds(Outline{{below, above}}).size());
  // Four triangles about its middle miss a warped side by a sixteenth of its warp, which falls with the square of the
  // cuts. They may use half of the tolerance.
  const double sag = 2 * warp / 16;
  const double cuts = warped ? std::ceil(std::sqrt(sag / faceting.tolerance)) : 1;
  check_facet_count(4 * cuts * cuts * static_cast<double>(below.size()), "the loft");
  Tube tube{.section = {{Contour{}}}, .flatness = 0};
  for (int row = 0; row <= cuts; ++row) {
    std::vector<Point3>& ring = tube.rings.emplace_back();
    for (std::size_t side = 0; side < below.size(); ++side) {
      for (int column = 0; column < cuts; ++column) {
        const Point2 low = lerp(below[side].start, end_of(below, side), column / cuts);
        const Point2 high = lerp(above[side].start, end_of(above, side), column / cuts);
        ring.push_back(lerp(lifted(low), lifted(high, height), row / cuts));
        if (row == 0) tube.section.contours.front().push_back({low});
      }
    }
  }
  return {.boundary = mesh_of(tube), .approximate = warped || is_approximate({{below, above}})};
}

/// What one contour encloses between two sections.
struct Band {
  Csg solid;
  std::optional<Rulings> rulings = std::nullopt;  ///< None if its sides cannot twist.
};

/// A designer adds points in the middle of sides to give two polygons equally many corners. Otherwise they are dropped.
std::pair<Contour, Contour> with_corners_that_count(const Contour& bottom, const Contour& top, double tolerance) {
  std::pair plain(without_false_corners(bottom, tolerance), without_false_corners(top, tolerance));
  const bool are_matched = bottom.size() == top.size() && !has_arcs({{bottom, top}}) &&
                           !is_same_contour(plain.first, plain.second, tolerance);
  return are_matched ? std::pair(bottom, top) : plain;
}

/// The same for any number of sections.
std::vector<Contour> with_corners_that_count(std::vector<Contour> contours) {
  const Outline all{contours};
  const double tolerance = resolutions::script * largest_coordinate(bounds(all));
  const auto is_matched = [&](const Contour& contour) { return contour.size() == all.contours.front().size(); };
  if (!has_arcs(all) && !is_approximate(all) && std::ranges::all_of(contours, is_matched)) return contours;
  for (Contour& contour : contours) contour = without_false_corners(contour, tolerance);
  return contours;
}

/// For a hole, `outside` has the rulings round it.
Band band(const Contour& drawn_bottom, const Contour& drawn_top, double height, const std::optional<Rulings>& outside,
          const ConstructionContext& context) {
  const double tolerance = resolutions::script * largest_coordinate(bounds(Outline{{drawn_bottom, drawn_top}}));
  const auto [bottom, top] = with_corners_that_count(drawn_bottom, drawn_top, tolerance);
  if (std::optional<Csg> plain = plain_band(bottom, top, height, tolerance)) return {std::move(*plain)};
  const Outline ends = faceted({{bottom, top}}, context.faceting);
  const Contour &below = ends.contours.front(), &above = ends.contours.back();
  const bool corner_to_corner = below.size() == above.size() && !is_approximate(ends);
  if (!corner_to_corner && has_no_dent(below, tolerance) && has_no_dent(above, tolerance)) {
    return {convex_band(bottom, top, height, resolutions::script, context)};
  }
  const std::optional<Rulings> rulings = rulings_between(bottom, top, outside, context);
  if (!rulings) {
    throw GeometryError(
        "the sides of the loft would pass through each other; put a section between those that differ most");
  }
  shapes::Mesh mesh = ruled(*rulings, height, context.faceting);
  if (context.purpose == Purpose::exact && mesh.approximate)
    mesh.skin = ruled_skin(bottom, top, height, *rulings, context.faceting);
  return {csg_of({std::move(mesh), {}}), rulings};
}

/// The holes twist the way that the outside does, so that the walls between them keep their thickness.
Csg between_sections(const std::vector<Contour>& below, const std::vector<Contour>& above, double height,
                     const ConstructionContext& context) {
  const Band outside = band(below.front(), above.front(), height, std::nullopt, context);
  std::vector<Csg> bands{outside.solid};
  for (std::size_t hole = 1; hole < below.size(); ++hole) {
    bands.push_back(band(below[hole], above[hole], height, outside.rulings, context).solid);
  }
  return combined(Operation::subtract, std::move(bands));
}

/// The outside, less each hole. `through` makes the solid within one contour of each profile.
template <typename Through>
Csg contour_by_contour(std::span<const Csg> profiles, const ConstructionContext& context, const Through& through) {
  // Sections are matched by their true sides, so a mesh needs those as well to be the same solid.
  const ConstructionContext truly{Purpose::exact, context.faceting, context.cancellation};
  std::vector<std::vector<Contour>> sections;
  for (const Csg& profile : profiles) {
    std::vector<Contour> section = section_contours(outline_as_drawn(profile, truly), sections.size() + 1);
    if (!sections.empty()) match_holes(sections.back(), section, sections.size() + 1);
    sections.push_back(std::move(section));
  }
  std::vector<Csg> solids;
  for (std::size_t contour = 0; contour < sections.front().size(); ++contour) {
    std::vector<Contour> contours;
    contours.reserve(sections.size());
    for (const std::vector<Contour>& section : sections) contours.push_back(section[contour]);
    solids.push_back(through(with_corners_that_count(std::move(contours))));
  }
  return combined(Operation::subtract, std::move(solids));
}

/// The centre of its length, which does not depend on the axes that it is drawn in.
Point3 middle_of(const Contour& contour) {
  Vector3 moment;
  double way = 0;
  for (const TrueSide& side : true_sides(contour)) {
    moment += length(span_of(side)) * as_vector(centroid(span_of(side)));
    way += length(span_of(side));
  }
  return as_point(moment / way);
}

Csg along_course(std::span<const Csg> profiles, const Course& course, const ConstructionContext& context) {
  return contour_by_contour(profiles, context,
                            [&](std::span<const Contour> contours) { return curved_loft(contours, course, context); });
}

}  // namespace

Csg loft(std::span<const Csg> profiles, std::span<const double> heights, const ConstructionContext& context) {
  std::vector<Csg> pieces;
  std::vector<Contour> below = section_contours(outline_as_drawn(profiles.front(), context), 1);
  for (std::size_t upper = 1; upper < profiles.size(); ++upper) {
    std::vector<Contour> above = section_contours(outline_as_drawn(profiles[upper], context), upper + 1);
    match_holes(below, above, upper + 1);
    pieces.push_back(transformed(between_sections(below, above, heights[upper] - heights[upper - 1], context),
                                 translation({0, 0, heights[upper - 1]})));
    below = std::move(above);
  }
  return combined(Operation::unite, std::move(pieces));
}

Csg smooth_loft(std::span<const Csg> profiles, const std::vector<double>& heights, const ConstructionContext& context) {
  return profiles.size() == 2 ? loft(profiles, heights, context)
                              : along_course(profiles, upright_course(heights), context);
}

Csg tilted_loft(std::span<const Csg> profiles, std::span<const Transform> planes, bool smooth,
                const ConstructionContext& context) {
  std::vector<Point3> middles;
  for (const Csg& profile : profiles) {
    const Outline outline = outline_of(profile, {Purpose::exact, context.faceting, context.cancellation});
    middles.push_back(planes[middles.size()](middle_of(section_contours(outline, middles.size() + 1).front())));
  }
  const std::vector<Transform> frames = untwisted_frames(planes, middles);
  // Between parallel planes, these are their heights.
  std::vector<double> places{0};
  for (std::size_t section = 1; section < profiles.size(); ++section) {
    const double advance =
        dot(middles[section] - middles[section - 1], unit(frames[section - 1].z + frames[section].z));
    if (!(advance > tolerances::least_size))
      throw GeometryError(
          fmt::format("sections {} and {} of the loft do not lie clear of each other", section, section + 1));
    places.push_back(places.back() + advance);
  }
  std::vector<Csg> flat, pieces;
  for (std::size_t section = 0; section < profiles.size(); ++section)
    flat.push_back(transformed(profiles[section], planar_part(inverse(frames[section]) * planes[section])));
  const std::size_t count = smooth ? profiles.size() : 2;
  for (std::size_t first = 0; first + count <= profiles.size(); ++first) {
    const std::span<const double> own = std::span(places).subspan(first, count);
    const SectionWeights weights({own.begin(), own.end()}, count > 2);
    pieces.push_back(
        contour_by_contour(std::span(flat).subspan(first, count), context, [&](std::span<const Contour> contours) {
          return loft_through_frames(contours, std::span(frames).subspan(first, count), weights, context);
        }));
  }
  return combined(Operation::unite, std::move(pieces));
}

Csg guided_loft(std::span<const Csg> profiles, const Path& guide, bool smooth, const ConstructionContext& context) {
  return along_course(profiles, guided_course(without_false_corners(guide), profiles.size(), smooth), context);
}

}  // namespace tenon
