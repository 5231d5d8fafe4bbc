#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/mesh/mesh_text.hpp"
#include "io/mesh/readers.hpp"

namespace tenon {
namespace {

class ObjReader {
 public:
  ObjReader(const std::filesystem::path& path, std::string_view text) : path_(path), lines_(path, text, '#') {}

  ImportedMesh read() {
    while (lines_.next()) {
      const std::string keyword = lower_case(lines_.word());
      if (keyword == "v") mesh_.boundary.points.push_back(coordinates_.point([&] { return word(); }));
      if (keyword == "f" || keyword == "fo") read_face();
      if (keyword == "surf") lines_.fail("free-form surfaces cannot be read; export the model as polygons");
    }
    if (highest_vertex_ > std::ssize(mesh_.boundary.points)) reject_vertex(highest_vertex_, line_of_highest_);
    coordinates_.conclude(path_, mesh_);
    return std::move(mesh_);
  }

 private:
  /// A backslash at the end of a line continues the statement.
  std::string_view word() {
    std::string_view found = lines_.word();
    while (found.ends_with('\\') && lines_.rest().empty()) {
      found.remove_suffix(1);
      lines_.next_line();
      if (!found.empty()) break;
      found = lines_.word();
    }
    return found;
  }

  /// A corner is "vertex/texture/normal", counted from one, or backward from the last if negative. Some programs write
  /// a face before its vertices.
  void read_face() {
    for (std::string_view corner = word(); !corner.empty(); corner = word()) {
      const std::int64_t number = lines_.whole_number(corner.substr(0, corner.find('/')));
      const std::int64_t index = number < 0 ? std::ssize(mesh_.boundary.points) + number : number - 1;
      if (index < 0) reject_vertex(number, lines_.line_number());
      if (number > highest_vertex_)
        std::tie(highest_vertex_, line_of_highest_) = std::pair(number, lines_.line_number());
      mesh_.boundary.polygons.items.push_back(static_cast<Index>(index));
    }
    mesh_.boundary.polygons.end_row();
  }

  [[noreturn]] void reject_vertex(std::int64_t number, std::size_t line) const {
    reject(path_, missing_vertex(number, mesh_.boundary.points.size()), line);
  }

  const std::filesystem::path& path_;
  Lines lines_;
  Coordinates coordinates_{lines_};
  ImportedMesh mesh_;
  std::int64_t highest_vertex_ = 0;
  std::size_t line_of_highest_ = 0;
};

}  // namespace

ImportedMesh read_obj(const std::filesystem::path& path) {
  return ObjReader(path, decoded_mesh_text(path, read_import(path))).read();
}

}  // namespace tenon
