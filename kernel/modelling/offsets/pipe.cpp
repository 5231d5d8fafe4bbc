#include "kernel/modelling/offsets/pipe.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernel/base/numbers/frame.hpp"
#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/modelling/offsets/fence.hpp"
#include "kernel/modelling/offsets/tool_boundary.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"

namespace tenon::editing {
namespace {

/// The arcs that lead from the top of one fence to that of another on the same edge.
class PipeSector {
 public:
  PipeSector(const Span& edge, std::array<Fence, 2> fences)
      : edge_(edge),
        fences_(std::move(fences)),
        foot_(fences_[0].foot),
        middle_((foot_.range.from + foot_.range.to) / 2),
        knotting_(fences_[0].knotting(fences_[1].reach)) {}

  /// Whether a point of the pipe is past the centre of the edge's curvature, or nearer to another part of the edge.
  bool folds() const {
    constexpr std::size_t stride = 3;
    const std::vector<double> nodes = knotting_.nodes();
    for (std::size_t node = 0; node < nodes.size(); node += stride) {
      const Track::State state = foot_.track.at(nodes[node]);
      for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
        const Vector3 deeper = (1 + tolerances::fold_margin) * spoke(nodes[node], share);
        if (!(dot(deeper, state.acceleration) < squared_length(state.rate))) return true;
        if (node % SplinePiece::order == 0 &&
            distance(edge_, as_point(state.value + deeper)) < (1 - angles::tangent) * length(deeper))
          return true;
      }
    }
    return false;
  }

  std::optional<Csg> solid(const Brep& brep) const {
    const std::optional<Surface> pipe = surface(fitting_accuracy(brep));
    if (!pipe) return std::nullopt;

    ToolBoundary tool(brep.tolerance);
    const EdgeId spine = tool.add_edge(edge_);
    const Track::State state = foot_.track.at(middle_);
    const Point3 centre = as_point(state.value);
    const bool backward = dot(arc(middle_).curve.axis(), state.rate) < 0;
    std::array<EdgeId, 2> rails, starts, ends;
    for (std::size_t side = 0; side < 2; ++side) {
      rails[side] = tool.add_edge(fences_[side].rail());
      starts[side] = tool.edge_between(tool[spine].start, tool[rails[side]].start);
      ends[side] = tool.edge_between(tool[spine].end, tool[rails[side]].end);
      const Vector3 onward = cross(arc(middle_).curve.axis(), fences_[side].reach.value(middle_));
      tool.add_face(fences_[side].surface(), {centre, side == 0 ? -onward : onward},
                    {{{spine, false}, {ends[side], false}, {rails[side], true}, {starts[side], true}}},
                    backward != (side == 0));
    }
    const bool is_closed = fences_[0].is_closed;
    const EdgeId first = tool.add_edge(arc(foot_.range.from)),
                 last = is_closed ? first : tool.add_edge(arc(foot_.range.to));
    tool.add_face(*pipe, {centre + spoke(middle_, 0.5), spoke(middle_, 0.5)},
                  {{{first, false}, {rails[1], false}, {last, true}, {rails[0], true}}}, backward);
    const auto add_cap = [&](double s, double way, EdgeId rim, const std::array<EdgeId, 2>& spokes) {
      const Curve circle = arc(s).curve;
      tool.add_face(flat_surface(circle.origin, circle.axis()), {circle.origin, way * foot_.track.at(s).rate},
                    {{{spokes[0], false}, {rim, false}, {spokes[1], true}}}, backward != (way < 0));
    };
    if (!is_closed) {
      add_cap(foot_.range.from, -1, first, starts);
      add_cap(foot_.range.to, 1, last, ends);
    }
    return std::move(tool).solid();
  }

 private:
  std::optional<Surface> surface(double accuracy) const {
    const Span across = arc(middle_);
    if (edge_.curve.kind == CurveKind::line) {
      return Surface(frame_about(across.curve.origin, edge_.curve.a, -spoke(middle_, 0.5)),
                     surfaces::Cylinder(across.curve.radius()));
    }
    // With the angle as its parameter, a pipe of even width is harmonic.
    return plainest_surface(
        [&](double s, double t) { return as_point(foot_.track.value(s) + spoke(s, t / across.to)); },
        {knotting_, knotting_at({0, across.to}, false)}, accuracy);
  }

  Span arc(double s) const {
    const Vector3 from = fences_[0].reach.value(s), to = fences_[1].reach.value(s), axis = cross(from, to);
    const Point3 centre = as_point(foot_.track.value(s));
    return arc_span(centre, unit(axis), centre + from, std::atan2(length(axis), dot(from, to)));
  }

  /// From the edge to a share of the arc.
  Vector3 spoke(double s, double share) const {
    const Vector3 from = fences_[0].reach.value(s), to = fences_[1].reach.value(s);
    const double angle = std::atan2(length(cross(from, to)), dot(from, to));
    return (std::sin((1 - share) * angle) * from + std::sin(share * angle) * to) / std::sin(angle);
  }

  const Span& edge_;
  std::array<Fence, 2> fences_;
  const TrackSpan& foot_;
  double middle_;
  Knotting knotting_;
};

}  // namespace

std::optional<Csg> pipe_beside(const Layer& layer, CoedgeId coedge) {
  const Brep& brep = layer.adjacency.brep();
  const Face& own = layer.adjacency.left(coedge);
  const Span edge = brep.span(brep[coedge].edge);
  const Interval gap = gap_range(layer, coedge);
  // Where the gap ends in the open, or closes on the way, the pipe has an even width with some degrees to spare.
  constexpr double spare_degrees = 7, widest_degrees = 175, least_share = 1.0 / 32;
  const bool spans_gap = !is_open(layer, brep[coedge].partner) && gap.from > least_share * gap.to;
  const double degrees = spans_gap ? gap.to : gap.to + spare_degrees;
  if (degrees > widest_degrees) return std::nullopt;
  const auto turned_normal = [&](Point3 point, Vector3 heading) {
    const Vector3 normal = outward_normal(own, point),
                  onward = cross(brep[coedge].reversed ? -heading : heading, normal);
    return layer.depth * std::cos(to_radians(degrees)) * normal +
           std::abs(layer.depth) * std::sin(to_radians(degrees)) * onward;
  };
  const double accuracy = fitting_accuracy(brep);
  std::optional<Fence> first = fence_on(edge, own, layer.depth, accuracy);
  std::optional<Fence> second = spans_gap ? fence_on(edge, layer.adjacency.right(coedge), layer.depth, accuracy)
                                          : fence_on(edge, turned_normal, accuracy);
  if (!first || !second) return std::nullopt;
  const PipeSector sector(edge, {std::move(*first), std::move(*second)});
  return sector.folds() ? std::nullopt : sector.solid(brep);
}

}  // namespace tenon::editing
