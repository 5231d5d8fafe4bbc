#pragma once

#include <optional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "io/profile/pen.hpp"

/// The small languages in SVG's attributes, after the SVG 1.1 specification.
namespace tenon::svg {

/// The reader adds the file and the line.
struct BadValue : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws a `BadValue`.
[[noreturn]] void expected(std::string_view what, std::string_view found);

constexpr double pixels_per_inch = 96;

void skip_separators(std::string_view& text);

/// Takes separators and a number from the front of `text`.
double next_number(std::string_view& text);
std::vector<double> numbers(std::string_view text);

/// In pixels. A percentage is a share of `whole`.
double length_of(std::string_view text, double whole);

Transform transform_of(std::string_view text);

/// Fits a view box (left, top, width, height) into a viewport at the origin, as `preserveAspectRatio` says.
Transform fitted(const std::vector<double>& view_box, Vector2 viewport, std::string_view aspect);

void draw_path(std::string_view data, Pen& pen);

}  // namespace tenon::svg
