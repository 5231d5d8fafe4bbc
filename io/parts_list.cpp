#include "io/parts_list.hpp"

#include <fmt/core.h>

#include "io/files/letters.hpp"
#include "io/files/text.hpp"

namespace tenon {
namespace {

/// Some spreadsheets part cells at semicolons, whatever the quotes, so a formula may also start after one.
std::string text_cell(std::string_view text) {
  constexpr std::string_view formula_starts = "=+-@";
  std::string cell;
  bool is_at_start = true;
  for (const char letter : printable(text)) {
    if (is_at_start && formula_starts.find(letter) != std::string_view::npos) cell += '\'';
    is_at_start = letter == ';' || (is_at_start && (is_space(letter) || letter == '"'));
    cell.append(letter == '"' ? 2 : 1, letter);
  }
  return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

std::string number_cell(double number) { return fmt::format("{:.6g}", number); }

}  // namespace

void write_parts_list(std::span<const PartsListRow> rows, const Sink& sink) {
  sink("name,count,material,x (mm),y (mm),z (mm),volume (mm3),mass (g),total mass (g)\r\n");
  for (std::size_t position = 0; position < rows.size(); ++position) {
    const auto& [label, count, size, volume, grams] = rows[position];
    const std::string masses =
        grams ? fmt::format("{},{}", number_cell(*grams), number_cell(static_cast<double>(count) * *grams)) : ",";
    sink(fmt::format("{},{},{},{},{},{},{},{}\r\n", text_cell(one_line_name(label, position)), count,
                     text_cell(label.material), number_cell(size.x), number_cell(size.y), number_cell(size.z),
                     number_cell(volume), masses));
  }
}

}  // namespace tenon
