#include "kernel/csg/analytic/faces/coedge_graph.hpp"

#include <limits>
#include <optional>

#include <algorithm>
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/base/tolerances/curves.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon::analytic {
namespace {

bool continues_smoothly(const Span& first, const Span& second) {
  return length(first.tangent(first.parameter(1 - tolerances::tangent_step)) -
                second.tangent(second.parameter(tolerances::tangent_step))) < tolerances::smooth_joint;
}

/// `first` carried on to the end of `second`, if that lies on the same conic.
std::optional<Span> prolonged(const Span& first, const Span& second, double tolerance) {
  const double way = first.to > first.from ? 1 : -1;
  const Curve& curve = first.curve;
  if (dot(first.tangent(first.to), second.tangent(second.from)) < 0.9) return std::nullopt;
  Span whole = first;
  for (const double share : {1.0 / 3, 2.0 / 3, 1.0}) {
    const Span ahead{curve, whole.to - way,
                     whole.to + way * (curve.is_periodic() ? full_turn - 1 : std::numeric_limits<float>::max())};
    whole.to = nearest_parameter(ahead, second.point(share));
    if (distance(curve.point(whole.to), second.point(share)) > margins::pair * tolerance) return std::nullopt;
  }
  return whole;
}

std::optional<Span> joined(const Span& first, const Span& second, double tolerance) {
  if (first.curve.kind != second.curve.kind) return std::nullopt;
  if (first.curve.kind == CurveKind::line) {
    const Span whole = straight_span(first.point(0), second.point(1));
    const double gap = distance(first.point(1), whole.curve.point(nearest_parameter(whole, first.point(1))));
    return gap <= margins::pair * tolerance ? std::optional(whole) : std::nullopt;
  }
  if (first.curve.kind != CurveKind::spline) return prolonged(first, second, tolerance);
  if (first.curve.pieces == second.curve.pieces && first.to == second.from &&
      length(first.tangent(first.parameter(0.999)) - second.tangent(second.parameter(0.001))) < 0.1)
    return Span{first.curve, first.from, second.to};
  return continues_smoothly(first, second) ? std::optional(joined_splines(first, second)) : std::nullopt;
}

}  // namespace

std::vector<Index> CoedgeGraph::loop(Index first) const {
  std::vector<Index> all{first};
  while (coedges[all.back()].next != first) all.push_back(coedges[all.back()].next);
  return all;
}

std::vector<Index> CoedgeGraph::loop_starts() const {
  std::vector<Index> firsts;
  std::vector<bool> seen(coedges.size());
  for (Index first = 0; first < coedges.size(); ++first) {
    if (seen[first] || !is_alive(first)) continue;
    firsts.push_back(first);
    for (Index coedge = first; !seen[coedge]; coedge = coedges[coedge].next) seen[coedge] = true;
  }
  return firsts;
}

std::vector<Span> CoedgeGraph::spans_of(std::span<const Index> some) const {
  std::vector<Span> all;
  all.reserve(some.size());
  for (const Index coedge : some) all.push_back(span(coedge));
  return all;
}

Index CoedgeGraph::add_point(Point3 point) {
  points.push_back(point);
  return static_cast<Index>(points.size() - 1);
}

Index CoedgeGraph::add_edge(Span span, std::array<Index, 2> ends, Wedge faces) {
  spans.push_back(std::move(span));
  coedges.push_back({.start = ends[0], .surface_side = faces.left});
  coedges.push_back({.start = ends[1], .surface_side = faces.right});
  return static_cast<Index>(coedges.size() - 2);
}

void CoedgeGraph::link(Index coedge, Index next) {
  coedges[coedge].next = next;
  coedges[next].previous = coedge;
}

void CoedgeGraph::split_edge(Index coedge, double t) {
  const Index forward = coedge & ~1U;
  const Index backward = partner(forward);
  const Span whole = spans[forward / 2];
  const Index middle = add_point(whole.curve.point(t));
  const Index added = add_edge({whole.curve, t, whole.to}, {middle, coedges[backward].start},
                               {coedges[forward].surface_side, coedges[backward].surface_side});
  spans[forward / 2].to = t;
  coedges[backward].start = middle;
  coedges[added].face = coedges[forward].face;
  coedges[partner(added)].face = coedges[backward].face;
  link(added, coedges[forward].next);
  link(forward, added);
  link(coedges[backward].previous, partner(added));
  link(partner(added), backward);
}

void CoedgeGraph::remove_edge(Index coedge) {
  link(coedges[coedge].previous, coedges[partner(coedge)].next);
  link(coedges[partner(coedge)].previous, coedges[coedge].next);
  forget_edge(coedge);
}

void CoedgeGraph::remove_seams() {
  for (Index coedge = 0; coedge < coedges.size(); coedge += 2) {
    if (is_alive(coedge) && coedges[coedge].face == coedges[partner(coedge)].face) remove_edge(coedge);
  }
}

void CoedgeGraph::close_if_collapsed(Index first, double least_width) {
  const Index second = coedges[first].next, beyond = partner(second);
  if (!is_alive(first) || second / 2 == first / 2 || coedges[second].next != first) return;
  const Span own = span(first), other = span(second);
  const Point3 middle = own.point(0.5);
  const bool coincide = (own.curve.kind == CurveKind::line && other.curve.kind == CurveKind::line) ||
                        distance(middle, other.curve.point(nearest_parameter(other, middle))) < least_width;
  if (!coincide || coedges[beyond].next == beyond) return;
  const Coedge replaced = coedges[first] = coedges[beyond];
  link(replaced.previous, first);
  link(first, replaced.next);
  forget_edge(second);
  // That was the last pair of faces of a shell.
  if (replaced.next == partner(first) && replaced.previous == replaced.next) forget_edge(first);
}

void CoedgeGraph::separate_fans(std::vector<Point3>& contacts) {
  std::vector<bool> has_fan(points.size());
  std::vector<bool> done(coedges.size());
  for (Index first = 0; first < coedges.size(); ++first) {
    if (done[first] || !is_alive(first)) continue;
    Index vertex = coedges[first].start;
    if (has_fan[vertex]) {
      contacts.push_back(points[vertex]);
      vertex = add_point(contacts.back());
    } else {
      has_fan[vertex] = true;
    }
    for (Index coedge = first; !done[coedge]; coedge = turn(coedge)) {
      done[coedge] = true;
      coedges[coedge].start = vertex;
    }
  }
}

void CoedgeGraph::join_edges(double tolerance) {
  for (Index first = 0; first < coedges.size(); ++first) {
    while (is_alive(first)) {
      const Index second = coedges[first].next;
      if (first / 2 == second / 2 || turn(second) != partner(first)) break;
      if (std::ranges::binary_search(poles, coedges[second].start)) break;
      const std::optional<Span> whole = joined(span(first), span(second), tolerance);
      if (!whole) break;
      spans[first / 2] = first % 2 == 0 ? *whole : whole->reversed();
      coedges[partner(first)].start = coedges[partner(second)].start;
      link(first, coedges[second].next);
      link(coedges[partner(second)].previous, partner(first));
      forget_edge(second);
    }
  }
}

}  // namespace tenon::analytic
