#include "io/mesh/mesh_file.hpp"
#include "io/mesh/writers.hpp"

namespace tenon {

std::optional<MeshFormat> mesh_format_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".stl") return MeshFormat::stl;
  if (extension == ".obj") return MeshFormat::obj;
  if (extension == ".off") return MeshFormat::off;
  if (extension == ".3mf") return MeshFormat::three_mf;
  return std::nullopt;
}

Warnings write_mesh(MeshFormat format, std::span<const Part> parts, const Sink& sink) {
  switch (format) {
    case MeshFormat::stl:
      return write_binary_stl(parts, sink);
    case MeshFormat::ascii_stl:
      return write_ascii_stl(parts, sink);
    case MeshFormat::three_mf:
      return write_3mf(parts, sink);
    case MeshFormat::obj:
      write_obj(parts, sink);
      break;
    case MeshFormat::off:
      write_off(parts, sink);
      break;
  }
  return {};
}

}  // namespace tenon
