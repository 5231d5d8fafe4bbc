#include <catch2/catch.hpp>
#include <random>

#include "kernel/boundary/faceted/to_brep.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/polyhedral/evaluate.hpp"
#include "kernel/geometry/curves/sampled_span.hpp"
#include "kernel/modelling/blends/blend.hpp"
#include "kernel/modelling/blends/trimming/closure.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "tests/editing/parts.hpp"

namespace tenon::editing {
namespace {

/// A plate with a leaning boss that hangs over its side, and a leaning hole.
Csg slanted_part(std::mt19937& random) {
  std::uniform_real_distribution<double> share(0, 1);
  const auto leaning = [&](const Csg& rod, Vector3 place) {
    return transformed(rod, translation(place) * rotation(5 + 20 * share(random), {share(random) - 0.5, 0.3, 0}));
  };
  const Csg boss = leaning(rod_at(5, 14), {10, 1 + share(random), 4});
  const Csg drill = leaning(rod_at(3, 30, {0, 0, -15}), {28, 12, 4});
  return combined(Operation::subtract, {combined(Operation::unite, {box_at({40, 24, 8}), boss}), drill});
}

/// Whether a surface bends by so much in some direction.
bool has_principal_curvature(const Surface& surface, Point3 point, double curvature) {
  const Vector3 x = perpendicular(surface.normal(point)), y = cross(surface.normal(point), x);
  const double mean = (surface.curvature(point, x) + surface.curvature(point, y)) / 2;
  const double swing = std::hypot(surface.curvature(point, x) - mean, surface.curvature(point, unit(x + y)) - mean);
  return std::min(std::abs(std::abs(mean + swing) - curvature), std::abs(std::abs(mean - swing) - curvature)) < 1e-5;
}

}  // namespace

TEST_CASE("the mesh of a part with all edges filleted has no step and no sliver") {
  for (const Csg& part : everyday_parts()) {
    const Brep mesh = to_brep(evaluate_polyhedral(csg_of(filleted(part, 1))));
    const Adjacency topology(mesh);
    double sharpest = 1, shortest = infinity;
    for (std::size_t edge = 0; edge < mesh.edges.size(); ++edge) {
      const CoedgeId coedge = topology.coedges(EdgeId(edge)).front();
      sharpest = std::min(sharpest, dot(topology.left(coedge).surface.z, topology.right(coedge).surface.z));
      shortest = std::min(shortest, length(mesh.span(coedge)));
    }
    CHECK(sharpest > std::cos(to_radians(20)));
    CHECK(shortest > 0.01);
    const MassProperties truth = mass_properties(filleted(part, 1));
    CHECK(mass_properties(mesh).volume == Approx(truth.volume).margin(Faceting{}.tolerance * truth.area));
  }
}

TEST_CASE("a filleted tetrahedron has the volume that Steiner's formula gives") {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> shift(-6, 6);
  for (int round = 0; round < 12; ++round) {
    std::vector<Point3> corners{{9, 9, 9}, {9, -9, -9}, {-9, 9, -9}, {-9, -9, 9}};
    for (Point3& corner : corners) corner = corner + Vector3{shift(random), shift(random), shift(random)};
    const Csg solid = convex_solid(corners, resolutions::script, false);
    const Brep brep = evaluate_brep(solid).brep;
    const Adjacency topology(brep);
    const MassProperties sharp = mass_properties(brep);
    // The balls' centres fill the same tetrahedron, shrunk about the centre of its inscribed sphere.
    const double radius = sharp.volume / sharp.area, scale = 2.0 / 3;
    double bends = 0;
    for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
      const CoedgeId coedge = topology.coedges(EdgeId(edge)).front();
      bends +=
          length(brep.span(coedge)) * std::acos(dot(topology.left(coedge).surface.z, topology.right(coedge).surface.z));
    }
    const double expected = std::pow(scale, 3) * sharp.volume + scale * scale * sharp.area * radius +
                            scale * bends * radius * radius / 2 + 4 * pi * std::pow(radius, 3) / 3;
    const Brep rounded = filleted(solid, radius);
    CHECK(is_exact(rounded));
    CHECK(rounded.faces.size() == 14);
    CHECK(mass_properties(rounded).volume == Approx(expected).epsilon(1e-7));
  }
}

TEST_CASE("fillets on all edges are tangent, have their radius, and change nothing far from an edge") {
  constexpr double radius = 0.5;
  std::mt19937 random(3);
  for (int round = 0; round < 4; ++round) {
    const Csg part = slanted_part(random);
    const Brep sharp = evaluate_brep(part).brep, rounded = filleted(part, radius);
    REQUIRE_FALSE(find_defect(rounded));
    const Adjacency before(sharp), after(rounded);
    CHECK(sharp_edges(after).empty());
    const auto from_edges = [&](Point3 point) {
      double least = infinity;
      for (const EdgeId edge : sharp_edges(before)) least = std::min(least, distance(sharp.span(edge), point));
      return least;
    };
    for (std::size_t index = 0; index < rounded.coedges.size(); ++index) {
      const Face& face = after.left(CoedgeId(index));
      const Point3 point = rounded.span(CoedgeId(index)).point(0.37);
      const auto is_old = [&](const Face& old) {
        return old.surface.name() == face.surface.name() && old.surface.radius() == face.surface.radius() &&
               face.surface.tiling() == nullptr && std::abs(old.surface.height(point)) < 1e-6;
      };
      if (std::ranges::any_of(sharp.faces, is_old)) continue;
      CHECK(has_principal_curvature(face.surface, point, 1 / radius));
      CHECK(from_edges(point) < 4 * radius);
    }
  }
}

TEST_CASE("spans meet where they cross, and touch where they are tangent") {
  const SampledSpan circle(arc_span({}, {0, 0, 1}, {2, 0, 0}, 6));
  const auto level = [](double y) { return SampledSpan(straight_span({-3, y, 0}, {3, y, 0})); };
  // Just under the top, both crossings lie beside one chord.
  for (const double y : {1.0, 1.9999}) {
    const std::vector<SampledSpan::Meeting> meetings = level(y).meetings(circle, 1e-9, 1e-5);
    REQUIRE(meetings.size() == 2);
    for (const SampledSpan::Meeting& meeting : meetings)
      CHECK(std::abs(meeting.own - 3) == Approx(std::sqrt(4 - y * y)).margin(1e-9));
    CHECK(level(y).touches(circle, 1e-9).empty());
  }
  const std::vector<double> touches = circle.touches(level(2), 1e-9);
  REQUIRE_FALSE(touches.empty());
  CHECK(touches.front() == Approx(pi / 2).margin(1e-9));
}

TEST_CASE("a closure drops what leads nowhere, and takes the likelier of two ways") {
  // Each candidate lies between the same two faces, so vertex v has the corners 2v and 2v + 1.
  const auto from_to = [](Index from, Index to, double merit) {
    return blending::Candidate{{2 * from, 2 * to + 1}, {2 * to, 2 * from + 1}, merit};
  };
  std::vector candidates{from_to(0, 1, 1), from_to(1, 2, 1), from_to(2, 0, -2), from_to(2, 0, -1), from_to(1, 3, 9)};
  const std::vector<int> capacities(8, 1);
  CHECK(blending::closure_of(candidates, capacities, {}).is_taken == std::vector{true, true, false, true, false});
  candidates.back().is_required = true;
  CHECK(blending::closure_of(candidates, capacities, {}).dead_end != no_index);
}

}  // namespace tenon::editing
