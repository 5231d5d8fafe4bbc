#pragma once

#include "kernel/base/support/errors.hpp"
#include "kernel/modelling/blends/course/borders.hpp"

// Each blend starts beside its edge, at a place where it rests on real faces, and is followed both ways. When a contact
// leaves its support, the blend passes on to another strip: over a smooth edge, on to a blend that it gives way to, or
// along a brink. It ends where it fades, closes, or has gone far enough past its edge to be trimmed.
//
// Convex and concave fillets are first followed as if the others were not there. That shows where they lie, and in a
// second walk those that give way roll over the others. So their corners need no patches.

namespace tenon::blending {

/// Fills in the strips and the stretches of an empty course.
void walk_blends(Course& course, const Rules& rules, Cancellation cancellation);

}  // namespace tenon::blending
