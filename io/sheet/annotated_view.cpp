// How each kind of note is drawn, after ISO 129-1. `Clutter` chooses among the ways.

#include <algorithm>

#include "io/sheet/clutter.hpp"
#include "io/sheet/view_marks.hpp"

namespace tenon::drawings {
namespace {

// Millimetres of paper.
constexpr double first_tier = 7, tier_step = 3.5;   // From the view to a dimension line, and on to the next.
constexpr double line_gap = 1, line_overrun = 1.5;  // Of an extension line, at its feature and past the arrowhead.
constexpr double arrow_room = 8;                    // Two arrowheads need this between their tips.
constexpr double line_pitch = 1.7 * letter_height;  // Of lines of text.

double reach_along(const Box& box, Vector2 way) {
  return std::max(box.min.x * way.x, box.max.x * way.x) + std::max(box.min.y * way.y, box.max.y * way.y);
}

/// The places nearest to the rising `wanted` ones that are `pitch` apart, by pooling neighbours that are not.
std::vector<double> spread_out(const std::vector<double>& wanted, double pitch) {
  struct Pool {
    double sum = 0, count = 0;
  };
  std::vector<Pool> pools;
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    Pool pool{wanted[index] - pitch * static_cast<double>(index), 1};
    for (; !pools.empty() && pools.back().sum / pools.back().count > pool.sum / pool.count; pools.pop_back())
      pool = {pool.sum + pools.back().sum, pool.count + pools.back().count};
    pools.push_back(pool);
  }
  std::vector<double> places;
  for (const Pool& pool : pools) {
    for (int member = 0; member < pool.count; ++member)
      places.push_back(pool.sum / pool.count + pitch * static_cast<double>(places.size()));
  }
  return places;
}

class Annotator {
 public:
  Annotator(const View& view, double scale, const Typeface& typeface)
      : scale_(scale), typeface_(typeface), clutter_(bare_view(view, scale)) {}

  Marks take() && { return std::move(clutter_).take(); }

  /// Below the view for x, and to its left for y. Lines are jogged where their figures would crowd.
  void add(std::vector<Ordinate> ordinates, std::size_t way) {
    const Vector2 along = way == 0 ? Vector2{1, 0} : Vector2{0, 1}, out = way == 0 ? Vector2{0, -1} : Vector2{-1, 0};
    std::ranges::stable_sort(ordinates, {}, [&](const Ordinate& each) { return dot(place_of(each.point), along); });
    std::vector<double> wanted;
    for (const Ordinate& each : ordinates) wanted.push_back(dot(place_of(each.point), along));
    const std::vector<double> places = spread_out(wanted, line_pitch);
    double jog = 0;
    for (std::size_t index = 0; index < places.size(); ++index)
      jog = std::max(jog, std::abs(places[index] - wanted[index]));
    jog = jog > 0.01 ? std::clamp(jog / 2, 2.0, 8.0) : 0;
    clutter_.place([&](int tier) {
      const double knee = reach_along(clutter_.view_box(), out) + 3 + tier * tier_step;
      const auto point = [&](double place, double depth) { return Point2{} + place * along + depth * out; };
      Placing placing;
      for (std::size_t index = 0; index < places.size(); ++index) {
        placing.marks.add_line(paper(ordinates[index].point) + line_gap * out, point(wanted[index], knee));
        placing.marks.add_line(point(wanted[index], knee), point(places[index], knee + jog));
        placing.marks.add_line(point(places[index], knee + jog), point(places[index], knee + jog + 1));
        placing.marks.labels.push_back(label_at(typeface_, ordinates[index].text, point(places[index], knee + jog + 2),
                                                anchors::right, letter_height, way == 0 ? 90 : 0));
        placing.lane.include(placing.marks.labels.back().box());
        placing.lane.include(lifted(point(wanted[index], knee)));
      }
      return std::vector{placing};
    });
  }

  void add(const CuttingLine& cut) {
    const Vector2 way = turned_left(cut.sight);
    const Point2 middle = Point2{} + dot(place_of(cut.point), cut.sight) * cut.sight;
    const Point2 centre = middle + dot(seen_from_above(clutter_.view_box().centre()) - Point2{}, way) * way;
    std::array<Point2, 2> ends;
    for (const std::size_t end : {0, 1}) {
      const Vector2 out = end == 0 ? way : -way;
      ends[end] = middle + (reach_along(clutter_.view_box(), out) + 2) * out;
      clutter_.place([&](int tier) {
        const Point2 inner = ends[end] + tier * tier_step * out, outer = inner + 5 * out;
        Placing placing;
        placing.marks.add_line(centre, ends[end], Layer::centre);
        placing.marks.add_line(inner, outer, Layer::cutting);
        placing.marks.add_line(outer - out, outer - out + 5 * cut.sight);
        placing.marks.add_arrowhead(outer - out + 8 * cut.sight, cut.sight, Layer::cutting, 4);
        placing.marks.labels.push_back(
            label_at(typeface_, cut.letter, outer - out + 11.5 * cut.sight, anchors::middle, 1.4 * letter_height));
        placing.lane = grown(box_around({lifted(inner), lifted(outer + 8 * cut.sight)}), 0.5);
        return std::vector{placing};
      });
    }
  }

  void add(const DistanceNote& note) {
    // Figures read from the bottom of the sheet, or from its right.
    const Vector2 along = dot(note.direction, direction_at(1)) < 0 ? -note.direction : note.direction;
    clutter_.place([&](int tier) {
      std::vector<Placing> placings;
      for (const double side : {1, -1}) {
        for (const int shift : {0, 1, -1})
          placings.push_back(distance_placing(note, along, side * turned_left(along), tier, shift));
      }
      return placings;
    });
  }

  void add(const AngleNote& note) {
    const Point2 vertex = paper(note.vertex);
    std::array<Vector2, 2> ways;
    std::array<Interval, 2> legs;
    for (const std::size_t leg : {0, 1}) {
      const Vector2 first = paper(note.legs[leg][0]) - vertex, last = paper(note.legs[leg][1]) - vertex;
      ways[leg] = unit(first + last);
      legs[leg] = {std::min(dot(first, ways[leg]), dot(last, ways[leg])),
                   std::max(dot(first, ways[leg]), dot(last, ways[leg]))};
    }
    const double sweep = degrees_between(ways[0], ways[1]), turn = std::copysign(1.0, sweep);
    clutter_.place([&](int tier) {
      const double radius = std::max(10.0, std::max(legs[0].to, legs[1].to) / 2) + tier * tier_step;
      Placing placing;
      placing.marks.lines.push_back(
          {arc_span(lifted(vertex), {0, 0, turn}, lifted(vertex + radius * ways[0]), to_radians(std::abs(sweep)))});
      const double inward = radius * to_radians(std::abs(sweep)) < arrow_room ? -1 : 1;
      for (const std::size_t leg : {0, 1}) {
        const Vector2 way = ways[leg];
        placing.marks.add_arrowhead(vertex + radius * way, (leg == 0 ? -turn : turn) * inward * turned_left(way));
        if (radius > legs[leg].to)
          placing.marks.add_line(vertex + (legs[leg].to + line_gap) * way, vertex + (radius + line_overrun) * way);
        if (radius < legs[leg].from)
          placing.marks.add_line(vertex + (legs[leg].from - line_gap) * way, vertex + (radius - line_overrun) * way);
      }
      const Vector2 out = turned(ways[0], sweep / 2);
      const double most = std::max(std::abs(out.x), std::abs(out.y));
      placing.marks.labels.push_back(label_at(typeface_, note.text, vertex + (radius + 2) * out,
                                              {0.5 - out.x / most / 2, 0.5 - out.y / most / 2}));
      return std::vector{placing};
    });
  }

  void add(LeaderNote note) {
    // Those near the rim of the view have the shortest way out.
    constexpr std::size_t most_targets = 8;
    const Box& box = clutter_.view_box();
    std::ranges::stable_sort(note.targets, std::greater{}, [&](const LeaderNote::Target& target) {
      return distance(paper(target.centre), seen_from_above(box.centre()));
    });
    note.targets.resize(std::min(note.targets.size(), most_targets));
    clutter_.place([&](int tier) {
      std::vector<Placing> placings;
      for (const LeaderNote::Target& target : note.targets) {
        for (const double degrees : leader_angles(target)) {
          const Vector2 out = direction_at(degrees);
          const Point2 tip = paper(target.centre + target.radius * out);
          placings.push_back(leader_placing(note, tip, note.comes_from_centre ? -out : out, first_tier + 5 * tier));
        }
      }
      return placings;
    });
  }

 private:
  Vector2 place_of(Point2 point) const { return scale_ * (point - Point2{}); }
  Point2 paper(Point2 point) const { return Point2{} + place_of(point); }

  /// The figure stands in the middle, or with a `shift` past one of the ends.
  Placing distance_placing(const DistanceNote& note, Vector2 along, Vector2 out, int tier, int shift) const {
    const auto outermost = [&](const std::vector<Point2>& points) {
      return paper(*std::ranges::max_element(points, {}, [&](Point2 point) { return dot(place_of(point), out); }));
    };
    std::array feet{outermost(note.from), outermost(note.to)};
    if (dot(feet[1] - feet[0], along) < 0) std::swap(feet[0], feet[1]);
    // A figure below the view or to its right lies between that and its line.
    const bool is_inside = dot(out, turned_left(along)) < 0;
    const double level = reach_along(clutter_.view_box(), out) + first_tier + (is_inside ? 2 : 0) + tier * tier_step;
    Placing placing{.cost = (out.x + out.y < 0 ? 4.0 : 0.0) + 10.0 * std::abs(shift)};
    std::array<Point2, 2> tips;
    for (const std::size_t end : {0, 1}) {
      const double way = level - dot(feet[end] - Point2{}, out);
      tips[end] = feet[end] + way * out;
      placing.marks.add_line(feet[end] + line_gap * out, tips[end] + line_overrun * out);
      placing.cost += way / 8;
    }
    const double gap = distance(tips[0], tips[1]), tail = gap < arrow_room ? 5 : 0;
    Label label = label_at(typeface_, note.text, {}, anchors::foot, letter_height, degrees_between({1, 0}, along));
    const Point2 middle = lerp(tips[0], tips[1], 0.5) + shift * (gap / 2 + tail + 1.5 + label.width / 2) * along;
    label.start = label.start + (middle - Point2{}) + 1.2 * turned_left(along);
    if (shift == 0 && label.width + 2 > gap) placing.cost = infinity;
    const auto past = [&](int end) { return tail + (shift == end ? label.width + 2 : 0); };
    const Point2 from = tips[0] - past(-1) * along, to = tips[1] + past(1) * along;
    placing.marks.add_line(from, to);
    placing.marks.add_arrowhead(tips[0], tail > 0 ? along : -along);
    placing.marks.add_arrowhead(tips[1], tail > 0 ? -along : along);
    placing.marks.labels.push_back(std::move(label));
    // Two dimensions may share a line, end to end.
    const Vector2 inset = std::min(0.2, gap / 4) * along;
    if (along.x * along.y == 0) placing.lane = box_around({lifted(from + inset - out), lifted(to - inset + out)});
    return placing;
  }

  /// Leaders slant, so that they are not taken for lines of the view.
  static std::vector<double> leader_angles(const LeaderNote::Target& target) {
    const double from = to_degrees(target.radians.from), to = to_degrees(target.radians.to);
    std::vector<double> angles;
    for (int quarter = 0; quarter < 4; ++quarter) {
      for (const double slant : {45, 20, 70}) {
        const double angle = 90 * quarter + slant;
        if (to_degrees(wrapped(to_radians(angle), target.radians.from)) <= to) angles.push_back(angle);
      }
    }
    if (to - from < 180) angles.push_back((from + to) / 2);
    return angles;
  }

  Placing leader_placing(const LeaderNote& note, Point2 tip, Vector2 out, double reach) const {
    const Point2 elbow = tip + reach * out;
    Placing placing{.cost = 6 * std::abs(std::abs(out.x) - std::abs(out.y))};
    placing.marks.add_line(tip, elbow);
    placing.marks.add_arrowhead(tip, -out);
    if (note.is_balloon) {
      constexpr double radius = 4.5;
      placing.marks.add_circle(elbow + radius * out, radius, Layer::dimensions);
      placing.marks.labels.push_back(label_at(typeface_, note.lines.front(), elbow + radius * out, anchors::middle));
      placing.lane = grown(box_around({lifted(elbow + radius * out)}), radius);
      if (overlap(placing.lane, clutter_.view_box())) placing.cost += 25;
      return placing;
    }
    const double side = out.x < 0 ? -1 : 1;
    placing.marks.add_line(elbow, elbow + Vector2{3 * side, 0});
    // Further lines lie on the side of the first that is away from the view.
    const double top = out.y > 0 ? line_pitch * static_cast<double>(note.lines.size() - 1) : 0;
    for (const std::string& line : note.lines) {
      const Vector2 shift{4.5 * side, top - line_pitch * static_cast<double>(placing.marks.labels.size())};
      placing.marks.labels.push_back(
          label_at(typeface_, line, elbow + shift, side < 0 ? anchors::right : anchors::left));
    }
    return placing;
  }

  double scale_;
  const Typeface& typeface_;
  Clutter clutter_;
};

}  // namespace

Marks annotated_view(const View& view, double scale, const std::string& caption, const Typeface& typeface) {
  Annotator annotator(view, scale, typeface);
  for (const std::size_t way : {0, 1}) {
    if (!view.ordinates[way].empty()) annotator.add(view.ordinates[way], way);
  }
  for (const CuttingLine& cut : view.cutting_lines) annotator.add(cut);
  for (const AngleNote& note : view.angles) annotator.add(note);
  // The shorter ones lie nearer to the view, so that fewer lines cross.
  std::vector<DistanceNote> distances = view.distances;
  std::ranges::stable_sort(distances, {}, [](const DistanceNote& note) {
    return std::abs(dot(note.to.front() - note.from.front(), note.direction));
  });
  for (const DistanceNote& note : distances) annotator.add(note);
  for (const LeaderNote& note : view.leaders) annotator.add(note);
  Marks marks = std::move(annotator).take();
  if (caption.empty()) return marks;
  const Point2 below{scale * view.box().centre().x, marks.box().min.y - 8};
  marks.labels.emplace_back(label_at(typeface, caption, below, anchors::foot, 1.25 * letter_height)).layer =
      Layer::text;
  return marks;
}

}  // namespace tenon::drawings
