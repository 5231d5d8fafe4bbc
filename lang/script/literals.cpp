#include "lang/script/literals.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

constexpr std::array<std::pair<std::string_view, double>, 6> units{
    {{"mm", 1}, {"cm", 10}, {"m", 1000}, {"inch", 25.4}, {"deg", 1}, {"rad", 180 / std::numbers::pi}}};

// The letter after a backslash, and at the same position what it stands for.
constexpr std::string_view escape_letters = "\"\\nt", escaped = "\"\\\n\t";

double size_of_unit(SourceRange unit) {
  for (const auto& [name, size] : units) {
    if (name == unit.text()) return size;
  }
  throw ScriptError(
      fmt::format("unknown unit '{}'; the units are mm, cm, m, inch, deg and rad, and a product needs '*'",
                  unit.text()),
      unit);
}

}  // namespace

double read_quantity(SourceRange literal) {
  const std::string_view text = literal.text();
  double number = 0;
  const auto [end, problem] = std::from_chars(text.begin(), text.end(), number);
  if (const std::string_view rest(end, text.end()); !rest.empty()) {
    number *= size_of_unit(range_of(*literal.file, rest.substr(rest.find_first_not_of(' '))));
  }
  if (problem != std::errc() || !std::isfinite(number)) throw ScriptError("this number is out of range", literal);
  return number;
}

std::string read_string(SourceRange literal) {
  const std::string_view text = literal.text();
  std::string result;
  for (std::size_t at = 1; at + 1 < text.size(); ++at) {
    if (text[at] != '\\') {
      result += text[at];
    } else if (const std::size_t which = escape_letters.find(text[++at]); which != std::string_view::npos) {
      result += escaped[which];
    } else {
      throw ScriptError(R"(unknown escape; a string can hold \", \\, \n and \t, and paths are written with '/')",
                        range_of(*literal.file, text.substr(at - 1, 2)));
    }
  }
  return result;
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char letter : text) {
    const std::size_t which = escaped.find(letter);
    if (which != std::string_view::npos) literal += '\\';
    literal += which != std::string_view::npos ? escape_letters[which] : letter;
  }
  return literal + '"';
}

}  // namespace tenon
