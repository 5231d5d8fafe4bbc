#include "io/text/typeface.hpp"

#include "io/text/font.hpp"
#include FT_ADVANCES_H

#include "io/text/lettering.hpp"

namespace tenon {

Typeface::Typeface() : font_(std::make_unique<Font>("")) {}
Typeface::~Typeface() = default;

unsigned Typeface::glyph_of(char32_t letter) const {
  // It has no sign for a diameter, but a letter that looks the same.
  return FT_Get_Char_Index(font_->face(), letter == U'⌀' ? U'Ø' : letter);
}

double Typeface::advance(char32_t letter) const {
  // Where a reader takes the letter from another font, it may be as wide as an em.
  FT_Fixed units = font_->face()->units_per_EM;
  if (glyph_of(letter) != 0) FT_Get_Advance(font_->face(), glyph_of(letter), FT_LOAD_NO_SCALE, &units);
  return static_cast<double>(units) / font_->face()->units_per_EM;
}

double Typeface::width(std::string_view text) const {
  double sum = 0;
  while (!text.empty()) sum += advance(take_character(text).first);
  return sum;
}

std::string Typeface::missing_from(std::string_view text) const {
  std::string missing;
  while (!text.empty()) {
    const auto [letter, bytes] = take_character(text);
    if (glyph_of(letter) == 0 && missing.find(bytes) == std::string::npos) missing += bytes;
  }
  return missing;
}

}  // namespace tenon
