#include "io/step/reading/read_step.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/output.hpp"
#include "io/step/reading/read_faces.hpp"
#include "io/step/reading/structure.hpp"
#include "io/step/reading/styles.hpp"
#include "kernel/base/support/first_error.hpp"
#include "kernel/csg/sewing/sew.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

namespace tenon {
namespace {

using namespace step;

struct ReadBody {
  ImportedStep::Solid solid;
  std::optional<Colour> colour;
  Warnings warnings;
  std::optional<FileFaces> sheet;  ///< Faces that enclose nothing by themselves.
};

/// Throws an `Unreadable`. The shells of a `whole` solid depend on each other: a void alone would be taken for a lump.
ReadBody sewn_faces(const FileFaces& faces, double tolerance, bool is_whole, Cancellation cancellation) {
  if (faces.set.faces.empty()) throw Unreadable("it has no faces");
  SewnSolid solid;
  try {
    solid = sewn(faces.set, tolerance, cancellation);
  } catch (const SewingFailure& failure) {
    if (failure.face == no_index) throw Unreadable(failure.what());
    throw Unreadable(fmt::format("{}, at {}", failure.what(), faces.entities[failure.face].place()));
  }
  ReadBody read;
  if (!solid.open_faces.empty()) {
    const std::string place = faces.entities[solid.open_faces.front()].place();
    if (is_whole) throw Unreadable(fmt::format("its faces do not close, such as {}", place));
    read.warnings.push_back(
        fmt::format("left out the faces that enclose nothing, {} in all, such as {}", solid.open_faces.size(), place));
  }
  if (!solid.doubtful_faces.empty()) {
    read.warnings.push_back(fmt::format("a face may have the wrong side out, so check the shape of {}",
                                        faces.entities[solid.doubtful_faces.front()].place()));
  }
  if (solid.widest_gap > Faceting{}.tolerance) {
    read.warnings.push_back(
        fmt::format("the solid with {} is only rough: its edges lie up to {:.2g} mm off their faces",
                    faces.entities.front().place(), solid.widest_gap));
  }
  if (!solid.brep.faces.empty())
    read.solid = {std::make_shared<const IndexedBrep>(std::move(solid.brep)), solid.resolution};
  return read;
}

ReadBody read_body(const Body& body, const Styles& styles, Cancellation cancellation) {
  const Entity& item = body.items.front();
  std::vector<Entity> shells;
  for (const Entity& each : body.items) std::ranges::copy(shells_of(each), std::back_inserter(shells));
  try {
    FileFaces faces = faces_of(shells, body.units, cancellation);
    ReadBody read = sewn_faces(faces, body.units.tolerance, is_solid_brep(item), cancellation);
    read.colour = styles.colour_of(faces.entities, std::array{shells.front(), item, body.representation});
    return read.solid.boundary ? std::move(read) : ReadBody{.colour = read.colour, .sheet = std::move(faces)};
  } catch (const Unreadable& cause) {
    return {.warnings = {fmt::format("left out {}: {}", item.place(), cause.what())}};
  }
}

/// Some programs make a product of each face. These are sewn in their places, into one more part.
void add_sewn_sheets(const std::filesystem::path& path, Structure& structure, std::vector<ReadBody>& bodies,
                     Cancellation cancellation) {
  Assembly& assembly = structure.assembly;
  FileFaces all;
  std::optional<Colour> colour;
  double tolerance = 0;
  for (const auto& [product, placement] : assembly.leaves()) {
    const Index body = assembly.products[product].solid;
    const std::optional<FileFaces>& sheet = bodies[body].sheet;
    if (!sheet || !similarity_scale(placement, angles::same)) continue;
    check_limit(path, all.set.edges.size() + sheet->set.edges.size(), import_limits::components,
                "edges in sets of faces");
    all.set.append(sheet->set, placement);
    all.entities.insert(all.entities.end(), sheet->entities.begin(), sheet->entities.end());
    colour = colour ? colour : bodies[body].colour;
    tolerance = std::max(tolerance, structure.bodies[body].units.tolerance);
  }
  if (all.entities.empty()) return;
  try {
    bodies.push_back(sewn_faces(all, tolerance, false, cancellation));
  } catch (const Unreadable& cause) {
    bodies.push_back({.warnings = {fmt::format("left out its sets of faces: {}", cause.what())}});
  }
  bodies.back().colour = colour;
  const std::string name = assembly.products[assembly.roots.front().product].label.name;
  assembly.roots.push_back({end_of(assembly.products)});
  assembly.products.push_back({{name}, end_of(bodies) - 1});
}

/// A file of a thousand solids must not bury the other warnings.
void keep_few(Warnings& warnings) {
  constexpr std::size_t most = 10;
  if (warnings.size() <= most) return;
  warnings[most - 1] = fmt::format("there are {} more warnings about its solids", warnings.size() - most + 1);
  warnings.resize(most);
}

}  // namespace

bool is_step_file(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  return extension == ".step" || extension == ".stp" || extension == ".p21";
}

ImportedStep read_step(const std::filesystem::path& path, Cancellation cancellation) {
  const ExchangeFile file = parsed_step(path, read_import(path), cancellation);
  Structure structure = structure_of(file);
  const Styles styles(file);
  std::vector<ReadBody> bodies(structure.bodies.size());
  parallel_with_first_error(bodies.size(), 1, [&](std::size_t body) {
    bodies[body] = read_body(structure.bodies[body], styles, cancellation);
  });
  add_sewn_sheets(path, structure, bodies, cancellation);

  ImportedStep result;
  std::vector<bool> is_read;
  for (ReadBody& body : bodies) {
    is_read.push_back(body.solid.boundary != nullptr);
    result.solids.push_back(std::move(body.solid));
    std::ranges::move(body.warnings, std::back_inserter(result.warnings));
  }
  keep_few(result.warnings);
  std::ranges::move(structure.warnings, std::back_inserter(result.warnings));
  for (Assembly::Product& product : structure.assembly.products) {
    if (product.solid != no_index) product.label.colour = bodies[product.solid].colour;
  }
  result.assembly = structure.assembly.with_only(is_read);
  if (result.assembly.roots.empty()) {
    std::string cause = "it has no solid that can be read";
    for (const std::string& warning : result.warnings) cause += "; " + warning;
    reject(path, cause);
  }
  if (!std::ranges::all_of(structure.bodies, [](const Body& body) { return body.units.is_stated; }))
    result.warnings.emplace_back("it states no unit of length, so its numbers are taken for millimetres");
  for (std::string& warning : result.warnings) warning = fmt::format("'{}': {}", path.string(), warning);
  return result;
}

}  // namespace tenon
