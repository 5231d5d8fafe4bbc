#pragma once

#include <string>

#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {

std::string svg_text(const Outline& outline);

/// SVG's y points down.
std::string svg_point(Point2 point);

/// The commands of a path that go on from the side's start.
std::string svg_side(const TrueSide& side);

}  // namespace tenon
