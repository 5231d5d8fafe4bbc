#include <fmt/core.h>

#include <bit>
#include <numeric>
#include <random>

#include "tests/io/drawings.hpp"

namespace tenon::testing {
namespace {

using Catch::Contains;

/// The groups of a rectangle's corners.
std::string corner_groups(double left, double bottom, double right, double top) {
  return fmt::format(" 10 {0} 20 {1} 10 {2} 20 {1} 10 {2} 20 {3} 10 {0} 20 {3} ", left, bottom, right, top);
}

std::string box_entity(double left, double bottom, double right, double top) {
  return " 0 LWPOLYLINE 70 1" + corner_groups(left, bottom, right, top);
}

std::string line_entity(Point2 from, Point2 to) {
  return fmt::format(" 0 LINE 10 {:.6f} 20 {:.6f} 11 {:.6f} 21 {:.6f} ", from.x, from.y, to.x, to.y);
}

void check_quietly(const std::string& entities, const std::vector<double>& areas, double margin = 1e-9) {
  CAPTURE(entities);
  const Drawing drawing = dxf(entities);
  CAPTURE(drawing.warnings);
  CHECK(drawing.warnings.empty());
  check_areas(drawing, areas, margin);
}

void check_at_fork(const std::string& entities, const std::vector<double>& areas) {
  CAPTURE(entities);
  const Drawing drawing = dxf(entities);
  REQUIRE(drawing.warnings.size() == 1);
  CHECK_THAT(drawing.warnings[0], Contains("lines meet at"));
  check_areas(drawing, areas);
}

const std::string ten_square = box_entity(0, 0, 10, 10);

TEST_CASE("what a DXF draws twice in another way counts once") {
  check_quietly(ten_square + box_entity(10, 10, 0, 0) + box_entity(0, 10, 10, 0), {100});
  check_quietly(line_entity({3, 0}, {7, 0}) + ten_square + line_entity({0, 10}, {0, 4}), {100});
  check_quietly("0 LWPOLYLINE 10 6 20 0 10 0 20 0 10 0 20 9 10 9 20 0 10 4 20 0", {40.5});
  check_quietly("0 LWPOLYLINE 70 1" + corner_groups(0, 0, 2, 3) + corner_groups(0, 0, 2, 3), {6});
  check_quietly("0 CIRCLE 40 2 0 LWPOLYLINE 70 1 10 0 20 2 42 -1 10 0 20 -2 42 -1 0 ARC 40 2 50 10 51 300", {4 * pi});
  check_quietly("0 ELLIPSE 11 9 40 0.5 41 1 42 3 0 ELLIPSE 11 9 40 0.5 41 3 42 1 0 ELLIPSE 11 -9 40 0.5", {40.5 * pi},
                0.3);
  const std::string quarter =
      "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 4 20 0 10 4 20 4 10 0 20 4";
  check_quietly(quarter + " 0 CIRCLE 40 4", {16 * pi});
}

TEST_CASE("a plate is the same however often, and in whatever pieces, it is drawn") {
  std::mt19937 random(5);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  for (int round = 0; round < 50; ++round) {
    const double turn = between(0, 360);
    const auto corner = [&](int number) { return Point2{} + 10 * direction_at(turn + 90 * number); };
    std::vector<std::string> entities;
    for (int copy = 0; copy <= round % 3; ++copy) {
      for (int side = 0; side < 4; ++side) {
        const Point2 from = corner(side), to = corner(side + 1);
        entities.push_back(line_entity(from, lerp(from, to, between(0.5, 1))));
        entities.push_back(line_entity(to, lerp(from, to, between(0, 0.5))));
      }
      const double from = between(0, 360), to = from + between(20, 300);
      entities.push_back(fmt::format(" 0 ARC 40 3 50 {:.6f} 51 {:.6f} ", from, to));
      entities.push_back(fmt::format(" 0 ARC 40 3 50 {:.6f} 51 {:.6f} ", to - between(0, 10), from));
    }
    std::ranges::shuffle(entities, random);
    check_quietly(std::accumulate(entities.begin(), entities.end(), std::string()), {200, 9 * pi}, 1e-3);
  }
}

TEST_CASE("loops that touch, and a slit that leads to a hole, are no forks") {
  check_quietly(ten_square + box_entity(10, 10, 12, 12), {100, 4});
  check_quietly(ten_square + "0 CIRCLE 10 8 20 5 40 2", {100, 4 * pi});
  check_quietly("0 LWPOLYLINE 70 1" + corner_groups(0, 0, 9, 9) + "10 0 20 0" + corner_groups(2, 2, 4, 4) + "10 2 20 2",
                {81, 4});
}

TEST_CASE("where lines fork, all that they enclose is read") {
  const std::string hole = " 0 CIRCLE 10 5 20 5 40 2 ";
  check_at_fork(ten_square + line_entity({0, 0}, {10, 10}) + line_entity({0, 10}, {10, 0}), {100});
  check_at_fork(ten_square + box_entity(10, 2, 14, 5) + hole, {112, 4 * pi});
  check_at_fork(ten_square + "0 ARC 10 10 20 5 40 3 50 270 51 90", {100 + 4.5 * pi});
  check_at_fork(ten_square + hole + line_entity({7, 5}, {10, 5}) + line_entity({0, 5}, {3, 5}), {100, 4 * pi});
  check_at_fork(ten_square + box_entity(20, 0, 22, 2) + line_entity({10, 1}, {20, 1}), {100, 4});
  std::string tiles;
  for (const int x : {1, 0, 2}) {
    for (const int y : {1, 0, 2}) tiles += box_entity(x, y, x + 1, y + 1);
  }
  check_at_fork(tiles, {9});
  // The lines of a dimension, whose ends stick out.
  const Drawing measured =
      dxf(ten_square + line_entity({0, 0}, {0, -5}) + line_entity({10, 0}, {10, -5}) + line_entity({0, -4}, {10, -4}));
  check_areas(measured, {100});
  CHECK_THAT(measured.warnings.at(0), Contains("not closed"));
}

TEST_CASE("a hatch's edges of every kind") {
  const std::string radii = " 72 1 10 0 20 4 11 0 21 0 72 1 10 0 20 0 11 4 21 0 75 0 98 1 10 7 20 7";
  check_quietly("0 HATCH 92 1 72 2 40 4 50 0 51 90 73 1" + radii, {4 * pi});
  check_quietly("0 HATCH 92 1 72 2 40 4 50 270 51 360 73 0" + radii, {4 * pi});
  check_quietly(
      "0 HATCH 92 1 72 4 94 2 40 0 40 0 40 0 40 1 40 1 40 1 10 4 20 0 42 1 10 4 20 4 42 0.70710678 10 0 20 4 42 1" +
          radii,
      {4 * pi}, 0.05);
  // The angle of 45 degrees is that of the point, and not its parameter.
  check_quietly("0 HATCH 92 1 72 3 11 4 21 0 40 0.5 50 0 51 45 73 1 72 1 10 1.788854 20 1.788854 11 0 21 0",
                {4 * std::atan(2)}, 0.02);
  check_quietly("0 HATCH 92 2 72 1 10 0 20 0 42 1 10 4 20 0 42 0", {2 * pi});
  CHECK_THAT(dxf(ten_square + "0 HATCH 92 1 72 9").warnings.at(0), Contains("left out a hatch"));
}

TEST_CASE("a hatch's islands, and its outline") {
  const std::string hatch = " 0 HATCH 92 2" + corner_groups(0, 0, 10, 10) + "92 2" + corner_groups(1, 1, 5, 5) +
                            "92 2" + corner_groups(2, 2, 3, 3);
  check_quietly(hatch + "75 0", {100, 16, 1});
  check_quietly(hatch + "75 1", {100, 16});
  check_quietly(hatch + "75 2", {100});
  const std::string outlined = hatch + ten_square + "0 CIRCLE 10 7 20 7 40 1";
  check_quietly(outlined, {100, 16, pi, 1});
  CHECK(dxf(outlined).figures.size() == 1);
  CHECK(dxf(box_entity(-1, -1, 11, 11) + hatch).figures.size() == 2);
  check_areas(dxf(hatch + ten_square, "", {.as_openscad = true}), {100});
}

TEST_CASE("a spline through fit points") {
  // The natural spline through these has the height 3t - t³ over x = 2t, for t from 0 to 1, and its mirror image.
  check_quietly("0 SPLINE 11 0 21 0 11 2 21 2 11 4 21 0" + line_entity({0, 0}, {4, 0}), {5}, 0.05);
  // With upright tangents, the Bézier curve whose handles are a third of the chord.
  check_quietly("0 SPLINE 12 0 22 5 13 0 23 -1 11 0 21 0 11 9 21 0" + line_entity({0, 0}, {9, 0}), {0.6 * 9 * 3}, 0.1);
  std::string closed = "0 SPLINE 70 1";
  for (int step = 0; step < 12; ++step)
    closed += fmt::format(" 11 {} 21 {}", 5 * direction_at(30 * step).x, 5 * direction_at(30 * step).y);
  for (const Contour& contour : contours_of(dxf(closed))) {
    for (const Segment& chord : contour) CHECK(distance(chord.start, {}) == Approx(5).margin(0.002));
  }
}

TEST_CASE("DXF's survey feet, layers that do not plot, and wide polylines") {
  const std::string survey_feet = "0 SECTION 2 HEADER 9 $INSUNITS 70 21 0 ENDSEC ";
  check_areas(dxf(box_entity(0, 0, 3937, 3937), survey_feet), {1.2e6 * 1.2e6}, 1);
  const std::string layers = "0 SECTION 2 TABLES 0 LAYER 2 Guides 290 0 0 ENDSEC ";
  const std::string circles = "0 CIRCLE 40 1 0 CIRCLE 8 DEFPOINTS 40 2 0 CIRCLE 8 Guides 40 3";
  check_areas(dxf(circles, layers), {pi});
  CHECK_THAT(dxf(circles, layers).warnings.at(0), Contains("'defpoints', which is not plotted"));
  check_areas(dxf(circles, layers, {.layer = "guides"}), {9 * pi});
  check_quietly("0 CIRCLE 8 Defpoints 40 2", {4 * pi});
  check_areas(dxf(ten_square + "43 2", "", {.strokes = true}), {144, 64});
  check_areas(dxf("0 POLYLINE 40 2 41 2 0 VERTEX 10 0 20 0 0 VERTEX 10 5 20 0", "", {.strokes = true}), {10});
  CHECK_THAT(dxf(ten_square + "43 2").warnings.at(0), Contains("strokes = true"));
}

TEST_CASE("binary DXF, with the codes of release 12 and of later ones") {
  const auto bytes_of = [](std::uint64_t bits, int count) {
    std::string bytes;
    for (int at = 0; at < count; ++at) bytes += static_cast<char>(bits >> (8 * at));
    return bytes;
  };
  for (const int code_size : {1, 2}) {
    const auto code = [&](int number) {
      return number < 255 || code_size == 2 ? bytes_of(number, code_size) : '\xFF' + bytes_of(number, 2);
    };
    const auto text = [&](int number, const std::string& value) { return code(number) + value + '\0'; };
    const auto real = [&](int number, double value) {
      return code(number) + bytes_of(std::bit_cast<std::uint64_t>(value), 8);
    };
    const std::string file = std::string("AutoCAD Binary DXF\r\n\x1A") + '\0' + text(0, "SECTION") + text(0, "LAYER") +
                             text(2, "Off") + code(62) + bytes_of(-7, 2) + code(290) + '\1' + text(0, "SECTION") +
                             text(2, "ENTITIES") + text(0, "CIRCLE") + code(1004) + bytes_of(2, 3) + code(1071) +
                             bytes_of(0, 4) + real(40, 2) + text(0, "CIRCLE") + text(8, "Off") + real(40, 1) +
                             text(0, "EOF");
    check_areas(read_drawing("a.dxf", file), {4 * pi});
    for (std::size_t size = 22; size < file.size(); ++size)
      CHECK_THROWS_WITH(read_drawing("a.dxf", file.substr(0, size)), Contains("cut short"));
  }
}

}  // namespace
}  // namespace tenon::testing
