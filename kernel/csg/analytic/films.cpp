#include "kernel/csg/analytic/films.hpp"

#include "kernel/boundary/measures/moments.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"

namespace tenon::analytic {
namespace {

std::vector<bool> which_are_films(const MeasuredBrep& solid, double least_thickness) {
  const auto& [brep, loops] = solid;
  std::vector<Moments> shells(brep.shells.size());
  for (std::size_t loop = 0; loop < loops.size(); ++loop)
    shells[brep[brep.loops[loop].face].shell.index] += loops[loop];
  std::vector<bool> films;
  for (const Moments& shell : shells) films.push_back(2 * std::abs(shell.volume) < least_thickness * shell.area);
  return films;
}

}  // namespace

std::size_t drop_films(MeasuredBrep& solid, double least_thickness) {
  const std::vector<bool> is_film = which_are_films(solid, least_thickness);
  const auto count = static_cast<std::size_t>(std::count(is_film.begin(), is_film.end(), true));
  if (count == 0) return 0;

  solid = measured(without_shells(solid.brep, is_film));
  return count;
}

}  // namespace tenon::analytic
