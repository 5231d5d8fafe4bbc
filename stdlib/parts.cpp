#include "stdlib/parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/parts.hpp"
#include "io/files/letters.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "lang/diagnostic.hpp"
#include "lang/wording.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

/// Typical ones, in g/cm³.
constexpr auto densities = std::to_array<std::pair<std::string_view, double>>({
    {"abs", 1.04},
    {"acrylic", 1.18},
    {"aluminium", 2.70},
    {"aluminum", 2.70},
    {"asa", 1.07},
    {"brass", 8.50},
    {"bronze", 8.80},
    {"cast iron", 7.20},
    {"copper", 8.96},
    {"nylon", 1.14},
    {"petg", 1.27},
    {"polycarbonate", 1.20},
    {"pla", 1.24},
    {"pom", 1.41},
    {"stainless steel", 8.00},
    {"steel", 7.85},
    {"titanium", 4.51},
    {"tpu", 1.21},
});

std::optional<double> density_of(std::string_view material) {
  for (const auto& [name, density] : densities) {
    if (equal_ignoring_case(name, material)) return density;
  }
  return std::nullopt;
}

std::string text_of(const Value& value) { return value.string() != nullptr ? *value.string() : to_text(value); }

void gather_components(const Value& value, List& parts, List& loose) {
  if (is_drawing(value)) return gather_components(*value.field("solid"), parts, loose);
  if (value.list() == nullptr) return (is_part(value) ? parts : loose).push_back(value);
  for (const Value& item : *value.list()) gather_components(item, parts, loose);
}

void add_components(Record& fields, List parts) {
  fields.emplace_back("assembly", true);
  fields.emplace_back("parts", std::move(parts));
}

Value part(Call& call) {
  const Geometry solid = call["solid"].solid();
  Record fields{{"solid", solid}, {"name", call["name"].text()}};
  if (call.has("color")) {
    if (!parse_colour(call["color"].text())) call["color"].reject(R"(a colour such as "teal" or "#008080")");
    fields.emplace_back("color", call["color"].value());
  }
  if (call.has("material")) fields.emplace_back("material", call["material"].text());
  if (call.has("density")) fields.emplace_back("density", call["density"].positive());
  if (call.has("material") && !call.has("density") && !density_of(call["material"].text())) {
    std::vector<std::string_view> known;
    for (const auto& [name, density] : densities) known.push_back(name);
    call.warn(fmt::format("the density of {} is not known, so the part has no mass without a 'density'{}",
                          to_text(call["material"].value()), did_you_mean(lower_case(call["material"].text()), known)));
  }

  const Value given = call["solid"].value();
  if (is_drawing(given)) call.fail("a drawing is no part; name the solid first, and then draw the part");
  List parts, loose;
  if (is_part(given)) {
    // A part that is given a new name keeps all that is not said anew.
    for (const auto& [name, value] : *given.record()) {
      const bool is_outdated = name == "density" && call.has("material");
      if (std::ranges::count(fields, name, &Record::value_type::first) == 0 && !is_outdated)
        fields.emplace_back(name, value);
    }
    return fields;
  }
  gather_components(given, parts, loose);
  if (parts.empty()) return fields;
  std::vector<Geometry> rest;
  for (const Value& item : loose) gather_geometry(item, rest);
  if (!rest.empty())
    parts.push_back(part_value(combined(call.dag(), Operation::unite, rest, call.range()), {call["name"].text()}));
  add_components(fields, std::move(parts));
  return fields;
}

Value mass(Call& call) {
  List parts, loose;
  gather_components(call["parts"].value(), parts, loose);
  if (!loose.empty()) call["parts"].reject("a part with a material or a density, or a list of them");
  double grams = 0;
  for (const Value& each : parts) {
    each_single_part(each, {}, call.range(), [&](const PartLabel& label, const Value& single) {
      if (!label.density)
        call.fail(fmt::format("the part {} has no known material, and no density", to_text(label.name)));
      const auto brep = call.evaluator().brep(Argument(call, single, "parts", call.range()).solid());
      grams += mass_of(mass_properties(*brep, Integrals::area_and_volume).volume, *label.density);
    });
  }
  return grams;
}

}  // namespace

PartLabel label_of(const Value& part, const PartLabel& around, SourceRange range) {
  PartLabel label = around;
  const Value* name = part.field("name");
  label.name = name != nullptr ? text_of(*name) : "";
  if (const Value* colour = part.field("color")) {
    label.colour = colour->string() != nullptr ? parse_colour(*colour->string()) : std::nullopt;
    if (!label.colour) throw ScriptError(fmt::format("{} is not a colour", describe(*colour)), range);
  }
  if (const Value* material = part.field("material")) {
    label.material = text_of(*material);
    label.density = density_of(label.material);
  }
  if (const Value* density = part.field("density");
      density != nullptr && density->number() != nullptr && *density->number() > 0)
    label.density = *density->number();
  return label;
}

Value part_value(Geometry solid, const PartLabel& label, List components) {
  Record fields{{"solid", solid}, {"name", label.name}};
  if (label.colour) fields.emplace_back("color", colour_text(*label.colour));
  if (!components.empty()) add_components(fields, std::move(components));
  return fields;
}

void each_single_part(const Value& part, const PartLabel& around, SourceRange range,
                      const std::function<void(const PartLabel&, const Value&)>& visit) {
  const PartLabel label = label_of(part, around, range);
  const List* components = components_of(part);
  if (components == nullptr) return visit(label, part);
  for (const Value& component : *components) each_single_part(component, label, range, visit);
}

BuiltinGroup part_builtins() {
  return {"Parts",
          {
              {"part(solid, name, color?, material?, density?)",
               "A solid with a name, for 3MF, STEP, pictures and the parts list. Given a list of parts, it is an "
               "assembly of them. The colour is a basic CSS name, `\"#rgb\"`, `\"#rrggbb\"` or `\"#rrggbbaa\"`. A "
               "common material, such as `\"steel\"` or `\"pla\"`, brings its density, which is in g/cm³.",
               R"([part(block(9, 9, 2), "base", "teal"), part(cylinder(1, 5).translate(20, 0, 0), "pin")])", part},
              {"mass(parts)", "The mass in grams of a part, an assembly or a list of them.",
               R"(mass(part(block(10, 10, 10), "cube", material = "steel")))", mass},
          }};
}

}  // namespace tenon
