#include "kernel/csg/analytic/faces/seam_route.hpp"

#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::analytic {
namespace {

class CrossingFinder {
 public:
  CrossingFinder(const CoedgeGraph& graph, const Scanline& line, double tolerance)
      : graph_(graph), line_(line), coarsest_(tolerance) {}

  /// False if the scanline is unfit for a seam.
  bool add(Index coedge, Index loop) {
    const Span span = graph_.span(coedge);
    // One rough edge must not make a point of a small one in the same face.
    const double size = distance(span.point(0), span.point(0.5));
    tolerance_ = graph_.roughness > 0 ? std::min(coarsest_, size / margins::doubtful_crossing) : coarsest_;
    const std::array ends{graph_.start_point(coedge), graph_.start_point(CoedgeGraph::partner(coedge))};
    if (is_on_line(ends[0])) {
      const Span before = graph_.span(graph_.coedges[coedge].previous);
      const double rise = rise_of(span, tolerances::beside_vertex);
      if (rise * rise_of(before, 1 - tolerances::beside_vertex) < tolerances::seam_grazing) return false;
      crossed.push_back({line_.hit(span, coedge, span.from, rise > 0 ? 1 : -1), loop, true});
    }
    const Crossings found = line_.zeros(span, tolerance_);
    if (found.contained) return !holds(span.point(0.1)) && !holds(span.point(0.5)) && !holds(span.point(0.9));
    for (const Crossing& place : found.places) {
      const Point3 point = span.curve.point(place.t);
      if (!holds(point)) continue;
      const Point3 end = distance(point, ends[0]) < distance(point, ends[1]) ? ends[0] : ends[1];
      if (distance(point, end) <= margins::doubtful_crossing * tolerance_ && is_on_line(end)) {
        if (distance(point, end) <= margins::same_crossing * tolerance_) continue;
        return false;
      }
      // A seam that ends just beside a vertex would leave a very short edge.
      if (place.rise == 0 ||
          distance(point, end) <
              std::max(margins::distinct * tolerance_, tolerances::seam_from_vertex * distance(span.point(0.5), end)))
        return false;
      const double rise = dot(span.tangent(place.t), line_.across(point));
      crossed.push_back({.hit = line_.hit(span, coedge, place.t, span.to < span.from ? -place.rise : place.rise),
                         .loop = loop,
                         .grazes = rise * rise < margins::pair * tolerances::seam_grazing});
    }
    return true;
  }

  std::vector<LoopCrossing> crossed;

 private:
  bool holds(Point3 point) const { return line_.holds(point, margins::at_vertex * tolerance_); }
  bool is_on_line(Point3 point) const { return std::abs(line_.height(point)) <= tolerance_ && holds(point); }
  double rise_of(const Span& span, double share) const {
    return dot(span.tangent(span.parameter(share)), line_.across(span.point(share)));
  }

  const CoedgeGraph& graph_;
  const Scanline& line_;
  double coarsest_;
  double tolerance_ = 0;  ///< For the edge that is being added.
};

/// One minus the cosine of the least angle between an axis of a sphere and the spans on it.
double clearance(const Surface& sphere, Vector3 axis, std::span<const Span> spans) {
  double highest = 0;
  for (const Span& span : spans) {
    std::vector<double> places = extremes_along(span, axis);
    places.push_back(span.from);
    for (const double t : places) highest = std::max(highest, std::abs(dot(span.curve.point(t) - sphere.origin, axis)));
  }
  return 1 - highest / sphere.radius();
}

constexpr std::size_t most_circles_tried = 8;

/// On each of these axes, an edge is a parallel of the sphere.
std::vector<Vector3> axes_of_circles(std::span<const Span> spans) {
  std::vector<Vector3> axes;
  for (const Span& span : spans) {
    if (span.curve.kind == CurveKind::circle && axes.size() < most_circles_tried)
      axes.push_back(unit(cross(span.curve.a, span.curve.b)));
  }
  return axes;
}

/// Of a sphere, one whose poles are both clear of a face that is small enough, so that it needs no seam.
std::optional<Vector3> axis_beside(const PendingFace& face, std::span<const Span> spans) {
  if (face.loops.size() != 1 || spans.size() < 2) return std::nullopt;
  Vector3 middle;
  for (const Span& span : spans)
    middle += (span.point(0.25) - face.surface.origin) + (span.point(0.75) - face.surface.origin);
  if (length(middle) < tolerances::balanced_face * face.surface.radius()) return std::nullopt;
  const Surface odd = reframed(face.surface, odd_direction(2), odd_direction(3));
  const auto is_covered = [&](Vector3 way) {
    return covers(odd, face.surface_side.reversed, spans, odd.origin + odd.radius() * way);
  };
  std::vector<Vector3> axes = axes_of_circles(spans);
  for (int attempt = 0; attempt < 6; ++attempt)
    axes.push_back(rotation(30 * attempt + 7, unit(middle))(perpendicular(unit(middle))));
  for (const Vector3 axis : axes) {
    if (clearance(face.surface, axis, spans) > tolerances::pole_from_edges && !is_covered(axis) && !is_covered(-axis))
      return axis;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::vector<LoopCrossing>> loop_crossings(const CoedgeGraph& graph, const PendingFace& face,
                                                        const Scanline& line, double tolerance) {
  CrossingFinder finder(graph, line, tolerance);
  for (Index loop = 0; loop < face.loops.size(); ++loop) {
    for (const Index coedge : graph.loop(face.loops[loop])) {
      if (!finder.add(coedge, loop)) return std::nullopt;
    }
  }
  std::vector<LoopCrossing>& crossed = finder.crossed;
  std::ranges::stable_sort(crossed, {}, [](const LoopCrossing& crossing) { return Scanline::rank(crossing.hit); });
  for (std::size_t gap = 0; gap + (line.is_closed() ? 0 : 1) < crossed.size(); ++gap) {
    if (crossed[gap].hit.enters == crossed[(gap + 1) % crossed.size()].hit.enters) return std::nullopt;
  }
  return std::move(crossed);
}

bool leaves_pole(const CoedgeGraph& graph, Index coedge, const Surface& surface, double v, double tolerance) {
  if (!std::isfinite(v) || distance(graph.start_point(coedge), surface.point({0, v})) > margins::at_vertex * tolerance)
    return false;
  // Both poles of a torus can be one point.
  return surface.apexes().size() < 2 || surface.coordinates(graph.span(coedge).point(tolerances::off_pole)).v * v > 0;
}

double angle_behind(const CoedgeGraph& graph, const PendingFace& face) {
  Vector3 sum;
  for (const Index coedge : graph.loop(face.loops.front())) sum += graph.span(coedge).point(0.5) - face.surface.origin;
  return face.surface.coordinates(face.surface.origin - sum).u;
}

Surface sphere_framed_for(const CoedgeGraph& graph, const PendingFace& face) {
  std::vector<Span> spans;
  for (const Index loop : face.loops) {
    for (const Index coedge : graph.loop(loop)) spans.push_back(graph.span(coedge));
  }
  if (spans.empty()) return face.surface;
  if (const std::optional<Vector3> axis = axis_beside(face, spans))
    return reframed(face.surface, *axis, perpendicular(*axis));
  std::vector<Vector3> axes = axes_of_circles(spans);
  constexpr int odd_axes = 16;
  for (int attempt = 0; attempt < odd_axes; ++attempt) axes.push_back(odd_direction(attempt));
  std::pair<double, Vector3> best{-infinity, {}};
  for (const Vector3 axis : axes) {
    const double room = clearance(face.surface, axis, spans);
    if (room > best.first) best = {room, axis};
    if (room > tolerances::pole_from_edges) break;
  }
  return reframed(face.surface, best.second, perpendicular(best.second));
}

}  // namespace tenon::analytic
