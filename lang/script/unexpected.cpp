#include "lang/script/unexpected.hpp"

#include <fmt/core.h>

#include <array>
#include <cctype>

#include "lang/script/parse.hpp"

namespace tenon {
namespace {

// Habits from other languages. A longer spelling comes before one that it starts with.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> advice{{
    {"&&", "write 'and'"},
    {"||", "write 'or'"},
    {"**", "a power is written with '^'"},
    {"=>", "a function is written as (x) => x + 1"},
    {"==", "a value is named with one '='"},
    {"=", "write 'let name = value' to name a value, '==' to compare, and {name: value} for a record"},
    {"!", "write 'not'"},
    {"|", "a union is written with '+'"},
    {"?", "write 'if condition then a else b'"},
    {"'", "a string takes double quotes"},
    {"\u2018", "a string takes double quotes"},
    {"\u2019", "a string takes double quotes"},
    {"\u2014", "this is a long dash, and not a minus sign"},
    {"\u00B0", "angles are in degrees already"},
}};

std::string_view first_token(std::string_view text) {
  const auto in_word = [](char letter) { return std::isalnum(static_cast<unsigned char>(letter)) || letter == '_'; };
  std::size_t length = 1;
  while (length < text.size() && (!starts_character(text[length]) || (in_word(text[0]) && in_word(text[length])))) {
    ++length;
  }
  return text.substr(0, length);
}

}  // namespace

void report_unexpected(const SourceFile& file, std::string_view rest, std::string_view wanted,
                       std::string_view open_bracket) {
  std::vector<Diagnostic::Note> notes;
  const auto note_bracket = [&] {
    notes.push_back({fmt::format("this '{}' is still open", open_bracket), range_of(file, open_bracket)});
  };
  if (rest.empty()) {
    if (!open_bracket.empty()) note_bracket();
    const auto end = static_cast<std::uint32_t>(file.text().find_last_not_of(" \t\n") + 1);
    throw UnfinishedInput(fmt::format("expected {}, but the text ends", wanted), {&file, end, end}, notes);
  }

  std::string_view token = first_token(rest);
  std::string hint = token == "for" ? "; a loop is written as [for i in 0..<n: item]" : "";
  for (const auto& [spelling, remedy] : advice) {
    if (!rest.starts_with(spelling)) continue;
    token = rest.substr(0, spelling.size());
    hint = fmt::format("; {}", remedy);
    break;
  }
  const SourceRange place = range_of(file, token);
  if (!open_bracket.empty() && open_bracket != "{" &&
      file.locate(range_of(file, open_bracket).begin).line != file.locate(place.begin).line) {
    note_bracket();
  }
  const std::string found = token == "\n" ? "the line ends" : fmt::format("found '{}'", token);
  throw ScriptError(fmt::format("expected {}, but {}{}", wanted, found, hint), place, notes);
}

}  // namespace tenon
