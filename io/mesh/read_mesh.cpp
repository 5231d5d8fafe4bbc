#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/mesh/readers.hpp"
#include "kernel/repair/repair.hpp"
#include "kernel/support/errors.hpp"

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

}  // namespace

ImportedMesh read_mesh(const std::filesystem::path& path) {
  ImportedMesh mesh = parsed(path);
  check_limit(path, mesh.boundary.polygons.size(), import_limits::faces, "faces");
  for (const Point3 point : mesh.boundary.points) {
    for (const double coordinate : {point.x, point.y, point.z}) {
      if (std::abs(coordinate) <= import_limits::coordinate) continue;
      reject(path, fmt::format("it has the coordinate {:g}, and the limit is {:g} mm", coordinate,
                               import_limits::coordinate));
    }
  }
  try {
    for (std::string& note : repair(mesh.boundary)) mesh.warnings.push_back(std::move(note));
  } catch (const GeometryError& error) {
    reject(path, error.what());
  }
  for (std::string& warning : mesh.warnings) warning = fmt::format("'{}': {}", path.string(), warning);
  return mesh;
}

}  // namespace tenon
