#include "kernel/csg/analytic/edges/candidates.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/csg/analytic/edges/declared_edges.hpp"
#include "kernel/csg/analytic/edges/point_index.hpp"
#include "kernel/csg/analytic/edges/surface_pairs.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/sections/section.hpp"

namespace tenon::analytic {
namespace {

using sections::Section;

Section section_at(const Model& model, const SurfacePair& pair) {
  // With a margin, the ends that the region gives to a curve lie where it is no edge.
  const Box region =
      grown(pair.region, margins::pair * model.slack() + tolerances::region_margin * length(pair.region.size()));
  Section section =
      sections::section_of(model.surfaces[pair.surfaces[0]], model.surfaces[pair.surfaces[1]], region, model.tolerance);
  for (const Span& span : std::exchange(section.spans, {})) {
    if (span.from >= span.to) continue;
    for (Span& part : parts_within(span, region)) section.spans.push_back(std::move(part));
  }
  std::erase_if(section.junctions, [&](Point3 point) { return !overlap(region, {point, point}); });
  return section;
}

std::vector<Section> sections_at(const Model& model, std::span<const SurfacePair> pairs, Cancellation cancellation) {
  std::vector<Section> sections(pairs.size());
  parallel_chunks(pairs.size(), model.curves_per_task(), [&](std::size_t begin, std::size_t end) {
    cancellation.check();
    for (std::size_t index = begin; index < end; ++index) sections[index] = section_at(model, pairs[index]);
  });
  return sections;
}

/// A curve may go on from a free form into the margin of its neighbour, and lie in both. Then neither cuts it, so it is
/// cut where the edge between them is: an edge at the ends of others, and a section also where those are cut.
void cut_at_primitive_edges(const Model& model, std::span<Candidate> curves) {
  const auto is_free = [](const Surface& surface) { return surface.tiling() != nullptr; };
  if (!model.has_free_forms()) return;
  std::vector<Point3> points;
  for (const PrimitiveEdge& edge : model.edges) {
    if (!edge.declaration) points.insert(points.end(), {edge.span.point(0), edge.span.point(1)});
  }
  const std::size_t end_count = points.size();
  for (const Candidate& edge : curves) {
    for (const Cut& cut : edge.cuts) {
      if (!edge.is_section() && !cut.is_declared && cut.sine >= tolerances::least_known_sine)
        points.push_back(cut.point);
    }
  }
  const PointIndex index(points, model.tolerance);
  parallel_chunks(curves.size(), model.curves_per_task(), [&](std::size_t begin, std::size_t end) {
    for (Candidate& curve : curves.subspan(begin, end - begin)) {
      if (curve.declaration != nullptr) continue;
      if (curve.is_section() && !is_free(model.surfaces[curve.surfaces[0]]) &&
          !is_free(model.surfaces[curve.surfaces[1]]))
        continue;
      for (const PointIndex::Match match : index.on(curve.span)) {
        if (curve.is_section() || match.point < end_count) curve.cuts.push_back({match.t, false, points[match.point]});
      }
    }
  });
}

class CandidateMaker {
 public:
  CandidateMaker(const Model& model, const Cells& cells, std::vector<Point3> junctions)
      : model_(model), cells_(cells), junctions_(std::move(junctions), margins::pair * model.tolerance) {}

  /// Nothing if its primitive has no say anywhere along it.
  void add(const PrimitiveEdge& edge, std::vector<Candidate>& curves) const {
    std::vector<Index> patches = patches_in(cells_.along(edge.span));
    if (std::ranges::none_of(patches, [&](Index patch) { return model_.patches[patch].primitive == edge.primitive; }))
      return;
    Candidate& curve = curves.emplace_back(Candidate{.span = edge.span, .primitive = edge.primitive});
    curve.declaration = edge.declaration ? &*edge.declaration : nullptr;
    curve.cuts =
        edge.declaration ? declared_cuts(model_, std::move(patches), edge) : cuts_of(edge.span, std::move(patches));
  }

  void add(const SurfacePair& pair, const Section& section, std::vector<Candidate>& curves) const {
    for (const Span& span : section.spans) {
      curves.push_back({.span = span, .surfaces = pair.surfaces, .cuts = cuts_of(span, patches_in(pair.cells))});
    }
  }

 private:
  std::vector<Index> patches_in(std::span<const Index> passed) const {
    std::vector<Index> patches;
    for (const Index cell : passed) {
      const std::vector<Index>& own = cells_.all()[cell].patches;
      patches.insert(patches.end(), own.begin(), own.end());
    }
    return patches;
  }

  std::vector<Cut> cuts_of(const Span& span, std::vector<Index> patches) const {
    std::vector<Cut> cuts = cuts_by(model_, std::move(patches), span);
    for (const PointIndex::Match junction : junctions_.on(span))
      cuts.push_back({junction.t, true, span.curve.point(junction.t)});
    return cuts;
  }

  const Model& model_;
  const Cells& cells_;
  PointIndex junctions_;
};

}  // namespace

Candidates find_candidates(const Model& model, const Cells& cells, Cancellation cancellation) {
  const std::vector<SurfacePair> pairs = surface_pairs_in(model, cells);
  const std::vector<Section> sections = sections_at(model, pairs, cancellation);
  Candidates found;
  for (const Surface& surface : model.surfaces) {
    for (const Point3 apex : surface.apexes()) found.junctions.push_back(apex);
  }
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    found.retraced_sections += sections[index].was_retraced ? 1 : 0;
    for (const Point3 point : sections[index].junctions) {
      found.junctions.push_back(point);
      found.tangencies.push_back({point, pairs[index].surfaces});
    }
  }

  const CandidateMaker maker(model, cells, found.junctions);
  const std::size_t own_count = model.edges.size(), count = own_count + pairs.size();
  const std::size_t curves_per_task = model.curves_per_task();
  std::vector<std::vector<Candidate>> parts(count / curves_per_task + 1);
  parallel_chunks(count, curves_per_task, [&](std::size_t begin, std::size_t end) {
    cancellation.check();
    std::vector<Candidate>& curves = parts[begin / curves_per_task];
    for (std::size_t index = begin; index < std::min(end, own_count); ++index) maker.add(model.edges[index], curves);
    for (std::size_t index = std::max(begin, own_count); index < end; ++index) {
      maker.add(pairs[index - own_count], sections[index - own_count], curves);
    }
  });
  std::size_t total = 0;
  for (const std::vector<Candidate>& part : parts) total += part.size();
  found.curves.reserve(total);
  for (std::vector<Candidate>& part : parts) std::ranges::move(part, std::back_inserter(found.curves));
  cut_at_primitive_edges(model, found.curves);
  return found;
}

}  // namespace tenon::analytic
