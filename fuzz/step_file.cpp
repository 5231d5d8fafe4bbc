// Reads the bytes as STEP. What is accepted must be a valid solid with a closed mesh.

#include <map>

#include "fuzz/target.hpp"
#include "io/step/reading/read_step.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/boundary/validity/validity.hpp"

namespace tenon::fuzz {
namespace {

void require_sound(const Brep& brep) {
  require(!find_defect(brep));
  constexpr int segments = 8;
  const TriangleMesh mesh = tessellated(brep, {.segments = segments});
  std::map<std::pair<Index, Index>, int> surplus;
  for (const Triangle& triangle : mesh.triangles) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const Index from = triangle[corner], to = triangle[(corner + 1) % 3];
      require(std::isfinite(length(as_vector(mesh.points.at(from)))));
      ++surplus[{from, to}];
      --surplus[{to, from}];
    }
  }
  for (const auto& [side, count] : surplus) require(count == 0);
}

}  // namespace

void take(std::string_view bytes) {
  try {
    for (const ImportedStep::Solid& solid : read_step(saved(bytes, ".step")).solids) {
      if (solid.boundary) require_sound(solid.boundary->brep);
    }
  } catch (const FileError&) {
  } catch (const GeometryError&) {
  }
}

}  // namespace tenon::fuzz
