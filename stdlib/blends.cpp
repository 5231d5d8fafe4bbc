#include "stdlib/blends.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/modelling/blends/blend.hpp"
#include "stdlib/stand_in.hpp"
#include "stdlib/workpiece.hpp"

namespace tenon {
namespace {

using blending::Advice;
using blending::BlendKind;

/// Whether one direction looks further up than another; if they are level, further along y, and then along x.
bool looks_higher(Vector3 one, Vector3 other) {
  for (const std::size_t axis : {2, 1, 0}) {
    if (std::abs(one[axis] - other[axis]) > angles::tangent) return one[axis] > other[axis];
  }
  return true;
}

/// The coedge that has a chamfer's first distance on its left: on the face that was given, or else on the higher one.
CoedgeId with_first_face_on_left(const Adjacency& adjacency, CoedgeId coedge, const std::set<Index>& given) {
  const Brep& brep = adjacency.brep();
  const CoedgeId partner = brep[coedge].partner;
  const bool has_left = given.contains(brep.face_of(coedge).index),
             has_right = given.contains(brep.face_of(partner).index);
  if (has_left != has_right) return has_left ? coedge : partner;
  const Point3 middle = brep.span(coedge).point(0.5);
  return looks_higher(outward_normal(adjacency.left(coedge), middle), outward_normal(adjacency.right(coedge), middle))
             ? coedge
             : partner;
}

Value blend_edges(const Call& call, Workpiece work, BlendKind kind, Advice advice) {
  const std::array<double, 2> sizes = work.two_sizes(kind == BlendKind::fillet ? "r" : "d");
  const Adjacency& adjacency = work.adjacency();
  const bool has_sides = kind == BlendKind::chamfer && sizes[0] != sizes[1];
  const std::set<Index> faces = has_sides ? work.given_faces("edges") : std::set<Index>{};
  std::vector<blending::Request> requests;
  for (const EdgeId edge : work.pick<EdgeId>("edges", ElementKind::edge)) {
    if (!adjacency.is_sharp(edge)) continue;
    CoedgeId coedge = adjacency.coedges(edge).front();
    if (adjacency.brep()[coedge].reversed) coedge = adjacency.brep()[coedge].partner;
    requests.push_back({has_sides ? with_first_face_on_left(adjacency, coedge, faces) : coedge, sizes});
  }
  if (requests.empty()) return work.unchanged("sharp edge");
  const double resolution = call.dag().node(work.solid().node).resolution;
  blending::Blended result = blending::blended(adjacency, requests, kind, resolution, advice, work.cancellation());
  for (const Point3 corner : result.short_stops)
    call.warn(
        fmt::format("the ball cannot roll round the corner at {}, so a fillet stops short of it", point_text(corner)));
  return work.replaced(kind == BlendKind::fillet ? "fillet" : "chamfer", {sizes[0], sizes[1]}, std::move(result.brep));
}

/// Where the true faces refuse a blend, facets may still take it. If they do not, the true faces give the reason.
Value blend_true_or_faceted(const Call& call, BlendKind kind) {
  const Geometry solid = call["s"].solid();
  const Geometry stand_in = stand_in_of(call, solid);
  if (stand_in == solid || call.evaluator().brep(solid)->is_fallback)
    return blend_edges(call, {call, stand_in}, kind, Advice::largest_fit);
  // The facets of earlier blends are many, and no better a ground than those.
  const bool is_blended =
      std::ranges::any_of(call.dag().reachable(solid.node), [&](NodeId id) { return is_blend(call.dag().node(id)); });
  if (is_blended) return blend_edges(call, {call, solid}, kind, Advice::largest_fit);
  for (const Geometry ground : {solid, stand_in}) {
    try {
      return blend_edges(call, {call, ground}, kind, Advice::none);
    } catch (const GeometryError&) {
      continue;
    }
  }
  return blend_edges(call, {call, solid}, kind, Advice::largest_fit);
}

}  // namespace

Value fillet(Call& call) { return blend_true_or_faceted(call, BlendKind::fillet); }
Value chamfer(Call& call) { return blend_true_or_faceted(call, BlendKind::chamfer); }

}  // namespace tenon
