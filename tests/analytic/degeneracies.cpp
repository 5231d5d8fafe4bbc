// One test for each way in which curved surfaces can touch or coincide, against closed forms.

#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/exchange/exchange.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "tests/analytic/solids.hpp"

using namespace tenon;
using namespace tenon::testing;

namespace {

struct Expected {
  double volume = 0;
  std::optional<double> area;
  std::size_t faces = 0;
  std::optional<std::size_t> edges;
  std::size_t shells = 1, genus = 0;
  std::optional<bool> manifold;
};

/// As given, askew, mirrored, and small and far away. Only the first makes the coincidences exact.
void expect(const Csg& csg, const Expected& expected) {
  const Transform askew = translation({5, -7, 11}) * rotation(37, {1, 2, 3});
  for (const Transform& map : {Transform{}, askew, scaling({-1, 1, 1}) * askew,
                               translation({3, 2, 1}) * scaling({0.01, 0.01, 0.01}) * askew}) {
    const double scale = length(map.x);
    CAPTURE(expected.volume, map.origin.x, determinant(map));
    const Brep brep = true_boundary(map * csg);
    CHECK_FALSE(find_defect(brep));
    const std::optional<Brep> plain = plain_for_exchange(brep);
    for (const MassProperties& mass :
         {mass_properties(brep), mass_properties(plain ? *plain : brep, Integrals::area_and_volume)}) {
      CHECK(mass.volume / std::pow(scale, 3) == Approx(expected.volume).epsilon(1e-8));
      if (expected.area) CHECK(mass.area / (scale * scale) == Approx(*expected.area).epsilon(1e-8));
    }
    const Counts numbers = counts(brep);
    CHECK(numbers.faces == expected.faces);
    CHECK(numbers.shells == expected.shells);
    CHECK(numbers.genus == expected.genus);
    if (expected.edges) CHECK(numbers.edges == *expected.edges);
    if (expected.manifold) CHECK(numbers.manifold == *expected.manifold);
  }
}

}  // namespace

TEST_CASE("a hole that ends flush with both faces") {
  expect(block({1, 4, 8}) + block({8, 4, 1}, {1, 0, 0}) - cylinder(1, 1, {5, 2, 0}),
         {.volume = 64 - pi, .area = 168, .faces = 9, .edges = 21, .genus = 1});
}

TEST_CASE("seams and poles of the primitives") {
  expect(cylinder(1, 2), {.volume = 2 * pi, .area = 6 * pi, .faces = 3, .edges = 3});
  expect(cone(3, 4), {.volume = 12 * pi, .area = 24 * pi, .faces = 2, .edges = 2});
  expect(ball(3), {.volume = 36 * pi, .area = 36 * pi, .faces = 1, .edges = 1});
  expect(torus(3, 1), {.volume = 6 * pi * pi, .area = 12 * pi * pi, .faces = 1, .edges = 2, .genus = 1});
}

TEST_CASE("coincident cylinders, however they were spun") {
  expect(cylinder(1, 2) + rotation(33, {0, 0, 1}) * cylinder(1, 2, {0, 0, 1}),
         {.volume = 3 * pi, .area = 8 * pi, .faces = 3, .edges = 3});
  expect(cylinder(2, 1) - cylinder(1, 1) + cylinder(1, 1), {.volume = 4 * pi, .area = 12 * pi, .faces = 3, .edges = 3});
  CHECK(true_boundary(ball(1) - rotation(50, {1, 2, 3}) * ball(1)).faces.empty());
}

TEST_CASE("a slot, whose sides are tangent to its ends") {
  expect(block({3, 2, 1}, {0, -1, 0}) + cylinder(1, 1) + cylinder(1, 1, {3, 0, 0}),
         {.volume = 6 + pi, .area = 18 + 4 * pi, .faces = 6, .edges = 12});
}

TEST_CASE("a capsule") {
  expect(cylinder(1, 2) + ball(1) + ball(1, {0, 0, 2}),
         {.volume = 10 * pi / 3, .area = 8 * pi, .faces = 3, .edges = 5});
}

TEST_CASE("a ball in a cone that it touches along a circle") {
  // The cone is 30 degrees off its axis, so that it meets the unit ball at the height 1/2.
  expect(ball(1) + cone(std::sqrt(0.75), 1.5, {0, 0, 0.5}), {.volume = 1.5 * pi, .area = 4.5 * pi, .faces = 2});
}

TEST_CASE("an elbow between two pipes") {
  expect(torus(3, 1, 90) + y_cylinder(1, 2, {3, -2, 0}) + x_cylinder(1, 2, {-2, 3, 0}),
         {.volume = pi * (4 + 1.5 * pi), .area = 2 * pi * (5 + 1.5 * pi), .faces = 5});
}

TEST_CASE("equal cylinders that cross") {
  const Csg along_z = cylinder(1, 4, {0, 0, -2}), along_x = x_cylinder(1, 4, {-2, 0, 0});
  expect(along_z & along_x, {.volume = 16.0 / 3, .area = 16, .faces = 4, .edges = 4});
  expect(along_z + along_x, {.volume = 8 * pi - 16.0 / 3, .area = 20 * pi - 16, .faces = 8});
  expect(along_z & along_x & y_cylinder(1, 4, {0, -2, 0}),
         {.volume = 8 * (2 - std::sqrt(2.0)), .area = 24 * (2 - std::sqrt(2.0)), .faces = 12, .edges = 24});
}

TEST_CASE("an edge with a gap is a defect") {
  Brep brep = true_boundary(cylinder(2, 4, {0, 0, -2}) - x_cylinder(1, 6, {-3, 0, 0}));
  const auto edge =
      std::ranges::find_if(brep.curves, [](const Span& span) { return span.curve.pieces && span.to - span.from > 2; });
  REQUIRE(edge != brep.curves.end());
  std::vector<SplinePiece> pieces = *edge->curve.pieces;
  const auto second = static_cast<std::size_t>(edge->from) + 1;
  pieces[second] = pieces[second + 1];
  edge->curve.pieces = spline_span(pieces).curve.pieces;
  CHECK(find_defect(brep).value_or(Defect{}).message == "an edge has a gap");
}

TEST_CASE("Viviani's curve, which crosses itself") {
  expect(ball(2) & cylinder(1, 6, {1, 0, -3}), {.volume = 16 * (pi / 3 - 4.0 / 9), .area = 8 * pi, .faces = 3});
}

TEST_CASE("planes through the poles of a ball") {
  expect(ball(1) & block({2, 2, 2}), {.volume = pi / 6, .area = 1.25 * pi, .faces = 4, .edges = 6});
  expect(ball(1) - block({2, 2, 4}, {0, 0, -2}), {.volume = pi, .area = 4 * pi, .faces = 3});
}

TEST_CASE("a plane through the apex of a cone") {
  expect(cone(3, 4) & block({4, 8, 5}, {0, -4, 0}), {.volume = 6 * pi, .area = 12 * pi + 12, .faces = 3, .edges = 4});
}

TEST_CASE("a cylinder through the apex of a cone") {
  // In polar coordinates the cylinder is r = 2 cos t, and the height of the cone is 2 - r.
  expect(cone(2, 2) & cylinder(1, 3, {1, 0, 0}), {.volume = 2 * pi - 32.0 / 9, .faces = 3});
}

TEST_CASE("a parabolic and a hyperbolic section") {
  // Each piece is a cone from the apex over its flat faces.
  const Csg beyond = rotation(-135, {0, 1, 0}) * solid(shapes::Halfspace{});
  expect(cone(1, 1) & beyond, {.volume = pi / 6 + 2.0 / 9, .faces = 3});
  expect(cone(2, 2) & block({2, 4, 2}, {1, -2, 0}),
         {.volume = (8 * pi / 3 - 4 * std::sqrt(3.0) + std::acosh(2.0)) / 3, .faces = 3});
}

TEST_CASE("a plane along Villarceau's circles") {
  expect(torus(2, 1) & rotation(30, {0, 1, 0}) * solid(shapes::Halfspace{}), {.volume = 2 * pi * pi, .faces = 3});
}

TEST_CASE("a torus that rests on a plane, and one that is cut along its top") {
  expect(torus(2, 1) & block({8, 8, 2}, {-4, -4, -1}),
         {.volume = 4 * pi * pi, .area = 8 * pi * pi, .faces = 1, .genus = 1});
  expect(torus(2, 1) + cylinder(2, 2, {0, 0, -1}),
         {.volume = 8 * pi + 2 * pi * pi + 4 * pi / 3, .area = 12 * pi + 4 * pi * pi, .faces = 3});
}

TEST_CASE("a torus whose hole has shrunk to a point") {
  expect(torus(1, 1) & block({4, 4, 2}, {-2, -2, -2}), {.volume = pi * pi, .area = 2 * pi * pi + 4 * pi, .faces = 2});
}

TEST_CASE("a hole that touches the side of its plate") {
  expect(block({4, 4, 1}) - cylinder(1, 1, {1, 2, 0}), {.volume = 16 - pi, .area = 48, .faces = 8, .manifold = false});
}

TEST_CASE("a void that touches a face along a line within it") {
  expect(block({4, 4, 4}) - cylinder(1, 2, {1, 2, 1}),
         {.volume = 64 - 2 * pi, .area = 96 + 6 * pi, .faces = 9, .manifold = false});
  expect(cylinder(2, 4) - cylinder(1, 2, {1, 0, 1}),
         {.volume = 14 * pi, .area = 30 * pi, .faces = 6, .manifold = false});
}

TEST_CASE("solids that touch at a point or along a line") {
  expect(ball(1) + ball(1, {2, 0, 0}),
         {.volume = 8 * pi / 3, .area = 8 * pi, .faces = 2, .shells = 2, .manifold = false});
  expect(cylinder(1, 1) + cylinder(1, 1, {2, 0, 0}),
         {.volume = 2 * pi, .area = 8 * pi, .faces = 6, .shells = 2, .manifold = false});
  expect(ball(2) - ball(1, {1, 0, 0}),
         {.volume = 28 * pi / 3, .area = 20 * pi, .faces = 2, .shells = 2, .manifold = false});
}

TEST_CASE("corners that touch at the origin leave no speck beside a curved surface") {
  const Csg below = block({0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2}, {-0.3, -0.3, -0.3});
  CHECK(true_boundary(below & (block({1, 1, 1}) + ball(0.5, {1, 1, 1}))).faces.empty());
}

TEST_CASE("a tiny ball deep inside a vast, slanted block") {
  const Csg vast = rotation(37, {1, 2, 3}) * block({2e8, 2e8, 2e8}, {-1e8, -1e8, -1e8});
  CHECK(mass_properties(true_boundary(ball(1e-3) & vast)).volume * 1e9 == Approx(4 * pi / 3).epsilon(1e-8));
}

TEST_CASE("two faces of one sphere that touch along its equator") {
  // The cone leaves the ball at the height 0.9.
  expect(ball(1.5) - solid(shapes::Frustum{1.5, 0.5, 3}),
         {.volume = pi * (2.25 + 0.135), .faces = 4, .shells = 2, .genus = 1, .manifold = false});
}

TEST_CASE("curves that share their curvature where they touch") {
  const Csg upright = cylinder(1, 1, {-1, 1, 0}), lying = x_cylinder(1, 2, {-2, 0, 0});
  const Csg ring = translation({1, 1, -1}) * torus(2, 0.5), cutter = x_cylinder(1.5, 2, {-1, -1, 0});
  const auto size = [](const Csg& csg) { return mass_properties(true_boundary(csg)).volume; };
  CHECK(size(upright + lying) + size(upright & lying) == Approx(3 * pi).epsilon(1e-8));
  CHECK(size(ring - cutter) + size(ring & cutter) == Approx(pi * pi).epsilon(1e-8));
}

TEST_CASE("a cube with every edge rounded") {
  Csg cube = block({4, 2, 2}, {-2, -1, -1}) + block({2, 4, 2}, {-1, -2, -1}) + block({2, 2, 4}, {-1, -1, -2});
  for (const double a : {-1, 1}) {
    for (const double b : {-1, 1}) {
      cube = cube + cylinder(1, 2, {a, b, -1}) + x_cylinder(1, 2, {-1, a, b}) + y_cylinder(1, 2, {a, -1, b}) +
             ball(1, {a, b, -1}) + ball(1, {a, b, 1});
    }
  }
  expect(cube, {.volume = 32 + 22 * pi / 3, .area = 24 + 16 * pi, .faces = 26, .edges = 48});
}

TEST_CASE("an ellipsoid touches the plane under its tip, and the rest stays true") {
  const Brep brep = true_boundary(scaling({1, 1, 2}) * ball(1) + cylinder(2, 1, {0, 0, -2}));
  CHECK(counts(brep).surfaces[Surface({}, surfaces::Cylinder(1)).kind_number()] == 1);
  CHECK(mass_properties(brep).volume == Approx(4 * pi + 2.25 * pi).epsilon(1e-10));
}
