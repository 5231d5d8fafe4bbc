#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <random>

#include "io/mesh/lib3mf.hpp"
#include "io/mesh/single_precision.hpp"
#include "io/mesh/three_mf/placements.hpp"
#include "io/mesh/writers.hpp"
#include "kernel/boundary/faceted/manifold_mesh.hpp"

namespace tenon {
namespace {

/// The archive grows here, since a ZIP writer goes back to fill in sizes and a sink cannot.
struct Archive {
  std::string bytes;
  std::size_t position = 0;
  bool incomplete = false;

  static LIB3MFRESULT write(const char* data, ULONG64 size, Archive* self) {
    try {
      if (self->position > self->bytes.size()) self->bytes.resize(self->position);
      self->bytes.replace(self->position, size, data, size);
    } catch (const std::bad_alloc&) {
      self->incomplete = true;  // lib3mf calls this from destructors too, where neither failing nor throwing is safe.
    }
    self->position += size;
    return LIB3MF_OK;
  }

  static LIB3MFRESULT seek(ULONG64 position, Archive* self) {
    self->position = position;
    return LIB3MF_OK;
  }
};

/// lib3mf would give everything a random UUID. These follow from the solids, so that equal input gives equal bytes.
class Identifiers {
 public:
  explicit Identifiers(std::span<const Part> parts) {
    for (const Part& part : parts) {
      const std::span bytes = std::as_bytes(std::span(part.solid->points));
      engine_.seed(engine_() ^
                   std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()}));
    }
  }

  std::string next() {
    const std::string digits = fmt::format("{:016x}", engine_());
    return fmt::format("{}-{}-4{}-8000-{:012x}", digits.substr(0, 8), digits.substr(8, 4), digits.substr(13),
                       engine_() >> 16U);
  }

 private:
  std::mt19937_64 engine_;
};

void set_geometry(const Lib3mf& library, const Lib3mf::Object& object, const Polyhedron& solid, Warnings& warnings) {
  const TriangleMesh mesh = manifold_mesh(solid);
  if (length(bounds(solid).size()) < 0.02) {
    warnings.emplace_back("3MF is written to a millionth of a millimetre, which is coarse for so small a solid");
  }
  std::vector<NMR::MODELMESHVERTEX> vertices;
  for (const SinglePoint point : rounded_points(mesh.points, warnings)) {
    vertices.push_back(std::bit_cast<NMR::MODELMESHVERTEX>(point));
  }
  std::vector<NMR::MODELMESHTRIANGLE> triangles;
  for (const Triangle& triangle : mesh.triangles) triangles.push_back(std::bit_cast<NMR::MODELMESHTRIANGLE>(triangle));
  LIB3MF_CALL(library, meshobject_setgeometry, object, vertices.data(), static_cast<DWORD>(vertices.size()),
              triangles.data(), static_cast<DWORD>(triangles.size()));
}

void set_colour(const Lib3mf& library, const Lib3mf::Object& materials, const Lib3mf::Object& object,
                const std::string& name, Colour colour) {
  DWORD group = 0;
  DWORD material = 0;
  LIB3MF_CALL(library, basematerial_getresourceid, materials, &group);
  LIB3MF_CALL(library, basematerial_addmaterialutf8, materials, name.c_str(), colour.red, colour.green, colour.blue,
              &material);
  LIB3MF_CALL(library, basematerial_setdisplaycolorrgba, materials, material, colour.red, colour.green, colour.blue,
              colour.alpha);
  const Lib3mf::Object properties = LIB3MF_GET(library, object_createdefaultpropertyhandler, object);
  LIB3MF_CALL(library, defaultpropertyhandler_setbasematerial, properties, group, material);
}

}  // namespace

Warnings write_3mf(std::span<const Part> parts, const Sink& sink) {
  Warnings warnings;
  const Lib3mf library("cannot write 3MF");
  const Lib3mf::Object model = library.new_model();
  LIB3MF_CALL(library, model_setunit, model, NMR::MODELUNIT_MILLIMETER);
  Identifiers identifiers(parts);
  LIB3MF_CALL(library, model_setbuilduuidutf8, model, identifiers.next().c_str());
  Lib3mf::Object materials;
  if (std::any_of(parts.begin(), parts.end(), [](const Part& part) { return part.label.colour.has_value(); })) {
    materials = LIB3MF_GET(library, model_addbasematerialgroup, model);
  }
  std::vector<Transform> placements;
  for (std::size_t position = 0; position < parts.size(); ++position) {
    const Part& part = parts[position];
    const std::string name = one_line_name(part.label, position);
    const Lib3mf::Object object = LIB3MF_GET(library, model_addmeshobject, model);
    LIB3MF_CALL(library, object_setnameutf8, object, name.c_str());
    set_geometry(library, object, *part.solid, warnings);
    if (part.label.colour) set_colour(library, materials, object, name, *part.label.colour);
    LIB3MF_CALL(library, object_setuuidutf8, object, identifiers.next().c_str());
    for (const Transform& placement : part.placements.empty() ? std::vector<Transform>(1) : part.placements) {
      const Lib3mf::Object item = LIB3MF_GET(library, model_addbuilditem, model, object.get(), nullptr);
      LIB3MF_CALL(library, builditem_setuuidutf8, item, identifiers.next().c_str());
      placements.push_back(placement);
    }
  }

  Archive archive;
  const Lib3mf::Object writer = LIB3MF_GET(library, model_querywriter, model, "3mf");
  LIB3MF_CALL(library, writer_writetocallback, writer, reinterpret_cast<void*>(&Archive::write),
              reinterpret_cast<void*>(&Archive::seek), &archive);
  if (archive.incomplete) throw std::bad_alloc();
  const bool moves_any = std::ranges::any_of(placements, [](const Transform& map) { return map != Transform{}; });
  if (moves_any) archive.bytes = three_mf::with_placements(archive.bytes, placements);
  sink(archive.bytes);
  return warnings;
}

}  // namespace tenon
