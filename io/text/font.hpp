#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <memory>
#include <span>
#include <string>

namespace tenon {

/// The file of the built-in Liberation Sans.
std::span<const unsigned char> default_font();

/// An open font.
class Font {
 public:
  /// `name` is a font file, or an installed font as "Family" or "Family:style=Bold", or empty for the built-in
  /// Liberation Sans. Throws a `FileError` if there is no such font.
  explicit Font(const std::string& name);

  FT_Face face() const { return face_.get(); }

 private:
  bool open_file(const std::string& path, FT_Long index);
  bool is_named(const std::string& family, const std::string& style) const;
  bool open_installed(const std::string& family, const std::string& style);

  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
  std::unique_ptr<FT_FaceRec_, FT_Error (*)(FT_Face)> face_{nullptr, FT_Done_Face};
};

}  // namespace tenon
