#include "repl/command/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "eval/interpreter/limits.hpp"
#include "io/files/letters.hpp"
#include "io/files/text.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

// A single column has no separator, and with the first of these its decimal commas stay whole.
constexpr std::string_view separators = ";,\t|";

// Spaces that `trimmed` does not know: no-break, narrow no-break, zero-width, and a stray byte-order mark.
std::string tidied(std::string cell) {
  for (const std::string_view space : {"\u00A0", "\u202F", "\u200B", "\uFEFF"}) {
    for (std::size_t at = 0; (at = cell.find(space, at)) != std::string::npos;) cell.replace(at, space.size(), " ");
  }
  return std::string(trimmed(cell));
}

struct Split {
  std::vector<Table::Row> rows;
  std::size_t open_quote = 0;  ///< The row of a quote that is never closed.
};

// As in RFC 4180. A quote inside a cell, as in 1/4", is an ordinary character.
Split split_rows(std::string_view text, char separator) {
  Split result;
  Table::Row row{1};
  std::string cell;
  bool quoted = false;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : '\n';
    if (letter == '"' && quoted && text.substr(at).starts_with("\"\"")) {
      cell += text[at++];
    } else if (letter == '"' && (quoted || trimmed(cell).empty())) {
      quoted = !quoted;
    } else if (quoted || (letter != separator && letter != '\n')) {
      cell += letter;
    } else {
      row.cells.push_back(tidied(std::exchange(cell, {})));
      if (letter != '\n') continue;
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (!row.cells.empty()) result.rows.push_back(row);
      row = {row.number + 1};
    }
  }
  if (quoted) result.open_quote = row.number;
  return result;
}

bool is_total(const Table::Row& row) {
  const std::set<std::string> labels{"total", "total:", "totals", "grand_total", "sum"};
  return labels.contains(column_key(row.cells.front()));
}

std::size_t known_headings(const Table::Row& row, const std::set<std::string>& keys) {
  return std::ranges::count_if(
      row.cells, [&](auto& cell) { return !cell.empty() && (keys.empty() || keys.contains(column_key(cell))); });
}

}  // namespace

std::string column_key(std::string_view heading) {
  std::string key = lower_case(composed(heading));
  for (const std::string_view unit : {"(mm)", "[mm]", "(deg)", "[deg]", "(°)", "[°]"}) {
    if (key.ends_with(unit)) key = std::string(trimmed(key.substr(0, key.size() - unit.size())));
  }
  std::ranges::replace_if(
      key, [](char letter) { return is_space(letter) || letter == '-'; }, '_');
  return key;
}

Table read_table(const std::filesystem::path& path, std::span<const std::string_view> expected) {
  const std::string bytes = read_bytes(path, limits::script_bytes);
  const std::optional<std::string> text = decode_text(bytes);
  if (!text) throw FileError(fmt::format("{}: this is not a text file; save the table as CSV", path.string()));
  std::set<std::string> keys;
  for (const std::string_view name : expected) keys.insert(column_key(name));

  Table table;
  std::size_t most_known = 0, open_quote = 0;
  for (const char separator : separators) {
    const Split split = split_rows(*text, separator);
    if (most_known == 0) open_quote = std::max(open_quote, split.open_quote);
    for (auto row = split.rows.begin(); row != split.rows.end(); ++row) {
      if (const std::size_t known = known_headings(*row, keys); known > most_known) {
        most_known = known;
        table = {*row, {row + 1, split.rows.end()}, separator};
        open_quote = split.open_quote;
      }
    }
  }
  if (open_quote != 0) throw FileError(fmt::format("{}: row {}: a quote is never closed", path.string(), open_quote));
  if (most_known == 0) {
    throw FileError(fmt::format("{}: there is no header row{}", path.string(),
                                expected.empty() ? "" : " with a column for " + quoted_list(expected, "or")));
  }
  // Tables that were joined repeat their header.
  std::erase_if(table.rows, [&](const Table::Row& row) { return row.cells == table.header.cells; });
  if (!table.rows.empty() && is_total(table.rows.back())) {
    table.warnings.push_back(fmt::format("row {} looks like a total, and is left out", table.rows.back().number));
    table.rows.pop_back();
  }
  if (!is_unicode(bytes))
    table.warnings.emplace_back("it is read as Windows-1252; if names come out wrong, save it as UTF-8");
  if (table.rows.empty()) throw FileError(fmt::format("{}: there are no rows below the header", path.string()));
  return table;
}

}  // namespace tenon
