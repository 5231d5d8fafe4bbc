#include "io/mesh/three_mf/slicer_roles.hpp"

#include <fmt/core.h>

#include "io/files/lines.hpp"
#include "io/mesh/three_mf/xml.hpp"

namespace tenon::three_mf {
namespace {

/// All other kinds mark regions: for settings, supports, seams or brims.
Role role_named(std::string_view kind) {
  if (kind.empty() || kind == "ModelPart" || kind == "normal_part") return Role::solid;
  return kind == "NegativeVolume" || kind == "negative_part" ? Role::negative : Role::modifier;
}

Role role_of_piece(const Element& piece) {
  std::string_view kind = piece.attribute("subtype");
  bool old_modifier = false;
  piece.each("metadata", [&](const Element& metadata) {
    const std::string_view key = metadata.attribute("key"), value = metadata.attribute("value");
    if (key == "volume_type" || key == "part_type") kind = value;
    old_modifier |= key == "modifier" && value == "1";
  });
  return kind.empty() && old_modifier ? Role::modifier : role_named(kind);
}

SlicerRoles roles_in(const Element& object) {
  SlicerRoles roles;
  object.each_child([&](const Element& piece) {
    if (piece.name() != "volume" && piece.name() != "part") return;
    const Role role = role_of_piece(piece);
    const auto first = piece.whole_number("firstid"), last = piece.whole_number("lastid");
    if (first && last) {
      roles.stretches[*first] = {*last, role};
    } else if (const std::optional<ObjectId> id = piece.whole_number("id")) {
      roles.components.emplace_back(*id, role);
      roles.first_with_object.emplace(*id, role);
    }
  });
  return roles;
}

bool holds_roles(std::string_view name) {
  return name.starts_with("metadata/") && (name.ends_with("_model.config") || name.ends_with("/model_settings.config"));
}

}  // namespace

std::optional<Role> SlicerRoles::of_triangle(std::size_t triangle) const {
  auto stretch = stretches.upper_bound(triangle);
  if (stretch == stretches.begin() || (--stretch)->second.last < triangle) return std::nullopt;
  return stretch->second.role;
}

std::optional<Role> SlicerRoles::of_component(std::size_t position, ObjectId object) const {
  if (position < components.size() && components[position].first == object) return components[position].second;
  const auto found = first_with_object.find(object);
  return found != first_with_object.end() ? std::optional(found->second) : std::nullopt;
}

std::map<ObjectId, SlicerRoles> read_slicer_roles(Package& package, Warnings& warnings) {
  std::map<ObjectId, SlicerRoles> roles;
  for (const std::string& name : package.part_names()) {
    if (!holds_roles(name)) continue;
    const Document settings(package.unpack(name).value_or(""));
    if (const std::optional<std::string> fault = settings.fault()) {
      warnings.push_back(
          fmt::format("its part {} is damaged ({}), so negative parts and modifiers may be read as solid",
                      quoted_excerpt(name), *fault));
    }
    settings.root().each("object", [&](const Element& object) {
      if (const std::optional<ObjectId> id = object.whole_number("id")) roles.emplace(*id, roles_in(object));
    });
  }
  return roles;
}

}  // namespace tenon::three_mf
