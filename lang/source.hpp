#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tenon {

/// Both count from 1. Columns count characters, not bytes.
struct LineAndColumn {
  std::uint32_t line = 1, column = 1;
};

/// A script in UTF-8 with "\n" for line breaks. Ranges point to it, so it stays in place and outlives them.
class SourceFile {
 public:
  enum class Origin : std::uint8_t { typed, disk, library };

  /// For a file on disk, `name` is its path. The lines of a session's entries are numbered on from each other.
  SourceFile(std::string name, std::string text, Origin origin = Origin::typed, std::uint32_t first_line = 1);
  SourceFile(const SourceFile&) = delete;
  SourceFile& operator=(const SourceFile&) = delete;

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  Origin origin() const { return origin_; }

  LineAndColumn locate(std::size_t offset) const;

  /// Without its line break.
  std::string_view line(std::uint32_t number) const;

 private:
  std::size_t characters_before(std::size_t offset) const;

  std::string name_;
  std::string text_;
  Origin origin_;
  std::uint32_t first_line_;
  std::vector<std::uint32_t> line_starts_;
  std::vector<std::uint32_t> characters_before_{0};  ///< For each block of bytes, since one line can be a whole file.
};

/// The bytes from `begin` up to `end` of a file. Without a file it is nowhere.
struct SourceRange {
  const SourceFile* file = nullptr;
  std::uint32_t begin = 0, end = 0;

  explicit operator bool() const { return file != nullptr; }
  bool operator==(const SourceRange&) const = default;

  std::string_view text() const { return file->text().substr(begin, end - begin); }
};

/// The range of `part`, which is a view into the file's text.
SourceRange range_of(const SourceFile& file, std::string_view part);

/// "file:line:column", or nothing for a range that is nowhere.
std::string place_of(SourceRange range);

/// Whether a byte of UTF-8 is the first of its character.
constexpr bool starts_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

std::size_t count_characters(std::string_view text);

}  // namespace tenon
