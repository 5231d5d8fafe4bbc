#include "kernel/construction/loft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/construction/contours.hpp"
#include "kernel/construction/convex_hull.hpp"
#include "kernel/construction/expressions.hpp"
#include "kernel/construction/fill.hpp"
#include "kernel/construction/profile.hpp"
#include "kernel/construction/skin.hpp"
#include "kernel/support/limits.hpp"

namespace tenon {
namespace {

Point2 middle_of(const Contour& contour) { return seen_from_above(bounds(Outline{{contour}}).centre()); }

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

/// Puts the holes in the order of the nearest ones below.
void match_holes(const std::vector<Contour>& below, std::vector<Contour>& above, std::size_t number) {
  if (above.size() != below.size()) {
    throw GeometryError(
        fmt::format("the sections of a loft need the same number of holes, but section {} has {} and the "
                    "one before it {}",
                    number, above.size() - 1, below.size() - 1));
  }
  for (auto hole = above.begin() + 1; hole != above.end(); ++hole) {
    const Point2 target = middle_of(below[hole - above.begin()]);
    std::iter_swap(hole, std::ranges::min_element(hole, above.end(), {}, [&](const Contour& other) {
                     return distance(middle_of(other), target);
                   }));
  }
}

/// The corners of `above` that could go with the first of `below`, from the one that twists the loft least.
std::vector<std::size_t> starts_by_twist(const Contour& below, const Contour& above) {
  const Point2 middle = middle_of(above);
  const Point2 middle_below = middle_of(below);
  const bool corner_to_corner = below.size() == above.size();
  const auto agreement = [&](std::size_t start) {
    if (!corner_to_corner)
      return -std::abs(degrees_between(below[0].start - middle_below, above[start].start - middle));
    double sum = 0;
    for (std::size_t corner = 0; corner < below.size(); ++corner) {
      sum += dot(below[corner].start - middle_below, above[(start + corner) % above.size()].start - middle);
    }
    return sum;
  };
  std::vector<double> agreements;
  std::vector<std::size_t> starts;
  for (std::size_t start = 0; start < above.size(); ++start) {
    agreements.push_back(agreement(start));
    starts.push_back(start);
  }
  std::ranges::stable_sort(starts, std::greater{}, [&](std::size_t start) { return agreements[start]; });
  return starts;
}

/// Whether the straight lines between matched corners pass through each other, judged at several levels.
bool sides_cross(const Contour& below, const Contour& above) {
  for (const double share : {0.51, 0.26, 0.76, 0.13, 0.38, 0.63, 0.88}) {
    Contour level;
    for (std::size_t corner = 0; corner < below.size(); ++corner) {
      level.push_back({lerp(below[corner].start, above[corner].start, share)});
    }
    if (!crossed_places({{level}}, {}).empty()) return true;
  }
  return false;
}

/// The share of the way round at each corner, and 1 at the end.
std::vector<double> shares_round(const Contour& contour) {
  std::vector<double> shares{0};
  for (std::size_t side = 0; side < contour.size(); ++side) {
    shares.push_back(shares.back() + distance(contour[side].start, end_of(contour, side)));
  }
  const double perimeter = shares.back();
  for (double& share : shares) share /= perimeter;
  return shares;
}

/// Gives each contour a corner wherever the other has one, by the share of the way round.
void equalise_corners(Contour& a, Contour& b) {
  std::vector<double> all = shares_round(a);
  for (const double share : shares_round(b)) all.push_back(share);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end(), [](double low, double high) { return high - low < 1e-12; }), all.end());
  all.pop_back();
  for (Contour* contour : {&a, &b}) {
    const std::vector<double> own = shares_round(*contour);
    Contour resampled;
    for (const double share : all) {
      const auto side = static_cast<std::size_t>(std::upper_bound(own.begin(), own.end() - 1, share) - own.begin() - 1);
      resampled.push_back((*contour)[side]);
      resampled.back().start =
          lerp((*contour)[side].start, end_of(*contour, side), (share - own[side]) / (own[side + 1] - own[side]));
    }
    *contour = std::move(resampled);
  }
}

/// Rules the sides between matched corners. Warped sides are cut into a grid that is fine enough for the tolerance.
Csg ruled(const Contour& below, const Contour& above, double height, const Faceting& faceting) {
  double warp = 0;
  for (std::size_t side = 0; side < below.size(); ++side) {
    const Vector2 low = end_of(below, side) - below[side].start;
    const Vector2 high = end_of(above, side) - above[side].start;
    warp = std::max(warp, std::abs(cross(low, high)) / std::max(length(low), length(high)));
  }
  const bool warped = warp > resolutions::script * length(bounds(Outline{{below, above}}).size());
  const double cuts = warped ? std::ceil(std::sqrt(warp / (8 * faceting.tolerance))) : 1;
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
  return csg_of({shapes::Mesh{.boundary = skin(tube), .approximate = warped || is_approximate({{below, above}})}, {}});
}

Csg band(const Contour& bottom, const Contour& top, double height, const Faceting& faceting) {
  if (bottom == top) return csg_of(Outline{{bottom}}, height);
  if (is_circle(bottom) && is_circle(top) && bottom.front().centre == top.front().centre) {
    return csg_of({shapes::Frustum{radius_of(bottom.front()), radius_of(top.front()), height},
                   {.origin = lifted(bottom.front().centre)}});
  }
  const Outline ends = faceted({{bottom, top}}, faceting);
  Contour below = ends.contours.front();
  Contour above = ends.contours.back();
  const bool corner_to_corner = below.size() == above.size() && !is_approximate(ends);
  if (!corner_to_corner && is_convex({{below}}) && is_convex({{above}})) {
    std::vector<Point3> corners;
    for (const Segment& side : below) corners.push_back(lifted(side.start));
    for (const Segment& side : above) corners.push_back(lifted(side.start, height));
    return convex_solid(corners, resolutions::script, is_approximate(ends));
  }
  std::vector<std::size_t> starts = starts_by_twist(below, above);
  starts.resize(std::min<std::size_t>(starts.size(), 32));
  for (const std::size_t start : starts) {
    Contour low = below, high = above;
    std::rotate(high.begin(), high.begin() + start, high.end());
    if (low.size() != high.size()) equalise_corners(low, high);
    if (!sides_cross(low, high)) return ruled(low, high, height, faceting);
  }
  throw GeometryError(
      "the sides of the loft would pass through each other; put a section between those that differ most");
}

}  // namespace

Csg loft(std::span<const Csg> profiles, std::span<const double> heights, const ConstructionContext& context) {
  std::vector<Csg> storeys;
  std::vector<Contour> below = section_contours(outline_of(profiles.front(), context), 1);
  for (std::size_t upper = 1; upper < profiles.size(); ++upper) {
    std::vector<Contour> above = section_contours(outline_of(profiles[upper], context), upper + 1);
    match_holes(below, above, upper + 1);
    std::vector<Csg> bands;
    for (std::size_t contour = 0; contour < below.size(); ++contour) {
      bands.push_back(band(below[contour], above[contour], heights[upper] - heights[upper - 1], context.faceting));
    }
    storeys.push_back(
        transformed(combined(Operation::subtract, std::move(bands)), translation({0, 0, heights[upper - 1]})));
    below = std::move(above);
  }
  return combined(Operation::unite, std::move(storeys));
}

}  // namespace tenon
