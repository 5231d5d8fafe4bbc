#include "kernel/boundary/measures/elements.hpp"

#include "kernel/boundary/measures/moments.hpp"
#include "kernel/boundary/measures/quadrature.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"

namespace tenon {

std::pair<double, Point3> area_and_centroid(const Brep& brep, FaceId face) {
  const LoopId outer = brep[face].first_loop;
  const Point3 reference = brep[brep.start(brep[outer].first)].point;
  Moments sum;
  for (Index loop = 0; loop < brep[face].loop_count; ++loop)
    sum += loop_moments(brep, LoopId(outer.index + loop), reference);
  return {sum.area, sum.area > 0 ? reference + sum.first_of_area / sum.area : reference};
}

double area(const Brep& brep, FaceId face) { return area_and_centroid(brep, face).first; }
Point3 centroid(const Brep& brep, FaceId face) { return area_and_centroid(brep, face).second; }

Point3 centroid(const Span& span) {
  const Point3 middle = span.point(0.5);
  if (span.curve.kind == CurveKind::line) return middle;
  const std::vector<double> steps = gentle_steps(span);
  double way = 0;
  Vector3 moment;
  for (std::size_t step = 1; step < steps.size(); ++step) {
    const double width = steps[step] - steps[step - 1];
    for (const auto [share, weight] : gauss8) {
      const Motion motion = span.curve.motion(steps[step - 1] + share * width);
      const double piece = weight * width * length(motion.velocity);
      way += piece;
      moment += piece * (motion.point - middle);
    }
  }
  return middle + moment / way;
}

double rough_perimeter(const Brep& brep, LoopId loop) {
  double perimeter = 0;
  brep.each_coedge(loop, [&](CoedgeId coedge) {
    const Span span = brep.span(coedge);
    perimeter += distance(span.point(0), span.point(0.5)) + distance(span.point(0.5), span.point(1));
  });
  return perimeter;
}

double distance(const Brep& brep, FaceId face, Point3 point) {
  const Surface& surface = brep[face].surface;
  Uv at = surface.coordinates(point);
  if (!surface.is_flat()) at.v = std::clamp(at.v, surface.south(), surface.north());
  const Point3 foot = surface.point(at);
  double least = infinity;
  for (const Span& span : brep.boundary(face)) least = std::min(least, distance(span, point));
  return distance(foot, point) < least && TrimmedFace(brep, face).covers(foot) ? distance(foot, point) : least;
}

double rough_length(const Brep& brep, EdgeId id) {
  const Edge& edge = brep[id];
  const Point3 start = brep[edge.start].point, end = brep[edge.end].point;
  if (!edge.curve) return distance(start, end);
  const Point3 middle = brep[edge.curve].point(0.5);
  return distance(start, middle) + distance(middle, end);
}

}  // namespace tenon
