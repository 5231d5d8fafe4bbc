#include "kernel/modelling/offsets/layer_joints.hpp"

#include <algorithm>
#include <iterator>

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/edit_tools/directrix.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/edit_tools/oriented_surface.hpp"
#include "kernel/modelling/edit_tools/rounds.hpp"
#include "kernel/modelling/offsets/apex.hpp"

namespace tenon::editing {
namespace {

/// Whether a free form leans on a line or a circle in changing ways.
bool twists_along(const Face& face, const Span& edge) {
  if (!is_free(face)) return false;
  const auto lean = [&](double share) {
    const Vector3 normal = outward_normal(face, edge.point(share));
    if (edge.curve.kind == CurveKind::line) return normal;
    const Vector3 spoke = unit(edge.point(share) - edge.curve.origin);
    return Vector3{dot(normal, spoke), dot(normal, edge.curve.axis()), 0};
  };
  const Vector3 middle = lean(0.5);
  return std::ranges::any_of(shares_along(edge),
                             [&](double share) { return length(lean(share) - middle) > angles::same; });
}

/// How much further a straight lip must run at the start of `side` for each unit of its width, if the face widens.
double lip_spread(const Adjacency& adjacency, CoedgeId side, Vector3 outward, Vector3 onward) {
  const Vector3 back = -adjacency.departure(side);
  return dot(back, onward) > 0.1 ? std::max(dot(back, outward) / dot(back, onward), 0.0) : 0;
}

Csg joint_beside(const Layer& layer, CoedgeId coedge, const Directrix& directrix) {
  const Adjacency& adjacency = layer.adjacency;
  const Brep& brep = adjacency.brep();
  const double width = std::abs(layer.depth), gap = gap_degrees(layer, coedge);
  const Vector3 normal = outward_normal(adjacency.left(coedge), directrix.point(directrix.edge_place(), 0));
  const Vector3 heading = (brep[coedge].reversed ? -1 : 1) * directrix.heading(0), onward = cross(heading, normal);
  const Vector2 spoke = layer.depth * unit(directrix.into_section(normal)), ahead = directrix.into_section(onward);
  const Point2 edge = directrix.edge_place();
  const bool approximate = adjacency.left(coedge).approximate || adjacency.right(coedge).approximate;
  if (has_lip(layer, coedge)) {
    const double reach = width * std::tan(to_radians(gap));
    std::array<double, 2> extra{};
    if (!directrix.is_round()) {
      CoedgeId before = coedge;
      while (brep[before].next != coedge) before = brep[before].next;
      extra = {reach * lip_spread(adjacency, brep[before].partner, -heading, onward),
               reach * lip_spread(adjacency, brep[coedge].next, heading, onward)};
      if (brep[coedge].reversed) std::swap(extra[0], extra[1]);
    }
    const Contour lip{{edge}, {.start = edge + spoke, .approximate = approximate}, {edge + (spoke + reach * ahead)}};
    return swept_up_to_axis(directrix, lip, {-extra[0], directrix.end + extra[1]});
  }
  const double sweep = std::copysign(gap, cross(spoke, ahead));
  Contour wedge{{edge}, {edge + spoke, sweep, edge}, {edge + turned(spoke, sweep)}};
  if (layer.context.purpose == Purpose::mesh) {
    wedge[1].steps = chord_count(width, gap, layer.context.faceting);
    if (approximate) wedge = faceted(Outline{{wedge}}, layer.context.faceting).contours.front();
    for (Segment& side : wedge) side.approximate = side.approximate || (approximate && side.start != edge);
  }
  return swept_up_to_axis(directrix, wedge, {0, directrix.end});
}

/// The unit directions in which the layer's faces leave a vertex.
std::vector<Vector3> departures(const Layer& layer, VertexId vertex) {
  const Adjacency& adjacency = layer.adjacency;
  std::vector<Vector3> ways;
  Vector3 normal;
  for (const CoedgeId coedge : adjacency.leaving(vertex)) {
    if (is_open(layer, coedge) && is_open(layer, adjacency.brep()[coedge].partner)) continue;
    ways.push_back(adjacency.departure(coedge));
    if (!is_open(layer, coedge)) normal = outward_normal(adjacency.left(coedge), adjacency.brep()[vertex].point);
  }
  // The corner of a lone face has a gap on both of its sides.
  if (ways.size() == 2) ways.push_back(layer.depth > 0 ? -normal : normal);
  return ways;
}

/// The edges, in order, of the cone of directions in which a vertex is nearer than all that leaves it.
std::vector<Vector3> gap_rays(const Layer& layer, VertexId vertex) {
  const Adjacency& adjacency = layer.adjacency;
  const Brep& brep = adjacency.brep();
  const std::span<const CoedgeId> spokes = adjacency.leaving(vertex);
  const auto is_round = [&](CoedgeId coedge) { return has_round(layer, brep[coedge].edge); };
  const auto is_bare = [&](CoedgeId coedge) { return is_open(layer, coedge); };
  if (std::ranges::none_of(spokes, is_round) || (layer.depth > 0 && std::ranges::any_of(spokes, is_bare))) return {};
  std::vector<Vector3> rays;
  const std::vector<CoedgeId> fan = adjacency.fan(spokes.front());
  const auto is_plain = [&](CoedgeId coedge) { return is_round(coedge) && !is_open(layer, coedge); };
  if (fan.size() == spokes.size() && std::ranges::all_of(fan, is_plain)) {
    const double way = layer.depth > 0 ? 1 : -1;
    for (const CoedgeId coedge : fan) rays.push_back(way * outward_normal(adjacency.left(coedge), brep[vertex].point));
    return rays;
  }
  const std::vector<Vector3> ways = departures(layer, vertex);
  Vector3 middle;
  for (const Vector3 one : ways) {
    for (const Vector3 other : ways) {
      if (length(cross(one, other)) < tolerances::measured_angle) continue;
      const Vector3 ray = unit(cross(one, other));
      if (std::ranges::any_of(ways, [&](Vector3 way) { return dot(way, ray) > tolerances::square_to_edge; }) ||
          std::ranges::any_of(rays, [&](Vector3 known) { return length(known - ray) < tolerances::measured_angle; })) {
        continue;
      }
      middle += rays.emplace_back(ray);
    }
  }
  // A cone with an inside has its middle clear of all its sides.
  if (rays.size() < 3 ||
      std::ranges::any_of(ways, [&](Vector3 way) { return dot(way, middle) > -tolerances::measured_angle; }))
    return {};
  const Vector3 x = perpendicular(middle), y = cross(unit(middle), x);
  std::ranges::sort(rays, {}, [&](Vector3 ray) { return std::atan2(dot(ray, y), dot(ray, x)); });
  return rays;
}

/// Where the facets of a hollow wall reach an opening, their lips part. These corners span the notch between them.
std::vector<Point3> between_lips(const Layer& layer, VertexId vertex) {
  const Adjacency& adjacency = layer.adjacency;
  const Brep& brep = adjacency.brep();
  const std::span<const CoedgeId> spokes = adjacency.leaving(vertex);
  const auto is_rim = [&](CoedgeId coedge) { return !is_open(layer, coedge) && has_lip(layer, coedge); };
  const auto parts = [&](CoedgeId coedge) {
    return adjacency.bend(coedge) == Bend::smooth && has_round(layer, brep[coedge].edge);
  };
  if (std::ranges::none_of(spokes, is_rim) || std::ranges::none_of(spokes, parts)) return {};
  const Point3 point = brep[vertex].point;
  std::vector<Point3> corners;
  for (const CoedgeId spoke : spokes) {
    for (const CoedgeId coedge : {spoke, brep[spoke].partner}) {
      if (is_open(layer, coedge)) continue;
      const Vector3 normal = outward_normal(adjacency.left(coedge), point);
      const Point3 top = point + layer.depth * normal;
      if (coedge == spoke) corners.push_back(top);
      if (!has_lip(layer, coedge)) continue;
      const double reach = std::abs(layer.depth) * std::tan(to_radians(gap_degrees(layer, coedge)));
      if (reach > 0) corners.push_back(top + reach * cross(adjacency.departure(coedge), normal));
    }
  }
  return corners;
}

}  // namespace

std::optional<Csg> joint_along(const Layer& layer, EdgeId edge) {
  const Adjacency& adjacency = layer.adjacency;
  const Span span = adjacency.brep().span(edge);
  std::vector<Csg> joints;
  for (const CoedgeId coedge : gaps_along(layer, edge)) {
    if (!span.curve.is_line_or_circle()) return std::nullopt;
    if (is_free(adjacency.left(coedge)) && has_lip(layer, coedge)) return std::nullopt;
    if (twists_along(adjacency.left(coedge), span) || twists_along(adjacency.right(coedge), span)) return std::nullopt;
    const Directrix directrix = directrix_of(span);
    // A circle that is a meridian of one face is still a parallel of the round, as long as the gap keeps its width.
    if (std::abs(gap_degrees(layer, coedge, 0.1) - gap_degrees(layer, coedge)) > tolerances::tangent_degrees)
      return std::nullopt;
    joints.push_back(joint_beside(layer, coedge, directrix));
  }
  return combined(Operation::unite, std::move(joints));
}

std::vector<Point3> round_at(const Layer& layer, VertexId vertex) {
  const std::vector<Vector3> rays = gap_rays(layer, vertex);
  if (rays.size() < 3) return {};
  return sphere_patch(layer.adjacency.brep()[vertex].point, std::abs(layer.depth), rays, layer.context.faceting);
}

Csg joint_at(const Layer& layer, VertexId vertex) {
  const Adjacency& adjacency = layer.adjacency;
  const Point3 point = adjacency.brep()[vertex].point;
  if (layer.context.purpose == Purpose::mesh) {
    std::vector<Point3> corners = round_at(layer, vertex);
    std::ranges::copy(between_lips(layer, vertex), std::back_inserter(corners));
    corners.push_back(point);
    return faceted_hull(corners);
  }
  Csg ball = csg_of({shapes::Ball{std::abs(layer.depth)}, {.origin = point}});
  const auto is_pointed = [&](CoedgeId coedge) {
    const Surface& surface = adjacency.left(coedge).surface;
    const bool has_tips = surface.is_turned() && surface.domain().has_apexes;
    return has_tips && !is_open(layer, coedge) &&
           length(cross(point - surface.origin, surface.z)) <= margins::box * adjacency.brep().tolerance;
  };
  if (std::ranges::any_of(adjacency.leaving(vertex), is_pointed)) return ball;
  const auto is_free_apex = [&](CoedgeId coedge) {
    return !is_open(layer, coedge) &&
           has_apex_at(adjacency.left(coedge).surface, point, margins::vertex * adjacency.brep().tolerance);
  };
  if (std::ranges::any_of(adjacency.leaving(vertex), is_free_apex)) {
    // The ball ends where the rounds begin, or it would lie along them.
    for (const CoedgeId coedge : adjacency.leaving(vertex)) {
      if (has_round(layer, adjacency.brep()[coedge].edge))
        ball = kept_behind(std::move(ball), oriented_plane(point, adjacency.departure(coedge)));
    }
    return ball;
  }
  if (gap_rays(layer, vertex).size() < 3) return {};
  for (const Vector3 way : departures(layer, vertex)) ball = kept_behind(std::move(ball), oriented_plane(point, way));
  return ball;
}

}  // namespace tenon::editing
