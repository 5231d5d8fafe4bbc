#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <bit>

#include "io/files/input.hpp"
#include "io/mesh/lib3mf.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/single_precision.hpp"

namespace tenon {
namespace {

using Object = Lib3mf::Object;

/// Unpacks everything once without keeping it, because the sizes that an archive declares need not be true.
void check_unpacked_size(const std::filesystem::path& path, const SharedLibrary& zip) {
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      TENON_FUNCTION_IN(zip, zip_open)(path.c_str(), ZIP_RDONLY, nullptr), TENON_FUNCTION_IN(zip, zip_discard));
  if (!archive) reject(path, "it is not a 3MF file, or is cut short: it is no complete ZIP archive");
  std::vector<char> scrap(1U << 16U);
  std::size_t total = 0;
  const zip_int64_t entries = TENON_FUNCTION_IN(zip, zip_get_num_entries)(archive.get(), 0);
  for (zip_int64_t entry = 0; entry < entries; ++entry) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        TENON_FUNCTION_IN(zip, zip_fopen_index)(archive.get(), entry, 0), TENON_FUNCTION_IN(zip, zip_fclose));
    for (zip_int64_t count = 1; file && count > 0;) {
      count = TENON_FUNCTION_IN(zip, zip_fread)(file.get(), scrap.data(), scrap.size());
      if (count < 0) reject(path, "its ZIP archive is damaged");
      total += static_cast<std::size_t>(count);
      check_limit(path, total, import_limits::file_bytes, "bytes when unpacked");
    }
  }
}

Transform transform_of(const NMR::MODELTRANSFORM& matrix) {
  const auto column = [&](std::size_t at) {
    return Vector3{matrix.m_fFields[0][at], matrix.m_fFields[1][at], matrix.m_fFields[2][at]};
  };
  return {column(0), column(1), column(2), as_point(column(3))};
}

/// Gathers the meshes of the items on the build plate, each in its place.
class BuildReader {
 public:
  explicit BuildReader(const std::filesystem::path& path)
      : path_(path), library_(fmt::format("'{}': it is not a valid 3MF file", path.string())) {}

  PolygonMesh read() {
    std::string bytes = read_import(path_);
    check_unpacked_size(path_, library_.shared_library());
    const Object model = library_.new_model();
    const Object reader = LIB3MF_GET(library_, model_queryreader, model, "3mf");
    LIB3MF_CALL(library_, reader_readfrombuffer, reader, reinterpret_cast<BYTE*>(bytes.data()), bytes.size());
    DWORD unit = NMR::MODELUNIT_MILLIMETER;
    LIB3MF_CALL(library_, model_getunit, model, &unit);
    const double millimetres = std::array{0.001, 1.0, 10.0, 25.4, 304.8, 1000.0}.at(unit);

    const Object items = LIB3MF_GET(library_, model_getbuilditems, model);
    while (true) {
      BOOL found = 0;
      LIB3MF_CALL(library_, builditemiterator_movenext, items, &found);
      if (found == 0) return std::move(mesh_);
      const Object item = LIB3MF_GET(library_, builditemiterator_getcurrent, items);
      NMR::MODELTRANSFORM matrix{};
      LIB3MF_CALL(library_, builditem_getobjecttransform, item, &matrix);
      add_object(LIB3MF_GET(library_, builditem_getobjectresource, item),
                 scaling({millimetres, millimetres, millimetres}) * transform_of(matrix), 0);
    }
  }

 private:
  void add_object(const Object& object, const Transform& placement, std::size_t depth) {
    check_limit(path_, depth, import_limits::nesting, "levels of components");
    check_limit(path_, ++objects_, 1'000'000, "placed components");
    BOOL is_mesh = 0;
    LIB3MF_CALL(library_, object_ismeshobject, object, &is_mesh);
    if (is_mesh != 0) {
      DWORD type = NMR::MODELOBJECTTYPE_MODEL;
      LIB3MF_CALL(library_, object_gettype, object, &type);
      if (type != NMR::MODELOBJECTTYPE_SUPPORT && type != NMR::MODELOBJECTTYPE_SOLIDSUPPORT)
        add_mesh(object, placement);
      return;
    }
    DWORD count = 0;
    LIB3MF_CALL(library_, componentsobject_getcomponentcount, object, &count);
    for (DWORD position = 0; position < count; ++position) {
      const Object component = LIB3MF_GET(library_, componentsobject_getcomponent, object, position);
      NMR::MODELTRANSFORM matrix{};
      LIB3MF_CALL(library_, component_gettransform, component, &matrix);
      add_object(LIB3MF_GET(library_, component_getobjectresource, component), placement * transform_of(matrix),
                 depth + 1);
    }
  }

  void add_mesh(const Object& object, const Transform& placement) {
    DWORD vertex_count = 0;
    DWORD triangle_count = 0;
    LIB3MF_CALL(library_, meshobject_getvertexcount, object, &vertex_count);
    LIB3MF_CALL(library_, meshobject_gettrianglecount, object, &triangle_count);
    if (triangle_count == 0) return;
    check_limit(path_, mesh_.polygons.size() + triangle_count, import_limits::faces, "faces");
    check_limit(path_, mesh_.points.size() + vertex_count, 3 * import_limits::faces, "vertices");
    std::vector<NMR::MODELMESHVERTEX> vertices(vertex_count);
    std::vector<NMR::MODELMESHTRIANGLE> triangles(triangle_count);
    LIB3MF_CALL(library_, meshobject_getvertices, object, vertices.data(), vertex_count, nullptr);
    LIB3MF_CALL(library_, meshobject_gettriangleindices, object, triangles.data(), triangle_count, nullptr);

    const auto first = static_cast<Index>(mesh_.points.size());
    for (const auto& vertex : vertices) mesh_.points.push_back(placement(widened(std::bit_cast<SinglePoint>(vertex))));
    const bool mirrored = determinant(placement) < 0;
    for (const auto& triangle : triangles) {
      const auto [a, b, c] = std::bit_cast<Triangle>(triangle);
      mesh_.polygons.add({first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)});
    }
  }

  std::filesystem::path path_;
  Lib3mf library_;
  PolygonMesh mesh_;
  std::size_t objects_ = 0;
};

}  // namespace

ImportedMesh read_3mf(const std::filesystem::path& path) { return {.boundary = BuildReader(path).read()}; }

}  // namespace tenon
