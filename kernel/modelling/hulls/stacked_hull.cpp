#include "kernel/modelling/hulls/stacked_hull.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/support/ray.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/hulls/convex_band.hpp"

namespace tenon {
namespace {

/// The arc or corner that reaches furthest in the directions from this angle up to that of the next.
struct Furthest {
  double from = 0;
  Point2 centre;
  double radius = 0;
};

struct ReachingLevel {
  const HullLevel* level;
  std::vector<Furthest> parts;  ///< By their angles, from 0 to 2π.

  const Furthest& at(double angle) const {
    const auto next = std::ranges::upper_bound(parts, wrapped(angle, 0), {}, &Furthest::from);
    return next == parts.begin() ? parts.back() : *std::prev(next);
  }
};

ReachingLevel reaching(const HullLevel& level) {
  const Contour& contour = level.contour;
  if (contour.size() == 1 && !is_circle(contour)) return {&level, {{0, contour.front().start}}};
  const auto outward = [](Vector2 along) { return wrapped(std::atan2(-along.x, along.y), 0); };
  std::vector<Furthest> parts;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Segment& side = contour[index];
    const Vector2 arriving = direction_at_end(contour, (index + contour.size() - 1) % contour.size());
    const Vector2 leaving = direction_at_start(contour, index);
    if (length(arriving - leaving) > angles::same) parts.push_back({outward(arriving), side.start});
    if (side.is_arc()) parts.push_back({outward(leaving), side.centre, radius_of(side)});
  }
  std::ranges::sort(parts, {}, &Furthest::from);
  return {&level, std::move(parts)};
}

/// The least and the most by which `middle` reaches further than the band from `low` to `high`.
Interval bulge(const ReachingLevel& low, const ReachingLevel& middle, const ReachingLevel& high) {
  const double share = (middle.level->height - low.level->height) / (high.level->height - low.level->height);
  std::vector<double> cuts;
  for (const ReachingLevel* level : {&low, &middle, &high}) {
    for (const Furthest& part : level->parts) cuts.push_back(part.from);
  }
  std::ranges::sort(cuts);
  cuts.push_back(cuts.front() + full_turn);
  Interval range{infinity, -infinity};
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const double from = cuts[cut], to = cuts[cut + 1], within = (from + to) / 2;
    const Vector2 aside = middle.at(within).centre - lerp(low.at(within).centre, high.at(within).centre, share);
    const double wider = middle.at(within).radius - std::lerp(low.at(within).radius, high.at(within).radius, share);
    const double towards = std::atan2(aside.y, aside.x);
    for (const double angle : {from, to, wrapped(towards, from), wrapped(towards + pi, from)}) {
      if (angle > to) continue;
      const double further = dot(aside, {std::cos(angle), std::sin(angle)}) + wider;
      range = {std::min(range.from, further), std::max(range.to, further)};
    }
  }
  return range;
}

}  // namespace

std::optional<Csg> stacked_hull(const std::vector<HullLevel>& levels, double resolution, double tolerance,
                                const ConstructionContext& context) {
  std::vector<ReachingLevel> kept;
  for (const HullLevel& level : levels) {
    ReachingLevel next = reaching(level);
    while (kept.size() >= 2 && bulge(kept[kept.size() - 2], kept.back(), next).to <= tolerance) kept.pop_back();
    kept.push_back(std::move(next));
  }
  for (std::size_t middle = 1; middle + 1 < kept.size(); ++middle) {
    if (bulge(kept[middle - 1], kept[middle], kept[middle + 1]).from < -tolerance) return std::nullopt;
  }
  std::vector<Csg> bands;
  for (std::size_t upper = 1; upper < kept.size(); ++upper) {
    const HullLevel &low = *kept[upper - 1].level, &high = *kept[upper].level;
    const double height = high.height - low.height;
    std::optional<Csg> band = plain_band(low.contour, high.contour, height, tolerance);
    if (!band) band = convex_band(low.contour, high.contour, height, resolution, context);
    bands.push_back(transformed(std::move(*band), translation({0, 0, low.height})));
  }
  return combined(Operation::unite, std::move(bands));
}

}  // namespace tenon
