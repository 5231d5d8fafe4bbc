#pragma once

#include "eval/interpreter/call.hpp"
#include "io/sheet/notes/measurement.hpp"

// A dimension is a record of what was measured, with the `elements` that it was measured on and its `view`.

namespace tenon {

Value linear_dimension(Call& call);
Value radial_dimension(Call& call);
Value angular_dimension(Call& call);

/// Without its view.
drawings::Measurement read_dimension(const Argument& record);

}  // namespace tenon
