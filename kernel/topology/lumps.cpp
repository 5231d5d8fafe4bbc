#include "kernel/topology/lumps.hpp"

#include <unordered_map>

#include "kernel/flat/to_brep.hpp"
#include "kernel/measures/measures.hpp"
#include "kernel/validity/nesting.hpp"

namespace tenon {
namespace {

Polyhedron with_faces(const Polyhedron& solid, std::span<const FaceId> faces) {
  Polyhedron part{.tolerance = solid.tolerance};
  std::unordered_map<Index, Index> numbers;
  for (const FaceId id : faces) {
    const Polyhedron::Face& face = solid.faces[id.index];
    part.faces.push_back(face);
    part.faces.back().first_loop = static_cast<Index>(part.loops.size());
    part.faces.back().surface = no_index;
    for (Index loop = 0; loop < face.loop_count; ++loop) {
      for (const Index corner : solid.loops[face.first_loop + loop]) {
        const auto [entry, is_new] = numbers.try_emplace(corner, part.points.size());
        if (is_new) part.points.push_back(solid.points[corner]);
        part.loops.items.push_back(entry->second);
      }
      part.loops.end_row();
    }
  }
  return part;
}

}  // namespace

std::vector<Lump> lumps_of(const Brep& brep) {
  const std::vector<ShellPlace> places = nest_shells(brep, all_loop_moments(brep));
  std::vector<Lump> lumps(places.size());
  for (std::size_t shell = 0; shell < places.size(); ++shell) {
    const ShellPlace& place = places[shell];
    Lump& lump = lumps[place.volume < 0 && place.parent ? place.parent.index : shell];
    lump.volume += place.volume;
    for (const FaceId face : brep.shells[shell].faces) {
      lump.faces.push_back(face);
      lump.box.include(bounds(brep, face));
    }
  }
  std::erase_if(lumps, [](const Lump& lump) { return lump.faces.empty(); });
  return lumps;
}

std::vector<Polyhedron> lumps_of(const Polyhedron& solid) {
  std::vector<Polyhedron> parts;
  for (const Lump& lump : lumps_of(to_brep(solid))) parts.push_back(with_faces(solid, lump.faces));
  return parts;
}

}  // namespace tenon
