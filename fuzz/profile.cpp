// Reads the bytes as SVG or DXF, by Tenon's rules, with or without strokes, or by OpenSCAD's.
// What is accepted must be finite.

#include "fuzz/target.hpp"
#include "io/profile/profile_file.hpp"

namespace tenon::fuzz {
namespace {

void require_finite(const Contour& contour) {
  require(!contour.empty());
  for (const Segment& segment : contour) {
    require(std::isfinite(distance(segment.start, segment.centre)) && std::abs(segment.sweep) <= 360.001);
  }
}

}  // namespace

void take(std::string_view bytes) {
  const bool is_xml = bytes.find('<') != std::string_view::npos && !bytes.starts_with("AutoCAD");
  const DrawingOptions options{.strokes = bytes.size() % 2 == 1, .as_openscad = bytes.size() % 4 == 0};
  const std::filesystem::path path = saved(bytes, is_xml ? ".svg" : ".dxf");
  try {
    for (const Figure& figure : read_drawing(path, options).figures) {
      for (const Contour& contour : figure.contours) require_finite(contour);
    }
  } catch (const FileError&) {
  }
}

}  // namespace tenon::fuzz
