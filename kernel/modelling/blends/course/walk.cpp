#include "kernel/modelling/blends/course/walk.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <vector>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/modelling/blends/course/ball_corners.hpp"
#include "kernel/modelling/blends/course/seeds.hpp"
#include "kernel/modelling/blends/course/strip_supply.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"

namespace tenon::blending {
namespace {

using Finish = Stretch::Finish;

/// The circle along which a face touches a ball, if it holds it snugly at a contact.
std::optional<Curve> girdle_on(const Support& support, const Gauge& gauge, Point3 centre, Point3 contact) {
  if (support.is_brink() || gauge.is_guided()) return std::nullopt;
  const Vector3 normal = unit(contact - centre), x = perpendicular(normal), y = cross(normal, x);
  const auto bend = [&](Vector3 way) { return gauge.convexity * gauge.size() * support.curvature(contact, way); };
  const double mean = (bend(x) + bend(y)) / 2;
  const Vector2 swing{(bend(x) - bend(y)) / 2, bend(unit(x + y)) - mean};
  if (std::abs(mean + length(swing) - 1) > tolerances::snug_fit || length(swing) < tolerances::snug_fit)
    return std::nullopt;
  const double angle = std::atan2(swing.y, swing.x) / 2;
  return circle_about(centre, cross(normal, std::cos(angle) * x + std::sin(angle) * y), contact - centre);
}

class Walker {
 public:
  Walker(Course& course, const Borders& borders, const Rules& rules, Cancellation cancellation)
      : course_(course), borders_(borders), rules_(rules), supply_(course, borders), cancellation_(cancellation) {
    // A blend that comes to an edge from the one before should find its strip.
    for (const Chosen& chosen : course.chains.all()) {
      cancellation.check();
      std::vector<Seed>& seeds = seeds_.emplace_back(seeds_beside(course, chosen));
      const auto first = std::ranges::find_if(seeds, &Seed::is_on_faces);
      if (first != seeds.end()) supply_.beside(chosen, first->rolling, first->station);
    }
  }

  void walk() {
    course_.forget_walk();
    stretches_on_.clear();
    supply_.forget_exits();
    for (Index chain = 0; chain < course_.chains.chain_count(); ++chain) {
      cancellation_.check();
      if (!walk_from_faces(chain)) walk_from_elsewhere(chain);
    }
  }

 private:
  /// What a blend comes to next.
  struct Event {
    double t = 0;
    std::vector<const Exit*> exits;
    std::optional<Index> onward;   ///< The next coedge of its guide.
    std::optional<Index> stretch;  ///< One on the same strip that has been walked.
  };

  const std::vector<Seed>& seeds_of(const Chosen& chosen) const {
    return seeds_[static_cast<std::size_t>(&chosen - course_.chains.all().data())];
  }

  bool walk_from_faces(Index chain) {
    bool has_started = false;
    for (const Chosen& chosen : course_.chains.chain(chain)) {
      for (const Seed& seed : seeds_of(chosen)) {
        const auto is_taken = [&](std::size_t side) {
          return borders_.strip_over(chosen, seed.rolling.supports[side].sheet, seed.station.touches[side].point);
        };
        if (seed.is_on_faces && !is_taken(0) && !is_taken(1)) has_started |= walk_from(chosen, seed);
      }
    }
    return has_started;
  }

  void walk_from_elsewhere(Index chain) {
    for (const Chosen& chosen : course_.chains.chain(chain)) {
      for (const Seed& seed : seeds_of(chosen)) {
        const std::optional<Seed> moved = reseated(course_, borders_, rules_, chosen, seed);
        if (moved && walk_from(chosen, *moved)) return;
      }
    }
  }

  bool walk_from(const Chosen& chosen, const Seed& seed) {
    const std::optional<Passage> start = supply_.beside(chosen, seed.rolling, seed.station);
    if (!start) return false;
    if (is_past_short_stop(*start)) return false;
    const std::optional<Index> walked = stretch_at(start->strip, start->t);
    const Index first = walked ? *walked : add_stretch(start->strip, start->t);
    course_.stretches[first].is_seeded = true;
    if (walked) return true;
    for (const double way : {1, -1}) {
      if (course_.stretches[first].ends[way > 0 ? 1 : 0].finish == Finish::open) follow(first, way);
    }
    return true;
  }

  bool is_past_short_stop(const Passage& place) {
    const Exit* nearest = nullptr;
    for (const Exit& exit : supply_.exits(place.strip)) {
      if (exit.stops_short && (nearest == nullptr || std::abs(exit.t - place.t) < std::abs(nearest->t - place.t)))
        nearest = &exit;
    }
    return nearest != nullptr && nearest->way * (place.t - nearest->t) > 0;
  }

  double slack(Index strip, double t) const {
    return margins::box * course_.blank.tolerance() / course_.tracks[strip].strip.speed(t);
  }

  std::optional<Index> stretch_at(Index strip, double t) {
    for (const Index number : stretches_on_[strip]) {
      const Interval range = course_.stretches[number].range();
      if (t >= range.from - slack(strip, t) && t <= range.to + slack(strip, t)) return number;
    }
    return std::nullopt;
  }

  Index add_stretch(Index strip, double t) {
    // A blend that went round in circles would not stop.
    constexpr std::size_t most_stretches_per_edge = 64;
    if (course_.stretches.size() > most_stretches_per_edge * course_.blank.edges().size())
      throw editing::Misfit{course_.tracks[strip].strip.lead.point(t)};
    stretches_on_[strip].push_back(end_of(course_.stretches));
    course_.stretches.push_back({strip, {{{t}, {t}}}, t});
    return stretches_on_[strip].back();
  }

  void join(Index one, std::size_t end, Index other, std::size_t other_end) {
    course_.stretches[one].ends[end] = {course_.stretches[one].ends[end].t, Finish::joined, other, other_end};
    course_.stretches[other].ends[other_end] = {course_.stretches[other].ends[other_end].t, Finish::joined, one, end};
  }

  /// `passed` are the sides whose contact has left its support with no other to go to.
  Event next_event(Index number, double way, std::array<bool, 2> passed) {
    const Stretch& stretch = course_.stretches[number];
    const Course::Track& track = course_.tracks[stretch.strip];
    const std::size_t end = way > 0 ? 1 : 0;
    const double from = stretch.ends[end].t, near = slack(stretch.strip, from);
    const double last = end == 1 ? track.strip.range.to : track.strip.range.from;
    // The supports of a blend that fades end with it.
    const double tip_margin = track.strip.fades[end] ? near / tolerances::least_known_crossing : -near;
    const auto is_ahead = [&](double t) { return way * (t - from) > -near && way * (last - t) > tip_margin; };
    const auto counts = [&](const Exit& exit) { return exit.way == way && !passed[exit.side] && is_ahead(exit.t); };
    Event event{last};
    const auto stop_at = [&](double t) { event.t = way * t < way * event.t ? t : event.t; };
    for (const Exit& exit : supply_.exits(stretch.strip)) {
      if (counts(exit)) stop_at(exit.t);
    }
    const double edge_end = end == 1 ? track.strip.core.to : track.strip.core.from;
    const bool turns = track.strip.rolling.gauge.is_guided() && track.chosen->onward[end] &&
                       track.chosen->overshoots[end] > 0 && !passed[0] && !passed[1] && is_ahead(edge_end);
    if (turns) stop_at(edge_end);
    for (const Index other : stretches_on_[stretch.strip]) {
      const double t = course_.stretches[other].ends[1 - end].t;
      if (other == number || way * (t - from) < -near || way * (t - event.t) > -near) continue;
      event.t = t;
      event.stretch = other;
    }
    if (event.stretch) return event;
    for (const Exit& exit : supply_.exits(stretch.strip)) {
      if (counts(exit) && way * (exit.t - event.t) <= near) event.exits.push_back(&exit);
    }
    if (turns && way * (edge_end - event.t) <= near) event.onward = track.chosen->onward[end];
    return event;
  }

  void follow(Index number, double way) {
    for (std::array<bool, 2> passed{};;) {
      const std::size_t end = way > 0 ? 1 : 0;
      const Index strip_number = course_.stretches[number].strip;
      const Strip& strip = course_.tracks[strip_number].strip;
      const Event event = next_event(number, way, passed);
      course_.stretches[number].ends[end].t = event.t;
      if (event.stretch) {
        if (course_.stretches[*event.stretch].ends[1 - end].finish == Finish::open)
          join(number, end, *event.stretch, 1 - end);
        return;
      }
      std::optional<Passage> next;
      if (!event.exits.empty() || event.onward) {
        std::array<Support, 2> supports = strip.rolling.supports;
        std::array<bool, 2> leaves{event.exits.empty(), event.exits.empty()};
        for (const Exit* exit : event.exits) {
          if (exit->next.sheet != no_index || !leaves[exit->side]) supports[exit->side] = exit->next;
          leaves[exit->side] = true;
        }
        if (std::ranges::any_of(event.exits, &Exit::stops_short)) return end_flat(number, end);
        if (supports[0].sheet == no_index || supports[1].sheet == no_index) return;
        next = supply_.after({strip_number, event.t, way}, supports, event.onward);
        if (!next && ends_in_girdle(number, end, supports)) return;
        if (!next) {
          passed = {passed[0] || leaves[0], passed[1] || leaves[1]};
          continue;
        }
      } else if (strip.is_closed) {
        next = {strip_number, end == 1 ? strip.range.from : strip.range.to, way};
      } else {
        if (strip.fades[end]) course_.stretches[number].ends[end].finish = Finish::tip;
        if (strip.stalls[end]) run_out(number, end, {strip_number, event.t, way});
        return;
      }
      const std::optional<Index> after = entered(number, end, *next);
      if (!after) return;
      number = *after;
      way = next->way;
      passed = {};
    }
  }

  void end_flat(Index number, std::size_t end) {
    const Strip& strip = course_.strip_of(course_.stretches[number]);
    Stretch::End& own = course_.stretches[number].ends[end];
    const Vector3 outward = (end == 0 ? 1 : -1) * strip.rolling.gauge.convexity * strip.heading(own.t);
    own = {own.t, Finish::flat, course_.add_sheet(editing::oriented_plane(strip.section(own.t).contacts[0], outward))};
  }

  void run_out(Index number, std::size_t end, Passage from) {
    const std::optional<Passage> next = supply_.run_out(from);
    if (const std::optional<Index> added = next ? entered(number, end, *next) : std::nullopt) {
      const Interval range = course_.tracks[next->strip].strip.range;
      course_.stretches[*added].ends[next->way > 0 ? 1 : 0].t = next->way > 0 ? range.to : range.from;
    }
  }

  /// The new stretch that goes on from an end. Nothing if that place has been walked.
  std::optional<Index> entered(Index number, std::size_t end, Passage next) {
    const Strip& strip = course_.tracks[next.strip].strip;
    const std::size_t entry = next.way > 0 ? 0 : 1;
    const double near = slack(next.strip, next.t);
    if (strip.is_closed && std::abs(next.t - (entry == 0 ? strip.range.to : strip.range.from)) <= near)
      next.t = entry == 0 ? strip.range.from : strip.range.to;
    if (const std::optional<Index> walked = stretch_at(next.strip, next.t + 2 * next.way * near)) {
      const Stretch::End& its = course_.stretches[*walked].ends[entry];
      if (its.finish == Finish::open && std::abs(its.t - next.t) <= near) join(number, end, *walked, entry);
      return std::nullopt;
    }
    const Index added = add_stretch(next.strip, next.t);
    join(number, end, added, entry);
    return added;
  }

  /// A ball cannot roll along a face that holds it snugly, so it comes to rest there.
  bool ends_in_girdle(Index number, std::size_t end, const std::array<Support, 2>& supports) {
    Stretch& stretch = course_.stretches[number];
    const Strip& strip = course_.strip_of(stretch);
    const CrossSection section = strip.section(stretch.ends[end].t);
    for (std::size_t side = 0; side < 2 && section.hub; ++side) {
      const std::optional<Curve> girdle =
          girdle_on(supports[side], strip.rolling.gauge, *section.hub, section.contacts[side]);
      if (!girdle || supports[side].is_same(strip.rolling.supports[side])) continue;
      stretch.ends[end].finish = Finish::ball;
      stretch.ends[end].other = course_.ball_at(*section.hub, strip.rolling.gauge);
      course_.balls[stretch.ends[end].other].girdles.emplace_back(supports[side].sheet, *girdle);
    }
    return stretch.ends[end].finish == Finish::ball;
  }

  Course& course_;
  const Borders& borders_;
  const Rules& rules_;
  StripSupply supply_;
  Cancellation cancellation_;
  std::vector<std::vector<Seed>> seeds_;              ///< For each chosen edge.
  std::map<Index, std::vector<Index>> stretches_on_;  ///< By strip.
};

std::set<Index> sheets_in_use(const Course& course) {
  std::set<Index> sheets;
  for (const Stretch& stretch : course.stretches) {
    if (stretch.is_used) sheets.insert(course.sheet_of(stretch.strip));
  }
  return sheets;
}

}  // namespace

void walk_blends(Course& course, const Rules& rules, Cancellation cancellation) {
  Borders borders(course, rules);
  Walker walker(course, borders, rules, cancellation);
  constexpr int most_walks = 5;
  std::set<Index> sheets;
  for (int count = 1;; ++count) {
    walker.walk();
    add_ball_corners(course);
    const std::set<Index> before = std::exchange(sheets, sheets_in_use(course));
    // A new sheet matters only if another blend may come to roll on it.
    if (!course.chains.has_fillets_both_ways() || count == most_walks || sheets == before) return;
    borders.set_stretches();
  }
}

}  // namespace tenon::blending
