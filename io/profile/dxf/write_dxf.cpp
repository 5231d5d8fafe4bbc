#include "io/profile/dxf/write_dxf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// In degrees, from 0 to 360.
double bearing(Point2 point, Point2 centre) {
  const double degrees = degrees_between({1, 0}, point - centre);
  return degrees < 0 ? degrees + 360 : degrees + 0.0;
}

std::string point_groups(int code, Point2 point) {
  return fmt::format("{}\n{}\n{}\n{}\n", code, point.x + 0.0, code + 10, point.y + 0.0);
}

std::string section_named(std::string_view name, std::string_view content) {
  return fmt::format("0\nSECTION\n2\n{}\n{}0\nENDSEC\n", name, content);
}

/// So that no reader takes a part of it for a code, as in "%%c" for a diameter, "^J" or "\U+0041".
std::string literal_text(std::string_view line) {
  constexpr std::string_view diameter = "⌀";
  std::string text;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at);
    if (rest.starts_with(diameter)) {
      text += "%%c";
      at += diameter.size() - 1;
    } else if (rest.front() == '%' && line.find('%', at + 1) != std::string_view::npos) {
      text += "%%%";
    } else {
      text += rest.front() == '^' ? "^ " : rest.front() == '\\' ? "\\U+005C" : rest.substr(0, 1);
    }
  }
  return text;
}

}  // namespace

void DxfWriter::add(const TrueSide& side) { entities_ += entity(side); }

void DxfWriter::add_triangle(const std::array<Point2, 3>& corners) {
  entities_ += begin("SOLID", "Trace");
  for (const int corner : {0, 1, 2, 3}) entities_ += point_groups(10 + corner, corners.at(std::min(corner, 2)));
}

void DxfWriter::add_text(std::string_view line, Point2 start, double height, double degrees) {
  entities_ += begin("TEXT", "Text") + point_groups(10, start) +
               fmt::format("40\n{}\n1\n{}\n50\n{}\n", height, literal_text(line), degrees) + subclass("Text");
}

std::string DxfWriter::text() && {
  const std::string entities = section_named("ENTITIES", entities_);
  // Unit 4 is the millimetre.
  constexpr std::string_view units = "9\n$INSUNITS\n70\n4\n";
  if (release_ == Release::r12)
    return section_named("HEADER", fmt::format("9\n$ACADVER\n1\nAC1009\n{}", units)) + entities + "0\nEOF\n";
  layer_ = "0";
  std::string body = section_named("CLASSES", "") + section_named("TABLES", tables());
  body += section_named("BLOCKS", blocks()) + entities + section_named("OBJECTS", dictionaries());
  return section_named("HEADER", fmt::format("9\n$ACADVER\n1\nAC{}\n9\n$HANDSEED\n5\n{:X}\n{}",
                                             release_ == Release::r2000 ? 1015 : 1021, next_handle_, units)) +
         body + "0\nEOF\n";
}

std::string DxfWriter::subclass(std::string_view name) const {
  return release_ != Release::r12 ? fmt::format("100\nAcDb{}\n", name) : "";
}

std::string DxfWriter::begin(std::string_view kind, std::string_view name, int owner) {
  const std::string handles =
      release_ != Release::r12 ? fmt::format("5\n{:X}\n330\n{:X}\n", next_handle_++, owner) : "";
  return fmt::format("0\n{}\n{}{}8\n{}\n{}", kind, handles, subclass("Entity"), layer_, subclass(name));
}

std::string DxfWriter::entity(const TrueSide& side) {
  if (side.curve) return side.curve->curve.is_periodic() ? ellipse(*side.curve) : spline(*side.curve);
  const Segment& segment = side.segment;
  if (!segment.is_arc()) return begin("LINE", "Line") + point_groups(10, segment.start) + point_groups(11, side.end);
  const std::string circle = point_groups(10, segment.centre) + fmt::format("40\n{}\n", radius_of(segment));
  if (std::abs(segment.sweep) >= 360) return begin("CIRCLE", "Circle") + circle;
  // DXF's arcs all run counter-clockwise.
  const auto [from, to] = segment.sweep > 0 ? std::pair(segment.start, side.end) : std::pair(side.end, segment.start);
  return begin("ARC", "Circle") + circle + subclass("Arc") +
         fmt::format("50\n{}\n51\n{}\n", bearing(from, segment.centre), bearing(to, segment.centre));
}

std::string DxfWriter::ellipse(const Span& span) {
  const Curve& curve = span.curve;
  const double sweep = span.high() - span.low();
  const bool is_whole = sweep >= full_turn * (1 - angles::same);
  const double from = is_whole ? 0 : wrapped(curve.axis().z > 0 ? span.low() : -span.high(), 0);
  return begin("ELLIPSE", "Ellipse") + point_groups(10, seen_from_above(curve.origin)) +
         point_groups(11, {curve.a.x, curve.a.y}) +
         fmt::format("40\n{}\n41\n{}\n42\n{}\n", length(curve.b) / length(curve.a), from,
                     is_whole ? full_turn : wrapped(from + sweep, 0));
}

std::string DxfWriter::spline(const Span& span) {
  const std::vector<CubicControls> cubics = cubics_along(span);
  std::string knots = "40\n0\n", controls = point_groups(10, seen_from_above(cubics.front().front()));
  for (std::size_t knot = 0; knot <= cubics.size(); ++knot) knots += fmt::format("40\n{0}\n40\n{0}\n40\n{0}\n", knot);
  knots += fmt::format("40\n{}\n", cubics.size());
  for (const CubicControls& cubic : cubics) {
    for (const Point3 control : std::span(cubic).subspan(1)) controls += point_groups(10, seen_from_above(control));
  }
  // Flag 8 says that it is planar.
  return begin("SPLINE", "Spline") +
         fmt::format("210\n0\n220\n0\n230\n1\n70\n8\n71\n3\n72\n{}\n73\n{}\n74\n0\n", 3 * cubics.size() + 5,
                     3 * cubics.size() + 1) +
         knots + controls;
}

std::string DxfWriter::table(std::string_view kind, std::string_view name, const std::vector<Entry>& entries) {
  const int own = next_handle_++;
  std::string text =
      fmt::format("0\nTABLE\n2\n{}\n5\n{:X}\n330\n0\n100\nAcDbSymbolTable\n70\n{}\n", kind, own, entries.size());
  if (kind == "DIMSTYLE") text += subclass("DimStyleTable");
  for (const Entry& entry : entries) {
    text += fmt::format("0\n{}\n5\n{:X}\n330\n{:X}\n100\nAcDbSymbolTableRecord\n100\nAcDb{}TableRecord\n2\n{}\n{}",
                        kind, entry.handle != 0 ? entry.handle : next_handle_++, own, name, entry.name, entry.groups);
  }
  return text + "0\nENDTAB\n";
}

std::string DxfWriter::tables() {
  const auto line_type = [](std::string name, std::span<const double> dashes) {
    Entry entry{std::move(name), fmt::format("70\n0\n3\n\n72\n65\n73\n{}\n40\n{}\n", dashes.size(),
                                             std::accumulate(dashes.begin(), dashes.end(), 0.0))};
    for (std::size_t dash = 0; dash < dashes.size(); ++dash)
      entry.groups += fmt::format("49\n{}\n74\n0\n", dash % 2 == 0 ? dashes[dash] : -dashes[dash]);
    return entry;
  };
  std::vector line_types{line_type("ByBlock", {}), line_type("ByLayer", {}), line_type("Continuous", {})};
  std::vector<Entry> layers{{"0", "70\n0\n62\n7\n6\nContinuous\n390\n0\n"}};
  for (const Layer& layer : layers_) {
    if (!layer.dashes.empty()) line_types.push_back(line_type(layer.name, layer.dashes));
    // The colours 7 and 8 are black and grey, and a line's width is in hundredths.
    layers.push_back({layer.name, fmt::format("70\n0\n62\n{}\n6\n{}\n370\n{}\n390\n0\n", layer.is_grey ? 8 : 7,
                                              layer.dashes.empty() ? "Continuous" : layer.name,
                                              std::lround(100 * layer.line_width))});
  }
  std::string text = table("VPORT", "Viewport", {});
  text += table("LTYPE", "Linetype", line_types);
  text += table("LAYER", "Layer", layers);
  // Arial's letters are as wide as those of the built-in font.
  text += table("STYLE", "TextStyle",
                {{"Standard", fmt::format("70\n0\n40\n0\n41\n1\n50\n0\n71\n0\n42\n2.5\n3\n{}\n4\n\n",
                                          release_ == Release::r2007 ? "arial.ttf" : "txt")}});
  text += table("VIEW", "View", {});
  text += table("UCS", "UCS", {});
  text += table("APPID", "RegApp", {{"ACAD", "70\n0\n"}});
  text += table("DIMSTYLE", "DimStyle", {});
  return text + table("BLOCK_RECORD", "Block", {{"*Model_Space", "", model_space}, {"*Paper_Space", "", paper_space}});
}

std::string DxfWriter::blocks() {
  std::string text;
  for (const auto& [name, owner] : {std::pair("*Model_Space", model_space), std::pair("*Paper_Space", paper_space)}) {
    text +=
        begin("BLOCK", "BlockBegin", owner) + fmt::format("2\n{0}\n70\n0\n10\n0\n20\n0\n30\n0\n3\n{0}\n1\n\n", name);
    text += begin("ENDBLK", "BlockEnd", owner);
  }
  return text;
}

std::string DxfWriter::dictionaries() {
  return fmt::format(
      "0\nDICTIONARY\n5\n{0}\n330\n0\n100\nAcDbDictionary\n281\n1\n3\nACAD_GROUP\n350\n{1}\n"
      "0\nDICTIONARY\n5\n{1}\n330\n{0}\n100\nAcDbDictionary\n281\n1\n",
      root_dictionary, group_dictionary);
}

std::string dxf_text(const Outline& outline) {
  const std::vector<TrueSide> sides = true_sides(outline);
  const bool has_curves = std::ranges::any_of(sides, [](const TrueSide& side) { return side.curve.has_value(); });
  DxfWriter writer(has_curves ? DxfWriter::Release::r2000 : DxfWriter::Release::r12);
  for (const TrueSide& side : sides) writer.add(side);
  return std::move(writer).text();
}

}  // namespace tenon
