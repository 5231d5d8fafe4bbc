#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/boundary/mesh/polyhedron.hpp"

namespace tenon {

/// In sRGB.
struct Colour {
  std::uint8_t red = 0, green = 0, blue = 0, alpha = 255;

  bool operator==(const Colour&) const = default;
};

/// Reads "#rgb", "#rrggbb", "#rrggbbaa" or a basic CSS name such as "teal".
std::optional<Colour> parse_colour(std::string_view text);

/// From red, green, blue and opacity, each from 0 to 1.
Colour colour_from(const std::array<double, 4>& shares);

/// As "#rrggbb", or as "#rrggbbaa" if it is not opaque.
std::string colour_text(Colour colour);

/// How a file presents one of a design's solids. The name is any UTF-8 text, and may be empty.
struct PartLabel {
  std::string name;
  std::optional<Colour> colour;
  std::string material;
  std::optional<double> density;  ///< In g/cm³.

  bool operator==(const PartLabel&) const = default;
};

/// The `printable` form of the name, or "part 1" and so on for a part that has none.
std::string one_line_name(const PartLabel& label, std::size_t position);

/// One of a design's solids, as meshes and pictures are made from it.
struct Part {
  PartLabel label;
  std::shared_ptr<const Polyhedron> solid;
  std::vector<Transform> placements;  ///< Only for 3MF. Without any, it is there once, where it is.
};

}  // namespace tenon
