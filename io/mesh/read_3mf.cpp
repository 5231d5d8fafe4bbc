#include <Common/NMR_ErrorConst.h>
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "io/files/input.hpp"
#include "io/mesh/inspect_3mf.hpp"
#include "io/mesh/lib3mf.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/single_precision.hpp"

namespace tenon {
namespace {

using Object = Lib3mf::Object;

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

  ImportedMesh read() {
    std::string bytes = read_import(path_);
    Warnings warnings = inspect_3mf(path_, library_.shared_library());
    const Object model = library_.new_model();
    const Object reader = LIB3MF_GET(library_, model_queryreader, model, "3mf");
    LIB3MF_CALL(library_, reader_readfrombuffer, reader, reinterpret_cast<BYTE*>(bytes.data()), bytes.size());
    refuse_misreadings(reader);
    DWORD unit = NMR::MODELUNIT_MILLIMETER;
    LIB3MF_CALL(library_, model_getunit, model, &unit);
    const double millimetres = std::array{0.001, 1.0, 10.0, 25.4, 304.8, 1000.0}.at(unit);

    const Object items = LIB3MF_GET(library_, model_getbuilditems, model);
    while (true) {
      BOOL found = 0;
      LIB3MF_CALL(library_, builditemiterator_movenext, items, &found);
      if (found == 0) return {.boundary = std::move(mesh_), .warnings = std::move(warnings)};
      const Object item = LIB3MF_GET(library_, builditemiterator_getcurrent, items);
      NMR::MODELTRANSFORM matrix{};
      LIB3MF_CALL(library_, builditem_getobjecttransform, item, &matrix);
      add_object(LIB3MF_GET(library_, builditem_getobjectresource, item),
                 scaling({millimetres, millimetres, millimetres}) * transform_of(matrix), 0);
    }
  }

 private:
  /// lib3mf only warns of these, and goes on to another solid than the file's.
  void refuse_misreadings(const Object& reader) const {
    DWORD count = 0;
    LIB3MF_CALL(library_, reader_getwarningcount, reader, &count);
    for (DWORD position = 0; position < count; ++position) {
      DWORD code = 0;
      ULONG length = 0;
      LIB3MF_CALL(library_, reader_getwarningutf8, reader, position, &code, nullptr, 0, &length);
      if (code == NMR_ERROR_INVALIDMODELUNIT) reject(path_, "its unit is none of those that 3MF has");
      if (code == NMR_ERROR_REQUIREDEXTENSIONNOTSUPPORTED) reject(path_, "it requires an extension that Tenon lacks");
    }
  }

  void add_object(const Object& object, const Transform& placement, std::size_t depth) {
    check_limit(path_, depth, import_limits::nesting, "levels of components");
    check_limit(path_, ++objects_, import_limits::components, "placed components");
    BOOL is_mesh = 0;
    LIB3MF_CALL(library_, object_ismeshobject, object, &is_mesh);
    if (is_mesh != 0) {
      DWORD type = NMR::MODELOBJECTTYPE_MODEL;
      LIB3MF_CALL(library_, object_gettype, object, &type);
      if (type == NMR::MODELOBJECTTYPE_MODEL || type == NMR::MODELOBJECTTYPE_SURFACE) add_mesh(object, placement);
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
    DWORD beam_count = 0;
    LIB3MF_CALL(library_, meshobject_getbeamcount, object, &beam_count);
    if (beam_count > 0) reject(path_, "it has a beam lattice; export it as triangles");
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

ImportedMesh read_3mf(const std::filesystem::path& path) { return BuildReader(path).read(); }

}  // namespace tenon
