#pragma once

#include <span>
#include <vector>

#include "io/files/file_error.hpp"
#include "io/profile/drawing/stretch.hpp"

namespace tenon {

/// Adds to plain loops what the `rest` of a drawing's lines enclose, alone or by ending on them. Lines that hang
/// together count by their outer border, and a plain loop that lies within that stays a hole. Lines with a free end are
/// left out. Both get a warning.
std::vector<Subpath> enclosing_loops(std::vector<Subpath> loops, std::span<const Stretch> rest, double gap,
                                     Warnings& warnings);

}  // namespace tenon
