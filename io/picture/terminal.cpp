#include <fmt/core.h>

#include <algorithm>

#include "io/picture/render.hpp"

// A character is about twice as high as it is wide, so it shows two pixels, one over the other.

namespace tenon {
namespace {

bool is_covered(Colour pixel) { return pixel.alpha >= 128; }

std::string escape_for(int layer, Colour colour) {
  return fmt::format("\x1b[{};2;{};{};{}m", layer, colour.red, colour.green, colour.blue);
}

/// What the parts do not cover keeps the terminal's own background.
std::string coloured_cell(Colour upper, Colour lower) {
  constexpr int text = 38;
  constexpr int background = 48;
  if (!is_covered(upper) && !is_covered(lower)) return " ";
  if (!is_covered(upper)) return escape_for(text, lower) + "▄\x1b[0m";
  return escape_for(text, upper) + (is_covered(lower) ? escape_for(background, lower) : "") + "▀\x1b[0m";
}

int brightness(Colour pixel) { return pixel.red + pixel.green + pixel.blue; }

std::string plain_cell(Colour upper, Colour lower, int brightest) {
  constexpr std::string_view ramp = "...::-=+*#@";
  if (!is_covered(upper)) return is_covered(lower) ? "." : " ";
  if (!is_covered(lower)) return "'";
  return {ramp[(ramp.size() - 1) * (brightness(upper) + brightness(lower)) / (2 * brightest)]};
}

}  // namespace

std::string terminal_picture(std::span<const Part> parts, const PictureOptions& options, bool coloured) {
  const Image image = rendered(parts, {options.view, options.section, options.width, 2 * options.height});
  int brightest = 1;
  for (const Colour pixel : image.pixels) brightest = std::max(brightest, brightness(pixel));

  std::string text;
  for (int row = 0; row < image.height; row += 2) {
    std::string line;
    for (int column = 0; column < image.width; ++column) {
      const Colour upper = image.pixels[row * image.width + column];
      const Colour lower = image.pixels[(row + 1) * image.width + column];
      line += coloured ? coloured_cell(upper, lower) : plain_cell(upper, lower, brightest);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty() || !text.empty()) text += line + "\n";
  }
  while (text.ends_with("\n\n")) text.pop_back();
  return text;
}

}  // namespace tenon
