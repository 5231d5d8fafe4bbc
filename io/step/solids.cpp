#include "io/step/solids.hpp"

#include <algorithm>

#include "io/step/curves.hpp"
#include "io/step/pcurve_writer.hpp"
#include "io/step/pcurves.hpp"
#include "io/step/surfaces.hpp"
#include "kernel/boundary/brep/counts.hpp"
#include "kernel/boundary/validity/nesting.hpp"
#include "kernel/csg/exchange/probing.hpp"

namespace tenon::step {
namespace {

CoedgeId first_coedge(const Brep& brep, FaceId face) { return brep[brep[face].first_loop].first; }

class ShellWriter {
 public:
  ShellWriter(Entities& entities, const Brep& brep)
      : entities_(entities),
        brep_(brep),
        precision_(brep),
        fans_(fans_of(brep)),
        splines_(fit_splines(brep, precision_)),
        pcurves_(pcurves_of(brep, precision_, splines_)),
        vertices_(fans_.first.size()),
        edges_(brep.coedges.size()),
        surfaces_(brep.faces.size()) {}

  /// The shell starts with the coedge `first`, in an outer loop. A void is written as the lump that would fill it, and
  /// the solid then turns it inside out.
  Reference add_shell(const Shell& shell, CoedgeId first, bool is_void) {
    std::vector<Reference> faces{add_face(first, is_void)};
    for (const FaceId face : shell.faces) {
      if (face != brep_.face_of(first)) faces.push_back(add_face(first_coedge(brep_, face), is_void));
    }
    return entities_.item("CLOSED_SHELL", faces);
  }

  double uncertainty() const {
    double largest = 0;
    for (std::size_t coedge = 0; coedge < pcurves_.size(); ++coedge) {
      if (!pcurves_[coedge].is_fitted()) continue;
      // At a cusp, a pcurve is bent by as much as it may stray anyway.
      const double allowed = precision_.misfit(brep_.coedges[coedge].edge, true);
      largest = std::max(largest, allowed + std::max(allowed, pcurves_[coedge].stray));
    }
    return precision_.uncertainty(largest);
  }

 private:
  Reference add_face(CoedgeId first, bool flipped) {
    const FaceId id = brep_.face_of(first);
    const Face& face = brep_[id];
    std::vector<Reference> bounds;
    for (Index loop = 0; loop < face.loop_count; ++loop) {
      const Reference edges = add_loop(loop == 0 ? first : brep_[LoopId(face.first_loop.index + loop)].first);
      bounds.push_back(entities_.item(loop == 0 ? "FACE_OUTER_BOUND" : "FACE_BOUND", edges, !flipped));
    }
    return entities_.item("ADVANCED_FACE", bounds, surface_of(id), face.reversed == flipped);
  }

  Reference add_loop(CoedgeId first) {
    std::vector<Reference> uses;
    for (CoedgeId id = first; uses.empty() || id != first; id = brep_[id].next) {
      const Coedge& coedge = brep_[id];
      const Reference edge = edge_of(coedge.reversed ? coedge.partner : id);
      uses.push_back(entities_.item("ORIENTED_EDGE", "*,*", edge, !coedge.reversed));
    }
    return entities_.item("EDGE_LOOP", uses);
  }

  Reference surface_of(FaceId face) {
    Reference& surface = surfaces_[face.index];
    if (surface == 0) surface = FaceSurface(brep_, face).write(entities_);
    return surface;
  }

  Reference edge_of(CoedgeId forward) {
    Reference& edge = edges_[forward.index];
    if (edge != 0) return edge;
    const Reference start = vertex_at(forward);
    const Reference end = vertex_at(brep_[forward].next);
    edge = entities_.item("EDGE_CURVE", start, end, add_edge_geometry(forward), true);
    return edge;
  }

  Reference add_edge_geometry(CoedgeId forward) {
    const Reference curve = EdgeCurve(brep_, brep_[forward].edge, splines_).write(entities_);
    const CoedgeId backward = brep_[forward].partner;
    std::vector<Reference> pcurves;
    for (const CoedgeId coedge : {forward, backward}) {
      if (pcurves_.empty() || pcurves_[coedge.index].points.empty()) continue;
      const Reference surface = surface_of(brep_.face_of(coedge));
      pcurves.push_back(entities_.item("PCURVE", surface, pcurve_writer_.representation_of(pcurves_[coedge.index])));
    }
    if (pcurves.empty()) return curve;
    const bool is_seam = brep_.face_of(forward) == brep_.face_of(backward);
    return entities_.item(is_seam ? "SEAM_CURVE" : "SURFACE_CURVE", curve, pcurves, ".CURVE_3D.");
  }

  Reference vertex_at(CoedgeId coedge) {
    Reference& vertex = vertices_[fans_.of_coedge[coedge.index]];
    if (vertex == 0) vertex = entities_.item("VERTEX_POINT", entities_.point(brep_[brep_.start(coedge)].point));
    return vertex;
  }

  Entities& entities_;
  const Brep& brep_;
  Precision precision_;
  Fans fans_;
  std::vector<WrittenSpline> splines_;
  std::vector<Pcurve> pcurves_;
  std::vector<Reference> vertices_;  ///< By fan.
  std::vector<Reference> edges_;     ///< By the coedge that runs forward.
  std::vector<Reference> surfaces_;  ///< By face.
  PcurveWriter pcurve_writer_{entities_};
};

Reference add_lump(Entities& entities, ShellWriter& writer, const Brep& brep, const NestedShells& lump,
                   std::string_view name) {
  const ProbeOrder order = probe_order(brep, brep[lump.outer], lump.voids);
  const Reference outside = writer.add_shell(brep[lump.outer], first_coedge(brep, order.first_face), false);
  if (lump.voids.empty()) return entities.add("MANIFOLD_SOLID_BREP({},#{})", name, outside);
  std::vector<Reference> insides;
  for (std::size_t index = 0; index < lump.voids.size(); ++index) {
    const Reference shell = writer.add_shell(brep[lump.voids[index]], order.void_starts[index], true);
    insides.push_back(entities.add("ORIENTED_CLOSED_SHELL('',*,#{},.F.)", shell));
  }
  return entities.add("BREP_WITH_VOIDS({},#{},{})", name, outside, list(insides));
}

}  // namespace

Solids add_solids(Entities& entities, const Brep& brep, std::string_view name) {
  ShellWriter writer(entities, brep);
  std::vector<Reference> solids;
  for (const NestedShells& lump : shells_by_lump(brep)) solids.push_back(add_lump(entities, writer, brep, lump, name));
  return {std::move(solids), writer.uncertainty()};
}

}  // namespace tenon::step
