#include "io/files/text.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "io/files/descriptor.hpp"

namespace tenon {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void cannot_read(const std::filesystem::path& path, std::string_view cause) {
  throw FileError(fmt::format("cannot read '{}': {}", path.string(), cause));
}

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char *from = bytes.data(), *to = text.data();
  std::size_t unread = bytes.size(), room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread != 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

// By the byte-order mark, or else by the zero bytes that an ASCII first character has.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return nullptr;
}

bool is_ascii(std::string_view bytes) {
  char all = 0;
  for (const char byte : bytes) all |= byte;
  return (all & 0x80) == 0;
}

void unify_line_breaks(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) cannot_read(path, std::strerror(errno));
  return read_bytes(file.number(), path, limit);
}

std::string read_bytes(int descriptor, const std::filesystem::path& name, std::size_t limit) {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) cannot_read(name, std::strerror(errno));
  const auto check_size = [&](std::size_t size) {
    if (size > limit) cannot_read(name, fmt::format("it is over the limit of {} MiB", limit >> 20));
  };
  check_size(static_cast<std::size_t>(status.st_size));

  // The size is only a hint: a pipe has none.
  std::string bytes(static_cast<std::size_t>(status.st_size) + 4096, '\0');
  std::size_t filled = 0;
  while (const ssize_t count = ::read(descriptor, bytes.data() + filled, bytes.size() - filled)) {
    if (count < 0) cannot_read(name, std::strerror(errno));
    filled += static_cast<std::size_t>(count);
    check_size(filled);
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled, limit + 1));
  }
  bytes.resize(filled);
  return bytes;
}

std::optional<std::string> decode_text(std::string bytes) {
  std::optional<std::string> text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = to_utf8(bytes, encoding);
  } else if (is_ascii(bytes)) {
    text = std::move(bytes);
  } else {
    text = to_utf8(bytes, "UTF-8");
    // A byte-order mark and an accent from an older editor can share a file.
    if (!text && bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    if (!text) text = to_utf8(bytes, "WINDOWS-1252");
    if (!text) text = to_utf8(bytes, "ISO-8859-1");  // It has no gaps, so a comment in any code page does no harm.
  }
  if (!text) return std::nullopt;

  while (text->starts_with("\xEF\xBB\xBF")) text->erase(0, 3);
  // Old programs end a file with Ctrl-Z, or pad it with zeros.
  text->erase(text->find_last_not_of("\x1A\0"sv) + 1);
  if (text->find('\0') != std::string::npos) return std::nullopt;
  unify_line_breaks(*text);
  return text;
}

bool is_unicode(std::string bytes) { return wide_encoding(bytes) != nullptr || to_utf8(bytes, "UTF-8"); }

std::string read_text(const std::filesystem::path& path, std::size_t limit) {
  std::optional<std::string> text = decode_text(read_bytes(path, limit));
  if (!text) cannot_read(path, "it is not a text file");
  return std::move(*text);
}

}  // namespace tenon
