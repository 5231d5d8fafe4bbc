#include "kernel/modelling/blends/course/chains.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>

#include "kernel/base/numbers/point_text.hpp"

namespace tenon::blending {
namespace {

/// Overshoots are reckoned as if all faces were flat, and made longer by this factor for those that are not.
constexpr double spare = 1.5;

/// How far each end of a marched ring with a gap can go on before they meet. A surface must not cover itself.
double room_before_lap(const Span& edge) {
  const Vector3 gap = edge.point(0) - edge.point(1);
  constexpr double least_cosine = 0.3, share = 0.48;
  const auto leads_across = [&](double t) { return dot(edge.tangent(t), gap) > least_cosine * length(gap); };
  const bool is_ring = length(gap) > angles::tangent * distance(edge.point(0), edge.point(0.5)) &&
                       leads_across(edge.from) && leads_across(edge.to);
  return is_ring && !edge.curve.is_line_or_circle() ? share * length(gap) : infinity;
}

}  // namespace

Chains::Chains(const Blank& blank, BlendKind kind, std::span<const Pick> picks)
    : blank_(blank), numbers_(blank.edges().size(), no_index) {
  for (const Pick& pick : picks) {
    if (of_edge(pick.coedge / 2) == nullptr) add_chain(kind, pick);
  }
  for (Chosen& chosen : chosen_) {
    const Span& span = blank.edges()[chosen.edge].span.span();
    chosen.width = std::max(chosen.gauge.size(), rolling(chosen, span.to).gauge.size());
    for (const double share : {0.02, 0.5, 0.98}) {
      const std::optional<Station> beside = station(chosen, span.parameter(share));
      for (std::size_t side = 0; side < 2 && beside; ++side) {
        const double setback = distance(beside->touches[side].point, span.point(share));
        chosen.width = std::max(chosen.width, setback);
        chosen.setback = std::min(chosen.setback, setback);
      }
    }
  }
  for (Chosen& chosen : chosen_) {
    const double room = room_before_lap(blank.edges()[chosen.edge].span.span());
    chosen.overshoots = {std::min(room, overshoot(chosen, 0)), std::min(room, overshoot(chosen, 1))};
  }
}

void Chains::add_chain(BlendKind kind, const Pick& pick) {
  std::deque<Index> coedges{pick.coedge};
  std::set<Index> edges{pick.coedge / 2};
  const auto claims = [&](std::optional<Index> coedge) {
    return coedge && numbers_[*coedge / 2] == no_index && edges.insert(*coedge / 2).second;
  };
  for (auto next = blank_.continuation(pick.coedge ^ 1U); claims(next); next = blank_.continuation(*next ^ 1U))
    coedges.push_back(*next);
  for (auto before = blank_.continuation(pick.coedge); claims(before); before = blank_.continuation(*before ^ 1U))
    coedges.push_front(*before ^ 1U);

  const bool grows = kind == BlendKind::fillet && pick.sizes[0] != pick.sizes[1];
  if (grows && blank_.continuation(coedges.front())) {
    throw GeometryError(fmt::format("the radius cannot change along the rim through {}, which has no ends",
                                    point_text(blank_.edge_of(pick.coedge).span.span().point(0.5))));
  }
  std::vector<double> lengths{0};
  for (const Index coedge : coedges)
    lengths.push_back(lengths.back() + (grows ? length(blank_.edge_of(coedge).span.span()) : 1));
  const double growth = (pick.sizes[1] - pick.sizes[0]) / lengths.back();
  for (std::size_t link = 0; link < coedges.size(); ++link) {
    const Index edge = coedges[link] / 2, backward = coedges[link] % 2;
    Gauge gauge{
        kind, blank_.edges()[edge].bend == Bend::convex ? 1.0 : -1.0, {pick.sizes[backward], pick.sizes[1 - backward]}};
    if (grows) {
      gauge.sizes.fill(pick.sizes[0] + growth * lengths[link + backward]);
      gauge.growth = backward == 1 ? -growth : growth;
    }
    numbers_[edge] = end_of(chosen_);
    chosen_.push_back({.edge = edge,
                       .chain = chain_count(),
                       .gauge = gauge,
                       .onward = {blank_.continuation(2 * edge), blank_.continuation(2 * edge + 1)}});
  }
  starts_.push_back(end_of(chosen_));
}

/// The blend has to get through each face that the edge runs into, and to its mitre with each other blend.
double Chains::overshoot(const Chosen& chosen, std::size_t end) const {
  const Index own = 2 * chosen.edge + static_cast<Index>(end);
  if (chosen.onward[end] == (own ^ 1U)) return 0;
  if (chosen.onward[end]) return spare * chosen.width;
  const Point3 vertex = blank_.start(own);
  const Vector3 heading = -blank_.departure(own);
  const std::vector<Index> fan = blank_.fan(own);
  const auto is_chosen = [&](Index coedge) { return of_edge(coedge / 2) != nullptr; };
  constexpr double blunt_cosine = 0.85, steepest_slope = 24, slope_if_parallel = 2;
  const auto is_like_and_flat = [&](Index coedge) {
    return is_chosen(coedge) && blank_.edge_of(coedge).bend == blank_.edge_of(own).bend &&
           blank_.support(blank_.left(coedge)).surface.surface.is_flat();
  };
  if (fan.size() == 3 && std::ranges::all_of(fan, is_like_and_flat)) return overshoot_at_plain_corner(fan);
  double width = chosen.width, slope = 0;
  for (const Index other : std::span(fan).subspan(1)) {
    const Chosen* beside = of_edge(other / 2);
    if (beside != nullptr) width = std::max(width, beside->width);
    if (beside != nullptr && beside->gauge.convexity == chosen.gauge.convexity) {
      const double cosine = dot(heading, blank_.departure(other));
      const double mitre_slope = std::sqrt(std::max(0.0, 1 - cosine) / (1 + cosine));
      // Past a blunt corner the next faces are all but parallel to the edge, and the mitre comes long before them.
      constexpr double least_widths = 0.25;
      if (cosine > blunt_cosine && std::ranges::count_if(fan, is_chosen) == 2)
        return width * (least_widths + 2 * spare * mitre_slope) +
               std::min(steepest_slope * width, step_between(own, other) / mitre_slope);
      slope = std::max(slope, mitre_slope < steepest_slope ? mitre_slope : steepest_slope);
    }
    const Index face = blank_.left(other);
    if (face == blank_.left(own) || face == blank_.right(own)) continue;
    const Vector3 normal = blank_.support(face).surface.normal(vertex);
    const double own_slope = length(cross(normal, heading)) / std::abs(dot(normal, heading));
    slope = std::max(slope, own_slope < 1 / angles::tangent ? std::min(own_slope, steepest_slope) : slope_if_parallel);
  }
  return width * (1 + spare * slope);
}

/// Between three planes it is known where the springs cross, and the corner is no further on than that.
double Chains::overshoot_at_plain_corner(std::span<const Index> fan) const {
  const Vector3 heading = -blank_.departure(fan[0]);
  const double width = of_edge(fan[0] / 2)->width;
  double beyond = 0;
  for (const Index other : fan.subspan(1)) {
    const Vector3 turned = blank_.departure(other);
    beyond = std::max(beyond, (width * std::max(0.0, dot(heading, turned)) - of_edge(other / 2)->setback) /
                                  length(cross(heading, turned)));
  }
  return width + std::min(beyond, blank_.extent());
}

/// How much the cross-sections of two blends differ where their edges meet, since their faces slope differently.
double Chains::step_between(Index coedge, Index other) const {
  const auto section = [&](Index own) -> std::optional<CrossSection> {
    const std::optional<Station> there = station(*of_edge(own / 2), blank_.edge_of(own).span.span().parameter(own % 2));
    return there ? std::optional(there->section()) : std::nullopt;
  };
  const std::optional<CrossSection> one = section(coedge), two = section(other);
  if (!one || !two) return of_edge(coedge / 2)->width;
  double step = blank_.tolerance();
  for (std::size_t side = 0; side < 2; ++side) {
    const Vector3 offset = two->contacts[coedge % 2 == other % 2 ? 1 - side : side] - one->contacts[side];
    step = std::max(step, length(cross(offset, unit(blank_.departure(other) - blank_.departure(coedge)))));
  }
  return step;
}

bool Chains::bends_both_ways() const {
  return std::ranges::any_of(
      chosen_, [&](const Chosen& each) { return each.gauge.convexity != chosen_.front().gauge.convexity; });
}

std::optional<Point3> Chains::mixed_corner_near(Point3 place) const {
  std::optional<Point3> nearest;
  for (const Chosen& chosen : chosen_) {
    for (Index end = 0; end < 2; ++end) {
      const Point3 vertex = blank_.start(2 * chosen.edge + end);
      const auto is_unlike = [&](Index coedge) {
        return of_edge(coedge / 2) != nullptr && of_edge(coedge / 2)->gauge.convexity != chosen.gauge.convexity;
      };
      if (distance(vertex, place) < (nearest ? distance(*nearest, place) : infinity) &&
          distance(vertex, place) < 2 * chosen.width + chosen.overshoots[end] &&
          std::ranges::any_of(blank_.fan(2 * chosen.edge + end), is_unlike))
        nearest = vertex;
    }
  }
  return nearest;
}

Rolling Chains::rolling(const Chosen& chosen, double t) const {
  const Blank::Edge& edge = blank_.edges()[chosen.edge];
  const std::array faces{blank_.support(edge.faces[0]), blank_.support(edge.faces[1])};
  Gauge gauge = chosen.gauge;
  if (gauge.growth != 0)
    gauge.sizes.fill(gauge.size() + gauge.growth * length(Span{edge.span.span().curve, edge.span.span().from, t}));
  return {gauge, faces, faces, blank_.tolerance(), blank_.extent()};
}

std::optional<Station> Chains::station(const Chosen& chosen, double t) const {
  const Span& span = blank_.edges()[chosen.edge].span.span();
  return station_beside(rolling(chosen, t), span.curve.point(t), span.tangent(t));
}

}  // namespace tenon::blending
