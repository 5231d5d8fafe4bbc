#include "kernel/modelling/offsets/layer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"

namespace tenon::editing {

bool goes_on(const Surface& surface) {
  return surface.is_flat() || !surface.is_turned() || (surface.is_turned_line() && surface.radius() == 0);
}

Layer true_layer(const Adjacency& adjacency, const Openings& open, double depth, ConstructionContext context) {
  context.purpose = Purpose::exact;
  Layer layer{adjacency, depth, std::vector<bool>(adjacency.brep().faces.size()), {}, context};
  for (const FaceId face : open.faces) layer.is_open[face.index] = true;
  for (const Face& face : adjacency.brep().faces) layer.goes_on.push_back(goes_on(face.surface));
  for (const FaceId wall : open.rounded_walls) layer.goes_on[wall.index] = false;
  return layer;
}

Csg with_layer(Csg solid, std::vector<Csg> pieces, double depth) {
  pieces.insert(pieces.begin(), std::move(solid));
  return combined(depth > 0 ? Operation::unite : Operation::subtract, std::move(pieces));
}

bool is_open(const Layer& layer, CoedgeId coedge) {
  return layer.is_open[layer.adjacency.brep().face_of(coedge).index];
}

std::vector<double> shares_along(const Span& edge) {
  constexpr std::size_t fewest = 16;
  const std::size_t count = std::max(fewest, 2 * gentle_steps(edge).size());
  // A face may have no normal at a vertex.
  constexpr double beside_end = 1.0 / 1024;
  std::vector<double> shares;
  for (std::size_t step = 0; step <= count; ++step)
    shares.push_back(std::lerp(beside_end, 1 - beside_end, static_cast<double>(step) / static_cast<double>(count)));
  return shares;
}

double gap_degrees(const Layer& layer, CoedgeId coedge, double share) {
  if (is_open(layer, coedge)) return 0;
  const Adjacency& adjacency = layer.adjacency;
  const Brep& brep = adjacency.brep();
  const Face &own = adjacency.left(coedge), &other = adjacency.right(coedge);
  const Span span = brep.span(coedge);
  const Vector3 normal = outward_normal(own, span.point(share)), beyond = outward_normal(other, span.point(share));
  double turn = std::atan2(dot(cross(normal, beyond), span.tangent(span.parameter(share))), dot(normal, beyond));
  if (std::abs(turn) > pi - angles::tangent) turn = adjacency.bend(coedge) == Bend::convex ? pi : -pi;
  double gap = layer.depth > 0 ? turn : -turn;
  if (is_open(layer, brep[coedge].partner)) {
    // Outside the solid, the opening's surface is met behind the edge unless that is concave.
    gap = layer.depth > 0 && turn > -angles::tangent ? gap - pi / 2 : std::min(gap + pi / 2, pi);
  }
  const bool is_flat = own.surface.is_flat() && other.surface.is_flat();
  const double unnoticed = tolerances::unnoticed * brep.tolerance / std::abs(layer.depth);
  return gap > (is_flat ? std::min(unnoticed, tolerances::widest_closed_gap) : angles::tangent) ? to_degrees(gap) : 0;
}

Interval gap_range(const Layer& layer, CoedgeId coedge) {
  const Face &own = layer.adjacency.left(coedge), &other = layer.adjacency.right(coedge);
  Interval range{infinity, 0};
  const auto include = [&](double share) {
    const double gap = gap_degrees(layer, coedge, share);
    range = {std::min(range.from, gap), std::max(range.to, gap)};
  };
  if (own.surface.is_flat() && other.surface.is_flat()) {
    include(0.5);
    return range;
  }
  const Span span = layer.adjacency.brep().span(coedge);
  if (span.curve.is_line_or_circle() && !is_free(own) && !is_free(other)) {
    std::ranges::for_each(std::array{0.1, 0.3, 0.5, 0.7, 0.9}, include);
  } else {
    std::ranges::for_each(shares_along(span), include);
  }
  return range;
}

std::vector<CoedgeId> gaps_along(const Layer& layer, EdgeId edge) {
  std::vector<CoedgeId> gaps;
  for (const CoedgeId coedge : layer.adjacency.coedges(edge)) {
    const Coedge& use = layer.adjacency.brep()[coedge];
    if (layer.adjacency.bend(edge) == Bend::seam || (use.reversed && !is_open(layer, use.partner))) continue;
    if (gap_range(layer, coedge).to > 0) gaps.push_back(coedge);
  }
  return gaps;
}

bool has_lip(const Layer& layer, CoedgeId coedge) {
  // If the face leans by more degrees from square to the opening, the lip would be too long, and a round is made.
  constexpr double steepest_lip = 80;
  const Brep& brep = layer.adjacency.brep();
  return is_open(layer, brep[coedge].partner) && layer.goes_on[brep.face_of(coedge).index] &&
         layer.adjacency.right(coedge).surface.is_flat() && gap_range(layer, coedge).to < steepest_lip;
}

bool has_round(const Layer& layer, EdgeId edge) {
  return std::ranges::any_of(gaps_along(layer, edge), [&](CoedgeId coedge) { return !has_lip(layer, coedge); });
}

}  // namespace tenon::editing
