// Reads the bytes as STL, OBJ, OFF, the XML of a 3MF and a height map, with the repairs. What is accepted must be
// closed.

#include <zlib.h>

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

std::string little_endian(std::size_t number, std::size_t size) {
  std::string bytes;
  for (; bytes.size() < size; number >>= 8U) bytes += static_cast<char>(number & 0xFFU);
  return bytes;
}

/// An uncompressed ZIP archive, since random bytes would never pass its checksums. A "|" parts the model from a
/// slicer's settings.
std::string as_3mf(std::string_view bytes) {
  const std::size_t bar = std::min(bytes.find('|'), bytes.size());
  const std::map<std::string, std::string_view> parts{
      {"3D/3dmodel.model", bytes.substr(0, bar)},
      {"Metadata/model_settings.config", bytes.substr(std::min(bar + 1, bytes.size()))}};
  const auto zeros = [](std::size_t count) { return std::string(count, '\0'); };
  std::string entries, directory;
  for (const auto& [name, content] : parts) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const std::string size = little_endian(content.size(), 4);
    const std::string facts = zeros(10) + little_endian(sum, 4) + size + size + little_endian(name.size(), 4);
    directory += "PK\1\2" + zeros(2) + facts + zeros(10) + little_endian(entries.size(), 4) + name;
    entries += "PK\3\4" + facts + name + std::string(content);
  }
  const std::string count = little_endian(parts.size(), 2);
  return entries + directory + "PK\5\6" + zeros(4) + count + count + little_endian(directory.size(), 4) +
         little_endian(entries.size(), 4) + zeros(2);
}

void require_closed(const ImportedMesh& mesh) {
  require_closed(mesh.boundary);
  for (const CutMesh& cut : mesh.cut_meshes) {
    require_closed(cut.boundary);
    require_closed(cut.negative);
  }
}

}  // namespace

void take(std::string_view bytes) {
  for (const std::string_view extension : {".stl", ".obj", ".off", ".3mf", ".dat"}) {
    const std::filesystem::path path = extension == ".3mf" ? saved(as_3mf(bytes), extension) : saved(bytes, extension);
    try {
      extension == ".dat" ? require_closed(read_height_map(path, false, false)) : require_closed(read_mesh(path));
    } catch (const FileError&) {
    }
  }
}

}  // namespace tenon::fuzz
