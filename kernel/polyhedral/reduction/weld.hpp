#pragma once

#include <vector>

#include "kernel/polyhedral/clipping/tracer.hpp"
#include "kernel/polyhedral/leaves/scene.hpp"
#include "kernel/polyhedral/reduction/sheets.hpp"

namespace tenon::polyhedral {

/// Makes one point of those within the tolerance of each other, and sorts the pieces' edges by their planes. Those of
/// meshes meet the scene's table here.
Sheets welded(std::vector<Tracing> tracings, const Scene& scene, const Csg& csg);

}  // namespace tenon::polyhedral
