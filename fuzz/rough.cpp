// Gives rough expressions to the evaluators and the writers: specks, struts, meshes and cusps. The input only picks
// them.

#include <fmt/core.h>

#include <array>
#include <functional>

#include "fuzz/target.hpp"
#include "io/mesh/mesh_file.hpp"
#include "io/step/step_file.hpp"
#include "kernel/analytic/evaluate.hpp"
#include "tests/rough/soundness.hpp"

namespace tenon::fuzz {
namespace {

using namespace testing;

constexpr std::array generators{std::pair("specks", &RoughInputs::specks), std::pair("struts", &RoughInputs::struts),
                                std::pair("meshes", &RoughInputs::meshes), std::pair("cusps", &RoughInputs::cusps)};

/// The writers throw if they are given an invalid boundary.
void write_out(const Csg& csg) {
  const Sink nowhere = [](std::string_view) {};
  const std::array facets{Part{{}, std::make_shared<const Polyhedron>(evaluate_polyhedral(csg, rough_faceting))}};
  if (!facets[0].solid->faces.empty()) write_mesh(MeshFormat::stl, facets, nowhere);
  const std::array breps{BrepPart{{}, std::make_shared<const Brep>(evaluate_brep(csg, rough_faceting).brep)}};
  if (!breps[0].solid->faces.empty()) write_step(breps, "rough", nowhere, {});
}

}  // namespace

void take(std::string_view bytes) {
  const std::size_t hash = std::hash<std::string_view>{}(bytes);
  const auto [kind, generate] = generators[hash % generators.size()];
  const auto seed = static_cast<unsigned>(hash / generators.size());
  RoughInputs inputs(seed);
  const Csg csg = (inputs.*generate)();
  const std::string fault = fault_in_boundary(csg, contacts_for(seed));
  if (!fault.empty()) fmt::print(stderr, "{} of seed {}: {}\n", kind, seed, fault);
  require(fault.empty());
  if (!csg.formula.empty()) write_out(csg);
}

}  // namespace tenon::fuzz
