#pragma once

#include "io/profile/drawing/pen.hpp"
#include "io/profile/svg/element.hpp"

namespace tenon::svg {

/// Whether it is a path, rectangle, circle, ellipse, line, polyline or polygon.
bool is_shape(const Element& element);

void draw_shape(const Element& shape, Pen& pen);

}  // namespace tenon::svg
