#include "io/profile/svg/write_svg.hpp"

#include <fmt/core.h>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/box.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// SVG gives an arc by its ends, which fix the centre poorly or not at all when it is long. So it goes in pieces.
std::string svg_arc(const Segment& arc, Point2 end) {
  const double radius = radius_of(arc);
  const int pieces = static_cast<int>(std::ceil(std::abs(arc.sweep) / 90));
  std::string text;
  for (int piece = 1; piece <= pieces; ++piece) {
    const double angle = degrees_between({1, 0}, arc.start - arc.centre) + arc.sweep * piece / pieces;
    text += fmt::format(" A{0},{0} 0 0 {1} {2}", radius, arc.sweep > 0 ? 0 : 1,
                        svg_point(piece == pieces ? end : arc.centre + radius * direction_at(angle)));
  }
  return text;
}

std::string svg_ellipse(const Span& span, Point2 end) {
  const Curve& curve = span.curve;
  const int pieces = static_cast<int>(std::ceil(to_degrees(span.high() - span.low()) / 90 - tolerances::whole_count));
  const bool is_counter_clockwise = curve.axis().z * (span.to - span.from) > 0;
  std::string text;
  for (int piece = 1; piece <= std::max(pieces, 1); ++piece) {
    text += fmt::format(" A{},{} {} 0 {} {}", length(curve.a), length(curve.b),
                        0 - degrees_between({1, 0}, {curve.a.x, curve.a.y}), is_counter_clockwise ? 0 : 1,
                        svg_point(piece >= pieces ? end : seen_from_above(span.point(1.0 * piece / pieces))));
  }
  return text;
}

std::string svg_spline(const Span& span, Point2 end) {
  std::vector<CubicControls> cubics = cubics_along(span);
  cubics.back().back() = lifted(end);
  std::string text;
  for (const CubicControls& cubic : cubics) {
    text += fmt::format(" C{} {} {}", svg_point(seen_from_above(cubic[1])), svg_point(seen_from_above(cubic[2])),
                        svg_point(seen_from_above(cubic[3])));
  }
  return text;
}

}  // namespace

std::string svg_point(Point2 point) { return fmt::format("{},{}", point.x + 0.0, 0.0 - point.y); }

std::string svg_side(const TrueSide& side) {
  if (side.curve) return (side.curve->curve.is_periodic() ? svg_ellipse : svg_spline)(*side.curve, side.end);
  return side.segment.is_arc() ? svg_arc(side.segment, side.end) : " L" + svg_point(side.end);
}

std::string svg_text(const Outline& outline) {
  const Box box = bounds(outline);
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<svg xmlns=\"http://www.w3.org/2000/svg\" version=\"1.1\" width=\"{0}mm\" height=\"{1}mm\" "
      "viewBox=\"{2} {3} {0} {1}\" data-origin=\"user\">\n<path fill-rule=\"evenodd\" d=\"",
      box.size().x, box.size().y, box.min.x + 0.0, 0.0 - box.max.y);
  for (const Contour& contour : outline.contours) {
    const std::vector<TrueSide> sides = true_sides(contour);
    if (sides.empty()) continue;
    text += "\nM" + svg_point(sides.front().segment.start);
    for (const TrueSide& side : sides) text += svg_side(side);
    text += " Z";
  }
  return text + "\"/>\n</svg>\n";
}

}  // namespace tenon
