#include <algorithm>
#include <map>

#include "io/sheet/view_marks.hpp"
#include "kernel/geometry/curves/curve_image.hpp"

namespace tenon::drawings {
namespace {

/// How far a centre line runs on past its feature.
constexpr double overrun = 2;

/// Neighbouring solids are hatched in other directions, or with another spacing.
void add_hatching(Marks& marks, const Outline& face, Index solid, double scale) {
  const Vector2 way = direction_at(solid % 2 == 0 ? 45 : 135), across = turned_left(way);
  const double spacing = (2.5 - 0.6 * (solid / 2 % 3)) / scale;
  std::map<long, std::vector<double>> crossings;
  for (const Contour& contour : faceted(face, {0, spacing / 200}).contours) {
    for (std::size_t side = 0; side < contour.size(); ++side) {
      const Vector2 from = contour[side].start - Point2{}, to = end_of(contour, side) - Point2{};
      const double first = dot(from, across) / spacing, last = dot(to, across) / spacing;
      for (long line = std::lround(std::ceil(std::min(first, last))); static_cast<double>(line) < std::max(first, last);
           ++line)
        crossings[line].push_back(
            std::lerp(dot(from, way), dot(to, way), (static_cast<double>(line) - first) / (last - first)));
    }
  }
  for (auto& [line, places] : crossings) {
    std::ranges::sort(places);
    const Point2 origin = Point2{} + scale * spacing * static_cast<double>(line) * across;
    for (std::size_t place = 1; place < places.size(); place += 2)
      marks.add_line(origin + scale * places[place - 1] * way, origin + scale * places[place] * way, Layer::hatching);
  }
}

}  // namespace

Marks bare_view(const View& view, double scale) {
  constexpr std::array layers{Layer::visible, Layer::hidden, Layer::tangent};
  const auto scaled = [&](Point2 point) { return Point2{} + scale * (point - Point2{}); };
  const Transform map = scaling({scale, scale, scale});
  Marks marks;
  for (const ViewLine& line : view.lines) {
    const Span& span = line.span;
    marks.lines.push_back({span.curve.kind == CurveKind::line ? affine_image(span, map) : transformed(map, span),
                           layers.at(static_cast<std::size_t>(line.kind))});
  }
  for (const auto& [face, solid] : view.cut_faces) add_hatching(marks, face, solid, scale);
  for (const Circle& mark : view.centre_marks) {
    for (const Vector2 way : {Vector2{1, 0}, Vector2{0, 1}, Vector2{-1, 0}, Vector2{0, -1}}) {
      // From the middle outward, so that dashes cross there.
      const double reach = scale * mark.radius;
      marks.add_line(scaled(mark.centre), scaled(mark.centre) + (reach + std::min(reach / 2, overrun)) * way,
                     Layer::centre);
    }
  }
  for (const Circle& circle : view.pitch_circles)
    marks.add_circle(scaled(circle.centre), scale * circle.radius, Layer::centre);
  for (const auto& [from, to] : view.centre_lines)
    marks.add_line(scaled(from) - overrun * unit(to - from), scaled(to) + overrun * unit(to - from), Layer::centre);
  return marks;
}

}  // namespace tenon::drawings
