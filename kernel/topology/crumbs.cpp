#include "kernel/topology/crumbs.hpp"

#include <algorithm>
#include <limits>

#include "kernel/flat/to_brep.hpp"
#include "kernel/topology/lumps.hpp"
#include "kernel/validity/nesting.hpp"

namespace tenon {
namespace {

/// Each side of a wall may lie four tolerances from where it was.
constexpr double unsure_thickness_in_tolerances = 8;

/// A needle's volume is a small difference of large terms, each with a few dozen roundings.
constexpr double volume_rounding = 64 * std::numeric_limits<double>::epsilon();

struct ShellSize {
  Moments moments;
  Box box;

  bool is_thinner_than(double thickness, double volume_error = 0) const {
    return std::abs(moments.volume) - volume_error <= thickness * moments.area / 2;
  }
};

std::vector<ShellSize> sizes_of_shells(const Polyhedron& solid, const Brep& brep, std::span<const Moments> moments) {
  std::vector<ShellSize> sizes(brep.shells.size());
  for (std::size_t loop = 0; loop < moments.size(); ++loop) {
    ShellSize& size = sizes[brep[brep.loops[loop].face].shell.index];
    size.moments += moments[loop];
    for (const Index corner : solid.loops[loop]) size.box.include(solid.points[corner]);
  }
  return sizes;
}

std::vector<FaceId> faces_to_keep(const Polyhedron& solid, const Brep& brep) {
  const std::vector<Moments> moments = all_loop_moments(brep, Integrals::area_and_volume);
  const std::vector<ShellSize> sizes = sizes_of_shells(solid, brep, moments);
  const double extent = length(bounds(solid).size());
  const auto is_unsure = [&](const ShellSize& size) {
    return size.is_thinner_than(unsure_thickness_in_tolerances * solid.tolerance,
                                volume_rounding * squared_length(size.box.size()) * extent);
  };
  // A solid that is thin all over is a sheet by design.
  const bool any_is_thick =
      std::ranges::any_of(sizes, [&](const ShellSize& size) { return !size.is_thinner_than(solid.tolerance); });
  const std::vector<ShellPlace> places =
      std::ranges::any_of(sizes, is_unsure) ? nest_shells(brep, moments) : std::vector<ShellPlace>();
  const auto is_crumb = [&](Index shell) {
    if (!is_unsure(sizes[shell])) return false;
    return !places[shell].is_in_place() || (any_is_thick && sizes[shell].is_thinner_than(solid.tolerance));
  };
  std::vector<FaceId> kept;
  for (Index face = 0; face < brep.faces.size(); ++face) {
    if (!is_crumb(brep.faces[face].shell.index)) kept.emplace_back(face);
  }
  return kept;
}

}  // namespace

Brep brep_without_crumbs(Polyhedron& solid) {
  // Without a crumb, the faces around an edge may pair up in another way.
  for (;;) {
    Brep brep = to_brep(solid);
    const std::vector<FaceId> kept = faces_to_keep(solid, brep);
    if (kept.size() == solid.faces.size()) return brep;
    solid = with_faces(solid, kept);
  }
}

}  // namespace tenon
