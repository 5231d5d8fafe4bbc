// The check on the analytic evaluator, and what happens when it fails.

#include <algorithm>

#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/cross_check.hpp"
#include "kernel/csg/analytic/fallback.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "tests/analytic/staged.hpp"

using namespace tenon;
using namespace tenon::analytic;
using namespace tenon::testing;

namespace {

bool passes_as(const Csg& claimed, const Brep& brep) {
  const Staged staged(claimed);
  try {
    CrossCheck(claimed, {}).require_agreement(staged.model, staged.cells, measured(brep));
    return true;
  } catch (const Unresolved&) {
    return false;
  }
}

/// A plate with a bore (primitive 1) and a dome (primitive 2), each with its number as its source.
Csg bored_and_domed() {
  Csg csg = block({10, 4, 2}) - cylinder(1, 4, {2, 2, -1}) + ball(1, {7, 2, 2});
  for (Index index = 0; index < csg.primitives.size(); ++index) csg.primitives[index].source = SourceId(index);
  return csg;
}

/// Fails while the dome is round, and blames these primitives.
AttemptBoundary failing_on_dome(const std::vector<Index>& culprits) {
  return [culprits](const Csg& csg, Effort& effort, Cancellation cancellation) -> std::variant<Brep, Failure> {
    if (std::holds_alternative<shapes::Ball>(*csg.primitives[2].shape))
      return Failure{"a test says so", SourceId(2), culprits};
    return attempt_boundary(csg, effort, cancellation);
  };
}

std::size_t curved_faces(const Brep& brep) {
  return std::ranges::count_if(brep.faces, [](const Face& face) { return !face.surface.is_flat(); });
}

}  // namespace

TEST_CASE("the cross-check sees a small feature that is lost from a large round part, or added to it") {
  // Each takes less than a thousandth of what the drum's facets do.
  const Csg drum = cylinder(50, 40) & block({80, 120, 60}, {-50, -60, -10});
  const Csg fillet = block({1, 120, 1}, {29.5, -60, 39.5}) - y_cylinder(0.5, 120, {29.5, -60, 39.5});
  const Csg chamfer = translation({30, -60, 39.7}) * rotation(-45, {0, 1, 0}) * block({1, 120, 1});
  for (const Csg& feature : {fillet, chamfer, cylinder(0.3, 2, {5, 5, 39}), ball(0.5, {0, 0, 20})}) {
    const Brep plain = true_boundary(drum), featured = true_boundary(drum - feature);
    CHECK(passes_as(drum - feature, featured));
    CHECK_FALSE(passes_as(drum - feature, plain));
    CHECK_FALSE(passes_as(drum, featured));
  }
}

TEST_CASE("the cross-check forgives a thin feature that the facets miss") {
  // Between two of its 32 corners, the wheel's facets are 0.48 from its rim.
  const Csg wheel = rotation(180.0 / 32, {0, 0, 1}) * cylinder(100, 5);
  const Csg sliver = wheel & block({5, 40, 5}, {99.8, -20, 0});
  CHECK(counts(true_boundary(sliver)).faces == 4);
}

TEST_CASE("the cross-check forgives lumps that lie wholly between a surface and its facets") {
  Csg pins;
  for (int pin = 0; pin < 36; ++pin) {
    const Csg one = rotation(10 * pin, {0, 0, 1}) * cylinder(0.1, 2, {49.8, 0, 1});
    pins = pin == 0 ? one : pins + one;
  }
  CHECK(mass_properties(true_boundary(cylinder(50, 10) & pins)).volume == Approx(36 * 0.02 * pi));
}

TEST_CASE("the cross-check lets a cylinder stand for a cone whose apex is so far away that its points are noise") {
  const double top = 10 - 1e-6;
  const BrepResult result = evaluate_brep(solid(shapes::Frustum{10, top, 100}));
  CHECK(is_exact(result.brep));
  CHECK(mass_properties(result.brep).volume == Approx(100 * pi * (100 + 10 * top + top * top) / 3).epsilon(1e-7));
}

TEST_CASE("the cross-check sees a wall that an attempt with a coarser tolerance has lost") {
  const Csg speck = block({1, 1, 1}, {20, 0, 0});
  const Csg walled = cylinder(10, 100) - cylinder(10 - 2e-6, 100) + speck;
  const Model coarse = model_of(walled, grown(bounds(walled), 1), 100, {walled.resolution, 1e-7}, {});
  CHECK_THROWS_AS(CrossCheck(walled, {}).require_agreement(coarse, Cells(coarse, {}), measured(true_boundary(speck))),
                  Unresolved);
}

TEST_CASE("a lump that hangs on a wide film is not dropped with it") {
  Csg csg = cylinder(100, 100) - cylinder(99.9997, 102, {0, 0, -1}) + block({1, 1, 1}, {99.5, 0, 50});
  csg.resolution = resolutions::six_digits;
  CHECK(mass_properties(evaluate_brep(csg).brep).volume > 0.999);
}

TEST_CASE("a solid that only half-spaces bound is found though facets miss it") {
  // A slab and a lozenge about the x axis cut a cap from the wheel, between two of its 32 corners.
  const auto behind = [](double degrees, Vector3 axis, Vector3 at) {
    return translation(at) * rotation(degrees, axis) * solid(shapes::Halfspace{});
  };
  const Transform tilt = rotation(1, {1, 2, 3});
  const Csg cell = behind(-90, {0, 1, 0}, {99.8, 0, 0}) & behind(90, {0, 1, 0}, {101, 0, 0}) &
                   behind(90, {1, 0, 0}, {0, -8, 0}) & behind(-90, {1, 0, 0}, {0, 8, 0}) &
                   behind(0, {1, 0, 0}, {0, 0, 4}) & behind(180, {1, 0, 0}, {0, 0, 1});
  const Csg outside = block({400, 400, 400}, {-200, -200, -200}) - rotation(180.0 / 32, {0, 0, 1}) * cylinder(100, 5);
  const double half = std::acos(0.998), cap = 100 * 100 * (half - std::sin(2 * half) / 2);
  CHECK(mass_properties(true_boundary(tilt * (cell - outside))).volume == Approx(3 * cap));
}

TEST_CASE("surfaces that all but coincide are blamed together, and nothing else with them") {
  const Csg twins = torus(10, 2) - rotation(1e-6, {1, 0, 0}) * torus(10, 2) + ball(1);
  Effort effort;
  const std::variant<Brep, Failure> outcome = attempt_boundary(twins, effort, {});
  REQUIRE(std::holds_alternative<Failure>(outcome));
  CHECK(std::get<Failure>(outcome).culprits == std::vector<Index>{0, 1});
  CHECK(effort.attempts == tolerances::ladder(twins.resolution).size());
}

TEST_CASE("a failure facets the primitive that is to blame, and the rest stays true") {
  const BrepResult result = evaluate_with_fallback(bored_and_domed(), {}, failing_on_dome({2}), {});
  CHECK_FALSE(find_defect(result.brep));
  CHECK_FALSE(is_exact(result.brep));
  CHECK(curved_faces(result.brep) == 1);
  for (const Face& face : result.brep.faces) CHECK(face.approximate == (face.source == SourceId(2)));
  REQUIRE(result.fallbacks.size() == 1);
  CHECK(result.fallbacks[0].source == SourceId(2));
  CHECK_THAT(result.fallbacks[0].message, Catch::Contains("a test says so") && Catch::Contains("this primitive"));
  // The dome's facets lie within 0.01 of its area of 2π.
  CHECK(mass_properties(result.brep).volume == Approx(80 - 2 * pi + 2 * pi / 3).epsilon(0).margin(0.01 * 2 * pi));
}

TEST_CASE("a failure that no primitive mends facets the whole solid, with one warning") {
  for (const std::vector<Index>& culprits : {std::vector<Index>{}, std::vector<Index>{1}}) {
    const BrepResult result = evaluate_with_fallback(bored_and_domed(), {}, failing_on_dome(culprits), {});
    CHECK_FALSE(find_defect(result.brep));
    CHECK(curved_faces(result.brep) == 0);
    REQUIRE(result.fallbacks.size() == 1);
    CHECK_THAT(result.fallbacks[0].message, Catch::Contains("all curved faces"));
  }
}

TEST_CASE("a flat solid needs no attempt, and a plain round one a single attempt without repairs") {
  CHECK(evaluate_brep(block({1, 2, 3})).effort.attempts == 0);
  const Effort effort = evaluate_brep(bored_and_domed()).effort;
  CHECK(effort.attempts == 1);
  for (const auto& repair : Effort::repairs) CHECK(effort.*repair.second == 0);
}

TEST_CASE("an edge is held to its own tolerance, and a sloppy one does not loosen the others") {
  Brep brep = true_boundary(cylinder(1, 2));
  const auto widen = [&](std::size_t curve) {
    for (Vector3* radius : {&brep.curves[curve].curve.a, &brep.curves[curve].curve.b}) *radius = 1.0001 * *radius;
  };
  widen(0);
  CHECK(find_defect(brep));
  std::ranges::find(brep.edges, CurveId(0), &Edge::curve)->tolerance = 2e-4;
  CHECK_FALSE(find_defect(brep));
  widen(1);
  CHECK(find_defect(brep));
}
