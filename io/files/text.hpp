#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "io/files/file_error.hpp"

namespace tenon {

constexpr std::size_t largest_file = std::size_t{2} << 30;

/// The whole of a file or a pipe. Throws a `FileError`, also for one of over `limit` bytes.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit = largest_file);
std::string read_bytes(int descriptor, const std::filesystem::path& name, std::size_t limit = largest_file);

/// UTF-8 with "\n" for line breaks and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line
/// breaks. Nothing for bytes that are not text.
std::optional<std::string> decode_text(std::string bytes);

/// In Unicode's form NFC: a letter and a separate accent, as macOS writes them, become one character.
std::string composed(std::string_view text);

/// UTF-8 that XML and formats of lines can hold: control characters become spaces, and stray bytes and what Unicode
/// reserves as no character become U+FFFD.
std::string printable(std::string_view text);

/// False if `decode_text` has to guess at a code page.
bool is_unicode(std::string bytes);

/// Reads and decodes. Throws a `FileError`.
std::string read_text(const std::filesystem::path& path, std::size_t limit = largest_file);

}  // namespace tenon
