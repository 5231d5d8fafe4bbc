#include <fmt/core.h>

#include <algorithm>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/mesh/binary_off.hpp"
#include "io/mesh/mesh_text.hpp"
#include "io/mesh/off_keyword.hpp"
#include "io/mesh/readers.hpp"

namespace tenon {
namespace {

bool has_more_lines(Lines lines, std::int64_t count) {
  while (count > 0 && lines.next()) --count;
  return count <= 0;
}

class OffReader {
 public:
  OffReader(const std::filesystem::path& path, std::string_view text) : path_(path), lines_(path, text, '#') {}

  ImportedMesh read() {
    read_header();
    for (std::int64_t point = 0; point < point_count_; ++point) read_point();
    for (std::int64_t face = 0; face < face_count_; ++face) read_face();
    if (!next_word(lines_).empty()) {
      mesh_.warnings.push_back(fmt::format("{}; left out line {} and on", promise(), lines_.line_number()));
    }
    count_from_zero();
    coordinates_.conclude(path_, mesh_);
    return std::move(mesh_);
  }

 private:
  /// The keyword may be missing, or run into the first count. Qhull writes the dimension in its place.
  void read_header() {
    lines_.next();
    if (lines_.rest() == "3") lines_.next();
    const std::string_view first = lines_.word();
    std::string_view count = first;
    if (const std::optional<OffKeyword> keyword = take_off_keyword(count)) keyword_ = *keyword;
    if (count.find_first_not_of("0123456789") != std::string_view::npos) lines_.fail_expecting("'OFF'", first);
    if (count.empty()) count = word();
    if (keyword_.gives_dimension) {
      if (count != "3") lines_.fail_expecting("the dimension 3", count);
      count = word();
    }
    point_count_ = whole_count(count);
    face_count_ = whole_count(word());
    lines_.word();  // The count of edges is often wrong or missing, and of no use.
    by_lines_ = keyword_.extra_numbers > 0 || has_more_lines(lines_, point_count_ + face_count_);
    end_item();
  }

  std::int64_t whole_count(std::string_view written) const {
    const std::int64_t count = lines_.whole_number(written);
    if (count < 0 || count > std::int64_t{no_index}) lines_.fail_expecting("a count", written);
    return count;
  }

  void read_point() {
    Point3 point = coordinates_.point([&] { return word(); });
    if (keyword_.homogeneous) point = as_point(as_vector(point) / coordinates_.number(word()));
    mesh_.boundary.points.push_back(point);
    end_item();
  }

  void read_face() {
    for (std::int64_t left = lines_.whole_number(word()); left > 0; --left) {
      const std::int64_t index = lines_.whole_number(word());
      if (index < 0 || index > point_count_) lines_.fail(missing_vertex(index, mesh_.boundary.points.size()));
      if (index == point_count_ && line_past_last_ == 0) line_past_last_ = lines_.line_number();
      mesh_.boundary.polygons.items.push_back(static_cast<Index>(index));
    }
    mesh_.boundary.polygons.end_row();
    end_item();
  }

  /// Scripts in languages that count from one often do so here too.
  void count_from_zero() {
    if (line_past_last_ == 0) return;
    std::vector<Index>& corners = mesh_.boundary.polygons.items;
    if (std::ranges::count(corners, Index{0}) > 0) {
      reject(path_, missing_vertex(point_count_, mesh_.boundary.points.size()), line_past_last_);
    }
    for (Index& corner : corners) --corner;
    mesh_.warnings.emplace_back("its faces count the vertices from one, and not from zero");
  }

  std::string_view word() {
    const std::string_view found = next_word(lines_);
    if (found.empty()) lines_.fail("the file is cut short" + (face_count_ > 0 ? ": " + promise() : ""));
    return found;
  }

  /// Skips the rest of the line, such as a colour or a normal.
  void end_item() {
    if (by_lines_) lines_.next();
  }

  std::string promise() const {
    return fmt::format("its header promises {} vertices and {} faces", point_count_, face_count_);
  }

  const std::filesystem::path& path_;
  Lines lines_;
  Coordinates coordinates_{lines_};
  ImportedMesh mesh_;
  OffKeyword keyword_;
  std::int64_t point_count_ = 0, face_count_ = 0;
  bool by_lines_ = true;  ///< Whether each point and face begins a line. Otherwise they simply follow each other.
  std::size_t line_past_last_ = 0;  ///< The first that names the vertex after the last.
};

}  // namespace

ImportedMesh read_off(const std::filesystem::path& path) {
  std::string bytes = read_import(path);
  if (std::optional<PolygonMesh> mesh = binary_off(path, bytes)) return {.boundary = std::move(*mesh)};
  return OffReader(path, decoded_mesh_text(path, std::move(bytes))).read();
}

}  // namespace tenon
