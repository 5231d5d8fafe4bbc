#include "kernel/csg/analytic/edges/declared_edges.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/parallel.hpp"

namespace tenon::analytic {
namespace {

/// How far from a cut of an edge the other curves may pass, since they meet it at any angle.
double reach_of(const Model& model, const Declaration& edge) {
  return margins::vertex * std::max(edge.tolerance, model.tolerance);
}

struct DeclaredCut {
  Cut cut;
  Index curve = 0;
  std::array<Index, 2> surfaces{};  ///< Of the edge's faces.
  double reach = 0;

  bool has(Index surface) const { return surface == surfaces[0] || surface == surfaces[1]; }
};

class DeclaredCuts {
 public:
  DeclaredCuts(const Model& model, std::span<const Candidate> curves) : model_(model) {
    std::vector<Box> boxes;
    for (Index curve = 0; curve < curves.size(); ++curve) {
      const Declaration* edge = curves[curve].declaration;
      for (const Cut& cut : edge != nullptr ? std::span(curves[curve].cuts) : std::span<const Cut>()) {
        if (cut.surface == no_index) continue;
        cuts_.push_back({cut, curve, model.surfaces_of(*edge), reach_of(model, *edge)});
        boxes.push_back(grown({cut.point, cut.point}, cuts_.back().reach));
      }
    }
    tree_ = BoxTree(boxes);
  }

  /// Where edges of two primitives cross within a face that they share, the first that is declared gives the point.
  void move_cuts(Candidate& edge, Index number) const {
    for (Cut& own : edge.cuts) {
      tree_.near({own.point, own.point}, [&](Index index) {
        const DeclaredCut& given = cuts_[index];
        if (own.is_declared && given.curve >= number) return;
        const double reach = given.reach / margins::box;
        if (!given.has(own.surface) || distance(own.point, given.cut.point) > reach ||
            !lies_on(edge, given.cut.surface, own))
          return;
        own.point = given.cut.point;
        own.is_declared = true;
      });
    }
  }

  void cut_section(Candidate& section) const {
    std::vector<Cut> added;
    tree_.near(bounds(section.span), [&](Index index) {
      const DeclaredCut& given = cuts_[index];
      const auto [one, other] = section.surfaces;
      if (!(given.has(one) && given.cut.surface == other) && !(given.has(other) && given.cut.surface == one)) return;
      const double t = nearest_parameter(section.span, given.cut.point);
      if (distance(section.span.curve.point(t), given.cut.point) > given.reach) return;
      std::erase_if(section.cuts, [&](const Cut& own) {
        const bool is_beside = distance(own.point, given.cut.point) <= given.reach;
        return is_beside &&
               (given.has(own.surface) || distance(own.point, given.cut.point) <= given.reach / margins::vertex);
      });
      added.push_back({.t = t, .is_touch = given.cut.is_touch, .point = given.cut.point, .is_declared = true});
    });
    section.cuts.insert(section.cuts.end(), added.begin(), added.end());
  }

 private:
  bool lies_on(const Candidate& edge, Index surface, const Cut& at) const {
    if (edge.declaration != nullptr) return std::ranges::count(model_.surfaces_of(*edge.declaration), surface) > 0;
    return std::abs(model_.surfaces[surface].height(at.point)) <= model_.tolerance;
  }

  const Model& model_;
  std::vector<DeclaredCut> cuts_;
  BoxTree tree_;
};

}  // namespace

std::vector<Cut> declared_cuts(const Model& model, std::vector<Index> patches, const PrimitiveEdge& edge) {
  const Declaration& declaration = *edge.declaration;
  const Span& span = edge.span;
  const Box box = grown(bounds(span), declaration.tolerance);
  std::erase_if(patches, [&](Index number) {
    const Patch& patch = model.patches[number];
    return patch.primitive == edge.primitive || !overlap(patch.box, box) ||
           std::ranges::count(model.surfaces_of(declaration), patch.surface) > 0;
  });
  std::vector<Index> surfaces;
  for (const Index patch : patches) surfaces.push_back(model.patches[patch].surface);
  std::ranges::sort(surfaces);
  surfaces.erase(std::unique(surfaces.begin(), surfaces.end()), surfaces.end());

  std::vector<Cut> cuts = cuts_by(model, std::move(patches), span);
  const std::array ends{span.from, span.to};
  for (const Index number : surfaces) {
    const Surface& surface = model.surfaces[number];
    const bool is_along = runs_along(span, surface, std::max(declaration.tolerance, model.tolerance));
    for (std::size_t end = 0; end < 2; ++end) {
      const Point3 vertex = declaration.ends[end];
      if (!is_along && std::abs(surface.height(vertex)) > model.tolerance) continue;
      std::erase_if(cuts, [&](const Cut& cut) {
        return cut.surface == number && !cut.is_declared &&
               (is_along || distance(cut.point, vertex) <= reach_of(model, declaration) / margins::box);
      });
      cuts.push_back({.t = ends[end], .point = vertex, .surface = number, .is_declared = true});
    }
  }
  for (std::size_t end = 0; end < 2; ++end) cuts.push_back({.t = ends[end], .point = declaration.ends[end]});
  for (Cut& cut : cuts) cut.is_declared = true;
  return cuts;
}

void end_at_declared_edges(const Model& model, std::span<Candidate> curves) {
  if (model.roughness == 0) return;
  const DeclaredCuts found(model, curves);
  for (Index number = 0; number < curves.size(); ++number) {
    if (!curves[number].is_section()) found.move_cuts(curves[number], number);
  }
  const DeclaredCuts agreed(model, curves);
  parallel_chunks(curves.size(), model.curves_per_task(), [&](std::size_t begin, std::size_t end) {
    for (Candidate& curve : curves.subspan(begin, end - begin)) {
      if (curve.is_section()) agreed.cut_section(curve);
    }
  });
}

}  // namespace tenon::analytic
