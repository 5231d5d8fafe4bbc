#include "kernel/modelling/drawings/joined_lines.hpp"

#include <algorithm>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/support/rows.hpp"

namespace tenon::drawings {
namespace {

bool are_on_one_curve(const Span& one, const Span& other, double tolerance) {
  if (one.curve.kind != other.curve.kind) return false;
  if (one.curve.kind == CurveKind::circle) {
    return distance(one.curve.origin, other.curve.origin) + std::abs(one.curve.radius() - other.curve.radius()) <=
           tolerance / margins::box;
  }
  return one.curve.kind == CurveKind::line && length(cross(one.curve.a, other.curve.a)) <= angles::tangent;
}

Span joined_straight(std::span<const Span> spans) {
  Span whole = spans.front();
  for (const Span& span : spans) {
    for (const Point3 end : {span.point(0), span.point(1)}) {
      const double t = dot(end - whole.curve.origin, whole.curve.a);
      whole = {whole.curve, std::min(whole.low(), t), std::max(whole.high(), t)};
    }
  }
  return whole;
}

Span joined_arcs(std::span<const Span> arcs, double tolerance) {
  const Point3 centre = arcs.front().curve.origin;
  const double slack = margins::pair * tolerance / arcs.front().curve.radius();
  const auto angle_of = [&](const Span& arc) {
    return std::atan2(arc.point(0).y - centre.y, arc.point(0).x - centre.x);
  };
  const auto is_first = [&](const Span& arc) {
    return std::ranges::none_of(arcs, [&](const Span& before) {
      const double ahead = wrapped(angle_of(arc) - angle_of(before), 0);
      return &before != &arc && ahead > 0 && ahead <= before.to + slack;
    });
  };
  const auto first = std::ranges::find_if(arcs, is_first);
  if (first == arcs.end()) return {arcs.front().curve, 0, full_turn};
  double sweep = 0;
  for (const Span& arc : arcs) sweep = std::max(sweep, wrapped(angle_of(arc) - angle_of(*first), 0) + arc.to);
  return {first->curve, 0, sweep > full_turn - std::min(slack, pi / 8) ? full_turn : sweep};
}

}  // namespace

std::vector<ViewLine> joined_lines(std::vector<ViewLine> lines, double tolerance) {
  std::vector<Box> ends;
  for (ViewLine& line : lines) {
    Span& span = line.span;
    if (span.curve.kind == CurveKind::circle) {
      const bool is_counter_clockwise = span.curve.axis().z * (span.to - span.from) > 0;
      span = arc_span(span.curve.origin, {0, 0, 1}, span.point(is_counter_clockwise ? 0 : 1), span.high() - span.low());
    }
    for (const double end : {0.0, 1.0}) ends.push_back(grown(box_around({span.point(end)}), tolerance));
  }
  DisjointSets runs(lines.size());
  BoxTree(ends).for_each_close_pair({0, 0}, ends, [&](Index one, Index other) {
    const ViewLine &first = lines[one / 2], &second = lines[other / 2];
    if (first.kind == second.kind && first.solid == second.solid &&
        are_on_one_curve(first.span, second.span, tolerance))
      runs.join(one / 2, other / 2);
  });
  const Rows<Span> rows = grouped<Span>(lines.size(), [&](const auto& put) {
    for (Index line = 0; line < lines.size(); ++line) put(runs.find(line), lines[line].span);
  });
  std::vector<ViewLine> joined;
  for (Index line = 0; line < lines.size(); ++line) {
    if (rows[line].empty()) continue;
    Span& span = joined.emplace_back(lines[line]).span;
    if (span.curve.kind == CurveKind::circle) span = joined_arcs(rows[line], tolerance);
    if (span.curve.kind == CurveKind::line) span = joined_straight(rows[line]);
  }
  return joined;
}

}  // namespace tenon::drawings
