#include <catch2/catch.hpp>

#include "tests/rough/soundness.hpp"

using namespace tenon;
using namespace tenon::testing;

namespace {

void require_sound(Csg (RoughInputs::*generate)(), unsigned seeds) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    RoughInputs inputs(seed);
    const std::string fault = fault_in_boundary((inputs.*generate)(), contacts_for(seed));
    CAPTURE(fault);
    REQUIRE(fault.empty());
  }
}

}  // namespace

TEST_CASE("features as small as the resolution leave a valid boundary") { require_sound(&RoughInputs::specks, 300); }

TEST_CASE("six-digit struts that meet at joints leave a valid boundary") { require_sound(&RoughInputs::struts, 200); }

TEST_CASE("single-precision meshes with slivers and overlaps leave a valid boundary") {
  require_sound(&RoughInputs::meshes, 100);
}

TEST_CASE("cusps in profiles leave a valid boundary") { require_sound(&RoughInputs::cusps, 100); }
