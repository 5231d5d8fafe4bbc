#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "io/profile/pen.hpp"

namespace tenon::svg {

/// Without the prefix of its namespace.
std::string_view name_of(pugi::xml_node element);

/// The `href`, with any prefix or none.
const char* reference_of(pugi::xml_node element);

/// A length in pixels, or `fallback` if the element does not give it. A percentage is a share of `whole`.
double length_attribute(pugi::xml_node element, const char* name, double whole, double fallback = 0);

/// Draws a path, rectangle, circle, ellipse, line, polyline or polygon. False for any other element.
bool draw_shape(pugi::xml_node element, Vector2 viewport, Pen& pen);

}  // namespace tenon::svg
