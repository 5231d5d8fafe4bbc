#include "io/profile/drawing/cuts.hpp"

#include <algorithm>

namespace tenon {
namespace {

std::vector<Box> boxes_of(std::span<const Stretch> stretches, double gap) {
  std::vector<Box> boxes;
  boxes.reserve(stretches.size());
  for (const Stretch& stretch : stretches) boxes.push_back(stretch.box(gap + stretch.stray));
  return boxes;
}

bool passes(const Stretch& stretch, Point2 point, double gap) {
  return stretch.distance_to(point) <= gap + stretch.stray;
}

/// Whether two of the four ends lie on both stretches, and so does the middle between those.
bool run_together(const Stretch& stretch, const Stretch& other, double gap) {
  double from = infinity, to = -infinity;
  for (const Point2 end : {stretch.start, stretch.end, other.start, other.end}) {
    if (!passes(stretch, end, gap) || !passes(other, end, gap)) continue;
    from = std::min(from, stretch.share_at(end));
    to = std::max(to, stretch.share_at(end));
  }
  return (to - from) * stretch.length() > gap && passes(other, stretch.at((from + to) / 2), gap + stretch.stray);
}

void add_cuts(const Stretch& stretch, const Stretch& other, CutAt where, double gap, std::vector<Point2>& cuts) {
  for (const Point2 end : {other.start, other.end}) {
    if (distance(end, stretch.start) <= gap || distance(end, stretch.end) <= gap) continue;
    if (passes(stretch, end, gap) && (where != CutAt::overlaps || run_together(stretch, other, gap)))
      cuts.push_back(end);
  }
  if (where != CutAt::crossings) return;
  for (const Point2 crossing : crossings_of(stretch, other, gap)) {
    if (stretch.distance_to(crossing) <= gap && other.distance_to(crossing) <= gap) cuts.push_back(crossing);
  }
}

void add_pieces(const Stretch& stretch, std::vector<Point2> cuts, double gap, std::vector<Stretch>& pieces) {
  std::ranges::sort(cuts, {}, [&](Point2 cut) { return stretch.share_at(cut); });
  const double margin = gap / stretch.length();
  double from = 0;
  Point2 start = stretch.start;
  const auto add_up_to = [&](double share, Point2 end) {
    Stretch& piece = pieces.emplace_back(stretch.part(std::exchange(from, share), share));
    piece.start = std::exchange(start, end);
    piece.end = end;
  };
  for (const Point2 cut : cuts) {
    const double share = stretch.share_at(cut);
    // A line or an arc keeps its course. A chord bends to the cut, which is nearer to its curve.
    if (share > from + margin && share < 1 - margin) add_up_to(share, stretch.approximate ? cut : stretch.at(share));
  }
  add_up_to(1, stretch.end);
}

}  // namespace

Rows<Stretch> cut_apart(std::span<const Stretch> stretches, CutAt where, double gap) {
  const std::vector<Box> boxes = boxes_of(stretches, gap);
  const BoxTree tree(boxes);
  Rows<Stretch> pieces;
  for (Index index = 0; index < stretches.size(); ++index) {
    std::vector<Point2> cuts;
    tree.near(boxes[index], [&](Index other) {
      if (other != index && overlap(boxes[index], boxes[other]))
        add_cuts(stretches[index], stretches[other], where, gap, cuts);
    });
    add_pieces(stretches[index], std::move(cuts), gap, pieces.items);
    pieces.end_row();
  }
  return pieces;
}

StretchFinder::StretchFinder(std::vector<Stretch> stretches, double gap)
    : stretches_(std::move(stretches)), gap_(gap), tree_(boxes_of(stretches_, gap)) {}

}  // namespace tenon
