#include "kernel/geometry/outlines/fill.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/support/rows.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/outlines/arrangement.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/rechained.hpp"
#include "kernel/geometry/outlines/runs.hpp"

namespace tenon {
namespace {

/// What the fill rule makes of the edges of a contour.
enum class Verdict : std::uint8_t { unknown, forward, backward, hidden, mixed };

Contour without_repeats(const Contour& contour, double tolerance) {
  Contour clean;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    const Segment& segment = contour[index];
    if (std::abs(segment.sweep) > 180 || distance(segment.start, end_of(contour, index)) > tolerance) {
      clean.push_back(segment);
    }
  }
  return clean;
}

Verdict verdict_on(const Arrangement& arrangement, Index edge, FillRule rule) {
  const auto is_filled = [&](int winding) {
    if (rule == FillRule::even_odd) return winding % 2 != 0;
    return rule == FillRule::positive ? winding > 0 : winding != 0;
  };
  const int left = arrangement.winding_left_of(edge);
  if (is_filled(left) == is_filled(left - arrangement.edges[edge].weight)) return Verdict::hidden;
  return is_filled(left) ? Verdict::forward : Verdict::backward;
}

struct LooseEdge {
  Index from = 0, to = 0;
  ChainedEdge along;
};

/// Joins edges end to end. Where several leave a point, the sharpest left turn keeps the contours from crossing.
std::vector<std::vector<ChainedEdge>> chains_of(const std::vector<LooseEdge>& edges,
                                                const std::vector<Point2>& points) {
  const Rows<Index> leaving = grouped<Index>(points.size(), [&](const auto& put) {
    for (Index edge = 0; edge < edges.size(); ++edge) put(edges[edge].from, edge);
  });
  const auto along = [&](Index edge) { return points[edges[edge].to] - points[edges[edge].from]; };
  std::vector<bool> used(edges.size());
  std::vector<std::vector<ChainedEdge>> chains;
  for (Index first = 0; first < edges.size(); ++first) {
    std::vector<ChainedEdge> chain;
    for (Index edge = first; !used[edge];) {
      used[edge] = true;
      chain.push_back(edges[edge].along);
      const auto choices = leaving[edges[edge].to];
      if (choices.empty()) break;
      edge = std::ranges::max(choices, {}, [&](Index next) { return degrees_between(along(edge), along(next)); });
    }
    if (chain.size() >= 3) chains.push_back(std::move(chain));
  }
  return chains;
}

}  // namespace

Outline filled(std::span<const Contour> contours, FillRule rule, const Faceting& faceting, Crossings crossings) {
  Outline given{{contours.begin(), contours.end()}};
  const double tolerance = tolerances::same_drawn_point * largest_coordinate(bounds(given));
  if (!(tolerance > 0)) return {};
  for (Contour& contour : given.contours) {
    contour = without_repeats(contour, tolerance);
    forget_broken_runs(contour);
  }
  std::erase_if(given.contours, [](const Contour& contour) { return contour.empty(); });

  const Arrangement arrangement(given.contours, faceting, tolerance);
  std::vector<Verdict> on_edges(arrangement.edges.size());
  std::vector<Verdict> on_contours(given.contours.size(), Verdict::unknown);
  for (Index edge = 0; edge < arrangement.edges.size(); ++edge) {
    const Index contour = arrangement.edges[edge].contour;
    Verdict& verdict = on_contours[contour];
    // Nothing meets a lone contour, so one of its edges speaks for all.
    const bool is_known = arrangement.is_lone[contour] && verdict != Verdict::unknown;
    on_edges[edge] = is_known ? verdict : verdict_on(arrangement, edge, rule);
    const bool agrees =
        !arrangement.is_overlapped[contour] && (verdict == Verdict::unknown || verdict == on_edges[edge]);
    verdict = agrees ? on_edges[edge] : Verdict::mixed;
  }

  Outline outline;
  for (std::size_t contour = 0; contour < given.contours.size(); ++contour) {
    if (on_contours[contour] == Verdict::forward) outline.contours.push_back(given.contours[contour]);
    if (on_contours[contour] == Verdict::backward) outline.contours.push_back(reversed(given.contours[contour]));
  }
  std::vector<LooseEdge> loose;
  for (Index index = 0; index < arrangement.edges.size(); ++index) {
    const Arrangement::Edge& edge = arrangement.edges[index];
    if (on_contours[edge.contour] != Verdict::mixed || on_edges[index] == Verdict::hidden) continue;
    const bool backward = on_edges[index] == Verdict::backward;
    const auto [from, to] = backward ? std::pair(edge.to, edge.from) : std::pair(edge.from, edge.to);
    loose.push_back({from, to, {arrangement.points[from], edge.chord, backward}});
  }
  const std::vector<std::vector<ChainedEdge>> chains = chains_of(loose, arrangement.points);
  const auto kept = static_cast<std::ptrdiff_t>(outline.contours.size());
  for (const auto& chain : chains) outline.contours.push_back(chained_on_chords(chain, arrangement, tolerance));
  if (crossings == Crossings::of_chords || chains.empty() || !is_approximate(outline)) return outline;
  Outline trimmed{{outline.contours.begin(), outline.contours.begin() + kept}};
  for (const auto& chain : chains) trimmed.contours.push_back(chained_on_curves(chain, arrangement, tolerance));
  return trimmed == outline || crossed_places(trimmed, faceting).empty() ? trimmed : outline;
}

std::vector<Point2> crossed_places(const Outline& outline, const Faceting& faceting) {
  const double tolerance = angles::same * largest_coordinate(bounds(outline));
  std::vector<Contour> contours;
  for (const Contour& contour : outline.contours) contours.push_back(without_repeats(contour, tolerance));
  std::erase_if(contours, [](const Contour& contour) { return contour.empty(); });
  const Arrangement arrangement(contours, faceting, tolerance);
  std::vector<Point2> places;
  std::vector<bool> is_settled(contours.size());
  for (Index index = 0; index < arrangement.edges.size(); ++index) {
    const Arrangement::Edge& edge = arrangement.edges[index];
    if (is_settled[edge.contour]) continue;
    const int left = arrangement.winding_left_of(index), right = left - edge.weight;
    const bool is_sound = std::min(left, right) == 0 && std::max(left, right) == 1;
    if (!is_sound) places.push_back(lerp(arrangement.points[edge.from], arrangement.points[edge.to], 0.5));
    is_settled[edge.contour] = is_sound && arrangement.is_lone[edge.contour];
  }
  return places;
}

}  // namespace tenon
