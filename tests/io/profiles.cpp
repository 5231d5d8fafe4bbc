#include <catch2/catch.hpp>

#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "tests/io/drawings.hpp"

namespace tenon::testing {
namespace {

using Catch::Contains;

TEST_CASE("SVG and DXF survive a round trip with their arcs and their place") {
  const Contour slot{{{-3, -7}}, {{7, -7}, 180, {7, -2}}, {{7, 3}}, {{-3, 3}, 180, {-3, -2}}};
  const Contour hole{{{8, -2}, -360, {7, -2}}};
  const Contour keyhole{{{0, 0}}, {{0, -1}, -270, {-1, -1}}, {{-1, 0}}};
  for (const std::string name : {"a.svg", "A.DXF"}) {
    CAPTURE(name);
    std::string text;
    write_profile(*profile_format_of(name), {{slot, hole, keyhole}}, [&](std::string_view piece) { text += piece; });
    const Drawing drawing = read_drawing(name, text);
    CHECK(drawing.warnings.empty());
    check_areas(drawing, {100 + 25 * pi, 1 + 0.75 * pi, pi});
    const std::vector<Contour> contours = contours_of(drawing);
    CHECK(contours[0].size() == 4);
    REQUIRE(contours[2].size() == 1);
    CHECK(distance(contours[2][0].centre, {7, -2}) < 1e-12);
  }
}

TEST_CASE("SVG and DXF survive a round trip with their ellipses and splines") {
  const Path segment{{bezier_leg({{9, 1, 0}, {10, -1, 0}, {11, 1, 0}}), line_leg({11, 1, 0}, {9, 1, 0})}};
  const Contour three_quarters{{{0, 0}}, {{1, 0}, 270, {0, 0}}, {{0, -1}}};
  for (const double mirror : {1, -1}) {
    const Transform map{{2 * mirror, mirror, 0}, {-1, 1, 0}, {0, 0, 1}, {}};
    const Outline outline =
        transformed({{contour_of(segment, 0.01), three_quarters, circle_contour({0, 9}, 2)}}, map, 0, {});
    for (const std::string name : {"a.svg", "a.dxf"}) {
      CAPTURE(name, mirror);
      std::string text;
      write_profile(*profile_format_of(name), outline, [&](std::string_view piece) { text += piece; });
      const Outline read = filled(contours_of(read_drawing(name, text)), FillRule::even_odd);
      CHECK(is_exact(read));
      CHECK(true_area(read) == Approx(3 * (4.0 / 3 + 0.75 * pi + 4 * pi)).epsilon(1e-10));
    }
  }
}

TEST_CASE("a drawn curve that misses its neighbour by a little is moved to meet it") {
  const Outline outline{contours_of(svg("<path d='M0 0Q5 9 10 0Q5 -9 0.0001 0z'/>"))};
  const std::vector<TrueSide> sides = true_sides(outline);
  REQUIRE(sides.size() == 2);
  for (const TrueSide& side : sides) CHECK(distance(span_of(side).point(1), lifted(side.end)) < 1e-12);
  CHECK(std::abs(true_area(outline)) == Approx(60).epsilon(1e-4));
}

TEST_CASE("SVG's shapes and path commands") {
  check_areas(svg("<rect width='8' height='6' rx='2'/><circle r='1'/><polygon points='0,0 4,0 0,3'/>"),
              {32 + 4 * pi, 6, pi});
  check_areas(svg("<path d='m1 1 4 0v3h-4zm10-.5.5.5L11 2'/>"), {12, 0.375});
  check_areas(svg("<path d='M0 0a5 5 0 105 5z'/>"), {12.5 + 18.75 * pi});
  check_areas(svg("<path d='M0 0A1 1 0 0 0 10 0z'/>"), {12.5 * pi});
  check_areas(svg("<path d='M0 0Q5 9 10 0z'/><ellipse rx='3' ry='2'/>"), {30, 6 * pi}, 0.15);
  check_areas(svg("<path d='M0 0C0 10 10 10 10 0S0 -10 0 0'/>"), {120}, 0.3);
  CHECK(contours_of(svg("<ellipse rx='3' ry='2'/>"))[0][0].approximate);
}

TEST_CASE("SVG's units, transforms and references") {
  const Contour circle =
      contours_of(svg("<g transform='translate(10 20) rotate(90) scale(2)'><circle cx='3' r='1'/></g>"))[0];
  CHECK(distance(circle[0].centre, {10, 100 - 26}) < 1e-9);
  CHECK(area_of(circle) == Approx(4 * pi));
  check_areas(read_drawing("a.svg", "<svg><rect width='96' height='1in'/></svg>"), {25.4 * 25.4});
  check_areas(read_drawing("a.svg", "<svg><rect width='2' height='3'/></svg>", {.as_openscad = true}), {6});
  check_areas(svg("<defs><rect id='r' width='2' height='3'/></defs><use href='#r'/><use xlink:href='#r' "
                  "transform='scale(2)'/>"),
              {24, 6});
  check_areas(svg("<symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol><use href='#s' width='3' "
                  "height='5'/>"),
              {9});
}

TEST_CASE("SVG's styles decide what counts") {
  check_areas(svg("<style>.a,.b{display:none}</style><circle class='b' r='5'/><circle r='1'/>"), {pi});
  check_areas(svg("<g id='cut'><circle r='1'/></g><circle r='5'/>", {.layer = "cut"}), {pi});
  CHECK(svg("<g style='fill-rule: evenodd'><circle r='1'/></g>").figures[0].rule == FillRule::even_odd);
  CHECK(svg("<circle r='1'/>").figures[0].rule == FillRule::nonzero);
  CHECK_THAT(svg("<circle r='1'/><text>A</text>").warnings.at(0), Contains("<text>"));

  const Drawing plan =
      svg("<g fill='none' stroke='red'><path d='M0 0H8V6'/><line x2='8' y2='6'/><circle cx='6' cy='2' r='1'/></g>");
  CHECK(plan.figures.size() == 1);
  check_areas(plan, {24, pi});
}

TEST_CASE("SVG's styles cascade as in CSS") {
  const auto hides = [](const std::string& sheet, const std::string& attributes = "") {
    const std::string shapes =
        "<g id='g'><g><circle class='b a' r='5' " + attributes + "/></g></g><rect width='1' height='1'/>";
    return contours_of(svg("<style>" + sheet + "</style>" + shapes)).size() == 1;
  };
  CHECK(hides("@charset 'x'; /* { */ circle.a { display: NONE }"));
  CHECK(hides("#g .a.b { opacity: 0 }"));
  CHECK_FALSE(hides("#h .a, rect.a, .a g { display: none }"));
  CHECK(hides(".b { display: inline } .a { display: none }"));
  CHECK_FALSE(hides("g .b { display: inline } .a { display: none }"));
  CHECK_FALSE(hides(".a { display: none }", "style='display: inline'"));
  CHECK(hides(".a { display: none !important }", "style='display: inline'"));
  CHECK(hides("", "fill-opacity='0'"));
  CHECK_THAT(svg("<style>g > a { fill: none }</style><circle r='1'/>").warnings.at(0), Contains("'g > a'"));
  CHECK_THAT(svg("<circle r='1' style='transform: rotateX(9deg)'/>").warnings.at(0), Contains("rotatex"));
}

TEST_CASE("what an SVG leaves out follows from the rest") {
  check_areas(read_drawing("a.svg", "<svg width='20mm' viewBox='0 0 10 5'><rect width='10' height='5'/></svg>"), {200});
  check_areas(read_drawing("a.svg", "<svg height='20MM' viewBox='0 0 10 5'><rect width='10' height='5'/></svg>"),
              {800});
  check_areas(svg("<ellipse ry='2'/>"), {4 * pi});
  check_areas(svg("<switch><circle r='3' requiredExtensions='x'/><circle r='1'/><circle r='2'/></switch>"), {pi});
  const std::string unit = " id='s' viewBox='0 0 1 1' width='3' height='3'><rect width='1' height='1'/>";
  check_areas(svg("<symbol" + unit + "</symbol><use ns1:href='#s'/>"), {9});
  check_areas(svg("<defs><svg" + unit + "</svg></defs><use href='#s' width='2' height='2'/>"), {4});
}

TEST_CASE("a bad SVG is refused with its line") {
  CHECK_THROWS_WITH(svg("\n<path d='M0 0L1 x'/>"), Contains("line 3") && Contains("expected a number"));
  CHECK_THROWS_WITH(svg("<g>"), Contains("not valid XML"));
  CHECK_THROWS_WITH(svg("<g id='g'><use href='#g'/></g>"), Contains("100 levels"));
  const auto nested = [](int groups) {
    std::string text = "<circle r='1'/>";
    while (groups-- > 0) text = "<g>" + text + "</g>";
    return svg(text);
  };
  check_areas(nested(98), {pi});
  CHECK_THROWS_WITH(nested(99), Contains("100 levels"));
  CHECK_THROWS_WITH(svg("<circle r='1e300'/>"), Contains("limit on coordinates"));
  CHECK_THROWS_WITH(svg("<text>A</text>"), Contains("no closed shape") && Contains("<text>"));
}

const std::string triangle = "0 LINE 10 0 20 0 11 4 21 0 0 LINE 10 0 20 3 11 4 21 0.0001 0 LINE 10 0 20 3 11 0 21 0";

TEST_CASE("DXF's entities") {
  check_areas(dxf(triangle), {6}, 1e-3);
  check_areas(dxf("0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2"), {8 + pi / 2});
  check_areas(dxf("0 POLYLINE 10 9 20 9 70 1 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 4 20 0 0 SEQEND"), {2 * pi});
  check_areas(dxf("0 ELLIPSE 10 0 20 0 11 0 21 4 40 0.5 41 0 42 6.283185"), {8 * pi}, 0.15);
  const std::string quarter =
      "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 4 20 0 10 4 20 4 10 0 20 4";
  check_areas(dxf(quarter + " 0 LWPOLYLINE 10 0 20 4 10 0 20 0 10 4 20 0"), {4 * pi}, 0.05);
  CHECK(contours_of(dxf("0 CIRCLE 10 5 20 1 40 1 230 -1"))[0][0].centre == Point2{-5, 1});
}

TEST_CASE("DXF's units, blocks and layers") {
  const std::string inches = "0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC ";
  check_areas(dxf("0 CIRCLE 40 1", inches), {25.4 * 25.4 * pi});
  check_areas(dxf("0 CIRCLE 40 1", inches, {.as_openscad = true}), {pi});
  const std::string blocks =
      "0 SECTION 2 BLOCKS 0 BLOCK 2 Hole 0 CIRCLE 40 1 0 ENDBLK 0 BLOCK 2 Loop 0 INSERT 2 Loop 0 ENDBLK 0 ENDSEC ";
  check_areas(dxf("0 INSERT 2 HOLE 41 2 42 2 70 2 44 9", blocks), {4 * pi, 4 * pi});
  CHECK_THROWS_WITH(dxf("0 INSERT 2 Loop", blocks), Contains("100 levels"));
  const std::string layered = "0 CIRCLE 8 Cut 40 1 0 CIRCLE 8 Mark 40 2";
  check_areas(dxf(layered, "", {.layer = "cut"}), {pi});
  CHECK_THROWS_WITH(dxf(layered, "", {.layer = "kut"}), Contains("'cut', 'mark'"));
}

TEST_CASE("what a DXF hides is left out") {
  const std::string layers = "0 SECTION 2 TABLES 0 LAYER 2 Ice 70 1 0 LAYER 2 Off 62 -7 0 ENDSEC ";
  const std::string circles = "0 CIRCLE 40 1 0 CIRCLE 8 Ice 40 2 0 CIRCLE 8 Off 40 3 0 CIRCLE 60 1 40 4";
  check_areas(dxf(circles, layers), {pi});
  CHECK_THAT(dxf(circles, layers).warnings.at(0), Contains("'ice'"));
  check_areas(dxf(circles, layers, {.layer = "off"}), {9 * pi});
  check_areas(dxf(R"(0 CIRCLE 8 \U+5207a 40 1 0 CIRCLE 40 2)", "", {.layer = "切a"}), {pi});
  CHECK_THAT(dxf("0 CIRCLE 40 1 210 1 230 1").warnings.at(0), Contains("tilted"));
  check_areas(dxf("0 CIRCLE 40 1 0 ARC 40 9 50 10 51 10.00001"), {pi});
}

TEST_CASE("DXF's stray lines are dropped, and a damaged file is refused") {
  check_areas(dxf(triangle + " 0 LINE 10 4 20 0 11 0 21 0 0 CIRCLE 40 1 0 CIRCLE 40 1"), {6, pi}, 1e-3);
  CHECK_THAT(dxf(triangle + " 0 LINE 10 0 20 0 11 -7 21 2").warnings.at(0), Contains("(-7, 2)"));
  check_areas(dxf("0 LINE 10 0 20 0 11 4 21 0 0 LINE 10 4 20 3 11 4 21 0", "", {.as_openscad = true}), {6});
  CHECK_THROWS_WITH(read_drawing("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n40\n1\n"), Contains("cut short"));
  CHECK_THROWS_WITH(dxf("0 CIRCLE 40 1,5"), Contains("line 8"));
}

}  // namespace
}  // namespace tenon::testing
