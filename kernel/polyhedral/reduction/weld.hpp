#pragma once

#include <vector>

#include "kernel/polyhedral/clipping/tracer.hpp"
#include "kernel/polyhedral/leaves/scene.hpp"
#include "kernel/polyhedral/reduction/sheets.hpp"

namespace tenon::polyhedral {

/// Makes one point of those within the tolerance of each other, and sorts the pieces' edges by their planes in the
/// scene's table, which gains those of the meshes' pieces.
Sheets welded(std::vector<Tracing> tracings, Scene& scene, const Csg& csg);

}  // namespace tenon::polyhedral
