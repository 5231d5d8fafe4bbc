#include "io/mesh/three_mf/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/files/text.hpp"
#include "io/mesh/three_mf/xml.hpp"

namespace tenon::three_mf {
namespace {

constexpr std::string_view production = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
constexpr std::string_view slices = "http://schemas.microsoft.com/3dmanufacturing/slice/2015/07";

/// These leave the meshes as they are, or else `ModelReader` notices where they are used.
constexpr auto understood_extensions = std::to_array<std::string_view>({
    production,
    slices,
    "http://schemas.microsoft.com/3dmanufacturing/core/2015/02",
    "http://schemas.microsoft.com/3dmanufacturing/material/2015/02",
    "http://schemas.microsoft.com/3dmanufacturing/trianglesets/2021/07",
    "http://schemas.microsoft.com/3dmanufacturing/production/alternatives/2021/04",
    "http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02",
    "http://schemas.microsoft.com/3dmanufacturing/securecontent/2019/04",
});

constexpr auto millimetres_in_units = std::to_array<std::pair<std::string_view, double>>(
    {{"micron", 0.001}, {"millimeter", 1}, {"centimeter", 10}, {"inch", 25.4}, {"foot", 304.8}, {"meter", 1000}});

/// Cura keeps its settings in the object itself.
bool is_cura_modifier(const Element& metadata) {
  constexpr auto settings = std::to_array<std::string_view>(
      {"cura:infill_mesh", "cura:cutting_mesh", "cura:anti_overhang_mesh", "cura:support_mesh"});
  return std::ranges::count(settings, metadata.attribute("name")) > 0 && equal_ignoring_case(metadata.text(), "true");
}

/// The colours of each group of base materials or of colours, by its id.
using Palettes = std::map<std::uint64_t, std::vector<std::optional<Colour>>>;

Palettes palettes_of(const Element& root) {
  Palettes palettes;
  root.each("resources", [&](const Element& resources) {
    resources.each_child([&](const Element& group) {
      const bool is_materials = group.name() == "basematerials";
      if (!is_materials && group.name() != "colorgroup") return;
      group.each_child([&](const Element& entry) {
        palettes[group.whole_number("id").value_or(0)].push_back(
            parse_colour(entry.attribute(is_materials ? "displaycolor" : "color")));
      });
    });
  });
  return palettes;
}

std::optional<Colour> colour_of(const Element& object, const Palettes& palettes) {
  const auto palette = palettes.find(object.whole_number("pid").value_or(0));
  const std::uint64_t place = object.whole_number("pindex").value_or(0);
  return palette != palettes.end() && place < palette->second.size() ? palette->second[place] : std::nullopt;
}

/// Removes the first word of a list that any white space separates.
std::string_view take_listed(std::string_view& list) {
  const std::string_view word(list.begin(), std::ranges::find_if(list, is_space));
  list = trimmed(list.substr(word.size()));
  return word;
}

/// The core's elements are those in the namespace of the root, so that its drafts from before 2015 are read too.
class ModelReader {
 public:
  ModelReader(const std::filesystem::path& path, const std::string& name) : path_(path), name_(name) {}

  Model read(const Element& root) const {
    if (root.name() != "model") fail(fmt::format("its part {} is no model", quoted_excerpt(name_)));
    check_extensions(root);
    Model model{.millimetres = unit_of(root)};
    const Palettes palettes = palettes_of(root);
    root.each("resources", "object", [&](const Element& element) {
      const ObjectId id = id_in(element, "id");
      const auto [entry, is_new] = model.objects.emplace(id, object(element, id));
      if (!is_new) fail(fmt::format("two objects have the id {}", id));
      entry->second.label = {printable(element.attribute("name")), colour_of(element, palettes)};
    });
    root.each("build", "item", [&](const Element& item) { model.items.push_back(placement(item)); });
    return model;
  }

 private:
  void check_extensions(const Element& root) const {
    for (std::string_view list = root.attribute("requiredextensions"); !list.empty();) {
      const std::string_view prefix = take_listed(list), space = root.namespace_of(prefix);
      if (std::ranges::count(understood_extensions, space) > 0) continue;
      constexpr std::string_view common = "http://schemas.microsoft.com/3dmanufacturing/";
      const std::string_view shown = space.starts_with(common) ? space.substr(common.size()) : space;
      fail("it requires an extension that Tenon lacks: " + quoted_excerpt(shown.empty() ? prefix : shown));
    }
  }

  std::optional<double> unit_of(const Element& root) const {
    const std::string_view unit = root.attribute("unit");
    if (unit.empty()) return std::nullopt;
    for (const auto& [name, millimetres] : millimetres_in_units) {
      if (equal_ignoring_case(name, unit)) return millimetres;
    }
    fail(fmt::format("its unit {} is none of those that 3MF has", quoted_excerpt(unit)));
  }

  Object object(const Element& element, ObjectId id) const {
    Object object;
    const std::string_view type = element.attribute("type");
    if (type == "support" || type == "solidsupport" || type == "other") object.role = Role::support;
    element.each("metadatagroup", "metadata", [&](const Element& metadata) {
      if (is_cura_modifier(metadata)) object.role = Role::modifier;
    });
    element.each("components", "component", [&](const Element& each) { object.components.push_back(placement(each)); });
    element.each("mesh", [&](const Element& mesh) { read_mesh(mesh, id, object); });
    if (element.attribute(slices, "meshresolution") == "lowres") {
      object.obstacle = "its mesh is only a rough stand-in for slices, which Tenon does not read";
    }
    element.each_child([&](const Element& child) {
      if (!object.triangles.empty() || !object.components.empty() || child.space() == element.space()) return;
      object.obstacle = fmt::format("object {} is a {}; export it as triangles", id, quoted_excerpt(child.name()));
    });
    return object;
  }

  void read_mesh(const Element& mesh, ObjectId id, Object& object) const {
    mesh.each("vertices", "vertex", [&](const Element& vertex) {
      const auto coordinate = [&](const char* axis) { return number(vertex.attribute(axis), "a vertex", id); };
      object.points.push_back({coordinate("x"), coordinate("y"), coordinate("z")});
    });
    mesh.each("triangles", "triangle", [&](const Element& triangle) {
      const auto corner = [&](const char* name) {
        const std::optional<std::uint64_t> index = triangle.whole_number(name);
        if (index && *index < object.points.size()) return static_cast<Index>(*index);
        fail(fmt::format("a triangle of object {} names vertex {}, but {} have been given", id,
                         quoted_excerpt(triangle.attribute(name)), object.points.size()));
      };
      object.triangles.push_back({corner("v1"), corner("v2"), corner("v3")});
    });
    mesh.each_child([&](const Element& child) {
      if (child.name() != "beamlattice") return;
      child.each("beams", "beam",
                 [&](const Element&) { object.obstacle = "it has a beam lattice; export it as triangles"; });
    });
  }

  Placement placement(const Element& element) const {
    const std::string_view part = element.attribute(production, "path"), printable = element.attribute("printable");
    const ObjectId id = id_in(element, "objectid");
    return {part.empty() ? name_ : part_name(part), id, transform(element.attribute("transform"), id),
            printable != "0" && printable != "false"};
  }

  Transform transform(std::string_view list, ObjectId id) const {
    if (list.empty()) return {};
    const auto next = [&] { return number(take_listed(list), "a transform", id); };
    const auto row = [&] { return Vector3{next(), next(), next()}; };
    const Transform map{row(), row(), row(), as_point(row())};
    if (!list.empty()) fail(fmt::format("a transform of object {} has more than 12 numbers", id));
    return map;
  }

  double number(std::string_view text, std::string_view owner, ObjectId id) const {
    std::string_view rest = text;
    if (double value = 0; take_number(rest, value) && rest.empty()) return value;
    if (rest.starts_with(',')) fail("its numbers have decimal commas, as in " + quoted_excerpt(text));
    fail(fmt::format("{} of object {} has {}, which is no number", owner, id, quoted_excerpt(text)));
  }

  ObjectId id_in(const Element& element, const char* attribute) const {
    if (const std::optional<ObjectId> id = element.whole_number(attribute)) return *id;
    fail(fmt::format("the {} of one {} is {}, which is no whole number", attribute, element.name(),
                     quoted_excerpt(element.attribute(attribute))));
  }

  [[noreturn]] void fail(std::string_view cause) const { reject(path_, cause); }

  const std::filesystem::path& path_;
  const std::string& name_;
};

}  // namespace

std::string root_model_name(Package& package) {
  std::string name;
  const Document relationships(package.unpack("_rels/.rels").value_or(""));
  relationships.root().each("Relationship", [&](const Element& relationship) {
    if (name.empty() && relationship.attribute("Type").ends_with("/3dmodel")) {
      name = part_name(relationship.attribute("Target"));
    }
  });
  return name.empty() ? "3d/3dmodel.model" : name;
}

Model read_model(Package& package, const std::string& name) {
  std::optional<std::string> bytes = package.unpack(name);
  if (!bytes) reject(package.path(), "it is not a valid 3MF file: it lacks the part " + quoted_excerpt(name));
  const Document document(std::move(*bytes));
  if (const std::optional<std::string> fault = document.fault()) {
    reject(package.path(), fmt::format("its part {} is damaged or encrypted: {}", quoted_excerpt(name), *fault));
  }
  return ModelReader(package.path(), name).read(document.root());
}

}  // namespace tenon::three_mf
