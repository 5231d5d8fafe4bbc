#pragma once

#include <optional>

#include "kernel/brep/brep.hpp"

namespace tenon {

/// The same solid for a file that holds no surface coordinates, which readers must work out for themselves. They go
/// astray where a face touches itself, or where its seam runs through holes. Such faces are cut into parts that do
/// neither, while that leaves about twice as many faces at most. Nothing if there are none. `brep` must be valid.
std::optional<Brep> with_intricate_faces_parted(const Brep& brep);

}  // namespace tenon
