#include "io/profile/svg/element.hpp"

#include <algorithm>
#include <array>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"

namespace tenon::svg {
namespace {

/// Whether CSS may give this attribute of this element.
bool is_geometry_property(std::string_view element, std::string_view name) {
  if (name == "x" || name == "y" || name == "width" || name == "height") return element == "rect";
  return name == "cx" || name == "cy" || name == "r" || name == "rx" || name == "ry";
}

constexpr auto named_font_sizes = std::to_array<std::pair<std::string_view, std::string_view>>({{"xx-small", "9"},
                                                                                                {"x-small", "10"},
                                                                                                {"small", "13"},
                                                                                                {"medium", "16"},
                                                                                                {"large", "18"},
                                                                                                {"x-large", "24"},
                                                                                                {"xx-large", "32"},
                                                                                                {"smaller", "83.3333%"},
                                                                                                {"larger", "120%"}});

/// The first word with a unit in a value such as "bold 12px/1.5 serif".
std::string_view size_in_font(std::string_view font) {
  while (!font.empty()) {
    const std::string_view word = take_until(font, " /");
    std::string_view unit = word;
    if (double size = 0; take_number(unit, size) && !unit.empty()) return word;
  }
  return {};
}

}  // namespace

Element::Element(const Document& document, const Warn& warn)
    : document_(document), warn_(warn), node_(document.root()), properties_(document.styles().of(node_)) {
  find_font_size();
  units.root_font = units.font;
}

Element::Element(pugi::xml_node node, const Element& parent)
    : viewport(parent.viewport),
      units(parent.units),
      document_(parent.document_),
      warn_(parent.warn_),
      parent_(&parent),
      node_(node),
      properties_(document_.styles().of(node)) {
  find_font_size();
}

std::string_view Element::declared(std::string_view property, bool inherits) const {
  for (const Element* element = this; element != nullptr; element = inherits ? element->parent_ : nullptr) {
    const auto found = element->properties_.find(property);
    if (found != element->properties_.end()) return found->second == "initial" ? "" : std::string_view(found->second);
  }
  return {};
}

std::string_view Element::with_variables(std::string_view value) const {
  // Variables may refer to each other in a circle.
  constexpr int longest_chain = 8;
  for (int link = 0; link < longest_chain && value.starts_with("var(") && value.ends_with(')'); ++link) {
    std::string_view fallback = value.substr(4, value.size() - 5);
    value = declared(take_until(fallback, ","), true);
    if (value.empty()) value = trimmed(fallback);
  }
  return value;
}

std::string_view Element::own(std::string_view property) const { return with_variables(declared(property, false)); }
std::string_view Element::inherited(std::string_view property) const {
  return with_variables(declared(property, true));
}

void Element::ignore(std::string_view value) const { warn_("ignored " + quoted_excerpt(value) + " in a style"); }

void Element::find_font_size() {
  std::string_view size = own("font-size").empty() ? size_in_font(own("font")) : own("font-size");
  for (const auto& [name, length] : named_font_sizes) {
    if (size == name) size = length;
  }
  units.font = as_length(size, units.font, units).value_or(units.font);
}

std::optional<double> Element::styled_length(std::string_view value, double whole) const {
  const std::optional<double> length = as_length(value, whole, units);
  if (!length && !value.empty()) ignore(value);
  return length;
}

double Element::length(const char* name, double whole, double fallback) const {
  const std::string_view styled = is_geometry_property(this->name(), name) ? own(name) : "";
  if (styled == "auto") return fallback;
  if (const std::optional<double> length = styled_length(styled, whole)) return *length;
  const std::string_view text = trimmed(node_.attribute(name).value());
  return text.empty() || text == "auto" ? fallback : length_of(text, whole, units);
}

Vector3 Element::transform_origin() const {
  std::string_view rest = own("transform-origin");
  if (own("transform-box").starts_with("fill") || own("transform-box").starts_with("stroke")) ignore("transform-box");
  if (rest.empty()) return {};
  std::string_view x = take_until(rest, " "), y = take_until(rest = trimmed(rest), " ");
  if (x == "top" || x == "bottom" || y == "left" || y == "right") std::swap(x, y);
  const auto along = [&](std::string_view word, double whole) {
    if (word == "left" || word == "top") return 0.0;
    if (word == "right" || word == "bottom") return whole;
    return word.empty() || word == "center" ? whole / 2 : styled_length(word, whole).value_or(0);
  };
  return {along(x, viewport.x), along(y, viewport.y), 0};
}

Transform Element::transform() const {
  Transform map = transform_of(node_.attribute("transform").value(), viewport, units);
  try {
    if (!own("transform").empty()) map = transform_of(own("transform"), viewport, units);
  } catch (const BadValue&) {
    ignore(own("transform"));
  }
  if (map == Transform{}) return map;
  const Vector3 origin = transform_origin();
  return translation(origin) * map * translation(-origin);
}

}  // namespace tenon::svg
