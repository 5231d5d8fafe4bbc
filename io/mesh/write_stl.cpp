#include <fmt/core.h>

#include <cstring>
#include <iterator>

#include "io/files/chunks.hpp"
#include "io/mesh/stl_record.hpp"
#include "io/mesh/writers.hpp"

namespace tenon {
namespace {

/// Starts opposite the longest side. Readers check the normal against the two sides at the first corner, in single
/// precision, and those of a needle's tip would give them noise.
stl::Facet facet_of(const SingleMesh& mesh, const Triangle& triangle) {
  const std::array corners{widened(mesh.points[triangle[0]]), widened(mesh.points[triangle[1]]),
                           widened(mesh.points[triangle[2]])};
  const std::array opposite{squared_length(corners[2] - corners[1]), squared_length(corners[0] - corners[2]),
                            squared_length(corners[1] - corners[0])};
  std::size_t first = opposite[1] > opposite[0] ? 1 : 0;
  first = opposite[2] > opposite[first] ? 2 : first;

  const Vector3 twice_area = cross(corners[1] - corners[0], corners[2] - corners[0]);
  const double size = length(twice_area);
  const Vector3 normal = twice_area * (size > 0 ? 1 / size : 0);
  constexpr std::array<std::size_t, 5> around{0, 1, 2, 0, 1};
  return {{static_cast<float>(normal.x), static_cast<float>(normal.y), static_cast<float>(normal.z)},
          {mesh.points[triangle[first]], mesh.points[triangle[around[first + 1]]],
           mesh.points[triangle[around[first + 2]]]}};
}

std::vector<SingleMesh> rounded_meshes(std::span<const Part> parts, Warnings& warnings) {
  std::vector<SingleMesh> meshes;
  for (const Part& part : parts) meshes.push_back(rounded_mesh(triangulated(*part.solid), warnings));
  return meshes;
}

void append_text(const stl::Facet& facet, std::string& text) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "facet normal {} {} {}\n outer loop\n", facet.normal[0], facet.normal[1], facet.normal[2]);
  for (const auto& [x, y, z] : facet.corners) fmt::format_to(out, "  vertex {} {} {}\n", x, y, z);
  text += " endloop\nendfacet\n";
}

}  // namespace

Warnings write_binary_stl(std::span<const Part> parts, const Sink& sink) {
  Warnings warnings;
  const std::vector<SingleMesh> meshes = rounded_meshes(parts, warnings);
  std::uint32_t count = 0;
  for (const SingleMesh& mesh : meshes) count += static_cast<std::uint32_t>(mesh.triangles.size());
  std::string header = "Tenon binary STL, millimetres";
  header.resize(stl::header_size);
  std::memcpy(&header[stl::title_size], &count, sizeof count);
  sink(header);

  for (const SingleMesh& mesh : meshes) {
    const auto fill = [&](std::size_t begin, std::size_t end, std::string& bytes) {
      bytes.resize((end - begin) * stl::record_size);
      char* record = bytes.data();
      for (std::size_t at = begin; at < end; ++at, record += stl::record_size) {
        const stl::Facet facet = facet_of(mesh, mesh.triangles[at]);
        std::memcpy(record, &facet, sizeof facet);
      }
    };
    write_in_chunks(mesh.triangles.size(), fill, sink);
  }
  return warnings;
}

Warnings write_ascii_stl(std::span<const Part> parts, const Sink& sink) {
  Warnings warnings;
  const std::vector<SingleMesh> meshes = rounded_meshes(parts, warnings);
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const SingleMesh& mesh = meshes[part];
    const std::string name = one_line_name(parts[part].label, part);
    const auto fill = [&](std::size_t begin, std::size_t end, std::string& text) {
      text.clear();
      for (std::size_t at = begin; at < end; ++at) append_text(facet_of(mesh, mesh.triangles[at]), text);
    };
    sink("solid " + name + "\n");
    write_in_chunks(mesh.triangles.size(), fill, sink);
    sink("endsolid " + name + "\n");
  }
  return warnings;
}

}  // namespace tenon
