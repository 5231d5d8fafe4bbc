#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "eval/openscad/read.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "lang/diagnostic.hpp"
#include "lang/openscad/recognise.hpp"

using namespace tenon;
using Catch::Contains;

namespace {

struct Export {
  explicit Export(std::string text, const OpenScadOptions& options = {})
      : file("flat.csg", std::move(text)), design(read_openscad(file, dag, options)) {}

  std::shared_ptr<const Polyhedron> mesh() { return evaluator.polyhedron(design.result); }
  std::shared_ptr<const Brep> brep() { return evaluator.brep(design.result); }

  SourceFile file;
  Dag dag;
  OpenScadDesign design;
  Evaluator evaluator{dag};
};

double mesh_volume(std::string text) { return volume(*Export(std::move(text)).mesh()); }
Box mesh_bounds(std::string text) { return bounds(*Export(std::move(text)).mesh()); }

std::string error_of(std::string text) {
  const SourceFile file("flat.csg", std::move(text));
  Dag dag;
  try {
    Evaluator(dag).polyhedron(read_openscad(file, dag).result);
  } catch (const ScriptError& error) {
    return render(error.diagnostic);
  } catch (const GeometryError& error) {
    return error.what();
  }
  return "no error";
}

std::string cube(int size) { return "cube(size = " + std::to_string(size) + ", center = false);"; }
std::string moved(double x, const std::string& child) {
  return "multmatrix([[1, 0, 0, " + std::to_string(x) + "], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]) {" + child + "}";
}
std::string raised(const std::string& child) { return "linear_extrude(height = 1) {" + child + "}"; }

double regular_area(double radius, int sides) { return sides * radius * radius * std::sin(2 * pi / sides) / 2; }

}  // namespace

TEST_CASE("an export is told from a script by how it begins") {
  for (const char* text : {"group();", "union() {\n}", "\n%\tcube(size = [1, 1, 1], center = false);", "#\tgroup() {",
                           "sphere($fn = 0, $fa = 12, $fs = 2, r = 1);", "cube(size = 1);",
                           "// note\npolygon(points = [], paths = undef, convexity = 1);", "module a() {}",
                           "width = 3;\ncube(width);", "translate([1, 0, 0]) cube(2);"}) {
    CHECK(is_openscad(text));
  }
  for (const char* text :
       {"", "union([a, b])", "sphere(r = 1);", "cylinder(r = 1, h = 2); # $5", "a = 1; block(a, a, a)",
        "# group() {\nblock(1, 1, 1)", "text(\"$5 convexity\")", "print(1)\n{ let a = 1; a }"}) {
    CAPTURE(text);
    CHECK_FALSE(is_openscad(text));
  }
}

TEST_CASE("round shapes have OpenSCAD's facets in a mesh") {
  CHECK(mesh_volume("cylinder($fn = 0, $fa = 12, $fs = 2, h = 2, r1 = 3, r2 = 3);") == Approx(2 * regular_area(3, 10)));
  CHECK(mesh_volume("cylinder($fn = 0, $fa = 12, $fs = 2, h = 3, r1 = 0, r2 = 50);") == Approx(regular_area(50, 30)));
  CHECK(mesh_volume("cylinder($fn = 1, h = 1, r1 = 1, r2 = 1);") == Approx(regular_area(1, 3)));
  CHECK(mesh_bounds("sphere($fn = 12, r = 1);").max.z == Approx(std::cos(pi / 12)));
  CHECK(mesh_bounds("rotate_extrude($fn = 9) { square(size = [2, 1]); }").min.x == Approx(-2));
  CHECK(mesh_bounds("rotate_extrude(angle = -90, $fn = 40) { square(size = [2, 1]); }").min.y == Approx(-2));
  CHECK(mesh_bounds("linear_extrude(height = 1, twist = 90, slices = 1) { square(size = [3, 1]); }").min.y ==
        Approx(-3));
}

TEST_CASE("a circle is true in a B-rep unless its facets are few enough to mean a polygon") {
  const auto with_sides = [](int sides) {
    return "cylinder($fn = " + std::to_string(sides) + ", h = 1, r1 = 1, r2 = 1);";
  };
  CHECK(Export(with_sides(8)).brep()->faces.size() == 10);
  CHECK(is_exact(*Export(with_sides(8)).brep()));
  CHECK(mass_properties(*Export(with_sides(9)).brep()).volume == Approx(pi));
  CHECK(Export(with_sides(9), {.polygon_limit = 9}).brep()->faces.size() == 11);

  Export bevelled(raised("offset(r = 1, $fn = 8) { square(size = [1, 1]); }"));
  CHECK(mass_properties(*bevelled.brep()).volume == Approx(5 + regular_area(1, 8)));
  CHECK(is_exact(*bevelled.brep()));

  Export slot(raised("hull() { circle($fn = 12, r = 1);" + moved(3, "circle($fn = 12, r = 1);") + "}"));
  CHECK(volume(*slot.mesh()) == Approx(regular_area(1, 12) + 6));
  CHECK(mass_properties(*slot.brep()).volume == Approx(pi + 6));
}

TEST_CASE("at six digits, a hull keeps apart the rims that are close together on a flat bend") {
  const std::string disc = "{ cylinder(h = 0.25, r1 = 2, r2 = 2); }";
  Export blade("hull() { multmatrix([[6, 0, 0, 7], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])" + disc +
               "multmatrix([[2, 0, 0, 26], [0, 1, 0, 0], [0, 0, 1, -13], [0, 0, 0, 1]])" + disc + "}");
  CHECK(is_exact(*blade.brep()));
  // A prismatoid, and a layer over its shadow. The ovals' mixed area follows from the perimeter of a 6 by 2 ellipse.
  const double mixed_area = 2 * 24 * std::comp_ellint_2(std::sqrt(8.0 / 9));
  CHECK(mass_properties(*blade.brep()).volume == Approx(13 * (32 * pi + mixed_area) / 3 + (16 * pi + 76) / 4));

  Export vane(
      "hull() { cube(size = 1, center = true); intersection() { cylinder(h = 4.7, r1 = 9, r2 = 9, center = true);"
      "multmatrix([[0.965926, 0, 0.258819, 0], [0, 1, 0, 9], [-0.258819, 0, 0.965926, -0.5], [0, 0, 0, 1]]) {"
      "cube(size = [4, 1, 0.5], center = true); } } }");
  CHECK(is_exact(*vane.brep()));
  CHECK(bounds(*vane.brep()).max.y == Approx(9));
}

TEST_CASE("empty and marked children follow OpenSCAD's rules") {
  CHECK(mesh_volume("difference() { group();" + cube(2) + "}") == 0);
  CHECK(mesh_volume("difference() { %" + cube(3) + cube(2) + "#" + cube(1) + "}") == Approx(7));
  CHECK(mesh_volume("intersection() {" + cube(2) + cube(0) + "}") == 0);
  CHECK(mesh_volume("hull() { sphere(r = -1);" + cube(1) + moved(2, cube(1)) + "}") == Approx(3));
  CHECK(mesh_volume("minkowski() {" + cube(1) + "intersection() {" + cube(1) + moved(2, cube(1)) + "} }") == Approx(1));
  CHECK(mesh_volume(raised("minkowski() { group(); square(size = [2, 2]); }")) == 0);
  CHECK(mesh_volume(raised("minkowski() { square(size = [2, 2]); group(); }")) == Approx(4));
  CHECK(mesh_volume(cube(3) + "group() { !" + cube(1) + "}") == Approx(1));
  CHECK(mesh_volume("cube(size = [1, inf, 1]); sphere(r = nan); cylinder(h = undef);") == Approx(regular_area(1, 5)));

  Export mixed("union() {" + cube(2) + "square(size = [9, 9]); }");
  CHECK(volume(*mixed.mesh()) == Approx(8));
  CHECK_THAT(mixed.design.warnings.at(0).message, Contains("2D"));
}

TEST_CASE("the other nodes") {
  const std::string square = "square(size = [4, 4], center = true);";
  const std::string frame = "difference() {" + square + "square(size = [2, 2], center = true); }";
  CHECK(mesh_volume(raised("offset(delta = 1, chamfer = false) {" + square + "}")) == Approx(36));
  CHECK(mesh_volume(raised("offset(r = 1, $fn = 12) {" + square + "}")) == Approx(32 + regular_area(1, 12)));
  CHECK(mesh_volume(raised("fill() {" + frame + "}")) == Approx(16));
  CHECK(mesh_volume(raised("projection(cut = true) {" + cube(3) + "}")) == Approx(9));
  CHECK(mesh_volume("resize(newsize = [4, 0, 0], auto = [0, 1, 0]) {" + cube(2) + "}") == Approx(32));
  CHECK(mesh_volume("linear_extrude(height = 3, scale = [0, 0]) {" + frame + "}") == Approx(12));
  CHECK(mesh_volume("linear_extrude(height = 5, v = [0.6, 0, 0.8]) {" + frame + "}") == Approx(48));
  CHECK(mesh_volume(raised("polygon(points = [[0, 0], [2, 2], [2, 0], [0, 2]], paths = undef);")) == Approx(2));
  CHECK(mesh_volume("minkowski() {" + cube(10) + "cylinder($fn = 4, h = 1e-07, r1 = 1, r2 = 1); }") == Approx(1420));
  const std::string points = "polyhedron(points = [[0, 0, 0], [3, 0, 0], [0, 2, 0], [0, 0, 1]], faces = ";
  CHECK(mesh_volume(points + "[[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]]);") == Approx(1));
  CHECK(mesh_volume("hull() {" + points + "[[0, 1, 2, 3]]); }") == Approx(1));
}

TEST_CASE("a rounded offset has as many chords at a corner as OpenSCAD's") {
  // A right angle is 2.5 steps of 36°, and gets two chords; it is 3.5 steps of 360° / 14, and gets four.
  const auto corners = [](int sides) {
    return mesh_volume(raised("offset(r = 1, $fn = " + std::to_string(sides) + ") { square(size = [1, 1]); }")) - 5;
  };
  CHECK(corners(10) == Approx(2 * (std::sin(pi / 5) + std::sin(0.3 * pi))));
  CHECK(corners(14) == Approx(2 * (3 * std::sin(pi / 7) + std::sin(pi / 14))));
}

TEST_CASE("warped sides are divided as in OpenSCAD 2021.01, which gave these volumes") {
  const auto twisted = [](const std::string& points) {
    return mesh_volume("linear_extrude(height = 10, twist = 90, slices = 3) { polygon(points = " + points + "); }");
  };
  // Sides that point at the axis have equal diagonals, but for the export's rounding.
  CHECK(twisted("[[1.96962, 0.347296], [4.92404, 0.868241], [3.21394, 3.83022], [1.28558, 1.53209]]") ==
        Approx(76.073).epsilon(1e-4));
  CHECK(twisted("[[0, 0], [3, 1], [6, 2], [6, 4], [0, 4]]") == Approx(211.96).epsilon(1e-4));
  CHECK(
      mesh_volume("linear_extrude(height = 10, twist = 90, slices = 3, scale = [0, 1]) { circle($fn = 7, r = 5); }") ==
      Approx(348.13).epsilon(1e-4));
}

TEST_CASE("a warped face whose corners lie near one circle is divided as in OpenSCAD 2021.01") {
  // A prism with a wavy outline, under part of a cylinder.
  const auto prism = [](int count, double wave) {
    std::string points, bottom, top, sides;
    for (int corner = 0; corner < count; ++corner) {
      const double angle = 2 * pi * corner / count + 0.3, radius = 18 * (1 + wave * std::sin(6 * angle));
      const double x = radius * std::cos(angle), y = radius * std::sin(angle);
      const int next = (corner + 1) % count;
      points += fmt::format("[{0:.6g}, {1:.6g}, 0], [{0:.6g}, {1:.6g}, {2:.6g}], ", x, y, std::sqrt(961 - y * y) - 15);
      bottom += fmt::format("{}, ", 2 * corner);
      top += fmt::format("{}, ", 2 * (count - corner) - 1);
      sides += fmt::format("[{}, {}, {}, {}], ", 2 * corner, 2 * corner + 1, 2 * next + 1, 2 * next);
    }
    const auto list = [](const std::string& items) { return "[" + items.substr(0, items.size() - 2) + "]"; };
    return mesh_volume("polyhedron(points = " + list(points) + ", faces = [" + sides + list(bottom) + ", " + list(top) +
                       "]);");
  };
  CHECK(prism(8, 0) == Approx(10967.9).epsilon(1e-5));
  CHECK(prism(48, 0.1) == Approx(13282.1).epsilon(1e-5));
}

TEST_CASE("a shape with a bad point or without thickness is left out with a warning") {
  for (const std::string& shape :
       {raised("polygon(points = [[0, 0], [4, 0], [4, nan]]);"), raised("offset(r = inf) { square(size = [2, 2]); }"),
        raised("text(text = \"A\", size = -5);"), raised("polygon(points = [[0, 0], [4, 0], undef, [0, 4]]);"),
        raised("polygon(points = [[0, 0, 1], [4, 0, 1], [0, 4, 1]]);"),
        std::string("polyhedron(points = [[0, 0, 0], [4, 0, 0], [0, 4, 0]], faces = [[0, 1, 2], [2, 1, 0]]);")}) {
    Export design(shape + cube(1));
    CHECK(volume(*design.mesh()) == Approx(1));
    CHECK_THAT(design.design.warnings.at(0).message, Contains("left out"));
  }
}

TEST_CASE("faces that six digits have moved apart still meet") {
  const auto turned = [](const std::string& place) {
    return "multmatrix([[0.866025, -0.5, 0, " + place + "], [0, 0, 1, 0], [0, 0, 0, 1]]) {" + cube(10) + "}";
  };
  CHECK(Export(turned("0], [0.5, 0.866025, 0, 0") + turned("8.66025], [0.5, 0.866025, 0, 5")).mesh()->faces.size() ==
        6);
}

TEST_CASE("nodes nest to any depth") {
  std::string text;
  for (int level = 0; level < 100'000; ++level) text += "group() {";
  CHECK(mesh_volume(text + cube(2) + std::string(100'000, '}')) == Approx(8));
}

TEST_CASE("a text's quotes are not escaped") {
  OpenScadOptions options;
  std::string seen;
  options.files.text = [&](const Lettering& lettering, SourceRange) {
    seen = lettering.text;
    return Outline{};
  };
  const Export design(R"x(text(text = "5" (a, "b")", size = 10, font = "");)x", options);
  CHECK(seen == R"x(5" (a, "b"))x");
}

TEST_CASE("a bad export gets an error with its place") {
  CHECK_THAT(error_of("group() {\n" + cube(1)), Contains("flat.csg:1:1") && Contains("'}'"));
  CHECK_THAT(error_of(cube(1) + "\n}"), Contains("flat.csg:2:1"));
  CHECK_THAT(error_of("cube(size = [1, 2 3]);"), Contains("flat.csg:1:19") && Contains("']'"));
  CHECK_THAT(error_of("sphere(r = \"a\");"), Contains("'r' of sphere must be a number"));
  CHECK_THAT(error_of("translate([1, 0, 0]) { cube(2); }"), Contains("'translate'") && Contains(".scad"));
  CHECK_THAT(error_of("cube(2);"), Contains(".scad"));
  CHECK_THAT(error_of("sphere($fn = 100000, r = 1);"), Contains("limit"));
  CHECK_THAT(error_of("rotate_extrude() { circle(r = 1); }"), Contains("across the axis"));
}
