#include "kernel/csg/polyhedral/leaves/self_crossing.hpp"

#include <atomic>
#include <optional>

#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/facets.hpp"
#include "kernel/csg/shapes/facets.hpp"
#include "kernel/geometry/planar/projection.hpp"

namespace tenon::polyhedral {
namespace {

/// Calls `visit(point, toward the next corner, toward the previous one)` for every corner.
template <typename Visit>
void for_each_corner(const PolygonMesh& mesh, const Visit& visit) {
  for (std::size_t row = 0; row < mesh.polygons.size(); ++row) {
    const std::span<const Index> polygon = mesh.polygons[row];
    Index point = polygon.back();
    Vector3 back = mesh.points[polygon[polygon.size() - 2]] - mesh.points[point];
    for (const Index next : polygon) {
      const Vector3 onward = mesh.points[next] - mesh.points[point];
      visit(point, onward, back);
      back = -onward;
      point = next;
    }
  }
}

/// Two faces that lie back to back are seen edge-on, and rounding could turn both to the viewer.
bool plainly_faces(Vector3 normal, Vector3 viewer) {
  constexpr double least_cosine = angles::tangent;
  const double lean = dot(normal, viewer);
  return lean > 0 && lean * lean > least_cosine * least_cosine * squared_length(normal) * squared_length(viewer);
}

/// For each point, how often its polygons go round it, seen along its normal; more than one if any is turned over.
/// Where that is once, they cannot overlap, which spares the test of nearly all neighbours.
std::vector<std::uint8_t> turns_around(const PolygonMesh& mesh) {
  std::vector<Vector3> normals(mesh.points.size());
  for_each_corner(mesh, [&](Index point, Vector3 onward, Vector3 back) { normals[point] += cross(onward, back); });
  std::vector<std::uint8_t> turns(mesh.points.size());
  for_each_corner(mesh, [&](Index point, Vector3 onward, Vector3 back) {
    const Vector3 normal = normals[point];
    const Vector3 aside = cross(normal, {0.3, 0.5, 0.81});
    const int passed = !plainly_faces(cross(onward, back), normal)       ? 2
                       : dot(onward, aside) <= 0 && dot(back, aside) > 0 ? 1
                                                                         : 0;
    turns[point] = static_cast<std::uint8_t>(std::min(turns[point] + passed, 2));
  });
  return turns;
}

/// Looks for a direction in which two convex polygons lie apart.
class SeparatingAxisTest {
 public:
  SeparatingAxisTest(const PolygonMesh& mesh, double extent) : mesh_(mesh), extent_(extent) {}

  /// Neighbours are drawn in a little, so that the corners they share do not count.
  bool apart(std::span<const Index> first, std::span<const Index> second, bool neighbours) {
    gap_ = (neighbours ? rounding_gap : tolerances::sure_gap) * extent_;
    load(first, neighbours, first_);
    load(second, neighbours, second_);
    const Vector3 first_normal = area_vector(mesh_.points, first);
    const Vector3 second_normal = area_vector(mesh_.points, second);
    const auto any_side = [](const std::vector<Point3>& polygon, const auto& works) {
      for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
        if (works(polygon[corner] - polygon[corner > 0 ? corner - 1 : polygon.size() - 1])) return true;
      }
      return false;
    };
    return any_side(first_, [&](Vector3 side) { return parts(cross(side, first_normal)); }) ||
           any_side(second_, [&](Vector3 side) { return parts(cross(side, second_normal)); }) || parts(first_normal) ||
           parts(second_normal) || any_side(first_, [&](Vector3 side) {
             return any_side(second_, [&](Vector3 other) { return parts(cross(side, other)); });
           });
  }

 private:
  /// Corners that are shared stay so on the grid, and only the arithmetic here can err.
  static constexpr double rounding_gap = rounding::formula;

  void load(std::span<const Index> polygon, bool drawn_in, std::vector<Point3>& corners) const {
    corners.clear();
    for (const Index point : polygon) corners.push_back(mesh_.points[point]);
    if (!drawn_in) return;
    Vector3 sum;
    for (const Point3 corner : corners) sum += as_vector(corner);
    const Point3 middle = as_point(sum / static_cast<double>(corners.size()));
    for (Point3& corner : corners) corner = lerp(corner, middle, tolerances::neighbour_inset);
  }

  bool parts(Vector3 direction) const {
    const auto shadow = [&](const std::vector<Point3>& polygon) {
      std::pair ends{infinity, -infinity};
      for (const Point3 corner : polygon) {
        const double height = dot(direction, corner - first_[0]);
        ends = {std::min(ends.first, height), std::max(ends.second, height)};
      }
      return ends;
    };
    const auto [first_low, first_high] = shadow(first_);
    const auto [second_low, second_high] = shadow(second_);
    const double space = std::max(second_low - first_high, first_low - second_high);
    return space > 0 && space * space > gap_ * gap_ * squared_length(direction);
  }

  const PolygonMesh& mesh_;
  double extent_;
  double gap_ = 0;
  std::vector<Point3> first_, second_;
};

/// For each polygon, whether it may meet another. Nothing if so many do that the rest is not worth knowing.
std::optional<std::vector<std::atomic<bool>>> meeting_polygons(const PolygonMesh& mesh, const BoxTree& tree,
                                                               std::span<const Box> boxes,
                                                               std::span<const std::uint8_t> turns) {
  const double extent = largest_coordinate(tree.node(0).box);
  std::vector<std::atomic<bool>> meets(mesh.polygons.size());
  std::atomic<std::size_t> count = 0;
  const std::size_t most = mesh.polygons.size() / 8;
  const std::vector<BoxTree::NodePair> tasks = tree.self_pairs(8192);
  parallel_for(tasks.size(), [&](std::size_t task) {
    if (count > most) return;
    SeparatingAxisTest axis_test(mesh, extent);
    tree.for_each_close_pair(tasks[task], boxes, [&](Index first, Index second) {
      if (count > most) return;
      bool neighbours = false;
      for (const Index point : mesh.polygons[first]) {
        for (const Index other : mesh.polygons[second]) {
          if (point == other && turns[point] == 1) return;
          neighbours = neighbours || point == other;
        }
      }
      if (axis_test.apart(mesh.polygons[first], mesh.polygons[second], neighbours)) return;
      for (const Index polygon : {first, second}) count += meets[polygon].exchange(true) ? 0 : 1;
    });
  });
  return count > most ? std::nullopt : std::optional(std::move(meets));
}

}  // namespace

std::vector<Index> clearings_of(const PolygonMesh& mesh, const BoxTree& tree, std::span<const Box> boxes) {
  const std::vector<std::uint8_t> turns = turns_around(mesh);
  std::vector<Index> clearings(mesh.polygons.size(), no_index);
  const auto meets = meeting_polygons(mesh, tree, boxes, turns);
  if (!meets) return clearings;

  // At any other point, two shells may only touch.
  DisjointSets shells(mesh.polygons.size());
  std::vector<Index> first_user(mesh.points.size(), no_index);
  for (Index polygon = 0; polygon < mesh.polygons.size(); ++polygon) {
    for (const Index point : mesh.polygons[polygon]) {
      if (turns[point] != 1 || (*meets)[polygon]) continue;
      if (first_user[point] == no_index) first_user[point] = polygon;
      shells.join(polygon, first_user[point]);
    }
  }
  for (Index polygon = 0; polygon < mesh.polygons.size(); ++polygon) {
    if (!(*meets)[polygon]) clearings[polygon] = shells.find(polygon);
  }
  return clearings;
}

}  // namespace tenon::polyhedral
