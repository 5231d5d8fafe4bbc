#pragma once

#include <span>

#include "io/files/output.hpp"
#include "io/sheet/marks/marks.hpp"

// Text stays text in all three. SVG and DXF have no pages, so their sheets lie one below another.

namespace tenon::drawings {

void write_pdf(std::span<const Sheet> sheets, const Sink& sink);

/// With a group for each layer of each sheet.
void write_svg(std::span<const Sheet> sheets, const Sink& sink);

/// With layers, in millimetres of paper. The first sheet has its lower left corner at the origin.
void write_dxf(std::span<const Sheet> sheets, const Sink& sink);

/// Millimetres between the sheets of those two.
constexpr double sheet_gap = 10;

}  // namespace tenon::drawings
