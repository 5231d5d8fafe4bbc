#include "kernel/polyhedral/reduction/junctions.hpp"

#include <algorithm>

#include "kernel/planar/projection.hpp"
#include "kernel/support/box_tree.hpp"

namespace tenon::polyhedral {
namespace {

/// Up to this many edges, trying every pair is quicker than building a tree.
constexpr std::size_t few_edges = 24;

/// The points within a tolerance of a segment.
class Capsule {
 public:
  Capsule(Point3 from, Point3 to, double tolerance)
      : from_(from), along_(to - from), square_(squared_length(along_)), tolerance_(tolerance) {
    box_.include(from);
    box_.include(to);
    box_ = grown(box_, tolerance);
  }

  const Box& box() const { return box_; }

  /// Only if it cuts the segment into two shorter ones, so that splitting comes to an end.
  bool is_split_by(Point3 point) const {
    const Vector3 offset = point - from_;
    return squared_length(cross(offset, along_)) <= tolerance_ * tolerance_ * square_ &&
           squared_length(offset) < square_ && squared_length(offset - along_) < square_;
  }

  bool may_meet(const Box& other) const {
    if (!overlap(box_, other)) return false;
    const Vector3 miss = absolute(cross(other.centre() - from_, along_));
    const Vector3 half = grown(other, 2 * tolerance_).size() / 2;
    const Vector3 run = absolute(along_);
    return miss.x <= half.y * run.z + half.z * run.y && miss.y <= half.z * run.x + half.x * run.z &&
           miss.z <= half.x * run.y + half.y * run.x;
  }

 private:
  Point3 from_;
  Vector3 along_;
  double square_;
  double tolerance_;
  Box box_;
};

Capsule capsule_of(const HalfEdge& edge, const Sheets& sheets) {
  return {sheets.points[std::min(edge.from, edge.to)], sheets.points[std::max(edge.from, edge.to)], sheets.tolerance};
}

/// The share of the way along `edge` at which it crosses the line of `other`, if both its ends are clear of that line.
std::optional<double> crossing_share(const HalfEdge& edge, const HalfEdge& other, const Sheets& sheets,
                                     const Projection& view) {
  const Point2 start = view(sheets.points[other.from]);
  const Vector2 along = view(sheets.points[other.to]) - start;
  const double from = cross(along, view(sheets.points[edge.from]) - start);
  const double to = cross(along, view(sheets.points[edge.to]) - start);
  const double clearance = sheets.tolerance / 2 * length(along);
  if (std::min(from, to) >= -clearance || std::max(from, to) <= clearance) return std::nullopt;
  return from / (from - to);
}

}  // namespace

void find_junctions(std::span<const HalfEdge> edges, const Sheets& sheets, std::vector<Junction>& junctions) {
  const auto try_point = [&](const HalfEdge& edge, const Capsule& capsule, Index point) {
    if (point != edge.from && point != edge.to && capsule.is_split_by(sheets.points[point])) {
      junctions.push_back({edge_key(edge), point});
    }
  };
  if (edges.size() <= few_edges) {
    for (const HalfEdge& edge : edges) {
      const Capsule capsule = capsule_of(edge, sheets);
      for (const HalfEdge& other : edges) try_point(edge, capsule, other.from);
    }
    return;
  }
  std::vector<Box> boxes;
  boxes.reserve(edges.size());
  for (const HalfEdge& edge : edges) boxes.push_back({sheets.points[edge.from], sheets.points[edge.from]});
  const BoxTree tree(boxes, 8);
  for (const HalfEdge& edge : edges) {
    const Capsule capsule = capsule_of(edge, sheets);
    tree.search([&](const Box& box) { return capsule.may_meet(box); },
                [&](Index other) { try_point(edge, capsule, edges[other].from); });
  }
}

void find_crossings(Index sheet, const Sheets& sheets, std::vector<EdgeCrossing>& crossings) {
  const std::span<const HalfEdge> edges = sheets.edges[sheet];
  const Projection view(sheets.planes[sheet].normal);
  std::vector<Box> boxes;
  boxes.reserve(edges.size());
  for (const HalfEdge& edge : edges) boxes.push_back(capsule_of(edge, sheets).box());
  const BoxTree tree(boxes);
  for (Index index = 0; index < edges.size(); ++index) {
    const HalfEdge& edge = edges[index];
    const Capsule capsule = capsule_of(edge, sheets);
    tree.search([&](const Box& box) { return capsule.may_meet(box); },
                [&](Index other) {
                  if (other <= index) return;
                  const std::optional<double> share = crossing_share(edge, edges[other], sheets, view);
                  if (!share || !crossing_share(edges[other], edge, sheets, view)) return;
                  crossings.push_back({edge_key(edge), edge_key(edges[other]),
                                       lerp(sheets.points[edge.from], sheets.points[edge.to], *share)});
                });
  }
}

void split_edges(std::vector<Junction> junctions, Sheets& sheets) {
  const auto low_end = [](std::uint64_t edge) { return static_cast<Index>(edge >> 32U); };
  std::ranges::sort(junctions, {}, [&](const Junction& junction) {
    const double reach = squared_length(sheets.points[junction.point] - sheets.points[low_end(junction.edge)]);
    return std::tuple(junction.edge, reach, junction.point);
  });
  junctions.erase(std::unique(junctions.begin(), junctions.end()), junctions.end());
  std::vector<bool> affected(sheets.points.size());
  for (const Junction& junction : junctions) affected[low_end(junction.edge)] = true;

  Rows<HalfEdge> split;
  split.items.reserve(sheets.edges.items.size() + 2 * junctions.size());
  split.starts.reserve(sheets.edges.starts.size());
  for (std::size_t sheet = 0; sheet < sheets.edges.size(); ++sheet) {
    for (const HalfEdge& edge : sheets.edges[sheet]) {
      Index last = std::min(edge.from, edge.to);
      const auto reach = [&](Index point) {
        if (point != last)
          split.items.push_back(edge.from < edge.to ? HalfEdge{last, point, edge.piece}
                                                    : HalfEdge{point, last, edge.piece});
        last = point;
      };
      if (affected[last]) {
        for (const Junction& junction : std::ranges::equal_range(junctions, edge_key(edge), {}, &Junction::edge))
          reach(junction.point);
      }
      reach(std::max(edge.from, edge.to));
    }
    split.end_row();
  }
  sheets.edges = std::move(split);
}

}  // namespace tenon::polyhedral
