#include "kernel/modelling/blends/course/ball_corners.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "kernel/base/support/near_table.hpp"
#include "kernel/base/tolerances/blends.hpp"

namespace tenon::blending {
namespace {

/// A fillet that is shorter than this many of its widths may be swallowed by its corners.
constexpr double stub_widths = 3;

/// A place at which a stretch would end.
struct Stop {
  Index stretch = 0;
  double t = 0;
  std::size_t end = 0;
  bool is_incidental = false;  ///< It was found in the overshoot of one of the two fillets.
};

/// A place where a ball touches three supports or more.
struct Rest {
  Point3 centre;
  std::vector<Stop> stops;
  bool is_real = false;  ///< It touches them on their faces.
  bool is_closed = false;
  bool is_reached = true;  ///< No other stops the ball before it gets there.
};

/// An end of a cross-section.
struct Contact {
  Point3 point;
  const Support* support = nullptr;
};

class BallCorners {
 public:
  explicit BallCorners(Course& course)
      : course_(course), near_(margins::box * course.blank.tolerance()), places_(near_) {}

  void run() && {
    for (Index stretch = 0; stretch < course_.stretches.size(); ++stretch) add_rests_of(stretch);
    judge_rests();
    add_bridges();
    drop_swallowed_stretches();
    for (Index stretch = 0; stretch < stops_on_.size(); ++stretch) {
      if (course_.stretches[stretch].is_used) cut_at_corners(stretch);
    }
  }

 private:
  const Strip& strip_of(Index stretch) const { return course_.strip_of(course_.stretches[stretch]); }
  double slack(const Stop& stop) const { return near_ / strip_of(stop.stretch).speed(stop.t); }
  /// How far a parameter lies in the part of the stretch that a stop cuts off, in slacks.
  double beyond(const Stop& stop, double t) const { return (stop.end == 1 ? t - stop.t : stop.t - t) / slack(stop); }

  /// How far a stop lies in the overshoot, in slacks.
  double from_core(const Stop& stop) const {
    const Interval core = strip_of(stop.stretch).core;
    return std::abs(stop.t - std::clamp(stop.t, core.from, core.to)) / slack(stop);
  }

  void forget(Index rest, const Stop& stop) {
    std::erase_if(stops_on_[stop.stretch],
                  [&](const auto& known) { return known.first == rest && known.second.end == stop.end; });
  }

  /// With the stretches before it.
  void add_rests_of(Index stretch) {
    stops_on_.resize(course_.stretches.size());
    const Course::Track& track = course_.tracks[course_.stretches[stretch].strip];
    for (std::size_t side = 0; side < 2 && !track.strip.rolling.gauge.is_guided(); ++side) {
      if (!track.springs[side] || track.strip.rolling.supports[side].sheet == no_index) continue;
      std::vector<std::pair<Index, std::size_t>>& others = springs_[track.strip.rolling.supports[side].sheet];
      for (const auto& other : others) add_crossings({std::pair(stretch, side), other});
      others.emplace_back(stretch, side);
    }
  }

  bool closes(std::span<const Stop> stops) const { return stops.size() > 2 && loose_ends(stops).empty(); }

  void judge_rests() {
    for (Index number = 0; number < rests_.size(); ++number) {
      Rest& rest = rests_[number];
      // A fillet that has used up a face has the spine of the one beyond, and its overshoot passes that one's corners.
      std::vector<Stop> own = rest.stops;
      if (std::erase_if(own, [](const Stop& stop) { return stop.is_incidental; }) > 0 && !closes(rest.stops) &&
          closes(own)) {
        for (const Stop& stop : std::exchange(rest.stops, own)) {
          if (stop.is_incidental) forget(number, stop);
        }
      }
    }
    for (Rest& rest : rests_) {
      rest.is_closed = is_girdled(rest) || closes(rest.stops);
      rest.is_reached = std::ranges::none_of(rest.stops, [&](const Stop& stop) { return is_blocked(stop); });
    }
  }

  void add_crossings(const std::array<std::pair<Index, std::size_t>, 2>& pair) {
    const auto spring = [&](std::size_t which) -> const SampledSpan& {
      return *course_.tracks[course_.stretches[pair[which].first].strip].springs[pair[which].second];
    };
    for (const SampledSpan::Meeting& meeting : spring(0).meetings(spring(1), near_, tolerances::least_known_crossing)) {
      std::array<Stop, 2> stops{{{pair[0].first, meeting.own}, {pair[1].first, meeting.other}}};
      const std::array sections{strip_of(stops[0].stretch).section(stops[0].t),
                                strip_of(stops[1].stretch).section(stops[1].t)};
      const auto is_walked = [&](const Stop& stop) {
        const Interval range = course_.stretches[stop.stretch].range();
        return stop.t >= range.from - slack(stop) && stop.t <= range.to + slack(stop);
      };
      if (!std::ranges::all_of(stops, is_walked) || distance(*sections[0].hub, *sections[1].hub) > near_) continue;
      const Point3 centre = *sections[0].hub;
      bool is_real = true;
      for (std::size_t which = 0; which < 2; ++which) {
        // Going on, the ball would sink into the other fillet's second support.
        const std::size_t far_side = 1 - pair[1 - which].second;
        const Point3 third = sections[1 - which].contacts[far_side];
        stops[which].end = dot(strip_of(stops[which].stretch).heading(stops[which].t), third - centre) > 0 ? 1 : 0;
        const Index sheet = strip_of(stops[1 - which].stretch).rolling.supports[far_side].sheet;
        is_real = is_real && (sheet >= course_.blank.face_count() || course_.blank.covers(sheet, third));
      }
      if (keeps_only_overshoot(stops[0]) || keeps_only_overshoot(stops[1])) continue;
      const Index number = places_.intern({centre.x, centre.y, centre.z});
      if (number == rests_.size()) rests_.push_back({centre});
      for (Stop stop : stops) {
        stop.is_incidental = std::max(from_core(stops[0]), from_core(stops[1])) > 1;
        add_stop(number, stop);
      }
      rests_[number].is_real |= is_real;
    }
  }

  /// Such a stop would cut off a long fillet whole. It belongs to a mitre at an inside corner, or to another edge.
  bool keeps_only_overshoot(const Stop& stop) const {
    const Strip& strip = strip_of(stop.stretch);
    const double width = course_.tracks[course_.stretches[stop.stretch].strip].chosen->width / strip.speed(stop.t);
    const double outside = stop.end == 1 ? strip.core.from - stop.t : stop.t - strip.core.to;
    return outside > 0 && outside + strip.core.to - strip.core.from > stub_widths * width;
  }

  /// Edges in one line have one strip's surface, so the overshoot of one may come to the other's corner.
  void add_stop(Index rest, const Stop& stop) {
    const auto entry = [&](const Stop& each) { return strip_of(each.stretch).section(each.t).contacts[each.end]; };
    const auto exit = [&](const Stop& each) { return strip_of(each.stretch).section(each.t).contacts[1 - each.end]; };
    std::vector<Stop>& stops = rests_[rest].stops;
    const auto same = std::ranges::find_if(stops, [&](const Stop& known) {
      return distance(entry(known), entry(stop)) <= near_ && distance(exit(known), exit(stop)) <= near_;
    });
    if (same != stops.end()) {
      same->is_incidental = same->is_incidental && stop.is_incidental;
      if (same->stretch == stop.stretch || from_core(*same) <= from_core(stop)) return;
      forget(rest, *same);
      stops.erase(same);
    }
    stops.push_back(stop);
    stops_on_[stop.stretch].emplace_back(rest, stop);
  }

  bool is_girdled(const Rest& rest) const {
    return std::ranges::any_of(course_.balls, [&](const Ball& ball) {
      return !ball.girdles.empty() && distance(ball.centre, rest.centre) <= near_;
    });
  }

  /// The figure of the cross-sections, with the ball on its left: first the contacts where it stops, then where it
  /// starts.
  std::vector<Contact> loose_ends(std::span<const Stop> stops) const {
    std::vector<Contact> starts, ends;
    for (const Stop& stop : stops) {
      const Strip& strip = strip_of(stop.stretch);
      const CrossSection section = strip.section(stop.t);
      starts.push_back({section.contacts[1 - stop.end], &strip.rolling.supports[1 - stop.end]});
      ends.push_back({section.contacts[stop.end], &strip.rolling.supports[stop.end]});
    }
    std::erase_if(ends, [&](const Contact& end) {
      const auto start =
          std::ranges::find_if(starts, [&](const Contact& each) { return distance(each.point, end.point) <= near_; });
      if (start == starts.end()) return false;
      starts.erase(start);
      return true;
    });
    ends.insert(ends.end(), starts.begin(), starts.end());
    return ends;
  }

  /// Whether the real rest that the ball passes last on its way to a stop has stopped it.
  bool is_blocked(const Stop& stop) const {
    const Stop* last = nullptr;
    for (const auto& [rest, other] : stops_on_[stop.stretch]) {
      const double gap = -beyond(stop, other.t);
      if (rests_[rest].is_real && rests_[rest].stops.size() > 1 && gap > 1 &&
          (last == nullptr || gap < -beyond(stop, last->t)))
        last = &other;
    }
    return last != nullptr && last->end == stop.end;
  }

  /// Whether the fillet is more than a stub on the side of a stop that it keeps. It may then have a gap in its middle,
  /// where a thin wall is rounded away.
  bool goes_on_before(const Stop& stop) const {
    const Stretch& stretch = course_.stretches[stop.stretch];
    const Strip& strip = course_.strip_of(stretch);
    const double way = stop.end == 1 ? stop.t - strip.core.from : strip.core.to - stop.t;
    return stretch.ends[1 - stop.end].finish == Stretch::Finish::joined ||
           way * strip.speed(stop.t) > stub_widths * course_.tracks[stretch.strip].chosen->width ||
           std::ranges::any_of(stops_on_[stop.stretch], [&](const auto& entry) {
             return rests_[entry.first].is_closed && entry.second.end != stop.end && beyond(stop, entry.second.t) < 1;
           });
  }

  /// Those of short edges, whose own corners have passed each other.
  void drop_swallowed_stretches() {
    std::vector<std::array<Index, 2>> passed;
    for (Index stretch = 0; stretch < stops_on_.size(); ++stretch) {
      for (const auto& [rest, stop] : stops_on_[stretch]) {
        for (const auto& [other_rest, other] : stops_on_[stretch]) {
          if (stop.end != 0 || other.end != 1 || beyond(stop, other.t) <= 1) continue;
          if (goes_on_before(stop) || goes_on_before(other)) continue;
          if (!rests_[rest].is_closed || !rests_[other_rest].is_closed) continue;
          if (rests_[rest].is_reached && rests_[other_rest].is_reached) passed.push_back({rest, other_rest});
          course_.stretches[stretch].is_used = false;
        }
      }
    }
    for (Rest& rest : rests_) {
      const auto is_gone = [&](const Stop& stop) { return !course_.stretches[stop.stretch].is_used; };
      if (std::erase_if(rest.stops, is_gone) > 0) rest.is_closed = closes(rest.stops);
    }
    // At the end of a thin wall, the two corners trim each other as the fillets along it do.
    for (const std::array<Index, 2>& pair : passed) {
      if (std::ranges::any_of(pair, [&](Index rest) { return rests_[rest].stops.size() < 2; })) continue;
      for (const Index rest : pair) rests_[rest].is_closed = true;
      course_.overlapping_balls.push_back({ball_of(rests_[pair[0]]), ball_of(rests_[pair[1]])});
    }
  }

  /// A bridge may lead to a rest that needs another. Those that lead nowhere are taken back.
  void add_bridges() {
    const Index first = end_of(course_.stretches);
    const std::size_t most_rests = 4 * rests_.size();
    for (Index number = 0; number < std::min(rests_.size(), most_rests); ++number) {
      const Rest& rest = rests_[number];
      if (rest.is_closed || !rest.is_real || !rest.is_reached || rest.stops.size() < 2) continue;
      // At an inside corner, the fillets would be cut off on the side that they came from.
      const auto is_behind = [&](const Stop& stop) { return beyond(stop, course_.stretches[stop.stretch].origin) > 1; };
      if (std::ranges::any_of(rest.stops, is_behind)) continue;
      const std::vector<Contact> ends = loose_ends(rest.stops);
      if (ends.size() != 2 || share_a_kept_edge(ends[0].support->sheet, ends[1].support->sheet) ||
          !add_bridge(rest, ends))
        continue;
      add_rests_of(end_of(course_.stretches) - 1);
      judge_rests();
    }
    while (drop_a_loose_bridge(first)) judge_rests();
  }

  bool drop_a_loose_bridge(Index first) {
    for (Index bridge = first; bridge < course_.stretches.size(); ++bridge) {
      const auto has_corner = [&](std::size_t end) {
        return std::ranges::any_of(stops_on_[bridge], [&](const auto& entry) {
          return entry.second.end == end && rests_[entry.first].is_closed && rests_[entry.first].is_reached;
        });
      };
      if (!course_.stretches[bridge].is_used || (has_corner(0) && (has_corner(1) || strip_of(bridge).fades[1])))
        continue;
      course_.stretches[bridge].is_used = false;
      for (const auto& [rest, stop] : std::exchange(stops_on_[bridge], {}))
        std::erase_if(rests_[rest].stops, [&](const Stop& each) { return each.stretch == bridge; });
      return true;
    }
    return false;
  }

  bool share_a_kept_edge(Index sheet, Index other) const {
    const Blank& blank = course_.blank;
    return sheet < blank.face_count() && std::ranges::any_of(blank.coedges_of(sheet), [&](Index coedge) {
             return blank.right(coedge) == other && course_.chains.of_edge(coedge / 2) == nullptr;
           });
  }

  bool add_bridge(const Rest& rest, const std::vector<Contact>& ends) {
    const Course::Track& model = course_.tracks[course_.stretches[rest.stops.front().stretch].strip];
    Rolling rolling = model.strip.rolling;
    rolling.guides = rolling.supports = {*ends[1].support, *ends[0].support};
    const CrossSection section{{ends[1].point, ends[0].point}, rest.centre};
    if (!(section.angle() > angles::tangent && section.angle() < pi - angles::tangent)) return false;
    constexpr double longest_widths = 6;
    const std::optional<Station> station =
        station_through(rolling, rest.centre, section, rolling.gauge.convexity * section.axis());
    std::optional<Strip> strip =
        station ? strip_through(rolling, *station, {{0, longest_widths * model.chosen->width}}) : std::nullopt;
    if (!strip) return false;
    const Interval range = strip->range;
    const Stretch::Finish finish = strip->fades[1] ? Stretch::Finish::tip : Stretch::Finish::open;
    course_.stretches.push_back(
        {course_.add_strip(std::move(*strip), *model.chosen), {{{range.from}, {range.to, finish}}}, range.from});
    return true;
  }

  Index ball_of(const Rest& rest) {
    return course_.ball_at(rest.centre, strip_of(rest.stops.front().stretch).rolling.gauge);
  }

  void cut_at_corners(Index number) {
    std::vector<std::pair<Index, Stop>> corners = stops_on_[number];
    std::erase_if(corners,
                  [&](const auto& entry) { return !rests_[entry.first].is_closed || !rests_[entry.first].is_reached; });
    if (corners.empty()) return;
    // A fillet of no length starts before it ends.
    std::ranges::sort(corners, {}, [&](const auto& entry) {
      return entry.second.t + (entry.second.end == 1 ? slack(entry.second) : 0);
    });
    const std::array<Stretch::End, 2> ends = course_.stretches[number].ends;
    Index part = number;
    for (std::size_t index = 0; index < corners.size(); ++index) {
      const auto& [rest, stop] = corners[index];
      if (stop.end == 0 && index > 0) {
        part = end_of(course_.stretches);
        course_.stretches.push_back({course_.stretches[number].strip, ends});
      }
      course_.stretches[part].ends[stop.end] = {stop.t, Stretch::Finish::ball, ball_of(rests_[rest])};
    }
    if (corners.front().second.end == 0) drop_beyond(ends[0]);
    if (corners.back().second.end == 1) drop_beyond(ends[1]);
    const Stretch::End last = course_.stretches[part].ends[1];
    if (last.finish == Stretch::Finish::joined) course_.stretches[last.other].ends[last.other_end].other = part;
  }

  /// The stretches that go on from an end, up to one that has an edge or a corner of its own.
  void drop_beyond(Stretch::End end) {
    const auto is_corner = [&](const auto& entry) {
      return rests_[entry.first].is_closed && rests_[entry.first].is_reached;
    };
    while (end.finish == Stretch::Finish::joined && course_.stretches[end.other].is_used) {
      Stretch& next = course_.stretches[end.other];
      if (next.ends[end.other_end].finish == Stretch::Finish::joined)
        next.ends[end.other_end].finish = Stretch::Finish::open;
      if (next.is_seeded || end.other >= stops_on_.size() || std::ranges::any_of(stops_on_[end.other], is_corner))
        return;
      next.is_used = false;
      end = next.ends[1 - end.other_end];
    }
  }

  Course& course_;
  double near_;
  NearTable<3> places_;
  std::vector<Rest> rests_;
  std::map<Index, std::vector<std::pair<Index, std::size_t>>> springs_;  ///< By sheet: a stretch and its side.
  std::vector<std::vector<std::pair<Index, Stop>>> stops_on_;            ///< For each stretch, with their rests.
};

}  // namespace

void add_ball_corners(Course& course) { BallCorners(course).run(); }

}  // namespace tenon::blending
