#include "kernel/modelling/blends/blend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/modelling/blends/course/chamfer_corners.hpp"
#include "kernel/modelling/blends/course/walk.hpp"
#include "kernel/modelling/blends/trimming/trim.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"

namespace tenon::blending {
namespace {

using editing::Misfit;

std::vector<Pick> picks_in(const Blank& blank, const Adjacency& adjacency, std::span<const Request> requests,
                           double scale) {
  std::vector<Pick> picks;
  for (const Request& request : requests) {
    const Span span = blank.brep().span(request.coedge);
    const std::vector<Index> edges = blank.edges_along(adjacency, blank.brep()[request.coedge].edge);
    if (edges.empty())
      throw GeometryError("cannot blend " + adjacency.describe(blank.brep()[request.coedge].edge) +
                          ": it is too short");
    for (const Index edge : edges) {
      const SampledSpan& own = blank.edges()[edge].span;
      const bool agrees = dot(own.span().tangent(own.nearest(span.point(0.5))), span.tangent(span.parameter(0.5))) > 0;
      picks.push_back({2 * edge + (agrees ? 0 : 1), {scale * request.sizes[0], scale * request.sizes[1]}});
    }
  }
  return picks;
}

/// In the order in which they are preferred.
std::vector<Rules> ways_to_meet(const Chains& chains) {
  if (!chains.bends_both_ways()) return {{}};
  if (!chains.has_fillets_both_ways()) return {{}, {.turns_at_corners = false}};
  return {{}, {.rolling_over = -1}, {.turns_at_corners = false}, {.rolling_over = -1, .turns_at_corners = false}};
}

bool is_among(Point3 corner, std::span<const Point3> corners, const Blank& blank) {
  return std::ranges::any_of(
      corners, [&](Point3 known) { return distance(known, corner) <= margins::distinct * blank.tolerance(); });
}

/// Each once, though a turn that is too tight stalls from both sides.
std::vector<Point3> stalled_corners(const Course& course) {
  std::vector<Point3> corners;
  for (const Point3 place : course.stalled_turns()) {
    const std::optional<Point3> corner = course.chains.mixed_corner_near(place);
    if (corner && !is_among(*corner, corners, course.blank)) corners.push_back(*corner);
  }
  return corners;
}

/// False if there is no corner near the place whose blends could still change roles.
bool add_exception(Rules& rules, const Chains& chains, Point3 place) {
  const std::optional<Point3> corner = chains.has_fillets_both_ways() ? chains.mixed_corner_near(place) : std::nullopt;
  if (!corner) return false;
  const bool has_changed = is_among(*corner, rules.exceptions, chains.blank());
  if (has_changed && (!rules.may_stop_short || is_among(*corner, rules.short_stops, chains.blank()))) return false;
  (has_changed ? rules.short_stops : rules.exceptions).push_back(*corner);
  return true;
}

bool has_brinks(const Course& course) {
  return std::ranges::any_of(course.tracks, [](const Course::Track& track) {
    return std::ranges::any_of(track.strip.rolling.supports, &Support::is_brink);
  });
}

/// A corner where one fillet cannot get over the other is taken the other way round. If the ball cannot stay on a
/// brink, the blend keeps its shape instead.
Blended blended_by(const Blank& blank, const Chains& chains, Rules rules, Cancellation cancellation) {
  constexpr std::size_t most_failures = 4;
  for (std::size_t failures = 0;;) {
    Course course{blank, chains};
    walk_blends(course, rules, cancellation);
    add_chamfer_corners(course, rules.turns_at_corners);
    bool has_changed = false;
    for (const Point3 corner : stalled_corners(course)) has_changed |= add_exception(rules, chains, corner);
    if (has_changed) continue;
    try {
      return {trimmed_boundary(course, cancellation), rules.short_stops};
    } catch (const Misfit& misfit) {
      if (++failures < (rules.may_stop_short ? 3 : 1) * most_failures && add_exception(rules, chains, misfit.where))
        continue;
      if (!rules.uses_brinks || !has_brinks(course)) throw;
      rules.uses_brinks = false;
    }
  }
}

Blended blended_by_first_rules(const Blank& blank, const Chains& chains, Cancellation cancellation) {
  std::optional<Misfit> first;
  for (const Rules& rules : ways_to_meet(chains)) {
    try {
      return blended_by(blank, chains, rules, cancellation);
    } catch (const Misfit& misfit) {
      if (!first) first = misfit;
    }
  }
  throw Misfit{first->where};
}

bool has_one_size(const Chains& chains) {
  return std::ranges::all_of(chains.all(), [](const Chosen& each) {
    return each.gauge.growth == 0 && each.gauge.sizes[0] == each.gauge.sizes[1];
  });
}

/// What is left of some chosen edges in a solid that was blended along others.
std::vector<Pick> picks_left(const Blank& blank, const Chains& chains, Bend bend, const Blank& later) {
  std::vector<Pick> picks;
  for (const Chosen& chosen : chains.all()) {
    const Blank::Edge& old = blank.edges()[chosen.edge];
    for (Index edge = 0; edge < later.edges().size() && old.bend == bend; ++edge) {
      const SampledSpan& span = later.edges()[edge].span;
      if (later.edges()[edge].bend != bend || !overlap(span.box(), grown(old.span.box(), later.tolerance()))) continue;
      const auto lies_on = [&](const SampledSpan& one, const SampledSpan& other) {
        return other.parameter_at(one.span().point(odd_share), margins::distinct * later.tolerance());
      };
      if (lies_on(span, old.span) || lies_on(old.span, span)) picks.push_back({2 * edge, chosen.gauge.sizes});
    }
  }
  return picks;
}

/// The edges that bend one way are blended as if the others had not been chosen, and then those are.
Blended blended_in_turn(const Blank& blank, const Chains& chains, Bend first, double resolution,
                        Cancellation cancellation) {
  const BlendKind kind = chains.all().front().gauge.kind;
  const Blended half =
      blended_by_first_rules(blank, {blank, kind, picks_left(blank, chains, first, blank)}, cancellation);
  const Adjacency adjacency(half.brep);
  const Blank later(adjacency, resolution);
  const std::vector<Pick> picks =
      picks_left(blank, chains, first == Bend::convex ? Bend::concave : Bend::convex, later);
  if (picks.empty()) throw Misfit{};
  return blended_by_first_rules(later, {later, kind, picks}, cancellation);
}

Blended blended_somehow(const Blank& blank, const Chains& chains, double resolution, Cancellation cancellation) {
  try {
    return blended_by_first_rules(blank, chains, cancellation);
  } catch (const Misfit&) {
    for (const Bend first : {Bend::concave, Bend::convex}) {
      if (!chains.bends_both_ways() || !has_one_size(chains)) break;
      try {
        return blended_in_turn(blank, chains, first, resolution, cancellation);
      } catch (const Misfit&) {
      }
    }
    try {
      if (chains.has_fillets_both_ways()) return blended_by(blank, chains, {.may_stop_short = true}, cancellation);
    } catch (const Misfit&) {
    }
    throw;
  }
}

}  // namespace

Blended blended(const Adjacency& adjacency, std::span<const Request> requests, BlendKind kind, double resolution,
                Advice advice, Cancellation cancellation) {
  const Brep& brep = adjacency.brep();
  const Blank blank(adjacency, resolution);
  const double size = std::max(requests.front().sizes[0], requests.front().sizes[1]);
  Blended result;
  const auto attempt = [&](double trial) {
    const Chains chains(blank, kind, picks_in(blank, adjacency, requests, trial / size));
    result = blended_somehow(blank, chains, resolution, cancellation);
  };
  const auto nearest_edge = [&](Point3 place) {
    const Request& nearest = *std::ranges::min_element(
        requests, {}, [&](const Request& request) { return distance(brep.span(request.coedge), place); });
    return (requests.front().sizes[0] != requests.front().sizes[1] ? "in this proportion on " : "on ") +
           adjacency.describe(brep[nearest.coedge].edge);
  };
  const std::string_view what = kind == BlendKind::fillet ? "radius" : "chamfer";
  if (advice == Advice::largest_fit) {
    constexpr int digits = 3;
    editing::insist_on_fit(size, what, bounds(brep), cancellation, attempt, {nearest_edge, digits});
    return result;
  }
  try {
    attempt(size);
  } catch (const Misfit& misfit) {
    throw GeometryError(fmt::format("a {} of {:.6g} does not fit {}", what, size, nearest_edge(misfit.where)));
  }
  return result;
}

}  // namespace tenon::blending
