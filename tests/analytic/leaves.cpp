// A B-rep as a leaf, and its facets.

#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/mesh/closedness.hpp"
#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/csg/classification/classify.hpp"
#include "tests/analytic/solids.hpp"

using namespace tenon;
using namespace tenon::testing;

namespace {

Csg leaf_of(Brep brep) { return solid(shapes::Boundary{std::make_shared<const IndexedBrep>(std::move(brep))}); }

/// The counts that do not depend on where seams are put. Edges that a seam has split count as one.
std::vector<std::size_t> true_counts(const Brep& brep) {
  const Counts all = counts(brep);
  const Adjacency adjacency(brep);
  std::size_t corners = 0, edge_ends = 0;
  for (Index vertex = 0; vertex < brep.vertices.size(); ++vertex) {
    const auto edges = std::ranges::count_if(adjacency.leaving(VertexId(vertex)),
                                             [&](CoedgeId coedge) { return adjacency.bend(coedge) != Bend::seam; });
    corners += edges > 2 ? 1 : 0;
    edge_ends += edges > 2 ? edges : 0;
  }
  std::vector<std::size_t> numbers{all.faces, all.shells, all.genus, all.manifold ? 1U : 0U, corners, edge_ends};
  numbers.insert(numbers.end(), all.surfaces.begin(), all.surfaces.end());
  return numbers;
}

/// A fresh tree, or one of the solid's own primitives, which is flush with it, in its place or moved along its axis.
Csg cutter_for(const Csg& csg, RandomTrees& random, unsigned choice) {
  if (choice % 3 == 0) return random.tree(1 + choice % 2);
  const Primitive& own = csg.primitives[choice / 3 % csg.primitives.size()];
  return own.placement * translation({0, 0, choice % 3 == 1 ? 0 : 0.5}) * solid(*own.shape);
}

Transform placement_for(RandomTrees& random, unsigned choice) {
  if (choice % 4 == 0) return {};
  if (choice % 4 == 1) return reflection({1, 0, 0});
  return random.rigid_motion() * (choice % 4 == 2 ? Transform{} : scaling({-2, 2, 2}));
}

double volume_of(const Brep& brep) { return mass_properties(brep, Integrals::area_and_volume).volume; }

}  // namespace

TEST_CASE("a random solid that is made a leaf and cut again is that of the one-pass expression") {
  unsigned compared = 0, announced = 0;
  for (unsigned seed = 0; seed < tree_count(); ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const Csg first = random.tree(2 + seed % 5);
    const Brep boundary = evaluate_brep(first).brep;
    if (!is_exact(boundary) || boundary.faces.empty()) continue;
    const Csg cutter = cutter_for(first, random, seed / 2);
    const Transform placement = placement_for(random, seed / 6);
    const auto cut = [&](const Csg& whole) {
      const std::array results{whole - cutter, whole & cutter, whole + cutter, cutter - whole};
      return evaluate_brep(placement * results.at(seed % 7 % 4)).brep;
    };
    const Brep expected = cut(first);
    if (!is_exact(expected)) continue;
    const Brep found = cut(leaf_of(boundary));
    ++compared;
    if (!is_exact(found)) {
      WARN("seed " << seed << " falls back");
      ++announced;
      continue;
    }
    CHECK(volume_of(found) == Approx(volume_of(expected)).epsilon(0).margin(1e-6));
    CHECK(true_counts(found) == true_counts(expected));
  }
  CAPTURE(compared);
  CHECK(2 * compared > tree_count());
  CHECK(200 * announced <= compared);
}

TEST_CASE("the triangles of random solids are closed, and have their volume and area within the faceting") {
  for (unsigned seed = 0; seed < tree_count(); ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const Brep brep = evaluate_brep(random.tree(2 + seed % 7)).brep;
    require_closed(tessellated(brep, {.segments = 3 + static_cast<int>(seed % 5)}));
    const Faceting faceting{.tolerance = 0.005};
    const TriangleMesh mesh = tessellated(brep, faceting);
    require_closed(mesh);
    double volume = 0;
    std::vector<double> areas(brep.faces.size());
    for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
      const auto [a, b, c] = mesh.triangles[index];
      const Vector3 size = cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]) / 2;
      volume += dot(size, as_vector(mesh.points[a])) / 3;
      areas[mesh.faces[index]] += length(size);
    }
    const MassProperties truth = mass_properties(brep, Integrals::area_and_volume);
    CHECK(volume == Approx(truth.volume).epsilon(0).margin(faceting.tolerance * truth.area));
    for (Index face = 0; face < areas.size(); ++face) {
      double perimeter = 0;
      for (const Span& edge : brep.boundary(FaceId(face))) perimeter += length(edge);
      CHECK(areas[face] == Approx(area(brep, FaceId(face))).epsilon(0.02).margin(faceting.tolerance * perimeter));
    }
  }
}

TEST_CASE("the flat faces of a leaf meet a block flush in a mesh") {
  const Csg leaf = leaf_of(true_boundary(block({4, 4, 2}) - cylinder(1, 2, {2, 2, 0})));
  const Csg stack = rotation(37, {1, 2, 3}) * (leaf + block({4, 4, 1}, {0, 0, 2}));
  const Polyhedron mesh = evaluate_polyhedral(stack, {.segments = 8});
  CHECK(mesh.faces.size() == 7 + 8);
  CHECK(std::ranges::count(mesh.faces, true, [](const Polyhedron::Face& face) { return face.surface != no_index; }) ==
        8);
  CHECK(volume(mesh) == Approx(48 - 2 * 2 * std::sqrt(2)));
}

TEST_CASE("a leaf keeps the surfaces that survive a stretch, and has free forms for the others") {
  // The planes cut the cone in an ellipse, a parabola and a hyperbola.
  const auto beyond = [](double degrees, Vector3 at) {
    return translation(at) * rotation(degrees, {0, 1, 0}) * solid(shapes::Halfspace{});
  };
  const Csg part = cone(4, 4) & beyond(10, {0, 0, 2.5}) & beyond(45, {3, 0, 0}) & beyond(-80, {-3, 0, 0});
  const Brep boundary = true_boundary(part);
  const Csg drill = x_cylinder(0.4, 20, {-10, 2, 1});
  const Transform taller = scaling({1, 1, 3});
  const Brep expected = true_boundary(taller * part - drill), found = true_boundary(taller * leaf_of(boundary) - drill);
  CHECK(volume_of(found) == Approx(volume_of(expected)).epsilon(1e-8));
  CHECK(true_counts(found) == true_counts(expected));

  const BrepResult wider = evaluate_brep(scaling({2, 1, 1}) * leaf_of(boundary) + ball(1, {0, 9, 0}));
  CHECK(is_exact(wider.brep));
  CHECK(wider.brep.faces.size() == boundary.faces.size() + 1);
  CHECK(volume_of(wider.brep) == Approx(2 * volume_of(boundary) + 4 * pi / 3).epsilon(1e-8));
}

TEST_CASE("points and lines are classified against a leaf") {
  const Csg leaf = translation({1, 0, 0}) * leaf_of(true_boundary(ball(2) - cylinder(1, 6, {0, 0, -3})));
  CHECK(classify(leaf, {2.5, 0, 0}).value == Membership::in);
  CHECK(classify(leaf, {1, 0, 0}).value == Membership::out);
  CHECK(classify(leaf, {2, 0, std::sqrt(3)}).value == Membership::on);
  CHECK(classify(leaf + cylinder(1, 2, {1, 0, -1}), {2, 0, 0}).value == Membership::in);
  const std::vector<Interval> spans = line_spans(leaf, {}, {1, 0, 0}).value;
  REQUIRE(spans.size() == 2);
  CHECK(spans[0].from == Approx(-1));
  CHECK(spans[1].from == Approx(2));
}
