#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/files/file_error.hpp"

namespace tenon {

/// A CSV file as a spreadsheet saves it, without its title and its empty rows. Cells have no space around them.
struct Table {
  struct Row {
    std::size_t number = 0;  ///< As a spreadsheet shows it, counting every row of the file from 1.
    std::vector<std::string> cells;
  };

  Row header;
  std::vector<Row> rows;
  char separator = ',';
  Warnings warnings;
};

/// What a heading is compared by: "Wall Thickness (mm)" gives "wall_thickness".
std::string column_key(std::string_view heading);

/// The header is the row, and the separator the one, with which the most cells are among `expected` (any, if that is
/// empty). Throws a `FileError`.
Table read_table(const std::filesystem::path& path, std::span<const std::string_view> expected);

}  // namespace tenon
