#pragma once

#include <filesystem>
#include <string_view>

namespace tenon::dxf {

bool is_binary(std::string_view bytes);

/// Walks through the groups of a binary DXF, where the code decides how many bytes the value has.
class BinaryGroups {
 public:
  BinaryGroups(std::filesystem::path path, std::string_view bytes);

  /// False at the end of the file.
  bool next();

  int code() const { return code_; }
  std::string_view text() const { return value_; }
  /// Rejects the file unless it is finite.
  double number() const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  std::string_view take(std::size_t count);

  std::filesystem::path path_;
  std::string_view bytes_;
  std::size_t offset_;
  bool has_short_codes_;  ///< Release 12 gives a code one byte, and later ones two.
  int code_ = 0;
  std::string_view value_;
};

}  // namespace tenon::dxf
