#pragma once

#include "io/sheet/marks/marks.hpp"
#include "io/sheet/notes/view.hpp"

namespace tenon::drawings {

/// The lines of a view at a scale, with its hatching and its centre lines.
Marks bare_view(const View& view, double scale);

/// The same with its notes, and with a caption below them unless that is empty. No labels overlap.
Marks annotated_view(const View& view, double scale, const std::string& caption, const Typeface& typeface);

}  // namespace tenon::drawings
