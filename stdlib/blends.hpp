#pragma once

#include "eval/interpreter/call.hpp"

// The built-ins that blend edges. They are listed with the other edits.

namespace tenon {

Value fillet(Call& call);
Value chamfer(Call& call);

}  // namespace tenon
