#include "lang/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tenon {
namespace {

// Generated scripts can have lines of a megabyte; only this many bytes on each side of the caret are shown.
constexpr std::size_t bytes_shown = 100;

constexpr std::string_view bold = "1", red = "1;31", yellow = "1;33", green = "1;32", cyan = "1;36";

std::string painted(std::string_view text, std::string_view colour, bool coloured) {
  return coloured ? fmt::format("\x1b[{}m{}\x1b[0m", colour, text) : std::string(text);
}

// A control character from a script must not steer the terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte == '\t') byte = ' ';
    if ((byte >= 0 && byte < ' ' && byte != '\n') || byte == '\x7f') byte = '?';
  }
  return result;
}

std::string heading(SourceRange range, std::string_view label, std::string_view message, bool coloured) {
  const std::string place = range ? printable(place_of(range)) : "tenon";
  return fmt::format("{} {} {}\n", painted(place + ":", bold, coloured), label, printable(message));
}

std::string excerpt(SourceRange range, bool coloured) {
  const std::uint32_t number = range.file->locate(range.begin).line;
  const std::string_view line = range.file->line(number);
  const std::size_t caret = range.begin - range_of(*range.file, line).begin;

  std::size_t first = caret - std::min(caret, bytes_shown);
  std::size_t last = std::min(line.size(), caret + bytes_shown);
  while (first > 0 && !starts_character(line[first])) --first;
  while (last < line.size() && !starts_character(line[last])) ++last;
  const std::string before = (first > 0 ? "..." : "") + printable(line.substr(first, caret - first));
  const std::string_view after = line.substr(caret, last - caret);

  const std::size_t width = std::max<std::size_t>(1, count_characters(after.substr(0, range.end - range.begin)));
  return fmt::format("{:>5} | {}{}{}\n      | {}{}\n", number, before, printable(after),
                     last < line.size() ? "..." : "", std::string(count_characters(before), ' '),
                     painted("^" + std::string(width - 1, '~'), green, coloured));
}

}  // namespace

std::string render(const Diagnostic& diagnostic, bool coloured) {
  const std::string label =
      diagnostic.severity == Severity::error ? painted("error:", red, coloured) : painted("warning:", yellow, coloured);
  std::string text = heading(diagnostic.range, label, diagnostic.message, coloured);
  if (diagnostic.range) text += excerpt(diagnostic.range, coloured);
  for (const auto& note : diagnostic.notes) {
    text += heading(note.range, painted("note:", cyan, coloured), note.message, coloured);
  }
  return text;
}

}  // namespace tenon
