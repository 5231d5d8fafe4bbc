#include "kernel/modelling/drawings/view_lines.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/shapes/torus.hpp"
#include "kernel/geometry/surfaces/frame.hpp"

namespace tenon::drawings {
namespace {

std::vector<ViewLine> lines_of(const std::vector<Csg>& solids, Vector3 viewer) {
  std::vector<std::shared_ptr<const IndexedBrep>> indexed;
  indexed.reserve(solids.size());
  for (const Csg& solid : solids) indexed.push_back(std::make_shared<const IndexedBrep>(evaluate_brep(solid).brep));
  return view_lines(indexed, frame_about({}, unit(viewer)).placement());
}

double total(const std::vector<ViewLine>& lines, LineKind kind) {
  double sum = 0;
  for (const ViewLine& line : lines) sum += line.kind == kind ? length(line.span) : 0;
  return sum;
}

Approx nearly(double size) { return Approx(size).epsilon(2e-4).margin(1e-9); }

/// The perimeter of an ellipse, by the trapezoidal rule, which is exact on a smooth loop.
double perimeter(double a, double b) {
  double sum = 0;
  for (int step = 0; step < 2000; ++step)
    sum += std::hypot(a * std::sin(step * pi / 1000), b * std::cos(step * pi / 1000));
  return sum * pi / 1000;
}

TEST_CASE("a block and a cylinder from any direction") {
  std::mt19937 random(17);
  std::uniform_real_distribution<double> share(0.2, 1);
  for (int trial = 0; trial < 10; ++trial) {
    const Vector3 viewer = unit(Vector3{share(random), -share(random), share(random)}), size{4, 3, 2};
    double one_of_each = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) one_of_each += size[axis] * std::sqrt(1 - viewer[axis] * viewer[axis]);
    const std::vector<ViewLine> block = lines_of({csg_of({shapes::Block{size}, {}})}, viewer);
    CHECK(total(block, LineKind::visible) == nearly(3 * one_of_each));
    CHECK(total(block, LineKind::hidden) == nearly(one_of_each));

    const double rim = perimeter(2, 2 * viewer.z);
    const std::vector<ViewLine> rod = lines_of({csg_of({shapes::Frustum{2, 2, 5}, {}})}, viewer);
    CHECK(total(rod, LineKind::visible) == nearly(1.5 * rim + 10 * std::hypot(viewer.x, viewer.y)));
    CHECK(total(rod, LineKind::hidden) == nearly(rim / 2));
  }
}

TEST_CASE("lines that lie on each other are drawn once, and a circle is whole") {
  const Csg hole = csg_of({shapes::Frustum{1, 1, 2}, translation({3, 2, 0})});
  const Csg plate = combined(Operation::subtract, {csg_of({shapes::Block{{6, 4, 2}}, {}}), hole});
  const std::vector<ViewLine> top = lines_of({plate}, {0, 0, 1});
  CHECK(top.size() == 5);
  CHECK(total(top, LineKind::visible) == nearly(20 + full_turn));
  const std::vector<ViewLine> front = lines_of({plate}, {0, -1, 0});
  CHECK(front.size() == 6);
  CHECK(total(front, LineKind::hidden) == nearly(4));
}

TEST_CASE("the outline of a torus is parallel to the image of its middle circle") {
  const Csg ring = csg_of({torus_shape(10, 1), {}});
  CHECK(total(lines_of({ring}, {0, 0, 1}), LineKind::visible) == nearly(40 * pi));
  CHECK(total(lines_of({ring}, {0, 3, 4}), LineKind::visible) == nearly(2 * perimeter(10, 8)));
  const std::vector<ViewLine> side = lines_of({ring}, {1, 0, 0});
  CHECK(total(side, LineKind::visible) == nearly(40 + full_turn));
  CHECK(total(side, LineKind::hidden) == nearly(full_turn));
}

TEST_CASE("a free form has its outline also along its seam") {
  const Csg egg = csg_of({shapes::Ball{1}, scaling({5, 3, 2})});
  CHECK(total(lines_of({egg}, {0, 0, 1}), LineKind::visible) == nearly(perimeter(5, 3)));
  CHECK(total(lines_of({egg}, {1, 0, 0}), LineKind::visible) == nearly(perimeter(3, 2)));
  CHECK(total(lines_of({egg}, {0, 1, 0}), LineKind::visible) == nearly(perimeter(5, 2)));
  CHECK(total(lines_of({egg}, {0, 3, 4}), LineKind::visible) == nearly(perimeter(5, std::hypot(3 * 0.8, 2 * 0.6))));
}

TEST_CASE("one solid hides another") {
  const Csg ball = csg_of({shapes::Ball{2}, {}}), cover = csg_of({shapes::Block{{9, 9, 1}}, translation({1, -4, 5})});
  const std::vector<ViewLine> lines = lines_of({ball, cover}, {0, 0, 1});
  CHECK(total(lines, LineKind::hidden) == nearly(2 * full_turn / 3));
  CHECK(total(lines, LineKind::visible) == nearly(36 + 4 * full_turn / 3));
}

}  // namespace
}  // namespace tenon::drawings
