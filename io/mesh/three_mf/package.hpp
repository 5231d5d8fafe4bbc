#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/files/shared_library.hpp"

struct zip;

namespace tenon::three_mf {

/// libzip's file name changes from release to release. lib3mf, which writes 3MF, brings the right one with it.
constexpr const char* library_with_zip = "lib3MF.so.1";

/// The one spelling of a part's name: from the root but without a slash, unescaped, and in lower case.
std::string part_name(std::string_view written);

/// The ZIP archive of a 3MF file. Its functions throw a `FileError`.
class Package {
 public:
  explicit Package(const std::filesystem::path& path);

  const std::filesystem::path& path() const { return path_; }
  std::vector<std::string> part_names() const;

  /// The bytes of a part, if there is one of this `part_name`. All that is unpacked counts towards one limit.
  std::optional<std::string> unpack(const std::string& name);

 private:
  std::filesystem::path path_;
  std::string bytes_;
  SharedLibrary zip_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::map<std::string, std::uint64_t> entries_;
  std::size_t unpacked_ = 0;
};

}  // namespace tenon::three_mf
