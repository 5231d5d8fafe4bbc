#pragma once

#include "eval/interpreter/call.hpp"

namespace tenon {

/// The solid with facets in place of its free forms, and with the same mesh. It is the solid itself if that has none.
Geometry stand_in_of(const Call& call, Geometry solid);

}  // namespace tenon
