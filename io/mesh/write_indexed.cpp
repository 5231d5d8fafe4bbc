// OBJ and OFF: a line for each point, in full precision, and a line for each triangle.

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "io/files/chunks.hpp"
#include "io/mesh/writers.hpp"

namespace tenon {
namespace {

void write_points(const TriangleMesh& mesh, std::string_view prefix, const Sink& sink) {
  const auto fill = [&](std::size_t begin, std::size_t end, std::string& text) {
    text.clear();
    for (const auto& [x, y, z] : std::span(mesh.points).subspan(begin, end - begin)) {
      fmt::format_to(std::back_inserter(text), "{}{} {} {}\n", prefix, x + 0.0, y + 0.0, z + 0.0);
    }
  };
  write_in_chunks(mesh.points.size(), fill, sink);
}

void write_triangles(const TriangleMesh& mesh, std::string_view prefix, std::size_t first_point, const Sink& sink) {
  const auto fill = [&](std::size_t begin, std::size_t end, std::string& text) {
    text.clear();
    for (const auto& [a, b, c] : std::span(mesh.triangles).subspan(begin, end - begin)) {
      fmt::format_to(std::back_inserter(text), "{}{} {} {}\n", prefix, first_point + a, first_point + b,
                     first_point + c);
    }
  };
  write_in_chunks(mesh.triangles.size(), fill, sink);
}

}  // namespace

void write_obj(std::span<const Part> parts, const Sink& sink) {
  sink("# Tenon, millimetres\n");
  std::size_t first_point = 1;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    std::string name = one_line_name(parts[part].label, part);
    // A backslash would join the next line to this one.
    std::replace(name.begin(), name.end(), '\\', '/');
    sink("o " + name + "\n");
    const TriangleMesh mesh = triangulated(*parts[part].solid);
    write_points(mesh, "v ", sink);
    write_triangles(mesh, "f ", first_point, sink);
    first_point += mesh.points.size();
  }
}

void write_off(std::span<const Part> parts, const Sink& sink) {
  std::vector<TriangleMesh> meshes;
  std::size_t point_count = 0;
  std::size_t triangle_count = 0;
  for (const Part& part : parts) {
    meshes.push_back(triangulated(*part.solid));
    point_count += meshes.back().points.size();
    triangle_count += meshes.back().triangles.size();
  }
  sink(fmt::format("OFF\n{} {} 0\n", point_count, triangle_count));
  for (const TriangleMesh& mesh : meshes) write_points(mesh, "", sink);
  std::size_t first_point = 0;
  for (const TriangleMesh& mesh : meshes) {
    write_triangles(mesh, "3 ", first_point, sink);
    first_point += mesh.points.size();
  }
}

}  // namespace tenon
