#include "repl/design/openscad_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "io/files/file_error.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "lang/script/literals.hpp"
#include "repl/design/json.hpp"

namespace tenon {
namespace {

bool take_scad_string(std::string_view& text) {
  if (!text.starts_with('"')) return false;
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  if (end >= text.size()) return false;
  text.remove_prefix(end + 1);
  return true;
}

bool take_scad_scalar(std::string_view& text) {
  for (const std::string_view word : {"true", "false"}) {
    if (!text.starts_with(word)) continue;
    text.remove_prefix(word.size());
    return true;
  }
  double number = 0;
  return take_number(text, number) || take_scad_string(text);
}

// A number, a boolean, a string or a list of literals, with no operator among them.
bool is_scad_literal(std::string_view text) {
  std::size_t depth = 0;
  bool after_value = false;
  while (!(text = trimmed(text)).empty()) {
    const char next = text.front();
    if (next == '[' && !after_value) {
      ++depth;
    } else if (next == ']' && depth > 0) {
      --depth;
    } else if (next != ',' || !after_value || depth == 0) {
      if (after_value || !take_scad_scalar(text)) return false;
      after_value = true;
      continue;
    }
    after_value = next == ']';
    text.remove_prefix(1);
  }
  return after_value && depth == 0;
}

std::string scad_literal(const std::string& data, ScadKind kind) {
  const std::string word = lower_case(trimmed(data));
  const bool padded_with_zeros = word.size() > 1 && word[0] == '0' && word[1] >= '0' && word[1] <= '9';
  if (kind == ScadKind::text || (kind == ScadKind::unknown && padded_with_zeros)) return string_literal(data);
  if (word == "true" || word == "false") return word;
  return is_scad_literal(data) && !word.starts_with('"') ? data : string_literal(data);
}

}  // namespace

bool is_scad_name(std::string_view name) {
  const auto in_name = [](unsigned char letter) { return std::isalnum(letter) || letter == '_' || letter == '$'; };
  return !name.empty() && std::ranges::all_of(name, in_name);
}

std::string scad_assignment(const Setting& setting, ScadKind kind) {
  if (!is_scad_name(setting.name)) {
    throw FileError(fmt::format("'{}' cannot be the name of a variable in OpenSCAD", setting.name));
  }
  if (const auto* code = std::get_if<Setting::Code>(&setting.content)) return setting.name + "=" + code->text;
  if (const auto* value = std::get_if<Value>(&setting.content)) return setting.name + "=" + to_json(*value);
  const std::string& data = std::get<Setting::Data>(setting.content).text;
  // It would end the argument inside the string.
  if (data.find('\0') != std::string::npos) {
    throw FileError(fmt::format("the value of '{}' has a zero byte, which OpenSCAD cannot take", setting.name));
  }
  return setting.name + "=" + scad_literal(data, kind);
}

}  // namespace tenon
