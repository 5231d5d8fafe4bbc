#include "io/files/lines.hpp"

#include <fmt/core.h>

#include <charconv>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"

namespace tenon {

bool take_number(std::string_view& text, double& number) {
  const std::size_t sign = text.starts_with('+') && !text.starts_with("+-") ? 1 : 0;
  const auto [end, error] = std::from_chars(text.data() + sign, text.data() + text.size(), number);
  if (error != std::errc() || !std::isfinite(number)) return false;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return true;
}

std::string quoted_excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string excerpt(text.substr(0, longest));
  for (char& letter : excerpt) {
    if (letter < ' ' || letter > '~') letter = '?';
  }
  return "'" + excerpt + (text.size() > longest ? "...'" : "'");
}

bool Lines::next_line() {
  line_ = {};
  if (unread_.empty()) return false;
  const std::string_view line = unread_.substr(0, unread_.find('\n'));
  unread_.remove_prefix(std::min(line.size() + 1, unread_.size()));
  line_ = trimmed(line.substr(0, line.find(comment_)));
  ++line_number_;
  return true;
}

bool Lines::next() {
  while (next_line()) {
    if (!line_.empty()) return true;
  }
  return false;
}

std::string_view Lines::word() {
  std::size_t size = 0;
  while (size < line_.size() && !is_space(line_[size])) ++size;
  const std::string_view found = line_.substr(0, size);
  line_ = trimmed(line_.substr(size));
  return found;
}

double Lines::number(std::string_view found) {
  std::string_view rest = found;
  double value = 0;
  if (!take_number(rest, value) || !rest.empty()) {
    fail_expecting(rest.starts_with(',') ? "a number with a decimal point and no comma" : "a finite number", found);
  }
  if (found.size() > most_digits_) {
    std::size_t digits = 0;
    for (std::size_t at = 0; at < found.size() && lower_case(found[at]) != 'e'; ++at) {
      if (found[at] >= (digits > 0 ? '0' : '1')) ++digits;
    }
    most_digits_ = std::max(most_digits_, digits);
  }
  return value;
}

Point3 Lines::point() { return {number(), number(), number()}; }

std::int64_t Lines::whole_number(std::string_view word) const {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) fail_expecting("a whole number", word);
  return value;
}

void Lines::fail(std::string_view cause) const { reject(path_, cause, line_number_); }

void Lines::fail_expecting(std::string_view expected, std::string_view found) const {
  fail(fmt::format("expected {}, found {}", expected, found.empty() ? "nothing" : quoted_excerpt(found)));
}

}  // namespace tenon
