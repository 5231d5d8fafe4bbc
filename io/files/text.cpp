#include "io/files/text.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <string_view>

#include "io/files/descriptor.hpp"

namespace tenon {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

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

// Of the character in UTF-8 that `bytes` begin with, or zero if they begin with none.
std::size_t character_length(std::string_view bytes) {
  utf8proc_int32_t code = 0;
  const auto* start = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data());
  return static_cast<std::size_t>(std::max<utf8proc_ssize_t>(0, utf8proc_iterate(start, std::ssize(bytes), &code)));
}

// Windows-1252, with its gaps filled from ISO 8859-1, so that a comment in any code page does no harm.
std::string letter_for(char stray) {
  std::string byte(1, stray);
  return to_utf8(byte, "WINDOWS-1252").value_or("\xC2" + byte);
}

// An older editor may have added accents to a file in UTF-8. In a file that is all in a code page, though, a few pairs
// of letters pass for UTF-8 by chance. So the majority decides.
std::string from_code_page(std::string_view bytes) {
  std::size_t characters = 0, strays = 0;
  for (std::size_t at = 0, length = 0; at < bytes.size(); at += std::max<std::size_t>(length, 1)) {
    length = character_length(bytes.substr(at));
    if (length != 1) ++(length == 0 ? strays : characters);
  }
  const bool mixed = characters >= strays || bytes.starts_with(byte_order_mark);
  std::array<std::string, 256> letters;
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    const bool kept = length == 1 || (length > 1 && mixed);
    std::string& letter = letters[static_cast<unsigned char>(bytes.front())];
    if (!kept && letter.empty()) letter = letter_for(bytes.front());
    text += kept ? bytes.substr(0, length) : letter;
    bytes.remove_prefix(kept ? length : 1);
  }
  return text;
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
    if (!text) text = from_code_page(bytes);
  }
  if (!text) return std::nullopt;

  while (text->starts_with(byte_order_mark)) text->erase(0, byte_order_mark.size());
  // Old programs end a file with Ctrl-Z, or pad it with zeros.
  text->erase(text->find_last_not_of("\x1A\0"sv) + 1);
  if (text->find('\0') != std::string::npos) return std::nullopt;
  unify_line_breaks(*text);
  return text;
}

std::string composed(std::string_view text) {
  if (is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, std::free);
  if (size == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return size < 0 ? std::string(text) : std::string(result, result + size);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
    const std::string_view character = text.substr(0, static_cast<std::size_t>(std::max<utf8proc_ssize_t>(length, 1)));
    const bool is_character = length > 0 && code % 0x10000 < 0xFFFE && (code < 0xFDD0 || code > 0xFDEF);
    result += !is_character ? "\uFFFD" : utf8proc_category(code) == UTF8PROC_CATEGORY_CC ? " " : character;
    text.remove_prefix(character.size());
  }
  return result;
}

bool is_unicode(std::string bytes) { return wide_encoding(bytes) != nullptr || to_utf8(bytes, "UTF-8"); }

std::string read_text(const std::filesystem::path& path, std::size_t limit) {
  std::optional<std::string> text = decode_text(read_bytes(path, limit));
  if (!text) cannot_read(path, "it is not a text file");
  return std::move(*text);
}

}  // namespace tenon
