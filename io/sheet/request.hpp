#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/parts_list.hpp"
#include "io/sheet/notes/measurement.hpp"
#include "kernel/base/numbers/vector2.hpp"
#include "kernel/boundary/brep/brep.hpp"

namespace tenon::drawings {

/// In the third, each view lies on the side that it is seen from. In the first, it lies opposite.
enum class ProjectionAngle : std::uint8_t { first, third };

struct Paper {
  std::string_view name;
  Vector2 size;
};

/// Of ISO 216, lying on their sides.
constexpr std::array<Paper, 5> papers{
    {{"A4", {297, 210}}, {"A3", {420, 297}}, {"A2", {594, 420}}, {"A1", {841, 594}}, {"A0", {1189, 841}}}};

struct ViewRequest {
  std::string name;  ///< Empty for any direction that has none.
  Transform frame;   ///< Its z points at the viewer, and its origin lies in the plane of a section.
  bool is_section = false;
};

/// "front", "back", "left", "right", "top", "bottom" or "iso". The "side" is the one that lies to the right of the
/// front. Nothing for another name.
std::optional<ViewRequest> named_view(std::string_view name, ProjectionAngle angle);

/// Front, top, side and isometric.
std::vector<ViewRequest> usual_views(ProjectionAngle angle);

/// What a drawing says without being asked.
struct Automatic {
  bool sizes = true, holes = true, positions = true, rounds = true, hidden = true, details = true;
};

struct Request {
  std::string title, number;  ///< Without a title, it is that of the only part, or else the number.
  ProjectionAngle angle = ProjectionAngle::third;
  std::vector<ViewRequest> views;
  std::vector<Measurement> dimensions;
  std::optional<double> scale;
  std::optional<Paper> paper;
  std::string tolerance = "ISO 2768-m";
  std::vector<std::string> notes;
  Automatic automatic;
};

/// One part, or an assembly.
struct Subject {
  struct Body {
    std::shared_ptr<const Brep> brep;  ///< Where it is. It may be empty in a section.
    std::size_t item = 0;
  };

  std::vector<PartsListRow> items;
  std::vector<Body> bodies;
  /// The same bodies, without what lies on the side of a plane that its z points to.
  std::function<std::vector<Body>(const Transform& plane)> cut_by;
};

}  // namespace tenon::drawings
