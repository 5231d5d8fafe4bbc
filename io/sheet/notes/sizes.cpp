#include "io/sheet/notes/sizes.hpp"

#include <algorithm>
#include <set>

#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/boundary/measures/measures.hpp"

namespace tenon::drawings {
namespace {

/// Along one axis. More would bury the view, and the model has them all.
constexpr std::size_t most_steps = 10, most_centres = 24;

/// The axis of a view's plane, x or y, that runs along one of the model's.
std::optional<std::size_t> sheet_axis_for(const View& view, std::size_t axis) {
  if (view.is_pictorial()) return std::nullopt;
  if (are_parallel(view.frame.x, axis_vector(axis))) return 0;
  return are_parallel(view.frame.y, axis_vector(axis)) ? std::optional<std::size_t>(1) : std::nullopt;
}

/// The ends of the distances that are given along an axis.
std::vector<Interval> given_along(std::span<const Measurement> given, std::size_t axis) {
  std::vector<Interval> found;
  for (const Measurement& each : given) {
    if (each.kind != Measurement::Kind::distance || !are_parallel(each.direction, axis_vector(axis))) continue;
    const auto [low, high] = std::minmax({each.from.front()[axis], each.to.front()[axis]});
    found.push_back({low, high});
  }
  return found;
}

/// The points of a view's lines at which one of its coordinates has a value: the ends of the straight lines that have
/// it all along, or else those where a line reaches it and turns back.
std::vector<Point2> points_at(const View& view, std::size_t sheet_axis, double value, LineKind kind, bool may_turn,
                              double tolerance) {
  std::vector<Point2> points;
  for (const ViewLine& line : view.lines) {
    if (line.kind != kind || (!may_turn && line.span.curve.kind != CurveKind::line)) continue;
    std::vector<double> parameters{line.span.from, line.span.to};
    if (may_turn) std::ranges::copy(extremes_along(line.span, axis_vector(sheet_axis)), std::back_inserter(parameters));
    const auto is_there = [&](double t) { return std::abs(line.span.curve.point(t)[sheet_axis] - value) <= tolerance; };
    for (const double t : parameters) {
      if (may_turn ? is_there(t) : std::ranges::all_of(parameters, is_there))
        points.push_back(seen_from_above(line.span.curve.point(t)));
    }
  }
  return points;
}

double coordinate_in(const View& view, std::size_t sheet_axis, std::size_t axis, double level) {
  return lifted(view.image(as_point(level * axis_vector(axis))))[sheet_axis];
}

/// Where a side of the box touches the view.
std::vector<Point2> points_on_side(const View& view, std::size_t sheet_axis, std::size_t axis, double level,
                                   double tolerance) {
  return points_at(view, sheet_axis, coordinate_in(view, sheet_axis, axis, level), LineKind::visible, true, tolerance);
}

/// A flat face that is square to an axis.
struct Step {
  double level = 0;
  Box box;
};

/// The largest first.
std::vector<Step> steps_along(const Brep& brep, std::size_t axis) {
  // A small one beside a free form is the stem of a letter, or the like.
  const double least = length(bounds(brep).size()) / 5;
  std::vector<Step> steps;
  for (Index index = 0; index < brep.faces.size(); ++index) {
    const Face& face = brep.faces[index];
    if (!face.surface.is_flat() || face.approximate || !are_parallel(face.surface.z, axis_vector(axis))) continue;
    const Box box = bounds(brep, FaceId(index));
    bool is_beside_curves = false;
    brep.each_coedge(FaceId(index), [&](CoedgeId coedge) {
      is_beside_curves = is_beside_curves || !brep[brep.face_of(brep[coedge].partner)].surface.is_turned();
    });
    if (!is_beside_curves || length(box.size()) > least) steps.push_back({box.min[axis], box});
  }
  std::ranges::stable_sort(steps, std::greater{}, [](const Step& step) { return length(step.box.size()); });
  return steps;
}

class PositionFinder {
 public:
  /// `centred` are the features whose axes are to be placed.
  PositionFinder(const Brep& brep, std::size_t axis, std::span<const Barrel> centred, std::span<View> views,
                 double tolerance)
      : box_(bounds(brep)), axis_(axis), steps_(steps_along(brep, axis)), views_(views), tolerance_(tolerance) {
    std::ranges::copy_if(centred, std::back_inserter(centred_),
                         [&](const Barrel& each) { return are_square(each.axis(), axis_vector(axis)); });
    datum_ = chosen_datum();
    told_ = {datum_};
    if (is_among({box_.min[axis], box_.max[axis]}, datum_)) told_ = {box_.min[axis], box_.max[axis]};
  }

  /// Of the two ends of each, that which is further from the datum follows from the other.
  void pass_over(std::span<const Interval> distances) {
    for (const auto [low, high] : distances) {
      const auto [near, far] =
          std::abs(low - datum_) < std::abs(high - datum_) ? std::pair(low, high) : std::pair(high, low);
      told_.push_back(is_among(told_, far) ? near : far);
    }
  }

  void add_centres() {
    std::vector<double> levels;
    for (const Barrel& barrel : centred_) {
      if (!is_among(levels, barrel.start[axis_])) levels.push_back(barrel.start[axis_]);
      if (levels.size() > most_centres) return;
    }
    for (const double level : levels) {
      for (View& view : views_) {
        if (sheet_axis_for(view, axis_) && !is_among(told_, level)) add(view, centres_at(view, level, true), level);
      }
    }
  }

  void add_steps(std::span<const Hole> holes) {
    const std::size_t most = told_.size() + most_steps;
    for (const Step& step : steps_) {
      if (told_.size() >= most || is_among(told_, step.level) || is_side_of_slot(step) ||
          std::ranges::any_of(holes, [&](const Hole& hole) { return is_floor_of(hole, step.box); }))
        continue;
      for (const LineKind kind : {LineKind::visible, LineKind::hidden}) {
        for (View& view : views_) {
          if (sheet_axis_for(view, axis_) && !is_among(told_, step.level))
            add(view, lines_at(view, step.level, kind), step.level);
        }
      }
    }
  }

 private:
  /// What can be measured from: a flat side of the box, or else an axis near its middle, or the largest step.
  double chosen_datum() const {
    for (const double side : {box_.min[axis_], box_.max[axis_]}) {
      if (std::ranges::any_of(steps_, [&](const Step& step) { return std::abs(step.level - side) <= tolerance_; }))
        return side;
    }
    const auto off_middle = [&](const Barrel& barrel) { return std::abs(barrel.start[axis_] - box_.centre()[axis_]); };
    const auto central = std::ranges::min_element(centred_, {}, off_middle);
    if (central != centred_.end() && (steps_.empty() || off_middle(*central) < box_.size()[axis_] / 10))
      return central->start[axis_];
    return steps_.empty() ? box_.min[axis_] : steps_.front().level;
  }

  std::vector<Point2> centres_at(const View& view, double level, bool must_be_face_on) const {
    std::vector<Point2> points;
    for (const Barrel& barrel : centred_) {
      if (std::abs(barrel.start[axis_] - level) <= tolerance_ &&
          (!must_be_face_on || are_parallel(barrel.axis(), view.frame.z)))
        points.insert(points.end(), {view.image(barrel.start), view.image(barrel.end)});
    }
    return points;
  }

  std::vector<Point2> lines_at(const View& view, double level, LineKind kind) const {
    const std::size_t sheet_axis = sheet_axis_for(view, axis_).value_or(0);
    return points_at(view, sheet_axis, coordinate_in(view, sheet_axis, axis_, level), kind, false, tolerance_);
  }

  /// The centres and the radius of its ends tell where it is.
  bool is_side_of_slot(const Step& step) const {
    return std::ranges::any_of(centred_, [&](const Barrel& end) {
      return !end.goes_round && std::abs(std::abs(step.level - end.start[axis_]) - end.radius) <= tolerance_ &&
             overlap(step.box, grown(box_around({end.start, end.end}), end.radius + tolerance_));
    });
  }

  bool is_among(const std::vector<double>& levels, double level) const {
    return std::ranges::any_of(levels, [&](double known) { return std::abs(known - level) <= tolerance_; });
  }

  /// Its call-out has the depth.
  bool is_floor_of(const Hole& hole, const Box& face) const {
    const double along = dot(face.centre() - hole.end, hole.outward());
    return length(cross(face.centre() - hole.end, hole.outward())) <= tolerance_ &&
           length(face.size()) <= std::sqrt(2.0) * hole.widest_diameter() + tolerance_ && along >= -tolerance_ &&
           along < distance(hole.mouth, hole.end) - tolerance_;
  }

  /// The figures stand below the view and to its left, so the line starts at the point nearest to there.
  void add(View& view, const std::vector<Point2>& points, double level) {
    const std::size_t sheet_axis = sheet_axis_for(view, axis_).value_or(0);
    const auto nearest = [&](const std::vector<Point2>& some) {
      return *std::ranges::min_element(some, {}, [&](Point2 point) { return sheet_axis == 0 ? point.y : point.x; });
    };
    if (points.empty()) return;
    if (view.ordinates[sheet_axis].empty()) {
      std::vector<Point2> datum = centres_at(view, datum_, false);
      if (datum.empty()) datum = points_on_side(view, sheet_axis, axis_, datum_, tolerance_);
      if (datum.empty()) datum = lines_at(view, datum_, LineKind::hidden);
      if (datum.empty()) return;
      view.ordinates[sheet_axis].push_back({nearest(datum), "0"});
    }
    view.ordinates[sheet_axis].push_back({nearest(points), figure(std::abs(level - datum_))});
    told_.push_back(level);
  }

  Box box_;
  std::size_t axis_;
  std::vector<Step> steps_;
  std::vector<Barrel> centred_;
  std::span<View> views_;
  double tolerance_;
  double datum_ = 0;
  std::vector<double> told_;  ///< The levels that have a figure, or need none.
};

}  // namespace

void add_overall_sizes(const Box& box, const Features& features, std::vector<Measurement>& given, std::span<View> views,
                       double tolerance) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double size = box.size()[axis];
    const auto spans_box = [&](Interval ends) {
      return std::abs(ends.from - box.min[axis]) + std::abs(ends.to - box.max[axis]) <= tolerance;
    };
    const auto fills_box = [&](Vector3 way, Point3 centre, double diameter) {
      return are_square(way, axis_vector(axis)) && std::abs(diameter - size) <= tolerance &&
             std::abs(centre[axis] - box.centre()[axis]) <= tolerance;
    };
    const auto is_its_diameter = [&](const Measurement& each) {
      return each.kind == Measurement::Kind::diameter && fills_box(each.axis, each.centre, each.value);
    };
    if (std::ranges::any_of(given_along(given, axis), spans_box) || std::ranges::any_of(given, is_its_diameter))
      continue;
    const auto boss = std::ranges::find_if(features.barrels, [&](const Barrel& barrel) {
      return barrel.goes_round && !barrel.is_hollow && fills_box(barrel.axis(), barrel.start, 2 * barrel.radius);
    });
    for (View& view : views) {
      const std::optional<std::size_t> sheet_axis = sheet_axis_for(view, axis);
      if (!sheet_axis) continue;
      DistanceNote note{points_on_side(view, *sheet_axis, axis, box.min[axis], tolerance),
                        points_on_side(view, *sheet_axis, axis, box.max[axis], tolerance),
                        view.image(axis_vector(axis)), figure(size)};
      if (note.from.empty() || note.to.empty()) continue;
      if (boss != features.barrels.end()) {
        given.push_back({.kind = Measurement::Kind::diameter,
                         .value = size,
                         .from = {boss->start, boss->end},
                         .centre = boss->start,
                         .axis = boss->axis()});
        note.text = given.back().text();
      }
      view.distances.push_back(std::move(note));
      break;
    }
  }
}

void add_positions(const Brep& solid, const Features& features, std::span<const Hole> holes,
                   std::span<const Measurement> given, std::span<View> views, double tolerance) {
  std::vector<Barrel> centred;
  for (const Hole& hole : holes) centred.push_back({hole.end, hole.mouth, hole.diameter / 2, true});
  std::ranges::copy_if(features.barrels, std::back_inserter(centred), &Barrel::has_centre);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    PositionFinder finder(solid, axis, centred, views, tolerance);
    finder.pass_over(given_along(given, axis));
    finder.add_centres();
    finder.add_steps(features.holes);
  }
}

void add_slopes(const Brep& solid, std::span<const Measurement> given, std::span<View> views, double tolerance) {
  // A gear or a polygon has many short ones.
  constexpr double least_share = 0.15;
  constexpr std::size_t most_slopes = 3;
  if (std::ranges::count(given, Measurement::Kind::angle, &Measurement::kind) > 0) return;
  const double least = least_share * length(bounds(solid).size());
  std::vector<std::pair<View*, Span>> slopes;
  for (View& view : views) {
    for (const ViewLine& line : view.lines) {
      const Vector3 way = line.span.curve.a;
      if (view.is_pictorial() || view.name.empty() || line.kind != LineKind::visible ||
          line.span.curve.kind != CurveKind::line || std::min(std::abs(way.x), std::abs(way.y)) < tolerances::edge_on ||
          length(line.span) < least)
        continue;
      const auto is_its_face = [&](const Face& face) {
        return face.surface.is_flat() && !face.approximate && are_square(face.surface.z, view.frame.z) &&
               std::abs(face.surface.height(view.frame(line.span.point(0)))) +
                       std::abs(face.surface.height(view.frame(line.span.point(1)))) <=
                   tolerance;
      };
      if (std::ranges::any_of(solid.faces, is_its_face)) slopes.emplace_back(&view, line.span);
    }
  }
  std::ranges::stable_sort(slopes, std::greater{}, [](const auto& slope) { return length(slope.second); });
  std::set<std::string> said;
  for (const auto& [view, span] : slopes) {
    // It is measured from the nearer axis, at the end from which that leads away from the middle of the view.
    std::array ends{seen_from_above(span.point(0)), seen_from_above(span.point(1))};
    const Vector2 way = ends[1] - ends[0];
    Vector2 reference = std::abs(way.x) > std::abs(way.y) ? Vector2{way.x, 0} : Vector2{0, way.y};
    if (dot(reference - way, lerp(ends[0], ends[1], 0.5) - Point2{}) < 0) {
      std::swap(ends[0], ends[1]);
      reference = -reference;
    }
    const std::string text = figure(std::abs(degrees_between(reference, ends[1] - ends[0]))) + "°";
    if (said.size() < most_slopes && said.insert(text).second)
      view->angles.push_back({ends[0], {{ends, {ends[0], ends[0] + tolerance * unit(reference)}}}, text});
  }
}

}  // namespace tenon::drawings
