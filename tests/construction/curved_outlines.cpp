#include <catch2/catch.hpp>
#include <cmath>

#include "kernel/geometry/curves/chords.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/curves/interpolation.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// Between y = x² and y = 1, with few chords.
Contour parabola_segment() {
  return contour_of({{bezier_leg({{-1, 1, 0}, {0, -1, 0}, {1, 1, 0}}), line_leg({1, 1, 0}, {-1, 1, 0})}}, 0.3);
}

Outline oval(double x, double y) { return transformed({{circle_contour({}, 1)}}, scaling({x, y, 1}), 1e-10, {}); }

TEST_CASE("an outline's curves follow it through maps, and its box holds them") {
  const Outline outline{{parabola_segment()}};
  CHECK(true_sides(outline).size() == 2);
  CHECK(bounds(outline).min.y == Approx(0).margin(1e-15));
  CHECK(true_area({{reversed(parabola_segment())}}) == Approx(-4.0 / 3).epsilon(1e-12));
  const Outline image = transformed(outline, {{-2, 1, 0}, {1, 3, 0}, {0, 0, 1}, {5, 6, 0}}, 1e-10, {});
  CHECK(is_exact(image));
  CHECK(true_area(image) == Approx(7 * 4.0 / 3).epsilon(1e-12));
  CHECK_FALSE(has_true_curves(faceted(outline, {})));
}

TEST_CASE("a run that was moved without its curve is plain chords") {
  Outline outline{{parabola_segment()}};
  for (Segment& segment : outline.contours[0]) segment.start.x += 0.01;
  CHECK_FALSE(is_exact(outline));
}

TEST_CASE("a straight Bézier curve is a line, unless it overshoots") {
  CHECK_FALSE(is_approximate({{contour_of({{bezier_leg({{0, 0, 0}, {1, 1, 0}, {5, 5, 0}})}}, 0.01)}}));
  CHECK(is_approximate({{contour_of({{bezier_leg({{0, 0, 0}, {9, 9, 0}, {5, 5, 0}})}}, 0.01)}}));
}

TEST_CASE("two halves of an ellipse have no corners") {
  const Curve ellipse{CurveKind::ellipse, {}, {3, 0, 0}, {0, 2, 0}};
  const Path halves{{{{ellipse, 0, pi}, {3, 0, 0}, {-3, 0, 0}}, {{ellipse, -pi, 0}, {-3, 0, 0}, {3, 0, 0}}}};
  const Outline whole = without_false_corners(Outline{{contour_of(halves, 0.01)}}, 1e-10);
  CHECK(true_sides(whole).size() == 1);
  CHECK(true_area(whole) == Approx(6 * pi).epsilon(1e-12));
}

TEST_CASE("filling trims ellipses and arcs where they truly cross") {
  // Crossed ellipses share 4 a b atan(b / a).
  const std::array crossed{oval(5, 2).contours[0], oval(2, 5).contours[0]};
  CHECK(true_area(filled(crossed, FillRule::nonzero)) == Approx(20 * pi - 40 * std::atan(0.4)).epsilon(1e-11));
  CHECK(true_area(filled(crossed, FillRule::even_odd)) == Approx(20 * pi - 80 * std::atan(0.4)).epsilon(1e-11));
  CHECK_FALSE(is_exact(filled(crossed, FillRule::nonzero, {}, Crossings::of_chords)));
  // Unit circles at a distance of 1.3 share a lens.
  const Outline pair = filled(std::array{circle_contour({}, 1), circle_contour({1.2, 0.5}, 1)}, FillRule::nonzero);
  CHECK(area(pair) == Approx(2 * pi - 2 * std::acos(0.65) + 0.65 * std::sqrt(4 - 1.69)).epsilon(1e-11));
}

TEST_CASE("a spline through points in space has a continuous second derivative, and one cubic at each free end") {
  const std::vector<Point3> points{{0, 0, 0}, {1, 2, 0}, {5, 3, 1}, {6, 1, 4}, {9, 0, 4}, {9, -7, 2}};
  const std::vector<CubicControls> cubics = cubics_along(spline_through(points));
  REQUIRE(cubics.size() == 5);
  const auto bend = [&](std::size_t piece, std::size_t first) {
    const auto controls = std::span(cubics[piece]).subspan(first);
    return (controls[2] - controls[1] - (controls[1] - controls[0])) /
           squared_length(points[piece + 1] - points[piece]);
  };
  const auto jerk = [&](std::size_t piece) {
    return (bend(piece, 1) - bend(piece, 0)) / distance(points[piece], points[piece + 1]);
  };
  for (std::size_t knot = 1; knot < 5; ++knot) {
    CHECK(distance(cubics[knot][0], points[knot]) < 1e-13);
    CHECK(length(bend(knot - 1, 1) - bend(knot, 0)) < 1e-13);
  }
  CHECK(length(jerk(0) - jerk(1)) < 1e-13);
  CHECK(length(jerk(3) - jerk(4)) < 1e-13);
}

TEST_CASE("the chords of a shallow S keep to the tolerance") {
  const Span curve =
      spline_through(std::array<Point3, 2>{{{0, 0, 0}, {100, 0, 0}}}, Vector3{9, 1, 0}, Vector3{9, 1, 0});
  const std::vector<Point3> corners = chord_corners(curve, 0.01);
  for (std::size_t next = 1; next < corners.size(); ++next)
    CHECK(distance(curve, lerp(corners[next - 1], corners[next], 0.5)) <= 0.01);
}

TEST_CASE("the nearest point is found beside an end where a curve comes to rest") {
  const Span curve = spline_span({bezier_piece(CubicControls{{{-9, 0, 0}, {7, 19, 0}, {0, -4, 0}, {0, -4, 0}}})});
  for (const double t : {0.8, 0.9, 0.99}) {
    CHECK(nearest_parameter(curve, curve.point(t)) == Approx(t).epsilon(1e-9));
    CHECK(distance(curve, curve.point(t)) < 1e-12);
  }
}

}  // namespace
}  // namespace tenon
