// OBJ and OFF: points, and polygons that name them by number.

#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/mesh/readers.hpp"

namespace tenon {
namespace {

void add_corner(PolygonMesh& mesh, const Lines& lines, std::int64_t written, std::int64_t index) {
  if (index < 0 || index >= std::ssize(mesh.points)) {
    lines.fail(fmt::format("a face names vertex {}, but {} have been given", written, mesh.points.size()));
  }
  mesh.polygons.items.push_back(static_cast<Index>(index));
}

void end_face(PolygonMesh& mesh, const Lines& lines) {
  if (mesh.polygons.items.size() - mesh.polygons.starts.back() < 3) lines.fail("a face needs three vertices or more");
  mesh.polygons.end_row();
}

/// A corner is "vertex/texture/normal", counted from one, or backward from the last if negative.
void read_obj_face(PolygonMesh& mesh, Lines& lines) {
  for (std::string_view corner = lines.word(); !corner.empty(); corner = lines.word()) {
    if (corner == "\\") {
      lines.next_line();
      continue;
    }
    const std::int64_t number = lines.whole_number(corner.substr(0, corner.find('/')));
    add_corner(mesh, lines, number, number < 0 ? std::ssize(mesh.points) + number : number - 1);
  }
  end_face(mesh, lines);
}

/// Letters before "OFF" announce normals, colours or texture coordinates, which follow a point on its line.
void read_off_keyword(Lines& lines) {
  lines.next();
  const std::string keyword = lower_case(lines.word());
  if (!keyword.ends_with("off") || keyword.find_first_not_of("stcn") != keyword.size() - 3) {
    lines.fail_expecting("'OFF'", keyword);
  }
  if (equal_ignoring_case(lines.rest(), "binary")) lines.fail("binary OFF cannot be read; save it as text");
  if (lines.rest().empty()) lines.next();
}

}  // namespace

ImportedMesh read_obj(const std::filesystem::path& path) {
  const std::string text = plain_text(path, read_import(path));
  ImportedMesh mesh;
  Lines lines(path, text, '#');
  while (lines.next()) {
    const std::string keyword = lower_case(lines.word());
    if (keyword == "v") mesh.boundary.points.push_back(lines.point());
    if (keyword == "f") read_obj_face(mesh.boundary, lines);
    if (keyword == "surf") lines.fail("free-form surfaces cannot be read; export the model as polygons");
  }
  mesh.resolution = resolution_of(lines);
  return mesh;
}

ImportedMesh read_off(const std::filesystem::path& path) {
  const std::string text = plain_text(path, read_import(path));
  ImportedMesh mesh;
  Lines lines(path, text, '#');
  read_off_keyword(lines);
  const std::int64_t point_count = lines.whole_number();
  const std::int64_t face_count = lines.whole_number();
  const std::string promise = fmt::format("its header promises {} vertices and {} faces", point_count, face_count);
  const auto next_line = [&] {
    if (!lines.next()) lines.fail("the file is cut short: " + promise);
  };
  for (std::int64_t point = 0; point < point_count; ++point) {
    next_line();
    mesh.boundary.points.push_back(lines.point());
  }
  for (std::int64_t face = 0; face < face_count; ++face) {
    next_line();
    for (std::int64_t left = lines.whole_number(); left > 0; --left) {
      const std::int64_t index = lines.whole_number();
      add_corner(mesh.boundary, lines, index, index);
    }
    end_face(mesh.boundary, lines);
  }
  if (lines.next()) mesh.warnings.push_back(fmt::format("{}; left out line {} and on", promise, lines.line_number()));
  mesh.resolution = resolution_of(lines);
  return mesh;
}

}  // namespace tenon
