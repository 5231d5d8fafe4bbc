#include <fmt/core.h>

#include <cstring>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/text.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/stl_record.hpp"

namespace tenon {
namespace {

/// An STL spells out each corner of each triangle. This gives equal corners one point.
class CornerJoiner {
 public:
  CornerJoiner(PolygonMesh& mesh, std::size_t expected_triangles)
      : mesh_(mesh), slots_(std::bit_ceil(2 * expected_triangles + 16), no_index) {
    mesh.points.reserve(expected_triangles / 2 + 2);
    mesh.polygons.items.reserve(3 * expected_triangles);
    mesh.polygons.starts.reserve(expected_triangles + 1);
  }

  void add(Point3 corner) {
    corner = corner + Vector3{};  // -0 becomes 0, to hash alike
    Index& slot = slot_for(corner);
    if (slot == no_index) {
      slot = static_cast<Index>(mesh_.points.size());
      mesh_.points.push_back(corner);
    }
    mesh_.polygons.items.push_back(slot);
    if (2 * mesh_.points.size() > slots_.size()) grow();
  }

 private:
  Index& slot_for(Point3 point) {
    std::uint64_t hash = 0;
    for (const double coordinate : {point.x, point.y, point.z}) {
      hash = std::rotl((hash ^ std::bit_cast<std::uint64_t>(coordinate)) * 0x9E3779B97F4A7C15U, 32);
    }
    for (hash = (hash * 0x9E3779B97F4A7C15U) >> 32U;; ++hash) {
      Index& slot = slots_[hash & (slots_.size() - 1)];
      if (slot == no_index || mesh_.points[slot] == point) return slot;
    }
  }

  void grow() {
    slots_.assign(2 * slots_.size(), no_index);
    for (Index point = 0; point < mesh_.points.size(); ++point) slot_for(mesh_.points[point]) = point;
  }

  PolygonMesh& mesh_;
  std::vector<Index> slots_;
};

std::size_t declared_triangles(std::string_view bytes) {
  std::uint32_t count = 0;
  if (bytes.size() >= stl::header_size) std::memcpy(&count, &bytes[stl::title_size], sizeof count);
  return count;
}

ImportedMesh read_binary(const std::filesystem::path& path, std::string_view bytes) {
  if (bytes.size() < stl::header_size)
    reject(path, "it does not begin with 'solid', and is too short for a binary STL");
  ImportedMesh mesh;
  const std::size_t present = (bytes.size() - stl::header_size) / stl::record_size;
  const std::size_t declared = declared_triangles(bytes);
  if (declared > present) {
    reject(path, fmt::format("it is cut short, or is no STL: its header promises {} triangles, but it has room for {}",
                             declared, present));
  }
  // Programs that write to a stream cannot go back to fill in the count.
  const std::size_t count = declared == 0 ? present : declared;
  if (declared != present) {
    mesh.warnings.push_back(
        fmt::format("its header promises {} triangles, but it has room for {}; read {}", declared, present, count));
  }
  check_limit(path, count, import_limits::faces, "faces");

  CornerJoiner corners(mesh.boundary, count);
  for (std::size_t triangle = 0; triangle < count; ++triangle) {
    stl::Facet facet{};
    std::memcpy(&facet, &bytes[stl::header_size + triangle * stl::record_size], sizeof facet);
    for (const SinglePoint corner : facet.corners) {
      if (std::isnan(corner[0] + corner[1] + corner[2])) {
        reject(path, fmt::format("triangle {} has a coordinate that is not a number", triangle + 1));
      }
      corners.add(widened(corner));
    }
    mesh.boundary.polygons.end_row();
  }
  return mesh;
}

ImportedMesh read_ascii(const std::filesystem::path& path, std::string_view text) {
  ImportedMesh mesh;
  Rows<Index>& polygons = mesh.boundary.polygons;
  CornerJoiner corners(mesh.boundary, text.size() / 250);
  const auto corners_so_far = [&] { return polygons.items.size() - polygons.starts.back(); };
  Lines lines(path, text);
  bool ended = false;
  while (lines.next()) {
    for (std::string keyword; !(keyword = lower_case(lines.word())).empty();) {
      ended = keyword == "endsolid" || keyword == "end";
      if (ended || keyword == "solid" || keyword == "color") break;
      if (keyword == "vertex") {
        corners.add(lines.point());
      } else if (keyword == "endloop") {
        if (corners_so_far() < 3) lines.fail("a facet needs three vertices");
        polygons.end_row();
      } else if (keyword == "normal") {
        // The order of the corners decides, and many programs write "nan" here.
        for (int axis = 0; axis < 3; ++axis) lines.word();
      } else if (keyword != "facet" && keyword != "outer" && keyword != "loop" && keyword != "endfacet") {
        lines.fail_expecting("a word of STL such as 'facet' or 'vertex'", keyword);
      } else if (corners_so_far() > 0) {
        lines.fail_expecting("'vertex' or 'endloop'", keyword);
      }
    }
  }
  if (!ended || corners_so_far() > 0) lines.fail("the file is cut short: it ends without 'endsolid'");
  mesh.resolution = resolution_of(lines);
  return mesh;
}

/// A binary header may begin with "solid" too, but the records after it are full of zero bytes.
bool is_ascii(std::string_view bytes) {
  if (bytes.size() == stl::header_size + declared_triangles(bytes) * stl::record_size) return false;
  const std::optional<std::string> start = decode_text(std::string(bytes.substr(0, 512)));
  return start && equal_ignoring_case(trimmed(*start).substr(0, 5), "solid");
}

}  // namespace

ImportedMesh read_stl(const std::filesystem::path& path, std::string bytes) {
  return is_ascii(bytes) ? read_ascii(path, plain_text(path, std::move(bytes))) : read_binary(path, bytes);
}

}  // namespace tenon
