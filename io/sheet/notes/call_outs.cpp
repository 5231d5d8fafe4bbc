#include "io/sheet/notes/call_outs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/sheet/notes/chosen.hpp"

namespace tenon::drawings {
namespace {

/// More of either would bury the view, and the model has them all.
constexpr std::size_t most_diameters = 8, most_radii = 6, most_call_outs = 24;

/// A hole as it is seen from one side.
std::vector<std::string> call_out(const Hole& hole, const std::string& diameter, bool is_from_mouth) {
  const auto side = [&](bool is_far) { return is_far == is_from_mouth ? " FAR SIDE" : ""; };
  std::vector<std::string> lines{diameter};
  if (hole.is_through) lines.front() += " THRU";
  if (hole.depth) lines.front() += " DEEP " + figure(*hole.depth);
  if (!hole.is_through) lines.front() += side(false);
  for (const bool is_far : {!is_from_mouth, is_from_mouth}) {
    for (const Recess& recess : hole.recesses) {
      if (recess.is_far != is_far) continue;
      const std::string text = recess.degrees > 0
                                   ? fmt::format("CSK ⌀{} × {}°", figure(recess.diameter), figure(recess.degrees))
                                   : fmt::format("CBORE ⌀{} DEEP {}", figure(recess.diameter), figure(recess.depth));
      const auto same = std::ranges::find(lines, text);
      if (same != lines.end()) {
        *same += " BOTH SIDES";
      } else {
        lines.push_back(text + (hole.is_through ? side(is_far) : ""));
      }
    }
  }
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
    const bool is_plain = hole.is_through && hole.recesses.empty();
    return (are_parallel(hole.outward(), view.frame.z) ? 2 : 0) + (is_plain ? std::abs(facing) : facing / 2) -
           (view.is_section ? 3 : 0);
  };
  return std::ranges::max_element(views, {}, merit) - views.begin();
}

bool is_on_axis(Point3 point, Point3 start, Vector3 axis, double tolerance) {
  return length(cross(point - start, axis)) <= tolerance;
}

/// Takes it out of those that are given.
std::string diameter_of(const Hole& hole, std::vector<Measurement>& given, double tolerance) {
  const auto own = std::ranges::find_if(given, [&](const Measurement& each) {
    const double along = dot(each.centre - hole.end, hole.outward());
    return each.kind == Measurement::Kind::diameter && !each.view && are_parallel(each.axis, hole.outward()) &&
           each.axis != Vector3{} && std::abs(each.value - hole.diameter) <= tolerance &&
           is_on_axis(each.centre, hole.end, each.axis, tolerance) && along >= -tolerance &&
           along <= distance(hole.mouth, hole.end) + tolerance;
  });
  if (own == given.end()) return "⌀" + figure(hole.diameter);
  std::string text = own->text();
  given.erase(own);
  return text;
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

bool is_given(std::span<const Measurement> given, Measurement::Kind kind, double value, double tolerance) {
  return std::ranges::any_of(
      given, [&](const Measurement& each) { return each.kind == kind && std::abs(each.value - value) <= tolerance; });
}

void add_diameters(const Features& features, std::span<const Measurement> given, std::span<View> views,
                   double tolerance) {
  std::vector<Barrel> barrels;
  std::ranges::copy_if(features.barrels, std::back_inserter(barrels), &Barrel::goes_round);
  std::ranges::stable_sort(barrels, std::greater{}, &Barrel::area);
  std::vector<Measurement> said(given.begin(), given.end());
  for (const Barrel& barrel : barrels) {
    if (is_given(said, Measurement::Kind::diameter, 2 * barrel.radius, tolerance) ||
        said.size() >= given.size() + most_diameters)
      continue;
    Measurement dimension{.kind = Measurement::Kind::diameter,
                          .value = 2 * barrel.radius,
                          .from = {barrel.start, barrel.end},
                          .centre = barrel.start,
                          .axis = barrel.axis()};
    if (std::ranges::none_of(
            views, [&](const View& view) { return !view.is_pictorial() && dimension.is_true_in(view.frame); }))
      continue;
    const auto is_alike = [&](const Barrel& other) { return std::abs(other.radius - barrel.radius) <= tolerance; };
    dimension.count = std::ranges::count_if(barrels, is_alike);
    add_dimension(said.emplace_back(std::move(dimension)), views, tolerance);
  }
}

void add_radius(const Rounding& rounding, std::span<View> views, double tolerance) {
  View* best = nullptr;
  LeaderNote note{.lines = {fmt::format("R{}{}", figure(rounding.radius), rounding.count > 1 ? " TYP" : "")},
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
  for (const Hole& hole : features.holes)
    all.push_back({hole.end, hole.mouth, std::max(widest_radius(hole, true), widest_radius(hole, false))});
  std::ranges::copy_if(features.barrels, std::back_inserter(all), &Barrel::has_centre);
  const auto cell = [&](double size) { return std::llround(size / tolerance); };
  for (View& view : views) {
    std::map<std::pair<long long, long long>, Circle> marks;
    // Those that lie on one line are joined where they overlap.
    std::map<std::array<long long, 2>, std::vector<std::array<Point2, 2>>> lines;
    for (const Barrel& barrel : all) {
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
    const std::size_t number = view_for(hole, views), untaken = given.size();
    const View& view = views[number];
    const bool is_from_mouth = dot(hole.outward(), view.frame.z) > -angles::tangent;
    const std::vector<std::string> lines = call_out(hole, diameter_of(hole, given, tolerance), is_from_mouth);
    const auto known =
        std::ranges::find_if(sets, [&](const Set& set) { return set.view == number && set.note.lines == lines; });
    Set& set = known != sets.end() ? *known : sets.emplace_back(Set{number, {.lines = lines}});
    const Point3 middle = is_from_mouth || !hole.is_through ? hole.mouth : hole.end;
    const double radius = widest_radius(hole, is_from_mouth || !hole.is_through);
    if (are_parallel(hole.outward(), view.frame.z)) {
      set.note.targets.push_back({view.image(middle), radius});
    } else {
      set.note.targets.push_back({view.image(middle + radius * unit(cross(hole.outward(), view.frame.z)))});
    }
    set.holes.push_back(hole);
    set.is_given = set.is_given || given.size() < untaken;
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
    if (!is_given(given, Measurement::Kind::radius, rounding.radius, tolerance)) add_radius(rounding, views, tolerance);
  }
}

}  // namespace tenon::drawings
