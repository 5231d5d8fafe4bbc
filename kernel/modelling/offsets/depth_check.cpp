#include "kernel/modelling/offsets/depth_check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/rays/ray_caster.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/modelling/offsets/lip_windows.hpp"

namespace tenon::editing {
namespace {

constexpr std::array probing_shares{odd_share, 0.21, 0.77};

/// Some faces of a B-rep, for the distance from them.
class FaceSet {
 public:
  void add(const Brep& brep, FaceId face) {
    members_.push_back({TrimmedFace(brep, face), bounds(brep, face), brep.boundary(face)});
  }

  bool is_within(Point3 point, double reach) const {
    const Box around = grown({point, point}, reach);
    const auto has_foot = [&](const Member& member) {
      const Surface& surface = member.face.surface();
      return overlap(member.box, around) && distance(surface.point(surface.coordinates(point)), point) <= reach &&
             member.face.covers(point);
    };
    const auto has_near_edge = [&](const Member& member) {
      return overlap(member.box, around) &&
             std::ranges::any_of(member.edges, [&](const Span& edge) { return distance(edge, point) <= reach; });
    };
    return std::ranges::any_of(members_, has_foot) || std::ranges::any_of(members_, has_near_edge);
  }

  /// Whether one of them passes through a point of another B-rep's face, and along that face.
  bool lies_under(const Face& face, Point3 point, double reach) const {
    return std::ranges::any_of(members_, [&](const Member& member) {
      const Surface& surface = member.face.surface();
      return overlap(member.box, grown({point, point}, reach)) && std::abs(surface.height(point)) <= reach &&
             length(cross(surface.normal(point), face.surface.normal(point))) <= tolerances::least_known_sine;
    });
  }

 private:
  struct Member {
    TrimmedFace face;
    Box box;
    std::vector<Span> edges;
  };

  std::vector<Member> members_;
};

/// No point of a lip is further from its wall.
double deepest_lip(const Layer& layer) {
  double longest = 0;
  for (std::size_t index = 0; index < layer.adjacency.brep().coedges.size(); ++index) {
    const CoedgeId coedge(index);
    if (!is_open(layer, coedge) && has_lip(layer, coedge))
      longest = std::max(longest, longest_lip(layer, gap_range(layer, coedge).to));
  }
  return std::hypot(layer.depth, longest);
}

/// Those points of a coarse grid over a face's window that lie on it.
std::vector<Point3> points_on(const Brep& brep, FaceId face) {
  const TrimmedFace trimmed(brep, face);
  const Window& window = trimmed.window();
  std::vector<Point3> points;
  for (const double across : probing_shares) {
    for (const double up : probing_shares) {
      const Point3 point = trimmed.surface().point(
          {std::lerp(window.u.from, window.u.to, across), std::lerp(window.v.from, window.v.to, up)});
      if (trimmed.covers(point)) points.push_back(point);
    }
  }
  return points;
}

}  // namespace

bool keeps_depth(const Layer& layer, const Brep& result) {
  const Brep& brep = layer.adjacency.brep();
  FaceSet walls, openings;
  for (std::size_t face = 0; face < brep.faces.size(); ++face)
    (layer.is_open[face] ? openings : walls).add(brep, FaceId(face));
  const double depth = std::abs(layer.depth), slack = tolerances::missed_depth * brep.tolerance;
  const double lip_depth = deepest_lip(layer);
  const auto is_at_depth = [&](Point3 point, FaceId one, FaceId other) {
    // A solid that grows keeps its openings, and its layer ends beside them.
    if (layer.depth > 0 && openings.is_within(point, lip_depth + slack)) return true;
    if (walls.is_within(point, depth - slack)) return false;
    if (walls.is_within(point, depth + slack)) return true;
    if (openings.is_within(point, depth + slack) && walls.is_within(point, lip_depth + slack)) return true;
    // What lies in the openings alone may be anywhere.
    return openings.lies_under(result[one], point, slack) && openings.lies_under(result[other], point, slack);
  };
  for (const Coedge& coedge : result.coedges) {
    if (coedge.reversed) continue;
    layer.context.cancellation.check();
    const Span span = result.span(coedge.edge);
    for (const double share : {0.0, 0.19, 0.47, 0.77}) {
      if (!is_at_depth(span.point(share), result[coedge.loop].face, result.face_of(coedge.partner))) return false;
    }
  }
  for (std::size_t index = 0; index < result.faces.size(); ++index) {
    layer.context.cancellation.check();
    const FaceId face(index);
    if (!std::ranges::all_of(points_on(result, face), [&](Point3 point) { return is_at_depth(point, face, face); }))
      return false;
  }
  return true;
}

bool has_evident_room(const Brep& brep, std::span<const FaceId> open, double thickness) {
  FaceSet walls;
  for (std::size_t face = 0; face < brep.faces.size(); ++face) {
    if (std::ranges::count(open, FaceId(face)) == 0) walls.add(brep, FaceId(face));
  }
  const RayCaster rays(brep);
  const double depth = (1 + tolerances::fold_margin) * thickness;
  const auto has_room_under = [&](FaceId face) {
    const Window window = TrimmedFace(brep, face).window();
    return std::ranges::any_of(probing_shares, [&](double share) {
      const Point3 foot = brep[face].surface.point(
          {std::lerp(window.u.from, window.u.to, share), std::lerp(window.v.from, window.v.to, share)});
      const Point3 point = foot - depth * outward_normal(brep[face], foot);
      return !walls.is_within(point, (thickness + depth) / 2) && rays.winding(point) > 0;
    });
  };
  constexpr std::size_t most_faces = 32;
  for (std::size_t face = 0; face < brep.faces.size(); face += 1 + brep.faces.size() / most_faces) {
    if (has_room_under(FaceId(face))) return true;
  }
  return false;
}

}  // namespace tenon::editing
