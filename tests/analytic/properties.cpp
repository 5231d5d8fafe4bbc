// Random trees of up to twelve primitives, every second one on a coarse grid. TENON_TREES sets how many.

#include "kernel/base/support/parallel.hpp"
#include "kernel/boundary/rays/ray_caster.hpp"
#include "kernel/csg/classification/classify.hpp"
#include "tests/analytic/solids.hpp"

using namespace tenon;
using namespace tenon::testing;

namespace {

/// The error of a mesh falls with the square of its facets' width, which two meshes let us take out.
double volume_from_meshes(const Csg& csg) {
  const auto with = [&](int segments) {
    return volume(evaluate_polyhedral(csg, {.segments = segments}, {}, Contacts::unmarked));
  };
  return (4 * with(96) - with(48)) / 3;
}

}  // namespace

TEST_CASE("random trees agree with fine meshes and with point sampling") {
  unsigned announced = 0;
  for (unsigned seed = 0; seed < tree_count(); ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const Csg csg = random.tree(2 + seed % 11);
    const BrepResult result = evaluate_brep(csg);
    REQUIRE(is_exact(result.brep) == result.fallbacks.empty());
    if (!is_exact(result.brep)) {
      WARN("seed " << seed << ": " << result.fallbacks.front().message);
      ++announced;
      continue;
    }
    const MassProperties mass = mass_properties(result.brep, Integrals::area_and_volume);
    CHECK(mass.volume == Approx(volume_from_meshes(csg)).epsilon(0).margin(1e-4 * (1 + mass.area)));
    compare_with_points([&](Point3 point) { return holds(csg, point); }, result.brep, random);
  }
  CHECK(100 * announced <= tree_count());
}

TEST_CASE("the true volumes of a difference and an intersection add up to the whole") {
  unsigned compared = 0;
  for (unsigned seed = 0; seed < tree_count(); ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const Csg a = random.tree(1 + seed % 5);
    const Csg b = random.tree(1 + seed % 3);
    const std::array parts{evaluate_brep(a).brep, evaluate_brep(a - b).brep, evaluate_brep(a & b).brep};
    if (!std::ranges::all_of(parts, is_exact)) continue;
    ++compared;
    const auto size = [&](std::size_t part) {
      return mass_properties(parts.at(part), Integrals::area_and_volume).volume;
    };
    CHECK(size(1) + size(2) == Approx(size(0)).epsilon(0).margin(1e-6));
  }
  CHECK(100 * compared >= 98 * tree_count());
}

TEST_CASE("a ring that cuts along a pipe of its own thickness leaves one volume, however both are turned") {
  const Csg cut = translation({-1, 0, 0}) * torus(1.5, 0.5) + y_cylinder(0.5, 3, {1, -1, 0}) -
                  translation({1, 0, 1}) * rotation(-90, {0, 1, 0}) * torus(1, 0.5);
  // The facets' error falls with the square of their number.
  const auto faceted = [&](int segments) { return volume(evaluate_polyhedral(cut, {.segments = segments})); };
  const double expected = (4 * faceted(128) - faceted(64)) / 3;
  RandomTrees random(1, true);
  for (int turn = 0; turn < 12; ++turn) {
    CAPTURE(turn);
    CHECK(mass_properties(true_boundary(random.rigid_motion() * cut)).volume == Approx(expected).epsilon(2e-5));
  }
}

TEST_CASE("classify and line_spans agree with point sampling") {
  for (unsigned seed = 0; seed < tree_count(); ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const Csg csg = random.tree(2 + seed % 11);
    const Point3 start = as_point(random.vector(-1, 1));
    const Vector3 direction = random.vector(-1, 1);
    const std::vector<Interval> spans = line_spans(csg, start, direction).value;
    for (int step = -10; step <= 10; ++step) {
      const double t = 0.3 * step;
      const bool inside = holds(csg, start + t * direction);
      CHECK(std::ranges::any_of(spans, [&](Interval span) { return span.from < t && t < span.to; }) == inside);
      CHECK(classify(csg, start + t * direction).value == (inside ? Membership::in : Membership::out));
    }
    for (const Interval span : spans) CHECK(classify(csg, start + span.from * direction).value == Membership::on);
  }
}

TEST_CASE("one thread and two give the same true boundary", "[threads]") {
  Csg csg = block({24, 24, 1}, {-1.5, -1.5, 0});
  for (int row = 0; row < 8; ++row) {
    for (int column = 0; column < 8; ++column) {
      const Vector3 at{3.0 * row, 3.0 * column, 1};
      csg = std::move(csg) + ball(1, at) - cylinder(0.5, 4, at + Vector3{0.3, 0, -2});
    }
  }
  std::array<std::vector<Point3>, 2> points;
  for (const int threads : {1, 2}) {
    Brep brep;
    with_threads(threads, [&] { brep = evaluate_brep(csg).brep; });
    REQUIRE(is_exact(brep));
    REQUIRE(brep.faces.size() == 6 + 2 * 64);
    for (Index coedge = 0; coedge < brep.coedges.size(); ++coedge)
      points.at(threads - 1).push_back(brep.span(CoedgeId(coedge)).point(0.3));
    points.at(threads - 1).push_back(mass_properties(brep).centroid);
  }
  CHECK((points[0] == points[1]));
}
