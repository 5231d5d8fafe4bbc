#include <fmt/core.h>

#include <algorithm>

#include "io/files/input.hpp"
#include "io/files/lines.hpp"
#include "io/mesh/readers.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/repair/repair.hpp"

namespace tenon {
namespace {

ImportedMesh parsed(const std::filesystem::path& path) {
  const std::optional<MeshFormat> format = mesh_format_of(path);
  if (!format) reject(path, "the name of a mesh must end in .stl, .obj, .off or .3mf");
  if (format == MeshFormat::obj) return read_obj(path);
  if (format == MeshFormat::off) return read_off(path);
  if (format == MeshFormat::three_mf) return read_3mf(path);
  return read_stl(path);
}

void check_size(const std::filesystem::path& path, const PolygonMesh& mesh) {
  check_limit(path, mesh.polygons.size(), import_limits::faces, "faces");
  for (const Point3 point : mesh.points) {
    for (const double coordinate : {point.x, point.y, point.z}) {
      if (std::abs(coordinate) <= import_limits::coordinate) continue;
      reject(path, fmt::format("it has the coordinate {:g}, and the limit is {:g} mm", coordinate,
                               import_limits::coordinate));
    }
  }
}

void check_and_repair(const std::filesystem::path& path, PolygonMesh& mesh, Warnings& warnings) {
  check_size(path, mesh);
  try {
    for (std::string& note : repair(mesh)) warnings.push_back(std::move(note));
  } catch (const GeometryError& error) {
    reject(path, error.what());
  }
}

}  // namespace

std::string missing_vertex(std::int64_t number, std::size_t count) {
  return fmt::format("a face names vertex {}, but {} have been given", number, count);
}

ImportedMesh read_mesh(const std::filesystem::path& path) {
  ImportedMesh mesh = parsed(path);
  if (mesh.cut_meshes.empty() || !mesh.boundary.polygons.empty()) check_and_repair(path, mesh.boundary, mesh.warnings);
  for (CutMesh& cut : mesh.cut_meshes) {
    check_and_repair(path, cut.boundary, mesh.warnings);
    check_and_repair(path, cut.negative, mesh.warnings);
  }
  for (std::string& warning : mesh.warnings) warning = fmt::format("'{}': {}", path.string(), warning);
  return mesh;
}

ImportedMeshParts read_mesh_parts(const std::filesystem::path& path) {
  ImportedMeshParts parts = read_3mf_parts(path);
  std::vector<bool> is_solid(parts.solids.size(), true);
  for (std::size_t number = 0; number < parts.solids.size(); ++number) {
    CutMesh& cut = parts.solids[number];
    check_size(path, cut.boundary);
    try {
      std::ranges::move(repair(cut.boundary), std::back_inserter(parts.warnings));
    } catch (const GeometryError& error) {
      const auto product = std::ranges::find(parts.assembly.products, number, &Assembly::Product::solid);
      parts.warnings.push_back(
          fmt::format("left out the part {}: {}", quoted_excerpt(one_line_name(product->label, number)), error.what()));
      is_solid[number] = false;
      cut = {};
    }
    if (!cut.negative.polygons.empty()) check_and_repair(path, cut.negative, parts.warnings);
  }
  parts.assembly = parts.assembly.with_only(is_solid);
  if (parts.assembly.roots.empty())
    reject(path, parts.warnings.empty() ? "it places no solid" : "it places no solid; " + parts.warnings.back());
  for (std::string& warning : parts.warnings) warning = fmt::format("'{}': {}", path.string(), warning);
  return parts;
}

}  // namespace tenon
