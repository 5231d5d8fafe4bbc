#include "eval/evaluation/separate_parts.hpp"

#include <algorithm>

#include "eval/evaluation/pruning.hpp"
#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/tolerances/policy.hpp"

namespace tenon {
namespace {

/// Each part costs a pass over the whole formula, so more clusters than this share their parts.
constexpr std::size_t most_parts = 32;

/// For each box, the number of its part. Boxes that overlap are in one part.
std::vector<Index> parts_of(std::span<const Box> boxes) {
  const BoxTree tree(boxes);
  DisjointSets clusters(boxes.size());
  for (Index box = 0; box < boxes.size(); ++box) {
    tree.near(boxes[box], [&](Index other) {
      if (overlap(boxes[box], boxes[other])) clusters.join(box, other);
    });
  }
  std::vector<Index> parts(boxes.size());
  std::size_t count = 0;
  for (Index box = 0; box < boxes.size(); ++box)
    parts[box] = clusters.find(box) == box ? count++ : parts[clusters.find(box)];
  for (Index& part : parts) part = part * std::min(count, most_parts) / count;
  return parts;
}

/// Appends items, and lets `renumber` move the indices in each.
template <typename Item, typename Renumber>
void append(std::vector<Item>& items, const std::vector<Item>& more, const Renumber& renumber) {
  for (const Item& item : more) renumber(items.emplace_back(item));
}

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

void raise(Index& index, std::size_t by) {
  if (index != no_index) index += static_cast<Index>(by);
}

}  // namespace

std::vector<Csg> separate_parts(const Csg& csg) {
  const Box whole = bounds(csg);
  if (whole.empty() || !std::isfinite(largest_coordinate(whole))) return {csg};
  const double margin = margins::vertex * csg.resolution * largest_coordinate(whole);
  const FormulaTree tree(csg.formula);
  const auto box_of = [&](Index leaf) {
    const Primitive& primitive = csg.primitives[tree.terms[leaf].value];
    return grown(common(bounds(*primitive.shape, primitive.placement), whole), margin);
  };
  // The solid lies within the boxes of the leaves that are not subtracted.
  std::vector<Index> added, subtracted;
  std::vector<Box> boxes;
  for (Index term = 0; term < tree.size(); ++term) {
    if (!tree.is_leaf(term)) continue;
    (tree.subtractions[term] == 0 ? added : subtracted).push_back(term);
    if (tree.subtractions[term] == 0) boxes.push_back(box_of(term));
  }
  if (std::ranges::any_of(boxes, &Box::empty)) return {csg};
  const std::vector<Index> part_of = parts_of(boxes);
  std::vector<Csg> parts(std::ranges::max(part_of) + 1, csg);
  for (Index part = 0; parts.size() > 1 && part < parts.size(); ++part) {
    Box around;
    std::vector<Finding> elsewhere;
    for (std::size_t index = 0; index < added.size(); ++index) {
      if (part_of[index] == part) around.include(boxes[index]);
      if (part_of[index] != part) elsewhere.push_back({added[index]});
    }
    for (const Index leaf : subtracted) {
      if (!overlap(box_of(leaf), around)) elsewhere.push_back({leaf});
    }
    std::vector<Finding> verdicts(csg.primitives.size());
    parts[part].formula = without(tree, elsewhere, verdicts);
    take_out_primitives(parts[part], verdicts);
  }
  return parts;
}

void add_part(Polyhedron& whole, const Polyhedron& part) {
  append(whole.faces, part.faces, [&](Polyhedron::Face& face) {
    raise(face.first_loop, whole.loops.size());
    raise(face.surface, whole.surfaces.size());
  });
  for (std::size_t loop = 0; loop < part.loops.size(); ++loop) {
    for (const Index corner : part.loops[loop]) raise(whole.loops.items.emplace_back(corner), whole.points.size());
    whole.loops.end_row();
  }
  append(whole.points, part.points);
  append(whole.surfaces, part.surfaces);
  whole.tolerance = std::max(whole.tolerance, part.tolerance);
}

void add_part(BrepResult& whole, const BrepResult& part) {
  whole.effort.attempts = std::max(whole.effort.attempts, part.effort.attempts);
  append(whole.effort.failures, part.effort.failures);
  whole.effort.add_repairs(part.effort);
  Brep& brep = whole.brep;
  const std::size_t edges = brep.edges.size(), coedges = brep.coedges.size(), loops = brep.loops.size();
  const std::size_t faces = brep.faces.size(), shells = brep.shells.size();
  append(brep.edges, part.brep.edges, [&](Edge& edge) {
    raise(edge.start.index, brep.vertices.size());
    raise(edge.end.index, brep.vertices.size());
    raise(edge.curve.index, brep.curves.size());
  });
  append(brep.coedges, part.brep.coedges, [&](Coedge& coedge) {
    raise(coedge.edge.index, edges);
    raise(coedge.next.index, coedges);
    raise(coedge.partner.index, coedges);
    raise(coedge.loop.index, loops);
  });
  append(brep.loops, part.brep.loops, [&](Loop& loop) {
    raise(loop.first.index, coedges);
    raise(loop.face.index, faces);
  });
  append(brep.faces, part.brep.faces, [&](Face& face) {
    raise(face.first_loop.index, loops);
    raise(face.shell.index, shells);
  });
  append(brep.shells, part.brep.shells, [&](Shell& shell) {
    for (FaceId& face : shell.faces) raise(face.index, faces);
  });
  append(brep.vertices, part.brep.vertices);
  append(brep.curves, part.brep.curves);
  append(brep.contacts, part.brep.contacts);
  brep.tolerance = std::max(brep.tolerance, part.brep.tolerance);
  brep.roughness = std::max(brep.roughness, part.brep.roughness);
  append(whole.fallbacks, part.fallbacks);
}

}  // namespace tenon
