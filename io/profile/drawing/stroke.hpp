#pragma once

#include <cstdint>
#include <vector>

#include "io/profile/drawing/stretch.hpp"
#include "kernel/geometry/curves/path.hpp"

namespace tenon {

enum class LineCap : std::uint8_t { butt, round, square };
enum class LineJoin : std::uint8_t { mitre, round, bevel };

/// As in SVG.
struct StrokeStyle {
  double width = 1;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::mitre;
  double mitre_limit = 4;      ///< A mitre that is longer than so many widths becomes a bevel.
  bool wide_bevels = false;    ///< A bevel touches the round join from outside, as in OpenSCAD.
  std::vector<double> dashes;  ///< The lengths of dashes and gaps in turn, not all zero. Empty for a solid line.
  double dash_offset = 0;

  void scale(double factor) {
    width *= factor;
    scale_dashes(factor);
  }
  void scale_dashes(double factor) {
    dash_offset *= factor;
    for (double& dash : dashes) dash *= factor;
  }
};

/// Counter-clockwise contours whose union is what a stroke covers.
std::vector<Contour> stroke_pieces(const Subpath& subpath, const StrokeStyle& style);

/// The same for a path in z = 0, without dashes. Its curves stay true, so one that bends more tightly than half the
/// width is a `GeometryError`. Their chords are within `tolerance`.
std::vector<Contour> stroke_pieces(const Path& path, const StrokeStyle& style, double tolerance);

}  // namespace tenon
