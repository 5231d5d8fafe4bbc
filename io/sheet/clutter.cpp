#include "io/sheet/clutter.hpp"

#include <algorithm>

#include "kernel/base/support/errors.hpp"
#include "kernel/base/support/ray.hpp"
#include "kernel/geometry/curves/chords.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon::drawings {
namespace {

using Chord = std::array<Point2, 2>;

/// Millimetres around each label.
constexpr double breathing_room = 0.6;

constexpr double cost_of_tier = 5, cost_of_crossing = 8, cost_within_view = 45, cost_of_line_through_label = 400;

std::vector<Chord> chords_along(const std::vector<Line>& lines) {
  constexpr double sag = 0.2;
  std::vector<Chord> chords;
  for (const Line& line : lines) {
    const std::vector<Point3> corners = chord_corners(line.span, sag);
    for (std::size_t corner = 1; corner < corners.size(); ++corner)
      chords.push_back({seen_from_above(corners[corner - 1]), seen_from_above(corners[corner])});
  }
  return chords;
}

bool passes_through(const Chord& chord, const Box& box) {
  return !clipped({0, 1}, lifted(chord[0]), lifted(chord[1]) - lifted(chord[0]), box).empty();
}

bool cross_each_other(const Chord& one, const Chord& other) {
  const auto parts = [](const Chord& line, const Chord& ends) {
    return cross(line[1] - line[0], ends[0] - line[0]) * cross(line[1] - line[0], ends[1] - line[0]) < 0;
  };
  return parts(one, other) && parts(other, one);
}

bool meets_any(const Box& box, const std::vector<Box>& others) {
  return !box.empty() && std::ranges::any_of(others, [&](const Box& other) { return overlap(box, other); });
}

}  // namespace

Clutter::Clutter(Marks view) : marks_(std::move(view)), view_chords_(chords_along(marks_.lines)) {
  std::vector<Box> boxes;
  for (const auto& [from, to] : view_chords_)
    view_box_.include(boxes.emplace_back(box_around({lifted(from), lifted(to)})));
  tree_ = BoxTree(boxes);
}

double Clutter::cost_of(const Placing& placing, double bound) const {
  if (meets_any(placing.lane, lanes_) || meets_any(placing.lane, labels_)) return infinity;
  double cost = placing.cost;
  for (const Label& label : placing.marks.labels) {
    const Box box = grown(label.box(), breathing_room);
    bool is_on_view = false;
    tree_.near(box, [&](Index chord) { is_on_view = is_on_view || passes_through(view_chords_[chord], box); });
    if (is_on_view || meets_any(box, labels_) || meets_any(box, lanes_)) return infinity;
    if (overlap(box, view_box_)) cost += cost_within_view / static_cast<double>(placing.marks.labels.size());
    for (const Chord& chord : note_chords_) cost += passes_through(chord, box) ? cost_of_line_through_label : 0;
  }
  if (cost >= bound) return cost;
  for (const Chord& chord : chords_along(placing.marks.lines)) {
    for (const Box& box : labels_) cost += passes_through(chord, box) ? cost_of_line_through_label : 0;
    for (const Chord& other : note_chords_) cost += cross_each_other(chord, other) ? cost_of_crossing : 0;
  }
  return cost;
}

void Clutter::place(const std::function<std::vector<Placing>(int tier)>& placings) {
  // A line through a label is not worth going further out than this, once there is room.
  constexpr int patience = 12, furthest_tier = 2000;
  Placing best{.cost = infinity};
  for (int tier = 0, found_at = 0;
       std::isinf(best.cost) || (tier * cost_of_tier < best.cost && tier <= found_at + patience); ++tier) {
    if (tier > furthest_tier) throw GeometryError("a note finds no room beside its view");
    if (std::isinf(best.cost)) found_at = tier;
    for (Placing& placing : placings(tier)) {
      placing.cost += tier * cost_of_tier;
      if (placing.cost < best.cost) placing.cost = cost_of(placing, best.cost);
      if (placing.cost < best.cost) best = std::move(placing);
    }
  }
  for (const Label& label : best.marks.labels) labels_.push_back(label.box());
  if (!best.lane.empty()) lanes_.push_back(best.lane);
  std::ranges::copy(chords_along(best.marks.lines), std::back_inserter(note_chords_));
  marks_.add(best.marks);
}

}  // namespace tenon::drawings
