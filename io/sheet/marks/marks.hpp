#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/typeface.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

// What is drawn on a sheet, in millimetres of paper with y up. The writers know nothing else of a drawing.

namespace tenon::drawings {

enum class Layer : std::uint8_t { hatching, tangent, hidden, centre, dimensions, cutting, visible, frame, text };

/// After ISO 128-2.
struct LineStyle {
  std::string_view name;
  double width = 0;
  std::span<const double> dashes;  ///< The lengths of dashes and gaps in turn.
  double grey = 0;                 ///< From black to white.
};

/// For each layer, from the bottom up.
std::span<const LineStyle> line_styles();
inline const LineStyle& style_of(Layer layer) { return line_styles()[static_cast<std::size_t>(layer)]; }

struct Line {
  Span span;
  Layer layer = Layer::dimensions;

  TrueSide side() const;
};

/// A filled triangle, with its tip first.
struct Arrowhead {
  std::array<Point2, 3> corners;
  Layer layer = Layer::dimensions;
};

/// The height of most capitals.
constexpr double letter_height = 2.8;

/// One line of text, which is `printable`.
struct Label {
  std::string text;
  Point2 start;  ///< Of its baseline.
  double height = letter_height, width = 0;
  double degrees = 0;
  Layer layer = Layer::dimensions;

  double em() const { return height / Typeface::capitals; }
  /// With its accents and its tails.
  Box box() const;
};

/// Which point of a label is given: shares of its width, and of the height of its capitals.
using Anchor = Vector2;
namespace anchors {
constexpr Anchor left{0, 0.5}, middle{0.5, 0.5}, right{1, 0.5}, foot{0.5, 0}, start{0, 0};
}

Label label_at(const Typeface& typeface, std::string_view text, Point2 point, Anchor anchor,
               double height = letter_height, double degrees = 0);

struct Marks {
  std::vector<Line> lines;
  std::vector<Arrowhead> arrowheads;
  std::vector<Label> labels;

  /// It leaves out one without a length.
  void add_line(Point2 from, Point2 to, Layer layer = Layer::dimensions);
  void add_circle(Point2 centre, double radius, Layer layer);
  void add_rectangle(const Box& box, Layer layer);
  /// Its tip points along the unit vector `way`.
  void add_arrowhead(Point2 tip, Vector2 way, Layer layer = Layer::dimensions, double size = 3);
  void add(const Marks& others, Vector2 shift = {});

  Box box() const;
};

/// A page.
struct Sheet {
  Vector2 size;
  Marks marks;
  std::string title;
};

}  // namespace tenon::drawings
