#pragma once

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/expression/csg.hpp"

// The tools of an edit have closed forms, which fit no free-form face. An edit that reaches one works on the solid's
// stand-in: see `analytic::with_stand_ins`.

namespace tenon::editing {

inline bool is_free(const Face& face) { return face.surface.tiling() != nullptr; }

bool has_free_faces(const Brep& brep);

/// Whether its stand-in differs from it. Its faces may all turn out to be plain even so.
bool has_free_primitives(const Csg& csg);

}  // namespace tenon::editing
