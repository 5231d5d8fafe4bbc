#include <algorithm>
#include <charconv>

#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/files/text.hpp"
#include "io/profile/dxf_entities.hpp"

namespace tenon::dxf {
namespace {

/// Coordinates, sizes, angles, flags, counts and the direction of view.
bool is_geometry(std::int64_t code) { return (code >= 10 && code <= 79) || (code >= 210 && code <= 230); }

/// Releases before 2007 write a letter that their code page lacks as "\U+0416".
std::string unescaped_name(std::string_view written) {
  std::string name = lower_case(written);
  for (std::size_t at = 0; (at = name.find("\\u+", at)) != std::string::npos && at + 7 <= name.size(); ++at) {
    std::uint16_t code = 0;
    std::from_chars(&name[at + 3], &name[at + 7], code, 16);
    const std::string utf16{'\xFE', '\xFF', static_cast<char>(code >> 8U), static_cast<char>(code)};
    name.replace(at, 7, decode_text(utf16).value_or("?"));
  }
  return name;
}

void merge_vertex(const Entity& vertex, Entity& polyline) {
  constexpr unsigned steers_a_spline = 16;
  if (vertex.has_flag(steers_a_spline)) return;
  for (const int code : {10, 20, 42}) polyline.groups.push_back({code, vertex.number(code)});
}

std::vector<Entity> with_vertices_merged(std::vector<Entity> entities) {
  std::vector<Entity> merged;
  for (Entity& entity : entities) {
    if (entity.kind == "vertex" && !merged.empty() && merged.back().kind == "polyline") {
      merge_vertex(entity, merged.back());
      continue;
    }
    // A polyline's own point holds only its elevation.
    if (entity.kind == "polyline") std::erase_if(entity.groups, [](Group group) { return group.code <= 20; });
    merged.push_back(std::move(entity));
  }
  return merged;
}

}  // namespace

double Entity::number(int code, double fallback) const {
  const auto found = std::find_if(groups.begin(), groups.end(), [&](Group group) { return group.code == code; });
  return found != groups.end() ? found->number : fallback;
}

std::vector<double> Entity::numbers(int code) const {
  std::vector<double> found;
  for (const Group group : groups) {
    if (group.code == code) found.push_back(group.number);
  }
  return found;
}

bool Entity::has_flag(unsigned flag) const {
  return (static_cast<unsigned>(std::clamp(number(70), 0.0, 65535.0)) & flag) != 0;
}

std::vector<Entity> parse(const std::filesystem::path& path, std::string_view text) {
  std::vector<Entity> entities(1);
  Lines lines(path, text);
  while (entities.back().kind != "eof" && lines.next()) {
    if (lines.rest().find_first_not_of("-0123456789") != std::string_view::npos) {
      lines.fail_expecting("a DXF group code", lines.rest());
    }
    const std::int64_t code = lines.whole_number();
    if (!(code == 0 || is_geometry(code) ? lines.next() : lines.next_line())) break;
    if (code == 0 || code == 9) entities.push_back({.kind = lower_case(lines.rest()), .line = lines.line_number()});
    if (code == 2) entities.back().name = unescaped_name(lines.rest());
    if (code == 8) entities.back().layer = unescaped_name(lines.rest());
    // Variables of the header that are never read may be infinite.
    if (is_geometry(code) && (code == 70 || !entities.back().kind.starts_with('$'))) {
      entities.back().groups.push_back({static_cast<int>(code), lines.number()});
    }
  }
  if (entities.back().kind != "eof" && entities.back().kind != "endsec") {
    lines.fail("the file is cut short: it ends without 'EOF'");
  }
  return with_vertices_merged(std::move(entities));
}

}  // namespace tenon::dxf
