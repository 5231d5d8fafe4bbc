#include "kernel/csg/analytic/faces/grouping.hpp"

#include <optional>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/base/support/rows.hpp"
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/boundary/measures/moments.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/geometry/sections/scanline.hpp"

namespace tenon::analytic {
namespace {

using Hit = Scanline::Hit;

/// Sorts the loops of one surface side into faces. Two loops bound the same face if a scanline runs from one to the
/// other without leaving it, and one scanline across each loop is enough to link them all. On a closed surface, where a
/// face need have no outer loop, each loop gets two, and scanlines that cross inside a face are linked too.
class Grouper {
 public:
  Grouper(const Model& model, const CoedgeGraph& graph, std::span<const Index> loops)
      : surface_side_(graph.coedges[loops[0]].surface_side),
        surface_(oddly_framed(model.surfaces[surface_side_.surface])),
        pole_reach_(margins::vertex * model.tolerance),
        sets_(loops.size()) {
    std::vector<Box> boxes;
    for (Index loop = 0; loop < loops.size(); ++loop) {
      for (const Index coedge : graph.loop(loops[loop])) {
        spans_.items.push_back(graph.span(coedge));
        loop_of_.push_back(loop);
        boxes.push_back(grown(bounds(spans_.items.back()), model.tolerance));
      }
      spans_.end_row();
    }
    tree_ = BoxTree(boxes);
  }

  DisjointSets run() && {
    const std::vector<Scan> meridians = scan_all(Iso::meridian);
    if (surface_.is_flat() || (surface_.is_turned_line() && !has_missed_a_loop_)) return std::move(sets_);
    for (const Scan& parallel : scan_all(Iso::parallel)) {
      for (const Scan& meridian : meridians) {
        const Index first = loop_around(meridian, parallel.constant);
        const Index second = loop_around(parallel, meridian.constant);
        if (first != no_index && second != no_index) sets_.join(first, second);
      }
    }
    return std::move(sets_);
  }

 private:
  struct Scan {
    double constant = 0;
    std::vector<Hit> hits;
  };

  static Surface oddly_framed(const Surface& surface) {
    if (surface.has_any_axis()) return reframed(surface, odd_direction(0), odd_direction(1));
    return surface.is_flat() ? reframed(surface, surface.z, surface.radial(spread_angle(1))) : surface;
  }

  std::vector<Scan> scan_all(Iso way) {
    std::vector<Scan> scans;
    std::vector<bool> crossed(spans_.size());
    for (Index loop = 0; loop < spans_.size(); ++loop) {
      const std::span<const Span> spans = spans_[loop];
      bool has_failed = false;
      constexpr std::size_t tries = 12;
      for (std::size_t attempt = 0; attempt < tries + spans.size() && !crossed[loop]; ++attempt) {
        const Span& span = spans[attempt % spans.size()];
        // Scanlines of the two ways must not cross on the loop, where two faces may touch.
        const double first = way == Iso::meridian ? 0.3571 : 0.5772;
        const double t = span.parameter(spread_share(attempt, first));
        const Uv at = surface_.coordinates(span.curve.point(t));
        const Scanline line(surface_, surface_side_.reversed, way, way == Iso::meridian ? at.u : at.v);
        if (std::abs(dot(span.tangent(t), line.across(span.curve.point(t)))) < tolerances::least_scanline_sine)
          continue;
        std::optional<Scan> scan = scanned(line);
        has_failed = !scan;
        if (has_failed) continue;
        for (const Hit& hit : scan->hits) crossed[loop_of_[hit.span]] = true;
        scans.push_back(std::move(*scan));
      }
      if (has_failed) throw Unresolved("its loops cross each other", {surface_side_.patch});
      has_missed_a_loop_ = has_missed_a_loop_ || !crossed[loop];
    }
    return scans;
  }

  /// Nothing if the scanline does not enter and leave by turns.
  std::optional<Scan> scanned(const Scanline& line) {
    Scan scan{line.constant()};
    std::vector<Hit>& hits = scan.hits;
    tree_.search([&](const Box& box) { return line.may_pass(box); },
                 [&](Index span) { line.cross(spans_.items[span], span, hits, pole_reach_); });
    Scanline::sort(hits);
    if (hits.empty()) return scan;
    const std::size_t gaps = hits.size() - (line.is_closed() ? 0 : 1);
    for (std::size_t gap = 0; gap < gaps; ++gap) {
      if (hits[gap].enters == hits[(gap + 1) % hits.size()].enters) return std::nullopt;
    }
    if (!line.is_closed()) {
      if ((!hits.front().enters && std::isinf(surface_.south())) ||
          (hits.back().enters && std::isinf(surface_.north())))
        return std::nullopt;
    }
    for (std::size_t gap = 0; gap < gaps; ++gap) {
      if (hits[gap].enters) sets_.join(loop_of_[hits[gap].span], loop_of_[hits[(gap + 1) % hits.size()].span]);
    }
    return scan;
  }

  /// A loop of the face at a place on a scanline, if there is a face.
  Index loop_around(const Scan& scan, double at) const {
    if (scan.hits.empty()) return no_index;
    const auto ahead = std::ranges::partition_point(scan.hits, [&](const Hit& hit) { return hit.at <= at; });
    const Hit& hit = ahead == scan.hits.end() ? scan.hits.back() : *ahead;
    return hit.enters == (ahead == scan.hits.end()) ? loop_of_[hit.span] : no_index;
  }

  SurfaceSide surface_side_;
  Surface surface_;
  double pole_reach_;
  DisjointSets sets_;
  Rows<Span> spans_;            ///< For each loop.
  std::vector<Index> loop_of_;  ///< For each span.
  BoxTree tree_;
  bool has_missed_a_loop_ = false;  ///< No meridian crosses a slit along a meridian.
};

/// The first coedge of each loop, in a row for each surface side's key.
Rows<Index> loops_by_surface_side(const Model& model, const CoedgeGraph& graph) {
  const std::vector<Index> firsts = graph.loop_starts();
  return grouped<Index>(2 * model.surfaces.size(), [&](const auto& put) {
    for (const Index first : firsts) put(graph.coedges[first].surface_side.key(), first);
  });
}

}  // namespace

PendingFace pending_face_on(const Model& model, const SurfaceSide& surface_side) {
  return {surface_side, model.surfaces[surface_side.surface], model.source_of(surface_side.patch),
          model.patches[surface_side.patch].approximate};
}

double area_within(const CoedgeGraph& graph, const PendingFace& face, Index loop) {
  const std::vector<Span> spans = graph.spans_of(graph.loop(loop));
  return loop_moments(face.surface, face.surface_side.reversed, spans, face.surface.origin, Integrals::area_and_volume,
                      graph.roughness)
      .area;
}

std::vector<PendingFace> group_loops(const Model& model, CoedgeGraph& graph) {
  const Rows<Index> loops = loops_by_surface_side(model, graph);
  std::vector<Index> leaders(loops.items.size());  // For each loop, the first in its row that has the same face.
  parallel_by_weight(
      loops.size(), 64, [&](std::size_t key) { return loops[key].size(); },
      [&](std::size_t key) {
        if (loops[key].size() < 2) return;
        DisjointSets sets = Grouper(model, graph, loops[key]).run();
        for (Index loop = 0; loop < loops[key].size(); ++loop) leaders[loops.starts[key] + loop] = sets.find(loop);
      });
  std::vector<PendingFace> faces;
  for (std::size_t key = 0; key < loops.size(); ++key) {
    for (Index loop = 0; loop < loops[key].size(); ++loop) {
      const Index first = loops[key][loop];
      const Index leader = loops[key][leaders[loops.starts[key] + loop]];
      const SurfaceSide& surface_side = graph.coedges[first].surface_side;
      if (leader == first) faces.push_back(pending_face_on(model, surface_side));
      const Index face = leader == first ? static_cast<Index>(faces.size() - 1) : graph.coedges[leader].face;
      faces[face].loops.push_back(first);
      for (const Index coedge : graph.loop(first)) graph.coedges[coedge].face = face;
    }
  }
  return faces;
}

}  // namespace tenon::analytic
