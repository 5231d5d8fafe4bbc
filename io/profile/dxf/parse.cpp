#include "io/profile/dxf/parse.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/files/text.hpp"
#include "io/profile/dxf/binary.hpp"

namespace tenon::dxf {
namespace {

bool is_wanted_number(const Entity& entity, std::int64_t code) {
  // Variables of the header that are never read may be infinite.
  if (entity.kind.starts_with('$')) return code == 70;
  if (code >= 90 && code <= 99) return entity.kind == "hatch";
  if (code == 290) return entity.kind == "layer";
  // Coordinates, sizes, angles, flags, counts and the direction of view.
  return (code >= 10 && code <= 79) || (code >= 210 && code <= 230);
}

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

void merge_vertex(const Entity& vertex, std::array<double, 2> default_widths, Entity& polyline) {
  constexpr unsigned steers_a_spline = 16;
  if (vertex.has_flag(steers_a_spline)) return;
  for (const int code : {10, 20, 42}) polyline.groups.push_back({code, vertex.number(code)});
  for (const int code : {40, 41}) polyline.groups.push_back({code, vertex.number(code, default_widths[code - 40])});
}

std::vector<Entity> with_vertices_merged(std::vector<Entity> entities) {
  std::vector<Entity> merged;
  std::array<double, 2> default_widths{};
  for (Entity& entity : entities) {
    if (entity.kind == "vertex" && !merged.empty() && merged.back().kind == "polyline") {
      merge_vertex(entity, default_widths, merged.back());
      continue;
    }
    default_widths = {entity.number(40), entity.number(41)};
    // A polyline's own point holds only its elevation.
    if (entity.kind == "polyline") std::erase_if(entity.groups, [](Group group) { return group.code <= 20; });
    merged.push_back(std::move(entity));
  }
  return merged;
}

void add_text(std::int64_t code, std::string_view text, std::size_t line, std::vector<Entity>& entities) {
  if (code == 0 || code == 9) entities.push_back({.kind = lower_case(text), .line = line});
  if (code == 2) entities.back().name = unescaped_name(text);
  if (code == 8) entities.back().layer = unescaped_name(text);
}

bool is_complete(const std::vector<Entity>& entities) {
  return entities.back().kind == "eof" || entities.back().kind == "endsec";
}

constexpr std::string_view cut_short = "the file is cut short: it ends without 'EOF'";

std::vector<Entity> parse_text(const std::filesystem::path& path, std::string_view text) {
  std::vector<Entity> entities(1);
  Lines lines(path, text);
  while (entities.back().kind != "eof" && lines.next()) {
    if (lines.rest().find_first_not_of("-0123456789") != std::string_view::npos) {
      lines.fail_expecting("a DXF group code", lines.rest());
    }
    const std::int64_t code = lines.whole_number();
    const bool is_number = is_wanted_number(entities.back(), code);
    if (!(code == 0 || is_number ? lines.next() : lines.next_line())) break;
    add_text(code, lines.rest(), lines.line_number(), entities);
    if (is_number) entities.back().groups.push_back({static_cast<int>(code), lines.number()});
  }
  if (!is_complete(entities)) lines.fail(cut_short);
  return entities;
}

std::vector<Entity> parse_binary(const std::filesystem::path& path, std::string_view bytes) {
  std::vector<Entity> entities(1);
  BinaryGroups groups(path, bytes);
  while (entities.back().kind != "eof" && groups.next()) {
    const int code = groups.code();
    if (code < 10) add_text(code, trimmed(decode_text(std::string(groups.text())).value_or("?")), 0, entities);
    if (is_wanted_number(entities.back(), code)) entities.back().groups.push_back({code, groups.number()});
  }
  if (!is_complete(entities)) groups.fail(cut_short);
  return entities;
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

bool Entity::has_flag(unsigned flag, int code) const {
  return (static_cast<unsigned>(std::clamp(number(code), 0.0, 65535.0)) & flag) != 0;
}

std::vector<Entity> parse(const std::filesystem::path& path, std::string bytes) {
  if (is_binary(bytes)) return with_vertices_merged(parse_binary(path, bytes));
  return with_vertices_merged(parse_text(path, plain_text(path, std::move(bytes))));
}

}  // namespace tenon::dxf
