#pragma once

#include "kernel/modelling/blends/course/course.hpp"

namespace tenon::blending {

/// Where three chamfers meet between flat faces. If they bend alike, a triangle cuts off their point. Otherwise,
/// `with_turns`, the edge in which the odd one ends is chamfered like the other two. All other chamfers just trim each
/// other.
void add_chamfer_corners(Course& course, bool with_turns);

}  // namespace tenon::blending
