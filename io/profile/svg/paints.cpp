#include "io/profile/svg/paints.hpp"

#include <algorithm>
#include <numeric>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"

namespace tenon::svg {
namespace {

/// "transparent", "#rgba", "#rrggbbaa", or a function whose alpha follows a slash or is its fourth argument.
bool is_transparent(std::string_view colour) {
  if (colour.starts_with('#'))
    return (colour.size() == 5 && colour.ends_with('0')) || (colour.size() == 9 && colour.ends_with("00"));
  if (colour.find('/') == std::string_view::npos && std::ranges::count(colour, ',') != 3)
    return colour == "transparent";
  return is_zero_opacity(trimmed(colour.substr(colour.find_last_of(",/") + 1)));
}

/// A gradient without stops has those of the one that it refers to.
bool is_clear_gradient(pugi::xml_node gradient, const Element& shape) {
  constexpr int longest_chain = 8;
  const auto is_stop = [](pugi::xml_node child) { return name_of(child) == "stop"; };
  for (int link = 0; link < longest_chain && !gradient.empty() && gradient.find_child(is_stop).empty(); ++link) {
    gradient = shape.document().find(reference_of(gradient));
  }
  const auto is_seen = [&](pugi::xml_node child) {
    const Element stop(child, shape);
    return is_stop(child) && !is_zero_opacity(stop.own("stop-opacity")) && !is_transparent(stop.own("stop-color"));
  };
  return !gradient.find_child(is_stop).empty() && gradient.find_child(is_seen).empty();
}

bool can_be_seen(std::string_view paint, const Element& shape) {
  if (paint.starts_with("url(")) {
    paint.remove_prefix(4);
    const pugi::xml_node server = shape.document().find(unquoted(take_until(paint, ")")));
    if (!server.empty()) return !is_clear_gradient(server, shape);
  }
  const std::string colour = lower_case(trimmed(paint));
  return colour != "none" && !is_transparent(colour == "currentcolor" ? shape.inherited("color") : colour);
}

std::vector<double> dashes_of(const Element& shape) {
  std::string_view rest = shape.inherited("stroke-dasharray");
  std::vector<double> dashes;
  for (; !rest.empty() && rest != "none"; skip_separators(rest)) {
    dashes.push_back(shape.styled_length(take_until(rest, ", \t\n"), mean_side(shape.viewport)).value_or(-1));
    if (dashes.back() < 0) return {};
  }
  if (!(std::accumulate(dashes.begin(), dashes.end(), 0.0) > 0)) return {};
  const std::vector<double> once = dashes;
  if (once.size() % 2 != 0) dashes.insert(dashes.end(), once.begin(), once.end());
  return dashes;
}

LineCap cap_named(std::string_view name, LineCap fallback) {
  if (name == "butt") return LineCap::butt;
  return name == "round" ? LineCap::round : name == "square" ? LineCap::square : fallback;
}

LineJoin join_named(std::string_view name) {
  return name == "round" ? LineJoin::round : name == "bevel" ? LineJoin::bevel : LineJoin::mitre;
}

/// `fallback` unless the text is one number, and no less than `least`.
double plain_number(std::string_view text, double least, double fallback) {
  double number = 0;
  return take_number(text, number) && text.empty() && number >= least ? number : fallback;
}

}  // namespace

bool is_zero_opacity(std::string_view text) {
  double opacity = 1;
  return take_number(text, opacity) && opacity <= 0;
}

bool has_fill(const Element& shape) {
  return can_be_seen(shape.inherited("fill"), shape) && !is_zero_opacity(shape.inherited("fill-opacity"));
}

bool has_stroke(const Element& shape) {
  const std::string_view paint = shape.inherited("stroke");
  return !paint.empty() && can_be_seen(paint, shape) && !is_zero_opacity(shape.inherited("stroke-opacity"));
}

bool has_markers(const Element& shape) {
  return std::ranges::any_of(std::array{"marker", "marker-start", "marker-mid", "marker-end"},
                             [&](const char* name) { return shape.inherited(name).starts_with("url"); });
}

double stroke_width(const Element& shape) {
  const double width = shape.styled_length(shape.inherited("stroke-width"), mean_side(shape.viewport)).value_or(1);
  return width >= 0 ? width : 1;
}

StrokeStyle stroke_style(const Element& shape) {
  return {
      .width = stroke_width(shape),
      .cap = cap_named(shape.inherited("stroke-linecap"), LineCap::butt),
      .join = join_named(shape.inherited("stroke-linejoin")),
      .mitre_limit = plain_number(shape.inherited("stroke-miterlimit"), 1, StrokeStyle().mitre_limit),
      .dashes = dashes_of(shape),
      .dash_offset = shape.styled_length(shape.inherited("stroke-dashoffset"), mean_side(shape.viewport)).value_or(0)};
}

StrokeStyle openscad_stroke_style(const Element& shape) {
  const Properties inline_style = declared_in(shape.node().attribute("style").value());
  const auto value = [&](const char* name) -> std::string_view {
    const auto found = inline_style.find(name);
    return shape.node().attribute(name).as_string(found != inline_style.end() ? found->second.c_str() : "");
  };
  return {.width = plain_number(value("stroke-width"), 0.01, 1),
          .cap = cap_named(value("stroke-linecap"), LineCap::square),
          .join = join_named(value("stroke-linejoin")),
          .mitre_limit = 2,
          .wide_bevels = true};
}

}  // namespace tenon::svg
