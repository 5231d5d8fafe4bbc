#pragma once

#include <optional>
#include <span>

#include "io/files/output.hpp"
#include "io/part.hpp"

namespace tenon {

/// A product, and how often a design has it.
struct PartsListRow {
  PartLabel label;
  std::size_t count = 0;
  Vector3 size;
  double volume = 0;
  std::optional<double> grams;  ///< Of one.
};

/// As CSV in UTF-8, with a line of titles. Text that a spreadsheet would take for a formula gets a `'` in front.
void write_parts_list(std::span<const PartsListRow> rows, const Sink& sink);

}  // namespace tenon
