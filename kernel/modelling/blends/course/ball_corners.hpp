#pragma once

#include "kernel/modelling/blends/course/course.hpp"

// Where the springs of two fillets cross, one ball touches three faces. If the cross-sections of the fillets at that
// ball make a closed figure, they end there, and a part of the ball fills it. The first such place along a fillet
// counts, so that short edges and small faces are swallowed. Where the figure lacks one side, as at the top of an
// uneven pyramid, the ball may roll between two faces that share no edge, to another that lacks the same side.
// Otherwise the fillets run on, and trim each other in a mitre.

namespace tenon::blending {

void add_ball_corners(Course& course);

}  // namespace tenon::blending
