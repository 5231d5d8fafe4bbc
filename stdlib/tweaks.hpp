#pragma once

#include "eval/interpreter/call.hpp"

// The edits that give faces new surfaces.

namespace tenon {

Value draft(Call& call);

/// Whether a call of `move_face` has a vector or a curved face, and so is for `tweak_faces`.
bool needs_tweak(const Call& call);
Value tweak_faces(const Call& call);

}  // namespace tenon
