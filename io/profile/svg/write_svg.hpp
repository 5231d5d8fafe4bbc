#pragma once

#include <string>

#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {

std::string svg_text(const Outline& outline);

}  // namespace tenon
