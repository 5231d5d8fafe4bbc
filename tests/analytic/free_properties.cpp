// Random trees of up to four free-form leaves. TENON_TREES sets how many, and TENON_FIRST_TREE where they start.

#include "tests/analytic/free_trees.hpp"

using namespace tenon;
using namespace tenon::testing;

namespace {

constexpr double usual_sag = 0.01, fine_sag = 0.001;

KnownSolid free_tree(unsigned seed, double sag) { return FreeTrees(seed, sag).tree(2 + seed / 2 % 3); }

}  // namespace

TEST_CASE("random trees of free forms agree with fine meshes, with point sampling and with their moved copies") {
  const char* given = std::getenv("TENON_FIRST_TREE");  // NOLINT(concurrency-mt-unsafe): nothing sets a variable
  const unsigned first = given != nullptr ? static_cast<unsigned>(std::stoul(given)) : 0;
  const unsigned count = tree_count(24);
  unsigned announced = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    RandomTrees random(seed, true);
    const KnownSolid known = free_tree(seed, usual_sag);
    const BrepResult result = evaluate_brep(known.csg);
    REQUIRE(is_exact(result.brep) == result.fallbacks.empty());
    if (!is_exact(result.brep)) {
      WARN("seed " << seed << ": " << result.fallbacks.front().message);
      ++announced;
      continue;
    }
    compare_with_points(known.holds, result.brep, random);
    const MassProperties mass = mass_properties(result.brep, Integrals::area_and_volume);
    // The leaves are stretched to twice their size at most, and the sag of their chords with them.
    const Polyhedron mesh =
        evaluate_polyhedral(free_tree(seed, fine_sag).csg, {.tolerance = 2 * fine_sag}, {}, Contacts::unmarked);
    CHECK(mass.volume == Approx(volume(mesh)).epsilon(0).margin(2 * fine_sag * std::max(mass.area, area(mesh))));

    const BrepResult moved = evaluate_brep(random.rigid_motion() * known.csg);
    if (!is_exact(moved.brep)) continue;
    const MassProperties moved_mass = mass_properties(moved.brep, Integrals::area_and_volume);
    CHECK(moved_mass.volume == Approx(mass.volume).epsilon(1e-6).margin(1e-8));
    CHECK(moved_mass.area == Approx(mass.area).epsilon(1e-6).margin(1e-6));
  }
  CHECK(10 * announced <= count);
}
