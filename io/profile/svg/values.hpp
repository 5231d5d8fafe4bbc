#pragma once

#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "io/profile/drawing/pen.hpp"

/// The small languages in SVG's attributes, after the specifications of SVG and CSS.
namespace tenon::svg {

/// The reader adds the file and the line.
struct BadValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws a `BadValue`.
[[noreturn]] void expected(std::string_view what, std::string_view found);

constexpr double pixels_per_inch = 96;
constexpr double millimetres_per_pixel = 25.4 / pixels_per_inch;

/// What relative units refer to, in pixels.
struct Units {
  double font = 16, root_font = 16;
  Vector2 window;
};

/// Removes and returns what comes before the next of the `separators`.
std::string_view take_until(std::string_view& text, std::string_view separators);

/// Without the space and the quotation marks around it.
std::string_view unquoted(std::string_view text);

void skip_separators(std::string_view& text);

/// Takes separators and a number from the front of `text`.
double next_number(std::string_view& text);
std::vector<double> numbers(std::string_view text);

/// In pixels. A percentage is a share of `whole`.
std::optional<double> as_length(std::string_view text, double whole, const Units& units);
double length_of(std::string_view text, double whole, const Units& units);

/// In the syntax of the attribute or of CSS.
Transform transform_of(std::string_view text, Vector2 viewport, const Units& units);

/// Fits a view box (left, top, width, height) into a viewport at the origin, as `preserveAspectRatio` says.
Transform fitted(const std::vector<double>& view_box, Vector2 viewport, std::string_view aspect);

void draw_path(std::string_view data, Pen& pen);

}  // namespace tenon::svg
