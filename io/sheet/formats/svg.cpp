#include <fmt/format.h>

#include <pugixml.hpp>
#include <sstream>

#include "io/files/text.hpp"
#include "io/profile/svg/write_svg.hpp"
#include "io/sheet/formats/writers.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon::drawings {
namespace {

using Attributes = std::initializer_list<std::pair<const char*, std::string>>;

pugi::xml_node add_element(pugi::xml_node parent, const char* name, Attributes attributes) {
  pugi::xml_node element = parent.append_child(name);
  for (const auto& [key, value] : attributes) element.append_attribute(key) = value.c_str();
  return element;
}

std::string number_text(double number) { return fmt::format("{:.10g}", number + 0.0); }

void add_line(pugi::xml_node group, const TrueSide& side) {
  const Segment& segment = side.segment;
  if (std::abs(segment.sweep) >= 360) {
    add_element(group, "circle",
                {{"cx", number_text(segment.centre.x)},
                 {"cy", number_text(-segment.centre.y)},
                 {"r", number_text(radius_of(segment))}});
  } else {
    add_element(group, "path", {{"d", "M" + svg_point(segment.start) + svg_side(side)}});
  }
}

void add_layer(pugi::xml_node sheet, const Marks& marks, Layer layer) {
  const LineStyle& style = style_of(layer);
  const std::string colour = fmt::format("#{0:02x}{0:02x}{0:02x}", std::lround(255 * style.grey));
  pugi::xml_node group = add_element(sheet, "g",
                                     {{"class", std::string(style.name)},
                                      {"stroke", colour},
                                      {"stroke-width", number_text(style.width)},
                                      {"stroke-linecap", style.dashes.empty() ? "round" : "butt"}});
  if (!style.dashes.empty())
    group.append_attribute("stroke-dasharray") = fmt::format("{}", fmt::join(style.dashes, " ")).c_str();
  for (const Line& line : marks.lines) {
    if (line.layer == layer) add_line(group, line.side());
  }
  for (const auto& [corners, own] : marks.arrowheads) {
    if (own != layer) continue;
    add_element(group, "polygon",
                {{"points", svg_point(corners[0]) + " " + svg_point(corners[1]) + " " + svg_point(corners[2])},
                 {"fill", colour},
                 {"stroke", "none"}});
  }
  for (const Label& label : marks.labels) {
    if (label.layer != layer) continue;
    pugi::xml_node text = add_element(group, "text",
                                      {{"x", number_text(label.start.x)},
                                       {"y", number_text(-label.start.y)},
                                       {"font-size", number_text(label.em())},
                                       {"fill", colour},
                                       {"stroke", "none"}});
    if (label.degrees != 0)
      text.append_attribute("transform") =
          fmt::format("rotate({} {})", number_text(-label.degrees), svg_point(label.start)).c_str();
    text.text() = label.text.c_str();
  }
  if (group.first_child().empty()) sheet.remove_child(group);
}

}  // namespace

void write_svg(std::span<const Sheet> sheets, const Sink& sink) {
  Vector2 size{0, -sheet_gap};
  for (const Sheet& sheet : sheets) size = {std::max(size.x, sheet.size.x), size.y + sheet_gap + sheet.size.y};
  pugi::xml_document document;
  const pugi::xml_node root = add_element(document.root(), "svg",
                                          {{"xmlns", "http://www.w3.org/2000/svg"},
                                           {"version", "1.1"},
                                           {"width", number_text(size.x) + "mm"},
                                           {"height", number_text(size.y) + "mm"},
                                           {"viewBox", fmt::format("0 0 {} {}", size.x, size.y)},
                                           {"fill", "none"},
                                           {"stroke-linejoin", "round"},
                                           {"font-family", "'Liberation Sans', Arial, Helvetica, sans-serif"},
                                           {"xml:space", "preserve"}});
  add_element(root, "title", {}).text() = printable(sheets.front().title).c_str();
  double bottom = -sheet_gap;
  for (const Sheet& sheet : sheets) {
    bottom += sheet_gap + sheet.size.y;
    const pugi::xml_node group =
        add_element(root, "g", {{"class", "sheet"}, {"transform", fmt::format("translate(0 {})", bottom)}});
    add_element(group, "rect",
                {{"y", number_text(-sheet.size.y)},
                 {"width", number_text(sheet.size.x)},
                 {"height", number_text(sheet.size.y)},
                 {"fill", "white"}});
    for (std::size_t layer = 0; layer < line_styles().size(); ++layer)
      add_layer(group, sheet.marks, static_cast<Layer>(layer));
  }
  std::ostringstream text;
  document.save(text, "");
  sink(std::move(text).str());
}

}  // namespace tenon::drawings
