#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace tenon {

class Font;

/// The built-in font, as a sheet is lettered with it: without kerning, and in units of its em. It is for one thread.
class Typeface {
 public:
  /// The height of its capitals.
  static constexpr double capitals = 1409.0 / 2048;

  Typeface();
  Typeface(const Typeface&) = delete;
  Typeface& operator=(const Typeface&) = delete;
  ~Typeface();

  double advance(char32_t letter) const;
  double width(std::string_view text) const;

  /// Zero, which is an empty box, for a letter that it lacks.
  unsigned glyph_of(char32_t letter) const;

  /// Those of a text's letters that it lacks.
  std::string missing_from(std::string_view text) const;

 private:
  std::unique_ptr<Font> font_;
};

}  // namespace tenon
