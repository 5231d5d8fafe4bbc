#include "lang/punctuation.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace tenon {
namespace {

struct Replacement {
  std::string_view typographic;
  char plain;
};

constexpr std::array<Replacement, 22> replacements{{
    {"\u00A0", ' '}, {"\u2002", ' '}, {"\u2003", ' '}, {"\u2007", ' '}, {"\u2009", ' '}, {"\u200A", ' '},
    {"\u200B", ' '}, {"\u202F", ' '}, {"\u2060", ' '}, {"\u3000", ' '}, {"\uFEFF", ' '}, {"\u2028", '\n'},
    {"\u2212", '-'}, {"\u2010", '-'}, {"\u2011", '-'}, {"\u2012", '-'}, {"\u2013", '-'}, {"\u2217", '*'},
    {"\u00D7", '*'}, {"\u201C", '"'}, {"\u201D", '"'}, {"\u201E", '"'},
}};

// The first character of `text` and what it stands for, if it is typographic; otherwise the first byte as it is.
Replacement first_character(std::string_view text) {
  for (const Replacement& replacement : replacements) {
    if (text.starts_with(replacement.typographic)) return replacement;
  }
  return {text.substr(0, 1), text.front()};
}

std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with('#')) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  return 0;
}

// Up to the closing quote. Curly quotes close a string only if one of them opened it.
std::size_t string_length(std::string_view text, bool curly) {
  std::size_t at = 0;
  while (at < text.size() && text[at] != '\n' && (curly ? first_character(text.substr(at)).plain : text[at]) != '"') {
    at += text[at] == '\\' ? 2 : 1;
  }
  return std::min(at, text.size());
}

}  // namespace

std::string with_plain_punctuation(std::string text) {
  char all_bytes = 0;
  for (const char byte : text) all_bytes |= byte;
  if ((all_bytes & 0x80) == 0) return text;

  std::string result;
  std::string_view rest = text;
  const auto copy = [&](std::size_t length) {
    result += rest.substr(0, length);
    rest.remove_prefix(length);
  };
  const auto convert = [&] {
    const Replacement next = first_character(rest);
    result += next.plain;
    rest.remove_prefix(next.typographic.size());
    return next;
  };
  while (!rest.empty()) {
    if (const std::size_t length = comment_length(rest)) {
      copy(length);
    } else if (const Replacement next = convert(); next.plain == '"') {
      copy(string_length(rest, next.typographic.size() > 1));
      if (!rest.empty()) convert();
    }
  }
  return result;
}

}  // namespace tenon
