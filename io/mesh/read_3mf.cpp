#include <fmt/core.h>

#include <algorithm>

#include "io/files/input.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/three_mf/model.hpp"
#include "io/mesh/three_mf/slicer_roles.hpp"

namespace tenon {
namespace {

using three_mf::Role;

/// A mesh of an item on the build plate, in its place.
struct PlacedMesh {
  const three_mf::Object* object = nullptr;
  const three_mf::SlicerRoles* roles = nullptr;
  Role role = Role::solid;  ///< Of the triangles that have none of their own.
  Transform transform;
  PartLabel label;

  Role role_of(std::size_t triangle) const { return roles->of_triangle(triangle).value_or(role); }

  void append_to(PolygonMesh& mesh, Role wanted, const Transform& map) const {
    const bool mirrored = determinant(map) < 0;
    const Index first = end_of(mesh.points);
    for (std::size_t triangle = 0; triangle < object->triangles.size(); ++triangle) {
      if (role_of(triangle) != wanted) continue;
      if (mesh.points.size() == first) std::ranges::transform(object->points, std::back_inserter(mesh.points), map);
      const auto [a, b, c] = object->triangles[triangle];
      mesh.polygons.add({first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)});
    }
  }
};

using Item = std::vector<PlacedMesh>;

PolygonMesh negative_of(const Item& item) {
  PolygonMesh negative;
  for (const PlacedMesh& mesh : item) mesh.append_to(negative, Role::negative, mesh.transform);
  return negative;
}

/// Whether a mesh can be a part by itself. One that faces inward is a void of another, and a flattened one is a sheet.
bool stands_alone(const PlacedMesh& mesh) {
  const std::vector<Point3>& points = mesh.object->points;
  double volume = 0;
  for (const auto& [a, b, c] : mesh.object->triangles)
    volume += dot(points[a] - points[0], cross(points[b] - points[0], points[c] - points[0]));
  return volume >= 0 && determinant(mesh.transform) != 0;
}

/// Finds the meshes of the items on the build plate. They point into it.
class BuildReader {
 public:
  BuildReader(const std::filesystem::path& path, Warnings& warnings)
      : warnings_(warnings),
        package_(path),
        root_name_(root_model_name(package_)),
        roles_(read_slicer_roles(package_, warnings)) {}

  std::vector<Item> read() {
    const three_mf::Model& root = model(root_name_);
    if (root.items.empty()) reject(package_.path(), "its build has no items");
    const std::size_t printable = std::ranges::count(root.items, true, &three_mf::Placement::printable);
    for (const three_mf::Placement& item : root.items) {
      if (item.printable || printable == 0) add_item(item, root.millimetres.value_or(1));
    }
    if (printable == 0) warnings_.emplace_back("every item is marked as not printable, so all are read");
    if (printable > 0 && printable < root.items.size()) {
      warnings_.push_back(fmt::format("left out what is marked as not printable: {} of its {} items",
                                      root.items.size() - printable, root.items.size()));
    }
    if (has_modifiers_) warnings_.emplace_back("left out a slicer's modifiers, support blockers and enforcers");
    return std::move(items_);
  }

 private:
  /// What an object takes from those that it is a component of.
  struct Context {
    Transform transform;
    double millimetres = 1;    ///< In the unit that `transform` takes.
    std::optional<Role> role;  ///< What the slicer says, which overrides the object's type.
    std::size_t depth = 0;
    PartLabel label;
  };

  const three_mf::Model& model(const std::string& name) {
    const auto found = models_.find(name);
    return found != models_.end() ? found->second : models_.emplace(name, read_model(package_, name)).first->second;
  }

  void add_item(const three_mf::Placement& item, double millimetres) {
    items_.emplace_back();
    add_object(item, {scaling({millimetres, millimetres, millimetres}), millimetres});
  }

  void add_object(const three_mf::Placement& placement, const Context& outer) {
    check_limit(package_.path(), outer.depth, import_limits::nesting, "levels of components");
    check_limit(package_.path(), ++objects_, import_limits::components, "placed components");
    const three_mf::Model& holder = model(placement.part);
    const auto found = holder.objects.find(placement.object);
    if (found == holder.objects.end()) {
      reject(package_.path(), fmt::format("it places object {}, which it does not have", placement.object));
    }
    const three_mf::Object& object = found->second;
    const three_mf::SlicerRoles& roles = roles_of(placement);
    const double millimetres = holder.millimetres.value_or(outer.millimetres), scale = millimetres / outer.millimetres;
    Context context{outer.transform * placement.transform * scaling({scale, scale, scale}), millimetres, outer.role,
                    outer.depth + 1, outer.label};
    if (!object.label.name.empty()) context.label.name = object.label.name;
    if (object.label.colour) context.label.colour = object.label.colour;
    add_mesh(object, context, roles);
    for (std::size_t position = 0; position < object.components.size(); ++position) {
      const three_mf::Placement& component = object.components[position];
      const bool inherits = outer.role && outer.role != Role::solid;
      context.role = inherits ? outer.role : roles.of_component(position, component.object);
      add_object(component, context);
    }
  }

  const three_mf::SlicerRoles& roles_of(const three_mf::Placement& placement) const {
    const auto found = placement.part == root_name_ ? roles_.find(placement.object) : roles_.end();
    return found != roles_.end() ? found->second : no_roles_;
  }

  void add_mesh(const three_mf::Object& object, const Context& context, const three_mf::SlicerRoles& roles) {
    const Role whole = context.role.value_or(object.role);
    if (!object.obstacle.empty() && whole != Role::support) reject(package_.path(), object.obstacle);
    check_limit(package_.path(), triangles_ += object.triangles.size(), import_limits::faces, "faces");
    check_limit(package_.path(), points_ += object.points.size(), 3 * import_limits::faces, "vertices");
    const PlacedMesh& mesh =
        items_.back().emplace_back(PlacedMesh{&object, &roles, whole, context.transform, context.label});
    for (std::size_t triangle = 0; triangle < object.triangles.size(); ++triangle)
      has_modifiers_ |= mesh.role_of(triangle) == Role::modifier;
  }

  Warnings& warnings_;
  three_mf::Package package_;
  std::string root_name_;
  std::map<three_mf::ObjectId, three_mf::SlicerRoles> roles_;
  three_mf::SlicerRoles no_roles_;
  std::map<std::string, three_mf::Model> models_;
  std::vector<Item> items_;
  std::size_t objects_ = 0, triangles_ = 0, points_ = 0;
  bool has_modifiers_ = false;
};

}  // namespace

ImportedMesh read_3mf(const std::filesystem::path& path) {
  ImportedMesh whole;
  BuildReader reader(path, whole.warnings);
  for (const Item& item : reader.read()) {
    CutMesh cut{.negative = negative_of(item)};
    for (const PlacedMesh& mesh : item)
      mesh.append_to(cut.negative.polygons.empty() ? whole.boundary : cut.boundary, Role::solid, mesh.transform);
    if (!cut.boundary.polygons.empty()) whole.cut_meshes.push_back(std::move(cut));
  }
  return whole;
}

ImportedMeshParts read_3mf_parts(const std::filesystem::path& path) {
  ImportedMeshParts parts;
  std::map<std::pair<const three_mf::Object*, Role>, Index> shared;
  BuildReader reader(path, parts.warnings);
  for (const Item& item : reader.read()) {
    const PolygonMesh negative = negative_of(item);
    if (!std::ranges::all_of(item, stands_alone)) {
      CutMesh cut{.negative = negative};
      for (const PlacedMesh& mesh : item) mesh.append_to(cut.boundary, Role::solid, mesh.transform);
      parts.assembly.roots.push_back({end_of(parts.assembly.products)});
      parts.assembly.products.push_back({item.front().label, end_of(parts.solids)});
      parts.solids.push_back(std::move(cut));
      continue;
    }
    for (const PlacedMesh& mesh : item) {
      // A mesh that nothing is cut from stays in its own coordinates, and so can repeat.
      const bool is_whole = negative.polygons.empty();
      const Index next = end_of(parts.solids);
      const auto known = is_whole ? shared.find({mesh.object, mesh.role}) : shared.end();
      if (known == shared.end()) {
        CutMesh cut;
        mesh.append_to(cut.boundary, Role::solid, is_whole ? Transform{} : mesh.transform);
        if (cut.boundary.polygons.empty()) continue;
        cut.negative = negative;
        parts.solids.push_back(std::move(cut));
        if (is_whole) shared[{mesh.object, mesh.role}] = next;
      }
      parts.assembly.roots.push_back({end_of(parts.assembly.products), is_whole ? mesh.transform : Transform{}});
      parts.assembly.products.push_back({mesh.label, known == shared.end() ? next : known->second});
    }
  }
  return parts;
}

}  // namespace tenon
