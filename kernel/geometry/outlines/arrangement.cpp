#include "kernel/geometry/outlines/arrangement.hpp"

#include <algorithm>
#include <unordered_map>

#include "kernel/base/support/near_table.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

struct Line {
  Point2 start, end;

  double height(Point2 point) const { return cross(unit(end - start), point - start); }
  double share_at(Point2 point) const { return dot(point - start, end - start) / dot(end - start, end - start); }

  bool passes(Point2 point, double tolerance) const {
    const double share = share_at(point);
    return share > 0 && share < 1 && std::abs(height(point)) <= tolerance;
  }

  bool separates(const Line& other, double tolerance) const {
    const auto [low, high] = std::minmax({height(other.start), height(other.end)});
    return low < -tolerance && high > tolerance;
  }

  Box box(double margin) const {
    Box around;
    around.include(lifted(start));
    around.include(lifted(end));
    return grown(around, margin);
  }
};

/// Adds the points where `other` meets the inside of `line`. Both lines get the very same crossing.
void add_meetings(const Line& line, const Line& other, bool line_is_first, double tolerance,
                  std::vector<Point2>& cuts) {
  for (const Point2 end : {other.start, other.end}) {
    if (line.passes(end, tolerance)) cuts.push_back(end);
  }
  if (!line.separates(other, tolerance) || !other.separates(line, tolerance)) return;
  const Line& first = line_is_first ? line : other;
  const Line& second = line_is_first ? other : line;
  const double before = second.height(first.start);
  cuts.push_back(lerp(first.start, first.end, before / (before - second.height(first.end))));
}

}  // namespace

Arrangement::Arrangement(std::span<const Contour> contours, const Faceting& faceting, double tolerance)
    : is_lone(contours.size(), true), is_overlapped(contours.size()) {
  NearTable<2> table(tolerance);
  const auto number_of = [&](Point2 point) {
    const Index number = table.intern({point.x, point.y});
    if (number == points.size()) points.push_back(point);
    return number;
  };
  for (Index contour = 0; contour < contours.size(); ++contour) {
    const std::vector<Chord> own = flattened(contours[contour], faceting);
    for (std::size_t chord = 0; chord < own.size(); ++chord) {
      const Point2 start = own[chord].start, end = own[(chord + 1) % own.size()].start;
      const Edge edge{number_of(start), number_of(end), 1, contour, static_cast<Index>(chords.size())};
      chords.push_back({start, end, own[chord].segment});
      if (edge.from != edge.to) edges.push_back(edge);
    }
  }

  const BoxTree neighbours = index_edges(tolerance);
  const auto line_of = [&](Index edge) { return Line{points[edges[edge].from], points[edges[edge].to]}; };
  std::vector<Edge> pieces;
  for (Index edge = 0; edge < edges.size(); ++edge) {
    const Line line = line_of(edge);
    std::vector<Point2> cuts{line.end};
    neighbours.near(line.box(0),
                    [&](Index other) { add_meetings(line, line_of(other), edge < other, tolerance, cuts); });
    std::ranges::sort(cuts, {}, [&](Point2 cut) { return line.share_at(cut); });
    Edge piece = edges[edge];
    for (const Point2 cut : cuts) {
      piece.to = number_of(cut);
      if (piece.from != piece.to) pieces.push_back(piece);
      piece.from = piece.to;
    }
  }
  edges = std::move(pieces);
  find_lone_contours();
  merge_overlaps();
  tree_ = index_edges(0);
}

BoxTree Arrangement::index_edges(double margin) const {
  std::vector<Box> boxes;
  boxes.reserve(edges.size());
  for (const Edge& edge : edges) boxes.push_back(Line{points[edge.from], points[edge.to]}.box(margin));
  return BoxTree(boxes);
}

void Arrangement::find_lone_contours() {
  std::vector<Index> leaving(points.size());
  for (const Edge& edge : edges) ++leaving[edge.from];
  for (const Edge& edge : edges) {
    if (leaving[edge.from] > 1) is_lone[edge.contour] = false;
  }
}

void Arrangement::merge_overlaps() {
  std::unordered_map<std::uint64_t, std::size_t> positions;
  std::vector<Edge> merged;
  for (const Edge& edge : edges) {
    const std::uint64_t ends = std::uint64_t{std::min(edge.from, edge.to)} << 32U | std::max(edge.from, edge.to);
    const auto [position, is_new] = positions.try_emplace(ends, merged.size());
    if (is_new) {
      merged.push_back(edge);
      continue;
    }
    Edge& first = merged[position->second];
    first.weight += first.from == edge.from ? 1 : -1;
    is_overlapped[first.contour] = is_overlapped[edge.contour] = true;
    is_lone[first.contour] = is_lone[edge.contour] = false;
  }
  std::erase_if(merged, [](const Edge& edge) { return edge.weight == 0; });
  edges = std::move(merged);
}

int Arrangement::winding_left_of(Index edge) const {
  const Point2 start = points[edges[edge].from];
  const Point2 end = points[edges[edge].to];
  const Point2 middle = lerp(start, end, 0.5);
  // A ray from the middle of the edge, along whichever axis is more across it.
  const bool along_x = std::abs(end.y - start.y) > std::abs(end.x - start.x);
  const Vector2 ray = along_x ? Vector2{1, 0} : Vector2{0, 1};
  const Box reach{lifted(middle), lifted(along_x ? Point2{infinity, middle.y} : Point2{middle.x, infinity})};
  int winding = 0;
  tree_.near(reach, [&](Index other) {
    const Vector2 from = points[edges[other].from] - middle;
    const Vector2 to = points[edges[other].to] - middle;
    const bool ends_left = cross(ray, to) > 0;
    if (other == edge || (cross(ray, from) > 0) == ends_left || (cross(from, to) > 0) != ends_left) return;
    winding += ends_left ? edges[other].weight : -edges[other].weight;
  });
  const bool ray_goes_left = cross(end - start, ray) > 0;
  return ray_goes_left ? winding : winding + edges[edge].weight;
}

}  // namespace tenon
