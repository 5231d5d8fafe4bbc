#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/files/output.hpp"
#include "io/part.hpp"

namespace tenon {

/// Where the eye is, in degrees. From the front, x points right and z up. There is no perspective.
struct View {
  double turn = 35;       ///< Counter-clockwise about z, from the front.
  double elevation = 28;  ///< Above the horizon.
};

/// A cut across an axis. The half that is nearer to the eye is taken away.
struct Section {
  std::size_t axis = 0;
  std::optional<double> position;  ///< The middle of the design if none is given.
};

struct PictureOptions {
  View view;
  std::optional<Section> section;
  int width = 1200, height = 900;
};

// These read the user's words, and throw a `std::invalid_argument` that says what is allowed.

/// "iso", "front", "back", "left", "right", "top", "bottom", or a turn and an elevation such as "60,15".
View parse_view(std::string_view text);
/// "x", "y" or "z", with a position as in "z=12.5" or without.
Section parse_section(std::string_view text);
/// "800x600".
void parse_size(std::string_view text, PictureOptions& options);

/// Shaded and anti-aliased, with the true edges and the silhouettes. The parts must not all be empty.
void write_png(std::span<const Part> parts, const PictureOptions& options, const Sink& sink);

/// The same picture as lines of text, with the width and the height counted in characters. It is made of coloured
/// half blocks, or without `coloured` of plain ASCII.
std::string terminal_picture(std::span<const Part> parts, const PictureOptions& options, bool coloured);

}  // namespace tenon
