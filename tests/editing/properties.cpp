#include <catch2/catch.hpp>
#include <map>
#include <random>

#include "kernel/boundary/faceted/to_brep.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/classification/classify.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "kernel/modelling/offsets/offset_solid.hpp"
#include "tests/editing/parts.hpp"

namespace tenon::editing {

TEST_CASE("an offset holds the points that are near enough, or deep enough") {
  std::mt19937 random(11);
  std::uniform_real_distribution<double> share(0, 1);
  for (const Csg& part : everyday_parts()) {
    const Brep brep = evaluate_brep(part).brep;
    const Box box = grown(bounds(brep), 2);
    for (const double depth : {2.5, -1.2}) {
      const Csg exact = offset_solid(part, part, depth, {Purpose::exact});
      const Csg mesh = offset_solid(part, part, depth, {Purpose::mesh});
      for (int sample = 0; sample < 25; ++sample) {
        const Vector3 size = box.size();
        const Point3 point = box.min + Vector3{share(random) * size.x, share(random) * size.y, share(random) * size.z};
        const double height =
            (classify(part, point).value == Membership::in ? -1 : 1) * distance_to_boundary(brep, point);
        const Membership expected = height < depth ? Membership::in : Membership::out;
        CHECK(classify(exact, point).value == expected);
        if (sample < 5 && std::abs(height - depth) > 0.03) CHECK(classify(mesh, point).value == expected);
      }
    }
  }
}

TEST_CASE("a shelf lies flush in the mesh of a hollowed cylinder") {
  const Csg can = rod_at(10, 10);
  const Csg walls =
      hollowed(can, {std::make_shared<const Csg>(can), std::make_shared<const Brep>(evaluate_brep(can).brep), {}, 2},
               {Purpose::mesh});
  const Brep mesh = to_brep(evaluate_polyhedral(combined(Operation::unite, {walls, rod_at(8, 1, {0, 0, 5})})));
  CHECK(mesh.shells.size() == 3);
}

TEST_CASE("a prism stays closed where a chord cuts across a corner") {
  const Point2 end{std::sqrt(17.0), 8};
  const Contour outline{{end, 360 - degrees_between({9, 0}, end - Point2{})}, {{9, 0}}, {{-4, 0}}, {{-4, 8}}};
  const Csg cut = combined(Operation::subtract, {box_at({20, 8, 20}, {-4, 0, -10}), csg_of(Outline{{outline}}, 1)});
  const Csg tilted = transformed(cut, rotation(37, {1, 2, 3}));
  for (const int segments : {8, 12, 20})
    CHECK(volume(evaluate_polyhedral(tilted, {segments})) == Approx(3200).margin(20));
}

TEST_CASE("the triangles of a B-rep are closed, and keep to the tolerance") {
  std::vector<Csg> solids{csg_of({shapes::Ball{3}, {}}), csg_of({shapes::Frustum{3, 0, 4}, {}}),
                          csg_of({shapes::Revolution{{{circle_contour({3, 0}, 1)}}}, {}}),
                          csg_of(filleted(box_at({4, 5, 6}), 1))};
  const Csg drill = transformed(rod_at(1, 20, {0.5, 1, -10}), rotation(70, {1, 0, 0}));
  solids.push_back(combined(Operation::subtract, {solids[0], drill}));
  solids.push_back(combined(Operation::subtract, {rod_at(3, 12, {0, 0, -6}), drill}));
  for (const Csg& solid : solids) {
    const Brep brep = evaluate_brep(solid).brep;
    const Faceting faceting{.tolerance = 0.05};
    const TriangleMesh mesh = tessellated(brep, faceting);
    REQUIRE(!mesh.triangles.empty());
    std::map<std::pair<Index, Index>, int> balance;
    double furthest = 0;
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
      const std::span<const Index> corners = mesh.triangles[index];
      for (std::size_t side = 0; side < 3; ++side) {
        const Index from = corners[side], to = corners[(side + 1) % 3];
        balance[std::minmax(from, to)] += from < to ? 1 : -1;
        if (index % 7 != 0) continue;
        furthest = std::max(furthest, distance_to_boundary(brep, lerp(mesh.points[from], mesh.points[to], 0.5)));
      }
    }
    CHECK(std::ranges::all_of(balance, [](const auto& side) { return side.second == 0; }));
    CHECK(furthest <= faceting.tolerance);
  }
}

}  // namespace tenon::editing
