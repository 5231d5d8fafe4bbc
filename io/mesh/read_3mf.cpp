#include <fmt/core.h>

#include <algorithm>

#include "io/files/input.hpp"
#include "io/mesh/readers.hpp"
#include "io/mesh/three_mf/model.hpp"
#include "io/mesh/three_mf/slicer_roles.hpp"

namespace tenon {
namespace {

using three_mf::Role;

/// Gathers the meshes of the items on the build plate, each in its place.
class BuildReader {
 public:
  explicit BuildReader(const std::filesystem::path& path)
      : package_(path), root_name_(root_model_name(package_)), roles_(read_slicer_roles(package_, mesh_.warnings)) {}

  ImportedMesh read() {
    const three_mf::Model& root = model(root_name_);
    if (root.items.empty()) reject(package_.path(), "its build has no items");
    const std::size_t printable = std::ranges::count(root.items, true, &three_mf::Placement::printable);
    for (const three_mf::Placement& item : root.items) {
      if (item.printable || printable == 0) add_item(item, root.millimetres.value_or(1));
    }
    if (printable == 0) mesh_.warnings.emplace_back("every item is marked as not printable, so all are read");
    if (printable > 0 && printable < root.items.size()) {
      mesh_.warnings.push_back(fmt::format("left out what is marked as not printable: {} of its {} items",
                                           root.items.size() - printable, root.items.size()));
    }
    if (has_modifiers_) mesh_.warnings.emplace_back("left out a slicer's modifiers, support blockers and enforcers");
    return std::move(mesh_);
  }

 private:
  /// What an object takes from those that it is a component of.
  struct Context {
    Transform transform;
    double millimetres = 1;    ///< In the unit that `transform` takes.
    std::optional<Role> role;  ///< What the slicer says, which overrides the object's type.
    std::size_t depth = 0;
  };

  const three_mf::Model& model(const std::string& name) {
    const auto found = models_.find(name);
    return found != models_.end() ? found->second : models_.emplace(name, read_model(package_, name)).first->second;
  }

  void add_item(const three_mf::Placement& item, double millimetres) {
    item_ = {};
    add_object(item, {scaling({millimetres, millimetres, millimetres}), millimetres});
    if (item_.boundary.polygons.empty()) return;
    if (!item_.negative.polygons.empty()) return mesh_.cut_meshes.push_back(std::move(item_));
    PolygonMesh& whole = mesh_.boundary;
    for (std::size_t polygon = 0; polygon < item_.boundary.polygons.size(); ++polygon) {
      for (Index& corner : item_.boundary.polygons[polygon]) corner += static_cast<Index>(whole.points.size());
      whole.polygons.add(item_.boundary.polygons[polygon]);
    }
    whole.points.insert(whole.points.end(), item_.boundary.points.begin(), item_.boundary.points.end());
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
                    outer.depth + 1};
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
    const bool mirrored = determinant(context.transform) < 0;
    std::map<const PolygonMesh*, Index> first_points;
    for (std::size_t triangle = 0; triangle < object.triangles.size(); ++triangle) {
      const Role role = roles.of_triangle(triangle).value_or(whole);
      has_modifiers_ |= role == Role::modifier;
      if (role != Role::solid && role != Role::negative) continue;
      PolygonMesh& mesh = role == Role::solid ? item_.boundary : item_.negative;
      const auto [entry, is_new] = first_points.try_emplace(&mesh, static_cast<Index>(mesh.points.size()));
      if (is_new) std::ranges::transform(object.points, std::back_inserter(mesh.points), context.transform);
      const Index first = entry->second;
      const auto [a, b, c] = object.triangles[triangle];
      mesh.polygons.add({first + a, first + (mirrored ? c : b), first + (mirrored ? b : c)});
    }
  }

  ImportedMesh mesh_;
  three_mf::Package package_;
  std::string root_name_;
  std::map<three_mf::ObjectId, three_mf::SlicerRoles> roles_;
  three_mf::SlicerRoles no_roles_;
  std::map<std::string, three_mf::Model> models_;
  CutMesh item_;  ///< The one that is being gathered.
  std::size_t objects_ = 0, triangles_ = 0, points_ = 0;
  bool has_modifiers_ = false;
};

}  // namespace

ImportedMesh read_3mf(const std::filesystem::path& path) { return BuildReader(path).read(); }

}  // namespace tenon
