#include "kernel/modelling/drawings/traces.hpp"

#include <algorithm>
#include <map>

#include "kernel/base/numbers/simplex.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/curves/plain_curve.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/modelling/drawings/silhouettes.hpp"

namespace tenon::drawings {
namespace {

/// Where a face turns from the viewer along one of its edges. A silhouette ends there, and only touches the edge.
void add_turning_points(const Face& face, const Span& edge, Vector3 view, std::vector<double>& found) {
  if (face.surface.is_flat()) return;
  const auto facing = [&](double t) { return dot(face.surface.normal(edge.curve.point(t)), view) - angles::tangent; };
  const std::vector<double> steps = gentle_steps(edge);
  for (std::size_t step = 1; step < steps.size(); ++step)
    append_sign_changes(facing, steps[step - 1], steps[step], found);
}

/// Whether an edge between facets, which stand in for a curved surface, is no part of its outline.
bool is_within_facets(const Adjacency& adjacency, CoedgeId coedge, Vector3 view) {
  const Face &left = adjacency.left(coedge), &right = adjacency.right(coedge);
  const auto looks_at_viewer = [&](const Face& face) { return dot(outward_normal(face, {}), view) > angles::tangent; };
  return looks_at_viewer(left) == looks_at_viewer(right);
}

bool looks_smooth(const Adjacency& adjacency, CoedgeId coedge) {
  const Span span = adjacency.brep().span(coedge);
  return adjacency.bend(coedge) == Bend::smooth || std::ranges::all_of(std::array{0.1, 0.5, 0.9}, [&](double share) {
           const Point3 point = span.point(share);
           return length(outward_normal(adjacency.left(coedge), point) -
                         outward_normal(adjacency.right(coedge), point)) < tolerances::unseen_kink;
         });
}

std::vector<Trace> traces_on(const IndexedBrep& solid, Index number, Vector3 view, double sag,
                             Cancellation cancellation) {
  const Brep& brep = solid.brep;
  const Adjacency adjacency(brep);
  struct Found {
    std::vector<Trace> traces;
  };
  std::vector<Found> found(brep.faces.size());
  parallel_for(brep.faces.size(), [&](std::size_t index) {
    cancellation.check();
    const FaceId face(index);
    brep.each_coedge(face, [&](CoedgeId coedge) {
      const Bend bend = adjacency.bend(coedge);
      const bool is_flat = adjacency.left(coedge).surface.is_flat() && adjacency.right(coedge).surface.is_flat();
      if (brep[coedge].reversed || bend == Bend::seam) return;
      if (bend == Bend::smooth && is_flat && is_within_facets(adjacency, coedge, view)) return;
      Trace trace{.span = brep.span(coedge),
                  .solid = number,
                  .coedge = coedge,
                  .is_smooth = !is_flat && looks_smooth(adjacency, coedge)};
      for (const Face* side : {&adjacency.left(coedge), &adjacency.right(coedge)})
        add_turning_points(*side, trace.span, view, trace.stops);
      found[index].traces.push_back(std::move(trace));
    });
    if (brep[face].surface.is_flat()) return;
    for (Span& span : silhouettes_of(solid.rays.trimmed(face), view, sag)) {
      if (overlap(bounds(span), grown(solid.rays.box(face), sag)))
        found[index].traces.push_back({.span = std::move(span), .solid = number, .face = face});
    }
  });
  return concatenated(found, &Found::traces);
}

}  // namespace

Traces::Traces(Solids solids, const Transform& frame, double size, Cancellation cancellation)
    : view_(frame.z),
      flatten_(scaling({1, 1, 0}) * inverse(frame)),
      sag_(tolerances::view_chords * size),
      reach_(tolerances::same_line * size) {
  for (Index solid = 0; solid < solids.size(); ++solid)
    std::ranges::move(traces_on(*solids[solid], solid, view_, sag_, cancellation), std::back_inserter(traces_));
  parallel_for(traces_.size(), [&](std::size_t trace) { follow(traces_[trace]); });
  std::erase_if(traces_, [&](const Trace& trace) {
    return std::ranges::all_of(trace.corners,
                               [&](Point3 corner) { return distance(corner, trace.corners.front()) <= reach_; });
  });
  std::vector<Box> boxes;
  for (Index trace = 0; trace < traces_.size(); ++trace) {
    const std::vector<Point3>& corners = traces_[trace].corners;
    for (Index corner = 0; corner + 1 < corners.size(); ++corner) {
      chords_.push_back({trace, corner});
      boxes.push_back(box_around({corners[corner], corners[corner + 1]}));
    }
  }
  tree_ = BoxTree(boxes);
  cut_at_ends();
  constexpr Index chords_in_a_task = 4096;
  for (const BoxTree::NodePair& pair : tree_.self_pairs(chords_in_a_task)) {
    cancellation.check();
    tree_.for_each_close_pair(pair, boxes,
                              [&](Index one, Index other) { cut_at_crossing(chords_[one], chords_[other]); });
  }
  parallel_for(traces_.size(), [&](std::size_t index) {
    // A piece that is too short to see would only cost rays. Folds stay where they are.
    Trace& trace = traces_[index];
    std::vector<double> stops = trace.folds;
    std::ranges::sort(trace.stops);
    double last = trace.span.from;
    const auto is_beside = [&](double t, double other) {
      return distance(image(trace, t), image(trace, other)) <= sag_ &&
             distance(image(trace, t), image(trace, (t + other) / 2)) <= sag_;
    };
    for (const double t : trace.stops) {
      const auto is_near = [&](double other) { return is_beside(t, other); };
      if (!is_near(last) && !is_near(trace.span.to) && std::ranges::none_of(trace.folds, is_near))
        stops.push_back(last = t);
    }
    trace.stops = stops_within({trace.span.from, trace.span.to}, std::move(stops));
  });
}

Vector3 Traces::heading(const Trace& trace, double t) const {
  const Vector3 velocity = flatten_(trace.span.curve.motion(t).velocity);
  return velocity == Vector3{} ? velocity : unit(velocity);
}

Span Traces::image(const Trace& trace, double from, double to) const {
  const Curve& curve = trace.span.curve;
  const bool is_conic = curve.kind != CurveKind::line && curve.kind != CurveKind::spline;
  if (curve.kind == CurveKind::line || (is_conic && std::abs(dot(curve.axis(), view_)) < angles::tangent))
    return straight_span(image(trace, from), image(trace, to));
  const Span part{curve, from, to};
  if (curve.is_periodic()) return on_principal_axes(transformed(flatten_, part), angles::tangent);
  return plain_span(transformed(flatten_, is_conic ? as_spline(part) : part), sag_ / margins::box);
}

void Traces::follow(Trace& trace) const {
  const Curve& curve = trace.span.curve;
  const bool is_conic = curve.kind != CurveKind::line && curve.kind != CurveKind::spline;
  const bool is_edge_on = is_conic && std::abs(dot(curve.axis(), view_)) < angles::tangent;
  if (is_edge_on) trace.folds = extremes_along(trace.span, unit(cross(curve.axis(), view_)));
  std::vector<double> steps = gentle_steps(trace.span);
  steps.insert(steps.end(), trace.folds.begin(), trace.folds.end());
  steps = stops_within({trace.span.from, trace.span.to}, std::move(steps));
  trace.parameters = {steps.front()};
  trace.corners = {image(trace, steps.front())};
  constexpr int most_halvings = 12;
  for (std::size_t step = 1; step < steps.size(); ++step)
    add_corners(trace, steps[step - 1], steps[step], most_halvings);
  if (is_conic) return;
  for (std::size_t corner = 1; corner < trace.parameters.size(); ++corner) {
    const double before = trace.parameters[corner - 1], after = trace.parameters[corner];
    const Vector3 way = heading(trace, before);
    const auto advance = [&](double t) { return dot(flatten_(curve.motion(t).velocity), way); };
    if (advance(after) < 0)
      trace.folds.push_back(zero_between(advance, {before, advance(before)}, {after, advance(after)}));
  }
}

void Traces::add_corners(Trace& trace, double from, double to, int halvings) const {
  const Point3 start = trace.corners.back(), end = image(trace, to);
  // A point of a chord must also be near the point of the curve that has its share of the parameter.
  const auto strays = [&](double share) {
    return distance(image(trace, std::lerp(from, to, share)), lerp(start, end, share)) > sag_;
  };
  if (halvings > 0 && (strays(0.5) || strays(0.25))) {
    add_corners(trace, from, (from + to) / 2, halvings - 1);
    add_corners(trace, (from + to) / 2, to, halvings - 1);
    return;
  }
  trace.parameters.push_back(to);
  trace.corners.push_back(end);
}

std::optional<double> Traces::passing(Chord chord, Point3 point) const {
  const Trace& trace = traces_[chord.trace];
  const Point3 start = trace.corners[chord.corner], end = trace.corners[chord.corner + 1];
  if (start == end) return std::nullopt;
  const double share = std::clamp(dot(point - start, end - start) / squared_length(end - start), 0.0, 1.0);
  if (distance(lerp(start, end, share), point) > reach_) return std::nullopt;
  return std::lerp(trace.parameters[chord.corner], trace.parameters[chord.corner + 1], share);
}

void Traces::cut_at_crossing(Chord one, Chord other) {
  Trace &first = traces_[one.trace], &second = traces_[other.trace];
  const Vector3 way = first.corners[one.corner + 1] - first.corners[one.corner];
  const Vector3 other_way = second.corners[other.corner + 1] - second.corners[other.corner];
  const Vector3 apart = second.corners[other.corner] - first.corners[one.corner];
  const double slant = cross(way, other_way).z;
  if (slant * slant <= angles::tangent * squared_length(way) * squared_length(other_way)) return;
  const double share = cross(apart, other_way).z / slant, other_share = cross(apart, way).z / slant;
  if (share < 0 || share > 1 || other_share < 0 || other_share > 1) return;
  const double t = std::lerp(first.parameters[one.corner], first.parameters[one.corner + 1], share);
  const double other_t = std::lerp(second.parameters[other.corner], second.parameters[other.corner + 1], other_share);
  if (std::abs(cross(heading(first, t), heading(second, other_t)).z) < tolerances::least_crossing_sine) return;
  first.stops.push_back(t);
  second.stops.push_back(other_t);
}

/// Lines that only touch, or that run together and part, do so at an end, a fold or a turning point of one.
void Traces::cut_at_ends() {
  std::vector<Point3> ends;
  for (const Trace& trace : traces_) {
    ends.insert(ends.end(), {trace.corners.front(), trace.corners.back()});
    for (const double t : trace.folds) ends.push_back(image(trace, t));
    for (const double t : trace.stops) ends.push_back(image(trace, t));
  }
  // Many ends lie behind each other.
  const auto cell = [&](Point3 point) { return std::pair(std::round(point.x / sag_), std::round(point.y / sag_)); };
  std::ranges::stable_sort(ends, {}, cell);
  ends.erase(std::unique(ends.begin(), ends.end(), [&](Point3 one, Point3 other) { return cell(one) == cell(other); }),
             ends.end());
  for (const Point3 end : ends) {
    std::map<Index, std::vector<double>> passes;
    any_through(end, [&](Index trace, double t) {
      passes[trace].push_back(t);
      return false;
    });
    for (const auto& [number, parameters] : passes) {
      // Neighbouring chords pass it too, but less near.
      Trace& trace = traces_[number];
      const auto gap = [&](double t) { return distance(image(trace, t), end); };
      const double least = gap(*std::ranges::min_element(parameters, {}, gap));
      std::ranges::copy_if(parameters, std::back_inserter(trace.stops),
                           [&](double t) { return gap(t) <= least + sag_; });
    }
  }
}

}  // namespace tenon::drawings
