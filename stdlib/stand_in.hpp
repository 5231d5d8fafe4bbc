#pragma once

#include "eval/interpreter/call.hpp"

namespace tenon {

/// The solid with facets in place of its free forms. It is the solid itself if that has none.
Geometry stand_in_of(const Call& call, Geometry solid);

}  // namespace tenon
