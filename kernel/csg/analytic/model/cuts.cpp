#include "kernel/csg/analytic/model/cuts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::analytic {

std::vector<Cut> cuts_by(const Model& model, std::vector<Index> patches, const Span& span) {
  const double slack = model.slack();
  const Box reach = grown(bounds(span), slack);
  std::erase_if(patches, [&](Index patch) { return !overlap(model.patches[patch].box, reach); });
  std::ranges::sort(patches, {}, [&](Index patch) { return std::pair(model.patches[patch].surface, patch); });
  patches.erase(std::unique(patches.begin(), patches.end()), patches.end());
  std::vector<Cut> cuts;
  for (auto first = patches.begin(); first != patches.end();) {
    const Index surface = model.patches[*first].surface;
    const auto last =
        std::find_if(first, patches.end(), [&](Index patch) { return model.patches[patch].surface != surface; });
    for (const Crossing& place : crossings(span, model.surfaces[surface], model.tolerance).places) {
      const Motion motion = span.curve.motion(place.t);
      const Point3 point = motion.point;
      const auto reaches = [&](Index index) {
        const Patch& patch = model.patches[index];
        return overlap(patch.box, grown({point, point}, slack)) && borders_at(patch, point, slack).has_value();
      };
      if (std::none_of(first, last, reaches)) continue;
      const double speed = length(motion.velocity);
      const double sine = speed > 0 ? std::abs(dot(model.surfaces[surface].normal(point), motion.velocity)) / speed : 1;
      cuts.push_back({place.t, place.rise == 0, point, surface, sine});
    }
    first = last;
  }
  return cuts;
}

bool runs_along(const Span& span, const Surface& surface, double tolerance) {
  return std::ranges::all_of(std::array{0.62, 0.04, 0.96, 0.27}, [&](double share) {
    const Point3 point = span.point(share);
    return std::abs(surface.height(point)) <= tolerance &&
           std::abs(dot(surface.normal(point), span.tangent(span.parameter(share)))) < tolerances::grazing_sine;
  });
}

void settle(std::vector<Cut>& cuts, const Span& span, double tolerance) {
  std::ranges::sort(cuts, {}, [](const Cut& cut) { return std::pair(cut.t, cut.is_touch); });
  std::vector<Cut> kept{{span.from, false, span.point(0)}};
  const auto coincide = [&](double a, double b) {
    const Point3 point = span.curve.point(a);
    return distance(point, span.curve.point(b)) <= tolerance &&
           distance(point, span.curve.point((a + b) / 2)) <= tolerance;
  };
  for (const Cut& cut : cuts) {
    if (coincide(kept.back().t, cut.t)) {
      kept.back().is_touch = kept.back().is_touch || cut.is_touch;
      if (cut.is_declared && !kept.back().is_declared) {
        kept.back().point = cut.point;
        kept.back().is_declared = true;
      }
    } else {
      kept.push_back(cut);
    }
  }
  Cut end{span.to, false, span.curve.point(span.to)};
  if (kept.size() > 1 && coincide(kept.back().t, span.to)) {
    if (kept.back().is_declared) end.point = kept.back().point;
    kept.pop_back();
  }
  // An edge may be shorter than the gap between its vertices.
  const auto ends_it = [&](const Cut& cut) { return cut.is_declared && cut.t == span.to; };
  if (const auto last = std::ranges::find_if(cuts, ends_it); last != cuts.end()) end.point = last->point;
  kept.push_back(end);
  cuts = std::move(kept);
}

}  // namespace tenon::analytic
