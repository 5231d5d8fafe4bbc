#include "kernel/modelling/hulls/stacked_hull.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/support/ray.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/convex_band.hpp"
#include "kernel/modelling/hulls/curve_hull.hpp"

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
  std::vector<double> samples;  ///< Instead of those, if any level has true curves: its reaches at even steps.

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

/// The rising angles at which any of the levels changes from one part to another, and the first of them again.
std::vector<double> cuts_of(std::initializer_list<const ReachingLevel*> levels) {
  std::vector<double> cuts;
  for (const ReachingLevel* level : levels) {
    for (const Furthest& part : level->parts) cuts.push_back(part.from);
  }
  std::ranges::sort(cuts);
  cuts.push_back(cuts.front() + full_turn);
  return cuts;
}

double share_between(const ReachingLevel& low, const ReachingLevel& middle, const ReachingLevel& high) {
  return (middle.level->height - low.level->height) / (high.level->height - low.level->height);
}

/// The least and the most by which `middle` reaches further than the band from `low` to `high`.
Interval bulge(const ReachingLevel& low, const ReachingLevel& middle, const ReachingLevel& high) {
  const double share = share_between(low, middle, high);
  Interval range{infinity, -infinity};
  const auto include = [&](double further) { range = {std::min(range.from, further), std::max(range.to, further)}; };
  for (std::size_t step = 0; step < middle.samples.size(); ++step)
    include(middle.samples[step] - std::lerp(low.samples[step], high.samples[step], share));
  if (!middle.samples.empty()) return range;
  const std::vector<double> cuts = cuts_of({&low, &middle, &high});
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const double from = cuts[cut], to = cuts[cut + 1], within = (from + to) / 2;
    const Vector2 aside = middle.at(within).centre - lerp(low.at(within).centre, high.at(within).centre, share);
    const double wider = middle.at(within).radius - std::lerp(low.at(within).radius, high.at(within).radius, share);
    const double towards = std::atan2(aside.y, aside.x);
    for (const double angle : {from, to, wrapped(towards, from), wrapped(towards + pi, from)}) {
      if (angle <= to) include(dot(aside, {std::cos(angle), std::sin(angle)}) + wider);
    }
  }
  return range;
}

/// Adds the section of the band from `low` to `high` at this share of its height.
void add_blend(const ReachingLevel& low, const ReachingLevel& high, double share, PlanarHull& hull) {
  const std::vector<double> cuts = cuts_of({&low, &high});
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const double from = cuts[cut], to = cuts[cut + 1];
    if (to - from <= angles::same) continue;
    const Furthest &below = low.at((from + to) / 2), &above = high.at((from + to) / 2);
    const Point2 centre = lerp(below.centre, above.centre, share);
    const double radius = std::lerp(below.radius, above.radius, share);
    if (radius == 0) hull.add(centre);
    if (radius > 0) hull.add_arc({centre + radius * direction_at(to_degrees(from)), to_degrees(to - from), centre});
  }
}

/// The whole hull's section at one of the levels: the hull of that level and of all the bands that pass it.
Contour hull_section(const std::vector<ReachingLevel>& levels, std::size_t middle, double resolution) {
  PlanarHull hull;
  hull.add(Outline{{levels[middle].level->contour}});
  for (std::size_t low = 0; low < middle; ++low) {
    for (std::size_t high = middle + 1; high < levels.size(); ++high)
      add_blend(levels[low], levels[high], share_between(levels[low], levels[middle], levels[high]), hull);
  }
  return hull.outline(resolution).contours.at(0);
}

/// Without those that are inside the band between their neighbours.
std::vector<ReachingLevel> outstanding(const std::vector<HullLevel>& levels, double tolerance) {
  // Between samples this close, a level that is near its neighbours' band cannot stray from it by much.
  constexpr int samples = 2880;
  const bool has_curves =
      std::ranges::any_of(levels, [](const HullLevel& level) { return has_true_curves({{level.contour}}); });
  std::vector<ReachingLevel> kept;
  for (const HullLevel& level : levels) {
    ReachingLevel next =
        has_curves ? ReachingLevel{&level, {}, reaches_round(level.contour, samples)} : reaching(level);
    while (kept.size() >= 2 && bulge(kept[kept.size() - 2], kept.back(), next).to <= tolerance) kept.pop_back();
    kept.push_back(std::move(next));
  }
  return kept;
}

}  // namespace

std::optional<Csg> stacked_hull(const std::vector<HullLevel>& levels, double resolution, double tolerance,
                                const ConstructionContext& context) {
  const std::vector<ReachingLevel> kept = outstanding(levels, tolerance);
  bool is_stack = true;
  for (std::size_t middle = 1; middle + 1 < kept.size(); ++middle)
    is_stack = is_stack && bulge(kept[middle - 1], kept[middle], kept[middle + 1]).from >= -tolerance;
  // Finding the sections takes the cube of their number.
  constexpr std::size_t most_sections = 16;
  if (!is_stack && (kept.size() > most_sections || !kept.front().samples.empty())) return std::nullopt;
  std::vector<HullLevel> sections;
  for (std::size_t index = 0; index < kept.size(); ++index) {
    sections.push_back(*kept[index].level);
    if (!is_stack && index > 0 && index + 1 < kept.size())
      sections.back().contour = hull_section(kept, index, resolution);
  }
  std::vector<Csg> bands;
  for (std::size_t upper = 1; upper < sections.size(); ++upper) {
    const HullLevel &low = sections[upper - 1], &high = sections[upper];
    const double height = high.height - low.height;
    std::optional<Csg> band = plain_band(low.contour, high.contour, height, tolerance);
    if (!band) band = convex_band(low.contour, high.contour, height, resolution, context);
    bands.push_back(transformed(std::move(*band), translation({0, 0, low.height})));
  }
  return combined(Operation::unite, std::move(bands));
}

}  // namespace tenon
