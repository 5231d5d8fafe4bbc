#pragma once

#include "stdlib/workpiece.hpp"

namespace tenon {

Value hollow(const Call& call, Workpiece work);

}  // namespace tenon
