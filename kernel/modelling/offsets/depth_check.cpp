#include "kernel/modelling/offsets/depth_check.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"

namespace tenon::editing {
namespace {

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

 private:
  struct Member {
    TrimmedFace face;
    Box box;
    std::vector<Span> edges;
  };

  std::vector<Member> members_;
};

}  // namespace

bool keeps_depth(const Layer& layer, const Brep& result) {
  const Brep& brep = layer.adjacency.brep();
  FaceSet walls, openings;
  for (std::size_t face = 0; face < brep.faces.size(); ++face)
    (layer.is_open[face] ? openings : walls).add(brep, FaceId(face));
  const double depth = std::abs(layer.depth), slack = tolerances::missed_depth * brep.tolerance;
  // A lip is deeper than the layer, and an opening's own edges may be anywhere.
  const auto is_at_depth = [&](Point3 point) {
    return !walls.is_within(point, depth - slack) &&
           (walls.is_within(point, depth + slack) || openings.is_within(point, depth + slack));
  };
  for (std::size_t edge = 0; edge < result.edges.size(); ++edge) {
    layer.context.cancellation.check();
    const Span span = result.span(EdgeId(edge));
    for (const double share : {0.0, 0.19, 0.47, 0.77}) {
      if (!is_at_depth(span.point(share))) return false;
    }
  }
  return true;
}

}  // namespace tenon::editing
