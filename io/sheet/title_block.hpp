#pragma once

#include <span>
#include <string>

#include "io/sheet/marks/marks.hpp"
#include "io/sheet/request.hpp"

// The frame of a sheet, and the tables in its lower right corner. Text that is too long for its field is set smaller,
// and then in two lines. What is left over then is cut off with "…".

namespace tenon::drawings {

struct TitleBlock {
  std::string name, number, material, mass, scale, tolerance;
  ProjectionAngle angle = ProjectionAngle::third;
};

/// What the frame encloses.
Box room_on(const Paper& paper);

/// The title block's, with so many rows of a parts list on top of it.
Box tables_box(const Paper& paper, std::size_t rows);

/// How many rows fill a sheet.
std::size_t most_rows_on(const Paper& paper);

/// `sheet` is its number among all, as in "1 / 3".
Marks frame_and_title(const Paper& paper, const TitleBlock& title, const std::string& sheet, const Typeface& typeface);

/// `first` is the position of the first row among all items.
Marks parts_table(const Paper& paper, std::span<const PartsListRow> rows, std::size_t first, const Typeface& typeface);

/// Numbered, under a heading at the origin.
Marks notes_block(std::span<const std::string> notes, const Typeface& typeface);

/// "12.3 g" or "1.5 kg".
std::string mass_text(double grams);

}  // namespace tenon::drawings
