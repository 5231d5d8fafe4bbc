#pragma once

#include "io/profile/drawing/canvas.hpp"
#include "io/profile/svg/element.hpp"

namespace tenon::svg {

/// Puts a shape on the canvas as a fill, a stroke or lines, as its style and the options say.
void paint_shape(const Element& shape, const Transform& placement, const DrawingOptions& options, Canvas& canvas);

}  // namespace tenon::svg
