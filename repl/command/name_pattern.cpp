#include "repl/command/name_pattern.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/file_error.hpp"

namespace tenon {
namespace {

using TextFor = std::function<std::string(const std::string&)>;

std::string harmless(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter == '/' || letter == '\\' || letter < ' '; }, '_');
  return text;
}

std::string filled(const std::string& pattern, const TextFor& text_for) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t open = pattern.find('{'); open != std::string::npos; open = pattern.find('{', done)) {
    const std::size_t close = pattern.find('}', open);
    if (close == std::string::npos) break;
    result += pattern.substr(done, open - done) + harmless(text_for(pattern.substr(open + 1, close - open - 1)));
    done = close + 1;
  }
  return result + pattern.substr(done);
}

}  // namespace

std::vector<std::string> names_in_pattern(const std::filesystem::path& pattern) {
  std::vector<std::string> names;
  for (const std::filesystem::path& part : pattern)
    filled(part, [&](const std::string& name) { return names.emplace_back(name); });
  return names;
}

std::filesystem::path fill_pattern(const std::filesystem::path& pattern, const TextFor& text_for) {
  std::filesystem::path path;
  for (const std::filesystem::path& part : pattern) {
    const std::string name = filled(part, text_for);
    if (name != part && (name.empty() || (name.starts_with('.') && !part.string().starts_with('.')) || name == "..")) {
      throw FileError(fmt::format("'{}' cannot be the name of an output or its folder", name));
    }
    path /= name;
  }
  return path;
}

}  // namespace tenon
