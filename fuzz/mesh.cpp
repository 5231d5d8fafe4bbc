// Reads the bytes as STL, OBJ, OFF and a height map, with the repairs. What is accepted must be closed.

#include <map>

#include "fuzz/target.hpp"
#include "io/mesh/height_map.hpp"
#include "io/mesh/mesh_file.hpp"

namespace tenon::fuzz {
namespace {

void require_closed(const PolygonMesh& mesh) {
  std::map<std::pair<Index, Index>, int> surplus;
  for (std::size_t polygon = 0; polygon < mesh.polygons.size(); ++polygon) {
    const std::span<const Index> corners = mesh.polygons[polygon];
    require(corners.size() >= 3);
    for (std::size_t at = 0; at < corners.size(); ++at) {
      const Index from = corners[at], to = corners[(at + 1) % corners.size()];
      require(std::isfinite(length(as_vector(mesh.points.at(from)))));
      ++surplus[{from, to}];
      --surplus[{to, from}];
    }
  }
  for (const auto& [side, count] : surplus) require(count == 0);
}

}  // namespace

void take(std::string_view bytes) {
  for (const std::string_view extension : {".stl", ".obj", ".off", ".dat"}) {
    const std::filesystem::path path = saved(bytes, extension);
    try {
      require_closed(extension == ".dat" ? read_height_map(path, false, false) : read_mesh(path).boundary);
    } catch (const FileError&) {
    }
  }
}

}  // namespace tenon::fuzz
