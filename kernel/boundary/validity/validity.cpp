#include "kernel/boundary/validity/validity.hpp"

#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/moments.hpp"
#include "kernel/boundary/validity/edge_tolerances.hpp"
#include "kernel/boundary/validity/nesting.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

using Finding = std::optional<Defect>;

template <typename Tag, typename Item>
bool names_one(Id<Tag> id, const std::vector<Item>& items) {
  return id.index < items.size();
}

Defect defect_at(const Brep& brep, CoedgeId coedge, const char* message) {
  return {message, brep[brep.face_of(coedge)].source, coedge};
}

Finding check_ids(const Brep& brep) {
  for (const Edge& edge : brep.edges) {
    if (!names_one(edge.start, brep.vertices) || !names_one(edge.end, brep.vertices)) {
      return Defect{"an edge lacks a vertex"};
    }
    if (edge.curve && !names_one(edge.curve, brep.curves)) return Defect{"an edge lacks its curve"};
  }
  for (const Coedge& coedge : brep.coedges) {
    if (!names_one(coedge.edge, brep.edges) || !names_one(coedge.next, brep.coedges) ||
        !names_one(coedge.loop, brep.loops)) {
      return Defect{"a coedge lacks a link"};
    }
  }
  for (const Loop& loop : brep.loops) {
    if (!names_one(loop.first, brep.coedges) || !names_one(loop.face, brep.faces)) return Defect{"a loop lacks a link"};
  }
  std::size_t loops = 0;
  for (std::size_t index = 0; index < brep.faces.size(); ++index) {
    const Face& face = brep.faces[index];
    if (face.loop_count == 0 || !names_one(face.shell, brep.shells)) {
      return Defect{"a face lacks a loop or a shell", face.source};
    }
    for (std::size_t loop = face.first_loop.index; loop - face.first_loop.index < face.loop_count; ++loop, ++loops) {
      if (loop >= brep.loops.size() || brep.loops[loop].face != FaceId(index)) {
        return Defect{"a face has another's loop", face.source};
      }
    }
  }
  if (loops != brep.loops.size()) return Defect{"a loop belongs to no face"};
  return {};
}

Finding check_loops(const Brep& brep) {
  std::vector<bool> seen(brep.coedges.size());
  for (std::size_t loop = 0; loop < brep.loops.size(); ++loop) {
    CoedgeId coedge = brep.loops[loop].first;
    do {
      const CoedgeId next = brep[coedge].next;
      if (seen[coedge.index] || brep[coedge].loop != LoopId(loop) || brep.end(coedge) != brep.start(next)) {
        return defect_at(brep, coedge, "a loop does not close");
      }
      seen[coedge.index] = true;
      coedge = next;
    } while (coedge != brep.loops[loop].first);
  }
  if (std::find(seen.begin(), seen.end(), false) != seen.end()) return Defect{"a coedge is in no loop"};
  return {};
}

Finding check_partners(const Brep& brep) {
  for (std::size_t index = 0; index < brep.coedges.size(); ++index) {
    const CoedgeId id(index);
    const Coedge& coedge = brep[id];
    if (!names_one(coedge.partner, brep.coedges)) return defect_at(brep, id, "the boundary is open");
    const Coedge& partner = brep[coedge.partner];
    if (partner.partner != id || partner.edge != coedge.edge) return defect_at(brep, id, "the boundary is open");
    if (partner.reversed == coedge.reversed)
      return defect_at(brep, id, "two neighbouring faces are not oriented alike");
    if (brep[brep.face_of(id)].shell != brep[brep.face_of(coedge.partner)].shell) {
      return defect_at(brep, id, "two neighbouring faces are in different shells");
    }
  }
  return {};
}

Finding check_geometry(const Brep& brep) {
  for (std::size_t index = 0; index < brep.coedges.size(); ++index) {
    const CoedgeId id(index);
    const double allowed = brep.tolerance_of(brep[id].edge);
    const Surface& surface = brep[brep.face_of(id)].surface;
    const auto is_on_face = [&](Point3 point) { return std::abs(surface.height(point)) <= allowed; };
    const Point3 start = brep[brep.start(id)].point;
    if (!is_on_face(start)) return defect_at(brep, id, "a vertex lies off its face");
    if (surface.is_flat() && !brep[brep[id].edge].curve) continue;
    const Span span = brep.span(id);
    if (!(distance(span.point(0), start) <= allowed)) return defect_at(brep, id, "a vertex lies off its edge");
    if (!(widest_gap(span) <= margins::pair * allowed)) return defect_at(brep, id, "an edge has a gap");
    if (!std::ranges::all_of(checked_shares, [&](double share) { return is_on_face(span.point(share)); })) {
      return defect_at(brep, id, "an edge lies off its face");
    }
  }
  return {};
}

Finding check_euler_poincare(const Brep& brep) {
  const std::vector<long> characteristics = euler_characteristics(brep, fans_of(brep));
  for (std::size_t shell = 0; shell < characteristics.size(); ++shell) {
    const std::vector<FaceId>& faces = brep.shells[shell].faces;
    if (faces.empty() || !names_one(faces.front(), brep.faces)) return Defect{"a shell has no face"};
    if (characteristics[shell] > 2 || characteristics[shell] % 2 != 0) {
      return defect_at(brep, brep[brep[faces.front()].first_loop].first, "a shell breaks the Euler–Poincaré formula");
    }
  }
  return {};
}

/// The area that a loop could gain or lose by moving within the tolerance.
double area_slack(const Brep& brep, LoopId loop) { return 2 * rough_perimeter(brep, loop) * brep.tolerance; }

Finding check_sides(const Brep& brep, const std::vector<Moments>& moments) {
  std::vector<double> areas(brep.shells.size());
  for (std::size_t index = 0; index < brep.loops.size(); ++index) {
    const LoopId loop(index);
    const Face& face = brep[brep[loop].face];
    const double area = loop == face.first_loop ? moments[index].area : -moments[index].area;
    if (!(area > 0) && !(area >= -area_slack(brep, loop)))
      return defect_at(brep, brep[loop].first, "a loop runs the wrong way round");
    areas[face.shell.index] += moments[index].area;
  }
  const std::vector<ShellPlace> places = nest_shells(brep, moments);
  for (std::size_t shell = 0; shell < places.size(); ++shell) {
    const ShellPlace& place = places[shell];
    const bool has_a_side = std::abs(place.volume) > areas[shell] * brep.tolerance;
    if (has_a_side && !place.is_in_place()) {
      return defect_at(brep, brep[brep[brep.shells[shell].faces.front()].first_loop].first,
                       place.volume < 0 ? "a void lies outside the material" : "a lump lies inside the material");
    }
  }
  return {};
}

}  // namespace

std::optional<Defect> find_defect(const Brep& brep) {
  std::vector<Moments> loops;
  return find_defect(brep, loops);
}

std::optional<Defect> find_defect(const Brep& brep, std::vector<Moments>& loops) {
  // Each check relies on those before it.
  for (const auto check : {check_ids, check_loops, check_partners, check_geometry, check_euler_poincare}) {
    if (Finding defect = check(brep)) return defect;
  }
  loops = all_loop_moments(brep, Integrals::area_and_volume);
  return check_sides(brep, loops);
}

}  // namespace tenon
