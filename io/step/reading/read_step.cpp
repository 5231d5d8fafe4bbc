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

namespace tenon {
namespace {

using namespace step;

struct ReadBody {
  ImportedStep::Solid solid;
  std::optional<Colour> colour;
  std::string warning;
};

std::string place_of(const Entity& entity) { return fmt::format("{} on line {}", entity.description(), entity.line()); }

ReadBody sewn_body(const Body& body, const Styles& styles, Cancellation cancellation) {
  std::vector<Entity> shells;
  for (const Entity& item : body.items) std::ranges::copy(shells_of(item), std::back_inserter(shells));
  FileFaces faces = faces_of(shells, body.units, cancellation);
  SewnSolid solid;
  try {
    solid = sewn(std::move(faces.set), body.units.tolerance, cancellation);
  } catch (const SewingFailure& failure) {
    if (failure.face == no_index) throw Unreadable(failure.what());
    throw Unreadable(fmt::format("{}, at {}", failure.what(), place_of(faces.entities[failure.face])));
  }
  ReadBody read;
  if (!solid.open_faces.empty()) {
    const std::string place = place_of(faces.entities[solid.open_faces.front()]);
    // The shells of a solid depend on each other: without its outside, a void would be taken for a lump.
    if (solid.brep.faces.empty() || is_solid_brep(body.items.front()))
      throw Unreadable(fmt::format("its faces do not close, such as {}", place));
    read.warning = fmt::format("left out the faces that enclose nothing, {} in all, such as {}", solid.open_faces.size(), place);
  }
  if (solid.brep.faces.empty()) throw Unreadable("it has no faces");
  read.solid = {std::make_shared<const IndexedBrep>(std::move(solid.brep)), solid.resolution};
  read.colour = styles.colour_of(faces.entities, std::array{shells.front(), body.items.front(), body.representation});
  return read;
}

ReadBody read_body(const Body& body, const Styles& styles, Cancellation cancellation) {
  try {
    return sewn_body(body, styles, cancellation);
  } catch (const Unreadable& cause) {
    return {.warning = fmt::format("left out {}: {}", place_of(body.items.front()), cause.what())};
  }
}

/// A file of a thousand sheets must not bury the other warnings.
void keep_few(Warnings& warnings) {
  constexpr std::size_t most = 10;
  if (warnings.size() <= most) return;
  warnings[most - 1] = fmt::format("left out {} more solids or sets of faces", warnings.size() - most + 1);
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
  parallel_with_first_error(bodies.size(), 1,
                            [&](std::size_t body) { bodies[body] = read_body(structure.bodies[body], styles, cancellation); });

  ImportedStep result;
  std::vector<bool> is_read;
  for (ReadBody& body : bodies) {
    is_read.push_back(body.solid.boundary != nullptr);
    result.solids.push_back(std::move(body.solid));
    if (!body.warning.empty()) result.warnings.push_back(std::move(body.warning));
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
