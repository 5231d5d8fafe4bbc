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
  Brep& brep = solid.brep;
  const std::vector<bool> is_film = which_are_films(solid, least_thickness);
  const auto count = static_cast<std::size_t>(std::count(is_film.begin(), is_film.end(), true));
  if (count == 0) return 0;

  CoedgeGraph graph;
  std::vector<PendingFace> faces = take_apart(brep, graph);
  for (CoedgeGraph::Coedge& coedge : graph.coedges) {
    if (is_film[brep.faces[coedge.face].shell.index]) coedge.start = no_index;
  }
  drop_bare_faces(graph, faces);
  Brep rest = assemble(graph, faces, brep.tolerance / brep_tolerances);
  if (!faces.empty()) rest.contacts = std::move(brep.contacts);
  solid = measured(std::move(rest));
  return count;
}

}  // namespace tenon::analytic
