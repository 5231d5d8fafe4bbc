#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/profile/pen.hpp"

namespace tenon::dxf {

/// A DXF is a list of groups: a code that says what the value on the next line means. Code 0 begins an entity.
struct Group {
  int code = 0;
  double number = 0;
};

struct Entity {
  std::string kind;  ///< In lower case, like the names.
  std::string name;  ///< Of a section, a layer, a block, or the block that is inserted.
  std::string layer;
  std::size_t line = 0;
  std::vector<Group> groups;  ///< Those with numbers.

  double number(int code, double fallback = 0) const;
  std::vector<double> numbers(int code) const;
  /// The code of y is 10 above that of x.
  Point2 point(int code) const { return {number(code), number(code + 10)}; }
  bool has_flag(unsigned flag) const;
};

/// All entities of all sections. The vertices of an old-style polyline are made part of it, and the drawing's unit
/// is the number 70 of an entity of the kind "$insunits".
std::vector<Entity> parse(const std::filesystem::path& path, std::string_view text);

/// Whether the entity's own plane is not parallel to that of the drawing.
bool is_tilted(const Entity& entity);

/// From the entity's own coordinates to those of its drawing or block. It is a mirror for one seen from behind.
Transform own_frame(const Entity& entity);

/// Draws a line, arc, circle, ellipse, polyline or spline. False for any other kind.
bool draw(const std::filesystem::path& path, const Entity& entity, const Transform& placement, Pen& pen);

}  // namespace tenon::dxf
