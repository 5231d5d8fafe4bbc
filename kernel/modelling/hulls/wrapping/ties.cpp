#include "kernel/modelling/hulls/wrapping/ties.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/hulls.hpp"

namespace tenon::wrapping {
namespace {

constexpr std::size_t start_count = 192;
constexpr double start_spacing = 0.25;  // The radians between so many directions that are spread evenly.

/// On a Fibonacci spiral, turned so that no direction lies in a plane of symmetry of a design.
Vector3 start_direction(std::size_t index) {
  const double z = 1 - 2 * (static_cast<double>(index) + odd_share) / start_count, radius = std::sqrt(1 - z * z);
  const double angle = spread_angle(index + 1);
  return {radius * std::cos(angle), radius * std::sin(angle), z};
}

/// Climbs to a direction in which `rival` does best against `leader`.
Vector3 summit_from(Vector3 direction, const Body& rival, const Body& leader) {
  const auto apart = [&](Vector3 along) { return rival.furthest(along) - leader.furthest(along); };
  constexpr int most_trials = 200;
  Vector3 gap = apart(direction);
  double step = start_spacing;
  for (int trial = 0; trial < most_trials && step > tolerances::last_climbing_step; ++trial) {
    const Vector3 slope = gap - dot(gap, direction) * direction;
    if (slope == Vector3{}) break;
    const Vector3 next = unit(direction + step * unit(slope)), next_gap = apart(next);
    if (dot(next_gap, next) <= dot(gap, direction)) {
      step /= 4;
      continue;
    }
    direction = next;
    gap = next_gap;
    step = std::min(2 * step, start_spacing);
  }
  return direction;
}

/// Adds each direction on the way at which the lead changes.
void add_ties_between(const Bodies& bodies, Vector3 from, Vector3 to, std::vector<Vector3>& ties) {
  const auto at = [&](double share) { return unit(from + share * (to - from)); };
  double clear = 0;
  const Body* leader = &bodies.leader(from);
  const auto still_leads = [&](double share) {
    const Vector3 direction = at(share);
    return bodies.reach(direction) - leader->reach(direction) <= bodies.tolerance() / margins::box;
  };
  for (std::size_t count = 0; count < bodies.all.size() && !still_leads(1); ++count) {
    double passed = 1;
    while (passed - clear > bodies.resolution / margins::vertex) {
      const double middle = (clear + passed) / 2;
      (still_leads(middle) ? clear : passed) = middle;
    }
    ties.push_back(at(clear));
    leader = &bodies.leader(at(passed));
    clear = passed;
  }
}

}  // namespace

Ties ties_among(const Bodies& bodies) {
  const auto number_of = [&](const Body& body) { return static_cast<std::size_t>(&body - bodies.all.data()); };
  Ties ties;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Vector3>> summits;
  std::vector<bool> has_led(bodies.all.size());
  const auto cross_to_rivals = [&](const Body& leader, Vector3 start) {
    has_led[number_of(leader)] = true;
    for (const Body& rival : bodies.all) {
      if (&rival == &leader) continue;
      const Vector3 summit = summit_from(start, rival, leader);
      const double lead = rival.reach(summit) - dot(summit, as_vector(leader.furthest(summit)));
      std::vector<Vector3>& known = summits[{number_of(leader), number_of(rival)}];
      const auto is_near = [&](Vector3 other) { return length(other - summit) < start_spacing; };
      if (lead <= bodies.tolerance() || std::ranges::any_of(known, is_near)) continue;
      known.push_back(summit);
      ties.summits.push_back(summit);
      add_ties_between(bodies, start, summit, ties.between);
      // The directions in which a point leads are a convex cone, so one tie finds all its edges.
      if (leader.kind == Body::Kind::point) return;
    }
  };
  for (std::size_t index = 0; index < start_count; ++index) {
    const Body& leader = bodies.leader(start_direction(index));
    if (leader.kind != Body::Kind::point || !has_led[number_of(leader)])
      cross_to_rivals(leader, start_direction(index));
  }
  // A body may lead only between the starts. The list grows as it is read.
  for (std::size_t done = 0; done < ties.summits.size();) {
    const Vector3 summit = ties.summits[done++];
    if (const Body& leader = bodies.leader(summit); !has_led[number_of(leader)]) cross_to_rivals(leader, summit);
  }
  return ties;
}

}  // namespace tenon::wrapping
