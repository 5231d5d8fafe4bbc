#include "kernel/csg/sewing/refit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/imports.hpp"
#include "kernel/geometry/curves/plain_curve.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/sections/settle.hpp"

namespace tenon::sewing {
namespace {

using analytic::CoedgeGraph;
using sections::misfit_at;
using sections::Surfaces;

/// The points are near their faces already.
Point3 settled_on(Point3 point, Surfaces surfaces) {
  constexpr int steps = 4;
  return sections::settled_on(point, surfaces, tolerances::least_refit_sine, steps);
}

class Refitter {
 public:
  Refitter(CoedgeGraph& graph, std::span<const analytic::PendingFace> faces, double tolerance, Refit extent)
      : graph_(graph), faces_(faces), tolerance_(tolerance / margins::box), is_thorough_(extent == Refit::everywhere) {}

  void run() {
    std::vector<bool> is_done(graph_.points.size());
    for (Index coedge = 0; coedge < graph_.coedges.size(); ++coedge) {
      if (!graph_.is_alive(coedge) || is_done[graph_.coedges[coedge].start]) continue;
      is_done[graph_.coedges[coedge].start] = true;
      move_vertex(coedge);
    }
    constexpr std::size_t edges_in_a_task = 64;
    parallel_chunks(graph_.spans.size(), edges_in_a_task, [&](std::size_t begin, std::size_t end) {
      for (auto edge = static_cast<Index>(begin); edge < end; ++edge) {
        if (graph_.is_alive(2 * edge)) move_edge(edge);
      }
    });
  }

 private:
  const Surface* surface_of(Index coedge) const { return &faces_[graph_.coedges[coedge].face].surface; }
  bool is_wanted(Surfaces surfaces) const { return is_thorough_ || std::ranges::all_of(surfaces, &Surface::is_turned); }

  void move_vertex(Index first) {
    std::vector<const Surface*> around{surface_of(first)};
    for (Index coedge = graph_.turn(first); coedge != first; coedge = graph_.turn(coedge))
      around.push_back(surface_of(coedge));
    // Between planes, straight edges need no refit, and a move could turn a sliver over.
    if (!is_wanted(around) || (!is_thorough_ && std::ranges::all_of(around, &Surface::is_flat))) return;
    Point3& point = graph_.points[graph_.coedges[first].start];
    const double misfit = misfit_at(point, around);
    if (misfit <= tolerance_) return;
    const Point3 moved = settled_on(point, around);
    if (distance(moved, point) <= misfit / tolerances::least_refit_sine && misfit_at(moved, around) <= misfit / 2)
      point = moved;
  }

  static double misfit_of(const Span& span, Surfaces surfaces) {
    const int samples = span.curve.kind == CurveKind::spline ? 3 + static_cast<int>(span.high() - span.low()) : 3;
    double misfit = 0;
    for (int sample = 0; sample < samples; ++sample)
      misfit = std::max(misfit, misfit_at(span.point((sample + 0.3) / samples), surfaces));
    return misfit;
  }

  /// The span, bent evenly so that it ends at `ends`, and then moved onto some surfaces, or none.
  Span fitted(const Span& span, std::array<Point3, 2> ends, Surfaces surfaces) const {
    const Vector3 first = ends[0] - span.point(0), last = ends[1] - span.point(1);
    const auto point = [&](double share) {
      return settled_on(span.point(share) + ((1 - share) * first + share * last), surfaces);
    };
    std::vector<double> stops;
    for (const double t : gentle_steps(span)) stops.push_back((t - span.from) / (span.to - span.from));
    return plain_span(fitted_spline(point, stops_within({0, 1}, std::move(stops)), tolerance_ / margins::box),
                      tolerance_);
  }

  static bool is_creased(const Span& span, Surfaces surfaces) {
    constexpr int samples = 12;
    for (int sample = 0; sample <= samples; ++sample) {
      const Point3 point = span.point(1.0 * sample / samples);
      if (length(cross(surfaces[0]->normal(point), surfaces[1]->normal(point))) <
          margins::pair * tolerances::least_refit_sine)
        return false;
    }
    return true;
  }

  void move_edge(Index edge) const {
    const std::array surfaces{surface_of(2 * edge), surface_of(2 * edge + 1)};
    const std::array ends{graph_.start_point(2 * edge), graph_.start_point(2 * edge + 1)};
    Span& span = graph_.spans[edge];
    if (span.curve.kind == CurveKind::line) span = straight_span(ends[0], ends[1]);
    if (!is_wanted(surfaces) || span.from == span.to) return;
    const double gap = std::max(distance(span.point(0), ends[0]), distance(span.point(1), ends[1]));
    const double misfit = misfit_of(span, surfaces);
    if (std::max(gap, misfit) <= tolerance_) return;
    const bool has_room = distance(span.point(0), span.point(0.5)) > margins::vertex * std::max(gap, misfit);
    if (has_room && std::max(misfit_at(ends[0], surfaces), misfit_at(ends[1], surfaces)) <= tolerance_ &&
        is_creased(span, surfaces)) {
      Span moved = fitted(span, ends, surfaces);
      if (misfit_of(moved, surfaces) <= margins::pair * tolerance_) {
        span = std::move(moved);
        return;
      }
    }
    if (is_thorough_ && gap > tolerance_) span = fitted(span, ends, {});
  }

  CoedgeGraph& graph_;
  std::span<const analytic::PendingFace> faces_;
  double tolerance_;
  bool is_thorough_;
};

}  // namespace

void refit(CoedgeGraph& graph, std::span<const analytic::PendingFace> faces, double tolerance, Refit extent) {
  Refitter(graph, faces, tolerance, extent).run();
}

}  // namespace tenon::sewing
