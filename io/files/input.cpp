#include "io/files/input.hpp"

#include <fmt/core.h>

#include "io/files/text.hpp"

namespace tenon {
namespace {

void replace_all(std::string& text, std::string_view from, char to) {
  std::size_t kept = text.find(from);
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size();) {
    const bool found = text.compare(at, from.size(), from) == 0;
    text[kept++] = found ? to : text[at];
    at += found ? from.size() : 1;
  }
  text.resize(kept);
}

}  // namespace

std::string read_import(const std::filesystem::path& path) {
  std::string bytes = read_bytes(path, import_limits::file_bytes);
  if (bytes.empty()) reject(path, "it is empty");
  return bytes;
}

std::string plain_text(const std::filesystem::path& path, std::string bytes) {
  std::optional<std::string> text = decode_text(std::move(bytes));
  if (!text) reject(path, "it is not a text file");
  replace_all(*text, "\u00A0", ' ');
  replace_all(*text, "\u2212", '-');
  return std::move(*text);
}

void reject(const std::filesystem::path& path, std::string_view cause, std::size_t line) {
  throw FileError(fmt::format("'{}'{}: {}", path.string(), line > 0 ? fmt::format(", line {}", line) : "", cause));
}

void check_limit(const std::filesystem::path& path, std::size_t count, std::size_t limit, std::string_view things) {
  if (count > limit) reject(path, fmt::format("it has more than {} {}, the limit for an imported file", limit, things));
}

}  // namespace tenon
