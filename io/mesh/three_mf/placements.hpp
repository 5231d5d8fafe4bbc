#pragma once

#include <span>
#include <string>

#include "kernel/base/numbers/transform.hpp"

namespace tenon::three_mf {

/// Gives the build items of a 3MF archive their placements, one for each in turn. lib3mf would write only six digits,
/// which parts faces that are flush. Throws a `FileError`.
std::string with_placements(const std::string& archive, std::span<const Transform> placements);

}  // namespace tenon::three_mf
