#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/files/output.hpp"
#include "kernel/construction/fill.hpp"

namespace tenon {

enum class ProfileFormat : std::uint8_t { svg, dxf };

/// By the extension.
std::optional<ProfileFormat> profile_format_of(const std::filesystem::path& path);

/// In millimetres, with arcs as arcs. The outline must not be empty.
void write_profile(ProfileFormat format, const Outline& outline, const Sink& sink);

/// Closed contours that may cross and run either way, and the rule for which points they fill.
struct Figure {
  std::vector<Contour> contours;
  FillRule rule = FillRule::even_odd;
};

/// The profile is the union of the figures. Lengths are millimetres, and y points up.
struct Drawing {
  std::vector<Figure> figures;
  Warnings warnings;
};

struct DrawingOptions {
  std::string layer;          ///< The only DXF layer, or SVG layer or id, to read; empty for all.
  double dots_per_inch = 96;  ///< For an SVG whose size has no unit. OpenSCAD assumes 72.
  double tolerance = 0.01;    ///< How far the chords that replace Béziers, splines and ellipses may stray.
  bool as_openscad = false;   ///< Follow OpenSCAD where it reads units and open paths in its own way.
};

/// Reads SVG or DXF. Circular arcs stay arcs. Throws a `FileError`.
Drawing read_drawing(const std::filesystem::path& path, const DrawingOptions& options = {});

}  // namespace tenon
