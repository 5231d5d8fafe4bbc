#pragma once

#include <string>

#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {

/// Of release 12, which every program reads, unless it has ellipses or splines, which need release 2000.
std::string dxf_text(const Outline& outline);

}  // namespace tenon
