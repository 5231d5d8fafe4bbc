#include "io/step/step_file.hpp"

#include "io/files/text.hpp"
#include "io/step/entities.hpp"
#include "io/step/solids.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/validity/validity.hpp"
#include "kernel/csg/exchange/exchange.hpp"

namespace tenon {
namespace {

using namespace step;

/// The entities that a part refers to. Only the last is its own, since that holds its uncertainty.
struct Contexts {
  Reference product = 0, definition = 0, geometry = 0;
};

/// The time stamp is fixed, so that a design always gives the same file.
std::string header(std::string_view name) {
  return fmt::format(
      "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Solid model'),'2;1');\n"
      "FILE_NAME({},'1970-01-01T00:00:00',(''),(''),'Tenon','Tenon','');\n"
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n",
      step::quoted(printable(name)));
}

Reference add_geometric_context(Entities& entities, double accuracy) {
  const std::array units{entities.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
                         entities.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
                         entities.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")};
  const Reference uncertainty = entities.add(
      "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),#{},'distance_accuracy_value','')", real(accuracy), units[0]);
  return entities.add(
      "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{})) "
      "GLOBAL_UNIT_ASSIGNED_CONTEXT({}) REPRESENTATION_CONTEXT('','3D'))",
      uncertainty, list(units));
}

Contexts add_shared_contexts(Entities& entities) {
  const Reference application =
      entities.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
  entities.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#{})", application);
  return {entities.add("PRODUCT_CONTEXT('',#{},'mechanical')", application),
          entities.add("PRODUCT_DEFINITION_CONTEXT('part definition',#{},'design')", application)};
}

struct WrittenProduct {
  Reference product = 0, definition = 0, representation = 0, origin = 0;
};

/// `type` is that of the representation that holds the items.
WrittenProduct add_product(Entities& entities, const Contexts& contexts, std::string_view name, std::string_view type,
                           std::vector<Reference> items) {
  const Reference product = entities.add("PRODUCT({0},{0},'',(#{1}))", name, contexts.product);
  entities.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{}))", product);
  const Reference formation = entities.add("PRODUCT_DEFINITION_FORMATION('','',#{})", product);
  const Reference definition = entities.add("PRODUCT_DEFINITION('design','',#{},#{})", formation, contexts.definition);
  const Reference shape = entities.add("PRODUCT_DEFINITION_SHAPE('','',#{})", definition);
  items.insert(items.begin(), entities.placement({}, {0, 0, 1}, {1, 0, 0}));
  const Reference representation = entities.add("{}({},{},#{})", type, name, list(items), contexts.geometry);
  entities.add("SHAPE_DEFINITION_REPRESENTATION(#{},#{})", shape, representation);
  return {product, definition, representation, items.front()};
}

/// `written` holds the products that it places.
WrittenProduct add_assembly(Entities& entities, Contexts contexts, std::string_view name,
                            std::span<const Assembly::Instance> components, std::span<const WrittenProduct> written) {
  contexts.geometry = add_geometric_context(entities, tolerances::reader_confusion);
  std::vector<Reference> places;
  for (const auto& [product, motion] : components)
    places.push_back(entities.placement(motion.origin, unit(motion.z), unit(motion.x)));
  const WrittenProduct whole = add_product(entities, contexts, name, "SHAPE_REPRESENTATION", places);
  for (std::size_t index = 0; index < components.size(); ++index) {
    const WrittenProduct& part = written[components[index].product];
    const Reference use = entities.add("NEXT_ASSEMBLY_USAGE_OCCURRENCE('{}.{}','','',#{},#{},$)", written.size() + 1,
                                       index + 1, whole.definition, part.definition);
    const Reference shape = entities.add("PRODUCT_DEFINITION_SHAPE('','',#{})", use);
    const Reference motion = entities.add("ITEM_DEFINED_TRANSFORMATION('','',#{},#{})", part.origin, places[index]);
    const Reference relation = entities.add(
        "(REPRESENTATION_RELATIONSHIP('','',#{},#{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{}) "
        "SHAPE_REPRESENTATION_RELATIONSHIP())",
        part.representation, whole.representation, motion);
    entities.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{},#{})", relation, shape);
  }
  return whole;
}

/// AP214's rule `product_requires_id_owner` gives each part one organization that owns its id. A script names none.
void add_owner(Entities& entities, std::span<const WrittenProduct> written) {
  std::vector<Reference> products;
  for (const WrittenProduct& each : written) products.push_back(each.product);
  const Reference organization = entities.add("ORGANIZATION($,'unspecified',$)");
  const Reference role = entities.add("ORGANIZATION_ROLE('id owner')");
  entities.add("APPLIED_ORGANIZATION_ASSIGNMENT(#{},#{},{})", organization, role, list(products));
}

void add_colour(Entities& entities, const Contexts& contexts, Colour colour, std::span<const Reference> solids) {
  const auto share = [](int byte) { return real(byte / 255.0); };
  const Reference rgb =
      entities.add("COLOUR_RGB('',{},{},{})", share(colour.red), share(colour.green), share(colour.blue));
  const Reference fill = entities.add("FILL_AREA_STYLE('',(#{}))", entities.add("FILL_AREA_STYLE_COLOUR('',#{})", rgb));
  std::vector<Reference> styles{entities.add("SURFACE_STYLE_FILL_AREA(#{})", fill)};
  if (colour.alpha < 255) {
    const Reference transparency = entities.add("SURFACE_STYLE_TRANSPARENT({})", share(255 - colour.alpha));
    styles.push_back(
        entities.add("SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#{},(#{}))", rgb, transparency));
  }
  const Reference usage =
      entities.add("SURFACE_STYLE_USAGE(.BOTH.,#{})", entities.add("SURFACE_SIDE_STYLE('',{})", list(styles)));
  const Reference assignment = entities.add("PRESENTATION_STYLE_ASSIGNMENT((#{}))", usage);
  std::vector<Reference> items;
  for (const Reference solid : solids)
    items.push_back(entities.add("STYLED_ITEM('color',(#{}),#{})", assignment, solid));
  entities.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{},#{})", list(items), contexts.geometry);
}

/// Each product that no other places stands on its own.
std::vector<Hazard> write_products(std::span<const Assembly::Product> products,
                                   std::span<const std::shared_ptr<const Brep>> solids, std::string_view name,
                                   const Sink& sink, Cancellation cancellation) {
  for (const Assembly::Product& product : products) {
    const std::optional<Defect> defect = product.solid != no_index ? find_defect(*solids[product.solid]) : std::nullopt;
    if (defect) throw InvalidBoundary(defect->message);
    cancellation.check();
  }
  sink(header(name));
  Entities entities(sink);
  Contexts contexts = add_shared_contexts(entities);
  std::vector<WrittenProduct> written;
  std::vector<Hazard> hazards;
  for (const auto& [label, solid, components] : products) {
    const bool is_whole_design = products.size() == 1 && label.name.empty() && !name.empty();
    const std::string own_name = step::quoted(is_whole_design ? printable(name) : one_line_name(label, written.size()));
    if (solid == no_index) {
      written.push_back(add_assembly(entities, contexts, own_name, components, written));
      continue;
    }
    const std::optional<Brep> plain = plain_for_exchange(*solids[solid], cancellation);
    const Brep& brep = plain ? *plain : *solids[solid];
    const Solids lumps = add_solids(entities, brep, own_name);
    contexts.geometry = add_geometric_context(entities, lumps.uncertainty);
    written.push_back(add_product(entities, contexts, own_name, "ADVANCED_BREP_SHAPE_REPRESENTATION", lumps.items));
    if (label.colour) add_colour(entities, contexts, *label.colour, lumps.items);
    if (std::optional<Hazard> hazard = find_hazard(brep)) hazards.push_back(std::move(*hazard));
  }
  add_owner(entities, written);
  entities.flush();
  sink("ENDSEC;\nEND-ISO-10303-21;\n");
  return hazards;
}

}  // namespace

std::vector<Hazard> write_step(std::span<const BrepPart> parts, std::string_view name, const Sink& sink,
                               Cancellation cancellation) {
  std::vector<Assembly::Product> products;
  std::vector<std::shared_ptr<const Brep>> solids;
  for (const auto& [label, solid] : parts) {
    products.push_back({label, end_of(solids)});
    solids.push_back(solid);
  }
  return write_products(products, solids, name, sink, cancellation);
}

std::vector<Hazard> write_step(Assembly assembly, std::span<const std::shared_ptr<const Brep>> solids,
                               std::string_view name, const Sink& sink, Cancellation cancellation) {
  // Only a product can place others.
  if (assembly.roots.size() > 1 || assembly.roots.front().placement != Transform{})
    assembly.products.push_back({{std::string(name)}, no_index, assembly.roots});
  return write_products(assembly.products, solids, name, sink, cancellation);
}

}  // namespace tenon
