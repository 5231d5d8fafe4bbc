#include "io/profile/dxf/write_dxf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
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

/// Release 2000 gives everything a handle and an owner, and requires tables, blocks and a dictionary.
class DxfWriter {
 public:
  explicit DxfWriter(bool is_release_2000) : is_release_2000_(is_release_2000) {}

  std::string text(const std::vector<TrueSide>& sides) && {
    std::string entities;
    for (const TrueSide& side : sides) entities += entity(side);
    entities = section_named("ENTITIES", entities);
    // Unit 4 is the millimetre.
    constexpr std::string_view units = "9\n$INSUNITS\n70\n4\n";
    if (!is_release_2000_)
      return section_named("HEADER", fmt::format("9\n$ACADVER\n1\nAC1009\n{}", units)) + entities + "0\nEOF\n";
    std::string body = section_named("CLASSES", "") + section_named("TABLES", tables());
    body += section_named("BLOCKS", blocks()) + entities + section_named("OBJECTS", dictionaries());
    return section_named("HEADER",
                         fmt::format("9\n$ACADVER\n1\nAC1015\n9\n$HANDSEED\n5\n{:X}\n{}", next_handle_, units)) +
           body + "0\nEOF\n";
  }

 private:
  static constexpr int model_space = 1, paper_space = 2, root_dictionary = 3, group_dictionary = 4;

  std::string subclass(std::string_view name) const {
    return is_release_2000_ ? fmt::format("100\nAcDb{}\n", name) : "";
  }

  std::string begin(std::string_view kind, std::string_view name, int owner = model_space) {
    const std::string handles = is_release_2000_ ? fmt::format("5\n{:X}\n330\n{:X}\n", next_handle_++, owner) : "";
    return fmt::format("0\n{}\n{}{}8\n0\n{}", kind, handles, subclass("Entity"), subclass(name));
  }

  std::string entity(const TrueSide& side) {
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

  std::string ellipse(const Span& span) {
    const Curve& curve = span.curve;
    const double sweep = span.high() - span.low();
    const bool is_whole = sweep >= full_turn * (1 - angles::same);
    const double from = is_whole ? 0 : wrapped(curve.axis().z > 0 ? span.low() : -span.high(), 0);
    return begin("ELLIPSE", "Ellipse") + point_groups(10, seen_from_above(curve.origin)) +
           point_groups(11, {curve.a.x, curve.a.y}) +
           fmt::format("40\n{}\n41\n{}\n42\n{}\n", length(curve.b) / length(curve.a), from,
                       is_whole ? full_turn : wrapped(from + sweep, 0));
  }

  std::string spline(const Span& span) {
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

  struct Entry {
    std::string_view name, groups;
    int handle = 0;  ///< If something else refers to it.
  };

  std::string table(std::string_view kind, std::string_view name, std::initializer_list<Entry> entries) {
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

  std::string tables() {
    constexpr std::string_view solid_line = "70\n0\n3\n\n72\n65\n73\n0\n40\n0\n";
    std::string text = table("VPORT", "Viewport", {});
    text += table("LTYPE", "Linetype", {{"ByBlock", solid_line}, {"ByLayer", solid_line}, {"Continuous", solid_line}});
    text += table("LAYER", "Layer", {{"0", "70\n0\n62\n7\n6\nContinuous\n390\n0\n"}});
    text += table("STYLE", "TextStyle", {{"Standard", "70\n0\n40\n0\n41\n1\n50\n0\n71\n0\n42\n2.5\n3\ntxt\n4\n\n"}});
    text += table("VIEW", "View", {});
    text += table("UCS", "UCS", {});
    text += table("APPID", "RegApp", {{"ACAD", "70\n0\n"}});
    text += table("DIMSTYLE", "DimStyle", {});
    return text +
           table("BLOCK_RECORD", "Block", {{"*Model_Space", "", model_space}, {"*Paper_Space", "", paper_space}});
  }

  std::string blocks() {
    std::string text;
    for (const auto& [name, owner] : {std::pair("*Model_Space", model_space), std::pair("*Paper_Space", paper_space)}) {
      text +=
          begin("BLOCK", "BlockBegin", owner) + fmt::format("2\n{0}\n70\n0\n10\n0\n20\n0\n30\n0\n3\n{0}\n1\n\n", name);
      text += begin("ENDBLK", "BlockEnd", owner);
    }
    return text;
  }

  static std::string dictionaries() {
    return fmt::format(
        "0\nDICTIONARY\n5\n{0}\n330\n0\n100\nAcDbDictionary\n281\n1\n3\nACAD_GROUP\n350\n{1}\n"
        "0\nDICTIONARY\n5\n{1}\n330\n{0}\n100\nAcDbDictionary\n281\n1\n",
        root_dictionary, group_dictionary);
  }

  bool is_release_2000_;
  int next_handle_ = group_dictionary + 1;
};

}  // namespace

std::string dxf_text(const Outline& outline) {
  const std::vector<TrueSide> sides = true_sides(outline);
  return DxfWriter(std::ranges::any_of(sides, [](const TrueSide& side) { return side.curve.has_value(); })).text(sides);
}

}  // namespace tenon
