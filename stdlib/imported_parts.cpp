#include "stdlib/imported_parts.hpp"

#include <fmt/core.h>

#include <utility>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/interpreter.hpp"
#include "eval/interpreter/limits.hpp"
#include "io/files/input.hpp"
#include "io/mesh/mesh_file.hpp"
#include "io/step/reading/read_step.hpp"
#include "stdlib/parts.hpp"

namespace tenon {
namespace {

/// Unfolds an assembly into values, in which each part lies in its final place.
class PartMaker {
 public:
  PartMaker(const Call& call, const std::filesystem::path& path, const Assembly& assembly, std::vector<Geometry> solids)
      : dag_(call.dag()), range_(call.range()), path_(path), assembly_(assembly) {
    for (const Assembly::Product& product : assembly.products) {
      std::vector<Geometry> operands;
      for (const auto& [inner, placement] : product.components)
        operands.push_back(dag_.placed(wholes_[inner], placement));
      wholes_.push_back(product.solid != no_index ? solids[product.solid]
                                                  : combined(dag_, Operation::unite, std::move(operands), range_));
    }
  }

  List parts_for(std::span<const Assembly::Instance> instances, const Transform& outer) const {
    List parts;
    for (const Assembly::Instance& instance : instances) {
      const Assembly::Product& product = assembly_.products[instance.product];
      const Transform placement = outer * instance.placement;
      check_bounds(placement);
      parts.push_back(part_value(dag_.placed(wholes_[instance.product], placement), product.label,
                                 parts_for(product.components, placement)));
    }
    return parts;
  }

 private:
  void check_bounds(const Transform& map) const {
    const auto [least, most] = std::minmax({length(map.x), length(map.y), length(map.z)});
    if (!(least >= limits::least_size && most + length(as_vector(map.origin)) <= 2 * limits::coordinate) ||
        !(std::abs(determinant(map)) > rounding::construction * least * most * most))
      reject(path_, "it flattens a part, or moves or scales one past the limits");
  }

  Dag& dag_;
  SourceRange range_;
  const std::filesystem::path& path_;
  const Assembly& assembly_;
  std::vector<Geometry> wholes_;  ///< For each product, in its own coordinates.
};

Scripts::Reading step_parts(const Call& call, const std::filesystem::path& path) {
  ImportedStep file = read_step(path, call.evaluator().settings().cancellation);
  std::vector<Geometry> solids;
  for (const auto& [boundary, resolution] : file.solids)
    solids.push_back(boundary ? call.dag().solid(shapes::Boundary{boundary}, call.range(), resolution) : Geometry{});
  return {PartMaker(call, path, file.assembly, std::move(solids)).parts_for(file.assembly.roots, {}),
          std::move(file.warnings)};
}

Scripts::Reading three_mf_parts(const Call& call, const std::filesystem::path& path) {
  ImportedMeshParts file = read_mesh_parts(path);
  const auto solid = [&](PolygonMesh& mesh) {
    return call.dag().solid(shapes::Mesh{std::move(mesh)}, call.range(), resolutions::single_precision);
  };
  std::vector<Geometry> solids;
  for (CutMesh& cut : file.solids) {
    if (cut.boundary.polygons.empty()) {
      solids.emplace_back();
      continue;
    }
    std::vector<Geometry> operands{solid(cut.boundary)};
    if (!cut.negative.polygons.empty()) operands.push_back(solid(cut.negative));
    solids.push_back(call.dag().combine(Operation::subtract, operands, call.range()));
  }
  return {PartMaker(call, path, file.assembly, std::move(solids)).parts_for(file.assembly.roots, {}),
          std::move(file.warnings)};
}

}  // namespace

Value imported_parts(const Call& call, const std::filesystem::path& path) {
  const Scripts::Reading& reading = call.interpreter().scripts().reading(path, [&] {
    return mesh_format_of(path) == MeshFormat::three_mf ? three_mf_parts(call, path) : step_parts(call, path);
  });
  for (const std::string& warning : reading.warnings) call.warn(warning);
  return reading.value;
}

}  // namespace tenon
