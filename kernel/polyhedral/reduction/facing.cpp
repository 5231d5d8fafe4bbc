#include "kernel/polyhedral/reduction/facing.hpp"

#include <algorithm>

#include "kernel/planar/projection.hpp"
#include "kernel/polyhedral/reduction/loops.hpp"
#include "kernel/support/box_tree.hpp"

namespace tenon::polyhedral {
namespace {

class WindingMap {
 public:
  WindingMap(std::span<const HalfEdge> edges, std::span<const Point3> points, const Projection& view)
      : edges_(edges), points_(points), view_(view) {
    std::vector<Box> boxes(edges.size());
    for (std::size_t index = 0; index < edges.size(); ++index) {
      boxes[index].include(flat(edges[index].from));
      boxes[index].include(flat(edges[index].to));
    }
    tree_ = BoxTree(boxes);
  }

  /// Copies of one edge count as lying side by side, in their order.
  int left_of(Index index) const {
    const HalfEdge& edge = edges_[index];
    const Vector3 along = flat(edge.to) - flat(edge.from);
    const std::size_t level = dominant_axis(along);
    const std::size_t ray = 1 - level;
    const Point3 start = lerp(flat(edge.from), flat(edge.to), 0.5);
    const double handed = ray == 0 ? 1 : -1;
    const bool leaves_to_the_right = handed * along[level] > 0;
    Box path{start, start};
    path.max[ray] = infinity;
    int winding = leaves_to_the_right ? 1 : 0;
    tree_.near(path, [&](Index other) {
      if (edges_[other].from == edge.from && edges_[other].to == edge.to) {
        winding += leaves_to_the_right ? (other > index ? 1 : 0) : (other < index ? -1 : 0);
        return;
      }
      const Point3 from = flat(edges_[other].from);
      const Point3 to = flat(edges_[other].to);
      if ((from[level] <= start[level]) == (to[level] <= start[level])) return;
      const double share = (start[level] - from[level]) / (to[level] - from[level]);
      if (lerp(from, to, share)[ray] > start[ray]) winding += handed * (to[level] - from[level]) > 0 ? 1 : -1;
    });
    return winding;
  }

 private:
  Point3 flat(Index point) const {
    const Point2 seen = view_(points_[point]);
    return {seen.x, seen.y, 0};
  }

  std::span<const HalfEdge> edges_;
  std::span<const Point3> points_;
  Projection view_;
  BoxTree tree_;
};

/// Puts the edges of the faces that are turned to the viewer first, and counts them.
std::size_t partition_by_facing(std::span<HalfEdge> edges, std::span<const Point3> points, const Projection& view) {
  LoopFinder finder;
  const Rows<HalfEdge>& loops = finder.loops(edges, points, view);
  const auto is_fork = [&](Index point) {
    const auto first = std::ranges::lower_bound(edges, point, {}, &HalfEdge::from);
    return edges.end() - first > 1 && first[1].from == point;
  };
  const WindingMap map(loops.items, points, view);
  std::vector<HalfEdge> toward;
  std::vector<HalfEdge> away;
  for (std::size_t loop = 0; loop < loops.size(); ++loop) {
    bool faces_viewer = false;
    for (Index index = loops.starts[loop]; index < loops.starts[loop + 1]; ++index) {
      if (index == loops.starts[loop] || is_fork(loops.items[index].from)) faces_viewer = map.left_of(index) > 0;
      (faces_viewer ? toward : away).push_back(loops.items[index]);
    }
  }
  // Slivers about a tolerance wide can contradict each other. One group is at least closed.
  if (!is_balanced(toward)) return toward.size() >= away.size() ? edges.size() : 0;
  std::ranges::copy(away, std::ranges::copy(toward, edges.begin()).out);
  return toward.size();
}

}  // namespace

void separate_facings(Sheets& sheets) {
  std::vector<Index> mixed;
  for (Index sheet = 0; sheet < sheets.edges.size(); ++sheet) {
    if (sheets.facings[sheet] == Sheets::both_ways && !sheets.edges[sheet].empty()) mixed.push_back(sheet);
  }
  std::vector<std::size_t> along(mixed.size());
  parallel_by_weight(
      mixed.size(), 8192, [&](std::size_t index) { return sheets.edges[mixed[index]].size(); },
      [&](std::size_t index) {
        const Index sheet = mixed[index];
        along[index] = partition_by_facing(sheets.edges[sheet], sheets.points, Projection(sheets.planes[sheet].normal));
      });

  // From the back, so that each sheet moves once.
  std::size_t sheet = sheets.edges.size(), place = sheet + mixed.size();
  std::vector<Index>& starts = sheets.edges.starts;
  starts.resize(place + 1, starts.back());
  sheets.planes.resize(place);
  sheets.facings.resize(place);
  const auto put = [&](std::size_t start, std::uint8_t facing) {
    starts[--place] = static_cast<Index>(start);
    sheets.planes[place] = sheets.planes[sheet];
    sheets.facings[place] = facing;
  };
  for (std::size_t index = mixed.size(); index-- > 0;) {
    while (--sheet > mixed[index]) put(starts[sheet], sheets.facings[sheet]);
    put(starts[sheet] + along[index], Sheets::against);
    put(starts[sheet], Sheets::along);
  }
}

}  // namespace tenon::polyhedral
