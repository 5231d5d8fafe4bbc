#include "kernel/modelling/blends/trimming/blend_section.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/sections/march.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::blending {
namespace {

/// Nothing beyond the end of a free form, or further from it than `reach`.
std::optional<double> height_over(const Surface& surface, Point3 point, double reach) {
  const Tiling* tiling = surface.tiling();
  if (tiling == nullptr) return surface.height(point);
  if (tiling->is_clear(point, reach)) return std::nullopt;
  const Foot foot = tiling->foot(point);
  return tiling->is_beyond(foot) ? std::nullopt : std::optional(foot.height());
}

/// Appends where the lines of a net on a band pass through a surface.
void add_seeds(const Band& band, const Surface& surface, const Box& region, double tolerance,
               std::vector<Point3>& seeds) {
  constexpr std::array shares{0.03, 0.21, 0.47, 0.77, 0.97};
  constexpr double rows_in_width = 3, most_rows = 4000;
  const auto rows =
      static_cast<int>(std::min(most_rows, 4 + rows_in_width * band.strip->pacer->rough_length() / band.width));
  struct Node {
    double t = 0, share = 0;
    std::optional<double> height;
  };
  const auto point = [&](double t, double share) { return band.strip->section(t).point(share); };
  const auto look_between = [&](const Node& from, const Node& to) {
    if (!from.height || !to.height || *from.height * *to.height >= 0 ||
        std::abs(*from.height - *to.height) <= tolerance)
      return;
    const auto at = [&](double way) {
      return point(std::lerp(from.t, to.t, way), std::lerp(from.share, to.share, way));
    };
    seeds.push_back(
        at(zero_between([&](double way) { return surface.height(at(way)); }, {0, *from.height}, {1, *to.height})));
  };
  const Box near = grown(region, band.width);
  std::array<Node, shares.size()> before;
  for (int row = 0; row <= rows; ++row) {
    const double t = std::lerp(band.range.from, band.range.to, 1.0 * row / rows);
    for (std::size_t column = 0; column < shares.size(); ++column) {
      const Point3 place = point(t, shares[column]);
      const Node node{t, shares[column],
                      overlap(near, {place, place}) ? height_over(surface, place, band.width) : std::nullopt};
      look_between(before[column], node);
      if (column > 0) look_between(before[column - 1], node);
      before[column] = node;
    }
  }
}

/// Fitted surfaces that are tangent at a point miss each other there by their error, and their section swerves past it
/// by the square root of that. Appends the parts of a branch, with straight ends in the junction if it misses by so
/// much.
void lead_through(const Span& branch, Point3 junction, Interval misses, std::vector<Span>& parts) {
  const double t = SampledSpan(branch).nearest(junction);
  const auto beyond = [&](double at) { return distance(branch.curve.point(at), junction) - misses.to; };
  if (beyond(t) >= 0 || beyond(t) + misses.to <= misses.from) return parts.push_back(branch);
  for (const double end : {branch.from, branch.to}) {
    double share = angles::tangent;
    while (share < 1 && beyond(std::lerp(t, end, share)) < 0) share *= 2;
    const double outside = std::lerp(t, end, std::min(share, 1.0));
    if (beyond(outside) <= 0) continue;
    const double cut = zero_between(beyond, {t, beyond(t)}, {outside, beyond(outside)});
    parts.push_back(joined_splines(straight_spline(junction, branch.curve.point(cut)), {branch.curve, cut, end}));
  }
}

}  // namespace

sections::Section section_of(const Draft& draft, const SurfaceSide& one, const SurfaceSide& other, const Box& region,
                             std::span<const Point3> vertices, std::optional<std::vector<SampledSpan>> known) {
  const Surface &first = draft.surface(one), &second = draft.surface(other);
  const double tolerance = draft.model().tolerance, near = margins::box * draft.tolerance();
  if ((first.tiling() == nullptr && second.tiling() == nullptr) ||
      (draft.bands_on(one).empty() && draft.bands_on(other).empty()))
    return known ? sections::Section{} : sections::section_of(first, second, region, tolerance);

  sections::Section section;
  std::vector<Point3> seeds;
  const bool is_first = !draft.bands_on(one).empty();
  const std::vector<Index>& bands = draft.bands_on(is_first ? one : other);
  for (std::size_t band = 0; band < bands.size() && !known; ++band)
    add_seeds(draft.bands()[bands[band]], is_first ? second : first, region, near, seeds);
  const double snap = std::sqrt(draft.tolerance() * draft.bands()[bands.front()].strip->rolling.gauge.size());
  for (const Point3 vertex : vertices) {
    const auto lies_on = [&](const Surface& surface) {
      return std::abs(height_over(surface, vertex, near).value_or(infinity)) <= near;
    };
    if (!overlap(region, {vertex, vertex}) || !lies_on(first) || !lies_on(second)) continue;
    const bool is_tangent =
        length(cross(first.normal(vertex), second.normal(vertex))) < tolerances::least_known_crossing;
    (is_tangent ? section.junctions : seeds).push_back(vertex);
  }
  std::vector<SampledSpan> branches = std::move(known).value_or(std::vector<SampledSpan>{});
  for (const Point3 seed : seeds) {
    const double sine = length(cross(first.normal(seed), second.normal(seed)));
    const auto is_on = [&](const SampledSpan& branch) {
      return branch.parameter_at(seed, margins::box * near / sine).has_value();
    };
    if (sine < tolerances::least_known_crossing || !overlap(region, {seed, seed}) ||
        std::ranges::any_of(branches, is_on))
      continue;
    const std::optional<Span> branch =
        sections::marched_branch({first, second, region, section.junctions, tolerance}, seed);
    if (!branch) continue;
    std::vector parts{*branch};
    for (const Point3 junction : section.junctions) {
      for (const Span& part : std::exchange(parts, {}))
        lead_through(part, junction, {near / margins::box, snap}, parts);
    }
    for (const Span& part : parts) section.spans.push_back(branches.emplace_back(part).span());
  }
  return section;
}

}  // namespace tenon::blending
