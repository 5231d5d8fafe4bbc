#pragma once

#include <functional>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/profile/pen.hpp"

namespace tenon::svg {

/// Without the prefix of its namespace.
std::string_view name_of(pugi::xml_node element);

/// A length in pixels, or `fallback` if the element does not give it. A percentage is a share of `whole`.
double length_attribute(pugi::xml_node element, const char* name, double whole, double fallback = 0);

/// Draws a path, rectangle, circle, ellipse, line, polyline or polygon. False for any other element.
bool draw_shape(pugi::xml_node element, Vector2 viewport, Pen& pen);

/// The rules of a document's style sheets that select by one class, id or element name, as drawing programs write them.
class Styles {
 public:
  void add_sheet(std::string_view sheet);

  /// What the element's `style`, a rule or an attribute says, in that order. Empty if it is left to the parent.
  std::string_view property(pugi::xml_node element, const char* name) const;

 private:
  std::string_view from_rule(const std::string& selector, std::string_view name) const;

  std::map<std::string, std::string, std::less<>> rules_;
};

}  // namespace tenon::svg
