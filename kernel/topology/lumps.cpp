#include "kernel/topology/lumps.hpp"

#include <unordered_map>

#include "kernel/flat/to_brep.hpp"
#include "kernel/measures/measures.hpp"
#include "kernel/validity/nesting.hpp"

namespace tenon {
namespace {

/// The number of an item in a second list, to which it is added the first time.
template <typename Item>
Index carried_over(Index item, const std::vector<Item>& from, std::vector<Item>& to,
                   std::unordered_map<Index, Index>& numbers) {
  const auto [entry, is_new] = numbers.try_emplace(item, to.size());
  if (is_new) to.push_back(from[item]);
  return entry->second;
}

}  // namespace

Polyhedron with_faces(const Polyhedron& solid, std::span<const FaceId> faces) {
  Polyhedron part{.tolerance = solid.tolerance};
  std::unordered_map<Index, Index> point_numbers, surface_numbers;
  for (const FaceId id : faces) {
    const Polyhedron::Face& face = solid.faces[id.index];
    part.faces.push_back(face);
    part.faces.back().first_loop = static_cast<Index>(part.loops.size());
    if (face.surface != no_index)
      part.faces.back().surface = carried_over(face.surface, solid.surfaces, part.surfaces, surface_numbers);
    for (Index loop = 0; loop < face.loop_count; ++loop) {
      for (const Index corner : solid.loops[face.first_loop + loop])
        part.loops.items.push_back(carried_over(corner, solid.points, part.points, point_numbers));
      part.loops.end_row();
    }
  }
  return part;
}

std::vector<Lump> lumps_of(const Brep& brep) {
  const std::vector<ShellPlace> places = nest_shells(brep, all_loop_moments(brep));
  std::vector<Lump> lumps(places.size());
  for (std::size_t shell = 0; shell < places.size(); ++shell) {
    const ShellPlace& place = places[shell];
    Lump& lump = lumps[place.is_void() ? place.parent.index : shell];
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
