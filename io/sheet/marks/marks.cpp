#include "io/sheet/marks/marks.hpp"

#include "io/files/text.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon::drawings {

std::span<const LineStyle> line_styles() {
  static constexpr std::array dashed{2.0, 1.0};
  static constexpr std::array chain{8.0, 1.0, 0.5, 1.0};
  static constexpr std::array<LineStyle, 9> styles{{{"hatching", 0.18},
                                                    {"tangent", 0.18, {}, 0.4},
                                                    {"hidden", 0.25, dashed},
                                                    {"centre", 0.18, chain},
                                                    {"dimensions", 0.18},
                                                    {"cutting", 0.7},
                                                    {"visible", 0.5},
                                                    {"frame", 0.35},
                                                    {"text", 0.18}}};
  return styles;
}

TrueSide Line::side() const {
  const Leg leg{span, span.point(0), span.point(1)};
  if (!span.curve.is_line_or_circle()) return {{seen_from_above(leg.start)}, seen_from_above(leg.end), span};
  return {segment_of(leg), seen_from_above(leg.end)};
}

Box Label::box() const {
  Box box;
  for (const double along : {0.0, width}) {
    for (const double up : {-0.3 * height, 1.2 * height}) box.include(lifted(start + turned({along, up}, degrees)));
  }
  return box;
}

Label label_at(const Typeface& typeface, std::string_view text, Point2 point, Anchor anchor, double height,
               double degrees) {
  Label label{.text = composed(printable(text)), .height = height, .degrees = degrees};
  label.width = label.em() * typeface.width(label.text);
  label.start = point - turned({anchor.x * label.width, anchor.y * height}, degrees);
  return label;
}

void Marks::add_line(Point2 from, Point2 to, Layer layer) {
  constexpr double invisible = 0.001;
  if (distance(from, to) > invisible) lines.push_back({straight_span(lifted(from), lifted(to)), layer});
}

void Marks::add_circle(Point2 centre, double radius, Layer layer) {
  lines.push_back({arc_span(lifted(centre), {0, 0, 1}, lifted(centre + Vector2{radius, 0}), full_turn), layer});
}

void Marks::add_rectangle(const Box& box, Layer layer) {
  const Contour contour = rectangle_contour(seen_from_above(box.min), seen_from_above(box.max));
  for (std::size_t side = 0; side < contour.size(); ++side) add_line(contour[side].start, end_of(contour, side), layer);
}

void Marks::add_arrowhead(Point2 tip, Vector2 way, Layer layer, double size) {
  const Vector2 aside = size / 6 * turned_left(way);
  arrowheads.push_back({{tip, tip - size * way + aside, tip - size * way - aside}, layer});
}

void Marks::add(const Marks& others, Vector2 shift) {
  for (const Line& line : others.lines)
    lines.push_back({transformed(translation({shift.x, shift.y, 0}), line.span), line.layer});
  for (const Arrowhead& arrowhead : others.arrowheads) {
    for (Point2& corner : arrowheads.emplace_back(arrowhead).corners) corner = corner + shift;
  }
  for (const Label& label : others.labels) labels.emplace_back(label).start = label.start + shift;
}

Box Marks::box() const {
  Box box;
  for (const Line& line : lines) box.include(bounds(line.span));
  for (const Arrowhead& arrowhead : arrowheads) {
    for (const Point2 corner : arrowhead.corners) box.include(lifted(corner));
  }
  for (const Label& label : labels) box.include(label.box());
  return box;
}

}  // namespace tenon::drawings
