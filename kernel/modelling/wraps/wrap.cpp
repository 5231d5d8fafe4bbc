#include "kernel/modelling/wraps/wrap.hpp"

#include <algorithm>

#include "kernel/base/support/limits.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/planar/nesting.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/tube.hpp"
#include "kernel/modelling/wraps/wrapped_boundary.hpp"

namespace tenon {
namespace {

/// Each outer contour with its holes.
std::vector<Outline> regions_of(const Outline& outline, const Faceting& faceting) {
  std::vector<Point3> points;
  Rows<Index> loops;
  for (const Contour& contour : outline.contours) {
    for (const Chord& chord : flattened(contour, {0, faceting.tolerance})) {
      loops.items.push_back(end_of(points));
      points.push_back(lifted(chord.start));
    }
    loops.end_row();
  }
  const Rows<Index> groups = nested(points, loops, Projection({0, 0, 1}));
  std::vector<Outline> regions(groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const Index loop : groups[group]) regions[group].contours.push_back(outline.contours[loop]);
  }
  return regions;
}

/// The regions, with each that is wider than `widest` cut into upright strips.
std::vector<Outline> narrow_regions(const Outline& outline, double widest, const ConstructionContext& context) {
  std::vector<Outline> narrow;
  for (Outline& region : regions_of(outline, context.faceting)) {
    const Box box = bounds(region);
    const double count = std::ceil(box.size().x / widest), margin = length(box.size());
    constexpr double facets_of_a_strip = 1000;  // A guess, which stops a profile that would go round for ever.
    check_facet_count(facets_of_a_strip * count, "wrapping so often round");
    const auto side = [&](double strip) {
      return strip == 0       ? box.min.x - margin
             : strip == count ? box.max.x + margin
                              : std::lerp(box.min.x, box.max.x, strip / count);
    };
    for (int strip = 0; count > 1 && strip < count; ++strip) {
      const Outline window{
          {rectangle_contour({side(strip), box.min.y - margin}, {side(strip + 1), box.max.y + margin})}};
      const Outline cut = outline_of(combined(Operation::intersect, {csg_of(region), csg_of(window)}), context);
      std::ranges::move(regions_of(cut, context.faceting), std::back_inserter(narrow));
    }
    if (count <= 1) narrow.push_back(std::move(region));
  }
  return narrow;
}

/// Facets that reach from a plane within the inner cylinder's facets to one outside the outer cylinder.
Csg radial_tube(const Outline& region, double radius, Interval radii, const Faceting& faceting) {
  const Box box = bounds(region);
  const double middle = box.centre().x / radius, spread = (radii.to - radii.from) / radius;
  // A slanted side strays from its facets by the sag of its helix, and by their warp.
  const double longest =
      std::min(radius * std::sqrt(4 * faceting.tolerance / radii.to), 2 * faceting.tolerance / spread);
  Tube tube{.section = faceted(region, faceting)};
  for (Contour& contour : tube.section.contours) {
    Contour fine;
    for (std::size_t side = 0; side < contour.size(); ++side) {
      const Vector2 way = end_of(contour, side) - contour[side].start;
      const double steps = std::min(std::abs(way.x), std::abs(way.y)) <= faceting.tolerance / 2
                               ? 1
                               : std::ceil(std::abs(way.x) / longest);
      check_facet_count(steps + static_cast<double>(fine.size()), "the wrap");
      for (int step = 0; step < steps; ++step) fine.push_back({contour[side].start + step / steps * way});
    }
    contour = std::move(fine);
  }
  for (const double distance : {radii.from, radii.to}) {
    std::vector<Point3>& ring = tube.rings.emplace_back();
    for (const Contour& contour : tube.section.contours) {
      for (const Segment& side : contour) {
        const double angle = side.start.x / radius, reach = distance / std::cos(angle - middle);
        ring.push_back({reach * std::cos(angle), reach * std::sin(angle), side.start.y});
      }
    }
  }
  return csg_of({shapes::Mesh{.boundary = mesh_of(tube), .approximate = true}, {}});
}

/// Its round faces are those of two cylinders, so that they share their facets with whatever they lie flush on.
Csg faceted_wrap(const Outline& outline, double radius, Interval radii, ConstructionContext context) {
  // The flat ends of a narrow tube stay near the cylinders, and clear them by a share of their radii.
  constexpr double widest_angle = pi / 8, clear = 1.0 / 64;
  context.purpose = Purpose::mesh;
  // A neighbour on the same axis may have fewer facets than the settings give this radius.
  const int sides = std::max(3, context.faceting.sides(radii.from) / 2);
  const Interval planes{(1 - clear) * radii.from * std::cos(widest_angle / 2) * std::cos(pi / sides),
                        (1 + clear) * radii.to};
  std::vector<Csg> tubes;
  for (const Outline& region : narrow_regions(faceted(outline, context.faceting), widest_angle * radius, context))
    tubes.push_back(radial_tube(region, radius, planes, context.faceting));
  const Box box = bounds(outline);
  const auto cylinder = [&](double size) {
    return csg_of({shapes::Frustum{size, size, 3 * box.size().y}, translation({0, 0, box.min.y - box.size().y})});
  };
  const Csg ring = combined(Operation::subtract, {cylinder(radii.to), cylinder(radii.from)});
  return combined(Operation::intersect, {combined(Operation::unite, std::move(tubes)), ring});
}

}  // namespace

Csg wrapped_round(const Csg& profile, const Wrapping& wrapping, const ConstructionContext& context) {
  const Outline outline = outline_of(profile, context);
  if (outline.contours.empty()) return {};
  const double radius = wrapping.radius;
  const Interval radii{radius + std::min(wrapping.depth, 0.0), radius + std::max(wrapping.depth, 0.0)};
  std::vector<Csg> pieces;
  if (context.purpose == Purpose::mesh || std::ranges::any_of(true_sides(outline), is_stand_in)) {
    pieces.push_back(faceted_wrap(outline, radius, radii, context));
  } else {
    const std::vector<Outline> regions = narrow_regions(outline, full_turn * radius * (1 - angles::tangent), context);
    pieces.resize(regions.size());
    parallel_for(regions.size(), [&](std::size_t index) {
      context.cancellation.check();
      std::optional<Csg> leaf = wrapped_boundary(regions[index], radius, radii, profile.resolution);
      pieces[index] = leaf ? std::move(*leaf) : faceted_wrap(regions[index], radius, radii, context);
    });
  }
  Csg all = combined(Operation::unite, std::move(pieces));
  all.resolution = profile.resolution;
  return all;
}

}  // namespace tenon
