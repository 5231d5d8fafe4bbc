#include "kernel/modelling/blends/trimming/wires.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tenon::blending {
namespace {

using Role = Wire::Role;

/// A line or a conic, carried on past one end. A spline's extension is left to the section of its faces.
std::optional<Span> extension_of(const Span& edge, std::size_t end, double reach) {
  if (edge.curve.kind == CurveKind::spline) return std::nullopt;
  const double t = end == 0 ? edge.from : edge.to;
  double more = reach / length(edge.curve.motion(t).velocity);
  if (edge.curve.is_periodic()) more = std::min(more, full_turn - (edge.to - edge.from));
  if (more < angles::tangent * (edge.to - edge.from)) return std::nullopt;
  return end == 0 ? Span{edge.curve, t - more, t} : Span{edge.curve, t, t + more};
}

/// The spring of a growing ball on a plane is marched, but straight.
Span plainest(const Span& spring, double tolerance) {
  if (spring.curve.kind != CurveKind::spline) return spring;
  const Span line = straight_span(spring.point(0), spring.point(1));
  const auto is_on_line = [&](double share) {
    return distance(line, spring.point(share)) <= tolerance / margins::distinct;
  };
  return std::ranges::all_of(std::array{0.13, 0.38, 0.62, 0.91}, is_on_line) ? line : spring;
}

void add_old_wires(const Draft& draft, const Shadows& shadows, std::vector<Wire>& wires) {
  const Blank& blank = draft.course().blank;
  const auto is_chosen = [&](Index coedge) { return draft.course().chains.of_edge(coedge / 2) != nullptr; };
  for (Index number = 0; number < blank.edges().size(); ++number) {
    if (is_chosen(2 * number)) continue;
    const Blank::Edge& edge = blank.edges()[number];
    const Wedge sheets{draft.sheets()[edge.sources[0]], draft.sheets()[edge.sources[1]]};
    wires.push_back({edge.span, sheets});
    for (Index end = 0; end < 2; ++end) {
      const Point3 vertex = blank.start(2 * number + end);
      const double reach = draft.reach_at(vertex);
      if (reach == 0 || !(std::ranges::any_of(blank.fan(2 * number + end), is_chosen) || shadows.over(vertex, sheets)))
        continue;
      if (const std::optional<Span> more = extension_of(edge.span.span(), end, reach))
        wires.push_back({SampledSpan(*more), sheets, Role::extension});
    }
  }
}

void add_ribs(const Draft& draft, Index stretch, std::vector<Wire>& wires) {
  const Stretch& own = draft.course().stretches[stretch];
  const SurfaceSide sheet = draft.sheets()[draft.course().sheet_of(own.strip)];
  for (std::size_t end = 0; end < 2 && own.is_used; ++end) {
    const Stretch::End& at = own.ends[end];
    const bool is_joint =
        at.finish == Stretch::Finish::joined && std::pair(stretch, end) < std::pair(at.other, at.other_end);
    const bool is_flat = at.finish == Stretch::Finish::flat;
    if (!is_joint && !is_flat && at.finish != Stretch::Finish::ball) continue;
    const SurfaceSide beyond = is_joint
                                   ? draft.sheets()[draft.course().sheet_of(draft.course().stretches[at.other].strip)]
                               : is_flat ? draft.sheets()[at.other]
                                         : draft.ball_sheet(at.other);
    if (is_flat) {
      // What is left of its edge.
      const Blank::Edge& edge = draft.course().blank.edges()[draft.course().tracks[own.strip].chosen->edge];
      const Span& span = edge.span.span();
      const double t = edge.span.nearest(
          draft.course().strip_of(own).section(std::midpoint(own.ends[0].t, own.ends[1].t)).point(0.5));
      wires.push_back({SampledSpan(end == 0 ? Span{span.curve, span.from, t} : Span{span.curve, t, span.to}),
                       {draft.sheets()[edge.sources[0]], draft.sheets()[edge.sources[1]]}});
    }
    wires.push_back({SampledSpan(draft.course().strip_of(own).section(at.t).span()),
                     end == 1 ? Wedge{beyond, sheet} : Wedge{sheet, beyond}, Role::rib});
  }
}

void add_corner_wires(const Draft& draft, std::vector<Wire>& wires) {
  for (Index ball = 0; ball < draft.course().balls.size(); ++ball) {
    for (const auto& [sheet, circle] : draft.course().balls[ball].girdles)
      wires.push_back(
          {SampledSpan({circle, 0, full_turn}), {draft.ball_sheet(ball), draft.sheets()[sheet]}, Role::section});
  }
  for (const auto& [corners, strips, sheet] : draft.course().triangles) {
    for (std::size_t side = 0; side < 3; ++side) {
      wires.push_back({SampledSpan(straight_span(corners[side], corners[(side + 1) % 3])),
                       {draft.sheets()[sheet], draft.sheets()[draft.course().sheet_of(strips[side])]},
                       Role::rib});
    }
  }
}

}  // namespace

std::vector<Wire> wires_of(const Draft& draft, const Shadows& shadows) {
  std::vector<Wire> wires;
  add_old_wires(draft, shadows, wires);
  for (Index number = 0; number < draft.bands().size(); ++number) {
    const Band& band = draft.bands()[number];
    for (std::size_t side = 0; side < 2; ++side) {
      const Span spring{band.strip->springs[side], band.range.from, band.range.to};
      if ((spring.to - spring.from) * length(spring.curve.motion(spring.parameter(0.5)).velocity) <= draft.tolerance())
        continue;
      if (band.strip->rolling.supports[side].sheet == no_index) continue;
      const SurfaceSide support = draft.sheets()[band.strip->rolling.supports[side].sheet];
      wires.push_back({SampledSpan(plainest(spring, draft.tolerance())),
                       side == 0 ? Wedge{support, band.sheet} : Wedge{band.sheet, support}, Role::spring, number});
    }
  }
  for (Index stretch = 0; stretch < draft.course().stretches.size(); ++stretch) add_ribs(draft, stretch, wires);
  add_corner_wires(draft, wires);
  std::erase_if(wires, [](const Wire& wire) { return wire.sheets.left.key() == wire.sheets.right.key(); });
  return wires;
}

}  // namespace tenon::blending
