#include "io/sheet/notes/call_outs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "io/sheet/notes/chosen.hpp"
#include "kernel/base/numbers/simplex.hpp"

namespace tenon::drawings {
namespace {

/// More of either would bury the view, and the model has them all.
constexpr std::size_t most_diameters = 8, most_radii = 6, most_call_outs = 24;

std::string depth_text(const Hole& hole) {
  if (hole.kind == Hole::End::clear) return "THRU";
  return hole.kind == Hole::End::cavity && !hole.has_gaps ? "THRU ONE WALL" : "DEEP " + figure(hole.depth);
}

/// Gives the text for one of a hole's diameters.
using DiameterText = std::function<std::string(double)>;

std::string recess_text(const Recess& recess, const DiameterText& diameter) {
  return recess.degrees > 0 ? fmt::format("CSK ⌀{} × {}°", figure(recess.diameter), figure(recess.degrees))
                            : fmt::format("CBORE {} DEEP {}", diameter(recess.diameter), figure(recess.depth));
}

/// A hole as it is seen from one side.
std::vector<std::string> call_out(const Hole& hole, const DiameterText& diameter, bool is_from_mouth) {
  const bool goes_through = hole.kind == Hole::End::clear;
  std::vector<std::string> lines{diameter(hole.diameter) + " " + depth_text(hole) +
                                 (goes_through || is_from_mouth ? "" : " FAR SIDE")};
  for (const bool faces_viewer : {true, false}) {
    for (const Recess& recess : hole.recesses) {
      const bool is_at_mouth = !recess.is_far;
      if ((is_at_mouth == is_from_mouth) != faces_viewer) continue;
      const auto same = std::ranges::find(lines, recess_text(recess, diameter));
      if (same != lines.end()) {
        *same += " BOTH SIDES";
      } else {
        lines.push_back(recess_text(recess, diameter) + (faces_viewer ? "" : " FAR SIDE"));
      }
    }
  }
  if (hole.tip_degrees > 0) lines.push_back(fmt::format("POINT {}°", figure(hole.tip_degrees)));
  if (hole.has_ball_end) lines.emplace_back("PLUS BALL END");
  return lines;
}

double widest_radius(const Hole& hole, bool is_from_mouth) {
  double diameter = hole.diameter;
  for (const Recess& recess : hole.recesses) {
    if (recess.is_far != is_from_mouth) diameter = std::max(diameter, recess.diameter);
  }
  return diameter / 2;
}

/// Face-on is best, and then from the side of the mouth. A slanted hole goes on the view that looks furthest into it.
std::size_t view_for(const Hole& hole, std::span<const View> views) {
  const auto merit = [&](const View& view) {
    const double facing = dot(hole.outward(), view.frame.z);
    const bool is_plain = hole.kind == Hole::End::clear && hole.recesses.empty();
    return (are_parallel(hole.outward(), view.frame.z) ? 2 : 0) + (is_plain ? std::abs(facing) : facing / 2) -
           (view.is_section ? 3 : 0);
  };
  return std::ranges::max_element(views, {}, merit) - views.begin();
}

/// Whether a measurement is the diameter of what lies between two points of an axis.
bool is_diameter_of(const Measurement& given, Point3 start, Point3 end, double diameter, double tolerance) {
  return given.kind == Measurement::Kind::diameter && given.axis != Vector3{} &&
         are_parallel(given.axis, unit(end - start)) && std::abs(given.value - diameter) <= tolerance &&
         distance_to_segment(lerp(given.from.front(), given.from.back(), 0.5), start, end) <= tolerance;
}

/// Takes a hole's diameters out of those that are given. One that is meant for a view from the side stays, and so does
/// one that would not tell which of two like counterbores it means.
std::vector<Measurement> take_diameters(const Hole& hole, std::vector<Measurement>& given, std::span<const View> views,
                                        double tolerance) {
  const auto is_its = [&](const Measurement& each) {
    const auto is_counterbore = [&](const Recess& recess) {
      return recess.degrees == 0 && std::abs(recess.diameter - each.value) <= tolerance;
    };
    return is_diameter_of(each, hole.end, hole.mouth,
                          std::ranges::count_if(hole.recesses, is_counterbore) == 1 ? each.value : hole.diameter,
                          tolerance) &&
           (!each.view || are_parallel(each.axis, views[*each.view].frame.z));
  };
  std::vector<Measurement> taken;
  for (auto each = given.begin(); each != given.end();) {
    const auto is_taken = [&](const Measurement& other) { return std::abs(other.value - each->value) <= tolerance; };
    if (!is_its(*each) || std::ranges::any_of(taken, is_taken)) {
      ++each;
      continue;
    }
    taken.push_back(std::move(*each));
    each = given.erase(each);
  }
  return taken;
}

/// The circle on which three or more lie evenly, about the middle of some other round feature.
std::optional<Circle> pitch_circle(const std::vector<LeaderNote::Target>& holes, const View& view, double tolerance) {
  Vector2 sum;
  for (const LeaderNote::Target& hole : holes) sum = sum + (hole.centre - Point2{});
  const auto count = static_cast<double>(holes.size());
  const Point2 centre = Point2{} + sum / count;
  const Vector2 spoke = holes.front().centre - centre;
  const auto is_about_it = [&](const Circle& mark) { return distance(mark.centre, centre) <= tolerance; };
  if (holes.size() < 3 || length(spoke) <= tolerance || std::ranges::none_of(view.centre_marks, is_about_it))
    return std::nullopt;
  // The call-out does not tell how the circle is turned, so a hole must lie on one of its centre lines.
  const auto is_in_line = [&](const LeaderNote::Target& hole) {
    return std::min(std::abs(hole.centre.x - centre.x), std::abs(hole.centre.y - centre.y)) <= tolerance;
  };
  if (std::ranges::none_of(holes, is_in_line)) return std::nullopt;
  std::set<long> places;
  for (const LeaderNote::Target& hole : holes) {
    const double steps = std::round(degrees_between(spoke, hole.centre - centre) * count / 360);
    if (distance(hole.centre, centre + turned(spoke, 360 * steps / count)) > tolerance) return std::nullopt;
    places.insert(std::lround(steps + count) % std::lround(count));
  }
  return places.size() == holes.size() ? std::optional(Circle{centre, length(spoke)}) : std::nullopt;
}

void add_diameters(const Features& features, std::span<const Measurement> given, std::span<View> views,
                   double tolerance) {
  std::vector<Barrel> barrels;
  std::ranges::copy_if(features.barrels, std::back_inserter(barrels), [&](const Barrel& barrel) {
    return barrel.goes_round && std::ranges::none_of(given, [&](const Measurement& each) {
             return is_diameter_of(each, barrel.start, barrel.end, 2 * barrel.radius, tolerance);
           });
  });
  std::ranges::stable_sort(barrels, std::greater{}, &Barrel::area);
  for (std::size_t said = 0; said < most_diameters && !barrels.empty(); ++said) {
    const Barrel barrel = barrels.front();
    Measurement diameter{.kind = Measurement::Kind::diameter,
                         .value = 2 * barrel.radius,
                         .from = {barrel.start, barrel.end},
                         .centre = barrel.start,
                         .axis = barrel.axis()};
    diameter.count = std::erase_if(barrels, [&](const Barrel& other) {
      return other.is_hollow == barrel.is_hollow && std::abs(other.radius - barrel.radius) <= tolerance;
    });
    if (std::ranges::any_of(views,
                            [&](const View& view) { return !view.is_pictorial() && diameter.is_true_in(view.frame); }))
      add_dimension(diameter, views, tolerance);
  }
}

void add_radius(const Rounding& rounding, std::span<View> views, double tolerance) {
  View* best = nullptr;
  LeaderNote note{.lines = {fmt::format("{}R{}{}", rounding.is_ball ? "S" : "", figure(rounding.radius),
                                        rounding.count > 1 ? " TYP" : "")},
                  .comes_from_centre = rounding.is_hollow};
  double longest = 0;
  for (View& view : views) {
    std::vector<LeaderNote::Target> targets;
    double sweep = 0;
    for (const ViewLine& line : view.lines) {
      const Curve& curve = line.span.curve;
      if (view.is_pictorial() || line.kind != LineKind::visible || curve.kind != CurveKind::circle ||
          std::abs(curve.radius() - rounding.radius) > tolerance)
        continue;
      const auto is_own = [&](const Circle& mark) {
        return distance(mark.centre, seen_from_above(curve.origin)) <= tolerance && line.span.to > 1.5 * pi;
      };
      if (std::ranges::any_of(view.centre_marks, is_own)) continue;
      const double start = std::atan2(curve.a.y, curve.a.x);
      targets.push_back({seen_from_above(curve.origin), curve.radius(), {start, start + line.span.to}});
      sweep = std::max(sweep, line.span.to);
    }
    if (sweep <= longest * 1.01) continue;
    std::erase_if(targets,
                  [&](const LeaderNote::Target& arc) { return arc.radians.to - arc.radians.from < sweep / 2; });
    std::tie(best, longest, note.targets) = std::tuple(&view, sweep, targets);
  }
  if (best != nullptr) best->leaders.push_back(std::move(note));
}

}  // namespace

void add_centre_lines(const Features& features, std::span<View> views, double tolerance) {
  std::vector<Barrel> all;
  for (const Hole& hole : features.holes) all.push_back({hole.end, hole.mouth, hole.widest_diameter() / 2});
  std::ranges::copy_if(features.barrels, std::back_inserter(all), &Barrel::has_centre);
  const auto cell = [&](double size) { return std::llround(size / tolerance); };
  for (View& view : views) {
    std::map<std::pair<long long, long long>, Circle> marks;
    // Those that lie on one line are joined where they overlap.
    std::map<std::array<long long, 2>, std::vector<std::array<Point2, 2>>> lines;
    for (const Barrel& barrel : all) {
      const auto [back, front] = std::minmax({view.depth_of(barrel.start), view.depth_of(barrel.end)});
      if (view.is_section && (back > view.cut_depth + tolerance || front < view.cut_depth - tolerance)) continue;
      std::array ends{view.image(barrel.start), view.image(barrel.end)};
      if (are_parallel(barrel.axis(), view.frame.z)) {
        Circle& mark = marks[{cell(ends[0].x), cell(ends[0].y)}];
        mark = {ends[0], std::max(mark.radius, barrel.radius)};
      } else if (are_square(barrel.axis(), view.frame.z) && !view.is_pictorial()) {
        if (dot(ends[1] - ends[0], direction_at(1)) < 0) std::swap(ends[0], ends[1]);
        const Vector2 way = unit(ends[1] - ends[0]);
        lines[{std::llround(100 * degrees_between({1, 0}, way)), cell(cross(way, ends[0] - Point2{}))}].push_back(ends);
      }
    }
    for (const auto& [place, mark] : marks) view.centre_marks.push_back(mark);
    for (auto& [place, stretches] : lines) {
      const Vector2 way = unit(stretches.front()[1] - stretches.front()[0]);
      const auto along = [&](Point2 point) { return dot(point - Point2{}, way); };
      std::ranges::stable_sort(stretches, {}, [&](const auto& ends) { return along(ends[0]); });
      view.centre_lines.push_back(stretches.front());
      for (const auto& [from, to] : stretches) {
        if (along(from) > along(view.centre_lines.back()[1]) + tolerance) view.centre_lines.push_back({from, to});
        if (along(to) > along(view.centre_lines.back()[1])) view.centre_lines.back()[1] = to;
      }
    }
  }
}

std::vector<Hole> add_hole_call_outs(const Features& features, std::vector<Measurement>& given, std::span<View> views,
                                     double tolerance) {
  struct Set {
    std::size_t view = 0;
    LeaderNote note;
    std::vector<Hole> holes;
    bool is_given = false;
  };
  std::vector<Set> sets;
  for (const Hole& hole : features.holes) {
    const std::vector<Measurement> own = take_diameters(hole, given, views, tolerance);
    const auto diameter = [&](double size) {
      const auto found =
          std::ranges::find_if(own, [&](const Measurement& each) { return std::abs(each.value - size) <= tolerance; });
      return found != own.end() ? found->text() : "⌀" + figure(size);
    };
    const std::size_t number = (own.empty() ? std::nullopt : own.front().view).value_or(view_for(hole, views));
    const View& view = views[number];
    const bool is_from_mouth = dot(hole.outward(), view.frame.z) > -angles::tangent;
    const std::vector<std::string> lines = call_out(hole, diameter, is_from_mouth);
    const auto known =
        std::ranges::find_if(sets, [&](const Set& set) { return set.view == number && set.note.lines == lines; });
    Set& set = known != sets.end() ? *known : sets.emplace_back(Set{number, {.lines = lines}});
    const Point3 middle = is_from_mouth || hole.is_blind() ? hole.mouth : hole.end;
    const double radius = widest_radius(hole, is_from_mouth || hole.is_blind());
    if (are_parallel(hole.outward(), view.frame.z)) {
      set.note.targets.push_back({view.image(middle), radius});
    } else {
      set.note.targets.push_back({view.image(middle + radius * unit(cross(hole.outward(), view.frame.z)))});
    }
    set.holes.push_back(hole);
    set.is_given = set.is_given || !own.empty();
  }
  std::ranges::stable_sort(sets, std::greater{},
                           [](const Set& set) { return std::pair(set.is_given, set.holes.size()); });
  std::vector<Hole> unplaced;
  for (std::size_t index = 0; index < sets.size() && (index < most_call_outs || sets[index].is_given); ++index) {
    auto& [number, note, holes, is_given] = sets[index];
    if (holes.size() > 1) note.lines.front().insert(0, fmt::format("{}× ", holes.size()));
    if (const std::optional<Circle> circle = pitch_circle(note.targets, views[number], tolerance)) {
      note.lines.push_back(fmt::format("EQUALLY SPACED ON ⌀{}", figure(2 * circle->radius)));
      views[number].pitch_circles.push_back(*circle);
    } else {
      unplaced.insert(unplaced.end(), holes.begin(), holes.end());
    }
    views[number].leaders.push_back(std::move(note));
  }
  return unplaced;
}

void add_rounds(const Features& features, std::span<const Measurement> given, std::span<View> views, double tolerance) {
  add_diameters(features, given, views, tolerance);
  for (const Rounding& rounding :
       std::span(features.roundings).first(std::min(features.roundings.size(), most_radii))) {
    const auto is_its = [&](const Measurement& each) {
      return std::abs(each.value - (each.kind == Measurement::Kind::diameter ? 2 : 1) * rounding.radius) <= tolerance &&
             (each.kind == Measurement::Kind::radius ||
              (each.kind == Measurement::Kind::diameter && each.axis == Vector3{}));
    };
    if (static_cast<std::size_t>(std::ranges::count_if(given, is_its)) < rounding.count)
      add_radius(rounding, views, tolerance);
  }
}

}  // namespace tenon::drawings
