#include "repl/command/table_numbers.hpp"

#include <fmt/core.h>

#include <optional>

#include "io/files/file_error.hpp"
#include "lang/punctuation.hpp"

namespace tenon {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr auto none = std::string_view::npos;

// "-1.234,5 mm" is the sign "-", the body "1.234,5" and the rest " mm".
struct Numeral {
  std::string sign, body, rest;
};

std::optional<Numeral> numeral_in(std::string_view cell) {
  const std::string text = with_plain_punctuation(std::string(cell));
  const std::size_t start = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::string_view run = std::string_view(text).substr(0, text.find_first_not_of("0123456789.,' ", start));
  const std::size_t end = run.find_last_of(digits) + 1;
  if (end <= start) return std::nullopt;
  return Numeral{text.substr(0, start), text.substr(start, end - start), text.substr(end)};
}

// The digits of "1,234,567", if its groups are of three and have one mark between them.
std::optional<std::string> ungrouped(std::string_view whole) {
  const std::size_t first = whole.find_first_not_of(digits);
  if (first == none) return std::string(whole);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return std::nullopt;
  std::string result(whole.substr(0, first));
  for (std::size_t at = first; at < whole.size(); at += 4) {
    const std::string_view group = whole.substr(at + 1, 3);
    if (whole[at] != whole[first] || group.find_first_not_of(digits) != none) return std::nullopt;
    result += group;
  }
  return result;
}

// The body with a decimal point, if it makes sense with `mark` for its decimal mark.
std::optional<std::string> read_with(std::string_view body, char mark) {
  const std::size_t at = body.find(mark);
  std::optional<std::string> whole = ungrouped(body.substr(0, at));
  if (!whole || at == none) return whole;
  if (body.find_first_not_of(digits, at + 1) != none) return std::nullopt;
  return fmt::format("{}.{}", *whole, body.substr(at + 1));
}

}  // namespace

void TableNumbers::observe(std::string_view cell) {
  const std::optional<Numeral> numeral = numeral_in(cell);
  if (!numeral) return;
  const bool point = read_with(numeral->body, '.').has_value(), comma = read_with(numeral->body, ',').has_value();
  if (const char mark = point ? '.' : ','; point != comma && marks_seen_.find(mark) == none) marks_seen_ += mark;
}

std::string TableNumbers::plain(std::string_view cell) const {
  const std::optional<Numeral> numeral = numeral_in(cell);
  if (!numeral) return std::string(cell);
  const auto point = read_with(numeral->body, '.'), comma = read_with(numeral->body, ',');
  std::optional<std::string> body = point ? point : comma;
  if (point && comma && point != comma) {
    const bool as_usual = marks_seen_.empty() && numeral->body.find(usual_mark_) != none;
    if (marks_seen_.size() != 1 && !as_usual) {
      throw FileError(
          fmt::format("'{}' is ambiguous: it may mean {} or {}; write it with fewer or more decimals, or "
                      "without grouping",
                      cell, *point, *comma));
    }
    body = (as_usual ? usual_mark_ : marks_seen_.front()) == '.' ? point : comma;
  }
  return body ? numeral->sign + *body + numeral->rest : std::string(cell);
}

}  // namespace tenon
