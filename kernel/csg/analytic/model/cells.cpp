#include "kernel/csg/analytic/model/cells.hpp"

#include <numeric>

#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/analytic.hpp"

namespace tenon::analytic {
namespace {

/// Off the middle, so that the faces of symmetric designs do not lie in the walls of cells.
constexpr double cut_share = 0.4871;

std::array<Box, 2> halves(const Box& box, std::size_t axis) {
  std::array<Box, 2> both{box, box};
  both[0].max[axis] = both[1].min[axis] = std::lerp(box.min[axis], box.max[axis], cut_share);
  return both;
}

/// Prefers a cut that few patches straddle, and then a long side.
std::size_t best_axis(const Model& model, const Cell& cell) {
  const Vector3 size = cell.box.size();
  const Point3 middle = lerp(cell.box.min, cell.box.max, cut_share);
  Vector3 merit = (0.4 * static_cast<double>(cell.patches.size()) / size[dominant_axis(size)]) * size;
  for (const Index patch : cell.patches) {
    const Box& box = model.patches[patch].box;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const bool is_thick = size[axis] > size[dominant_axis(size)] / 64;
      if (is_thick && (box.max[axis] < middle[axis] || box.min[axis] > middle[axis])) merit[axis] += 0.5;
    }
  }
  return dominant_axis(merit);
}

bool is_simple(const Model& model, const Cell& cell) {
  const std::size_t few = cell.formula.steps.size() <= 2 ? 32 : 14;
  return cell.patches.size() <= few ||
         length(cell.box.size()) < std::max(tolerances::least_cell_share * length(model.world.size()),
                                            tolerances::least_cell * model.tolerance);
}

}  // namespace

Cell narrowed(const Model& model, const Cell& parent, const Box& box) {
  Cell cell{box};
  const Box reach = grown(box, margins::box * model.tolerance);
  auto next = parent.patches.begin();
  cell.formula = specialised(parent.formula, [&](Index primitive) {
    const std::size_t before = cell.patches.size();
    for (; next != parent.patches.end() && model.patches[*next].primitive <= primitive; ++next) {
      if (may_meet(model.patches[*next], reach)) cell.patches.push_back(*next);
    }
    return cell.patches.size() > before ? Truth::open : truth_from(model.interiors[primitive].contains(box.centre()));
  });
  const std::vector<Index> left = primitives_in(cell.formula);
  std::erase_if(cell.patches,
                [&](Index patch) { return !std::ranges::binary_search(left, model.patches[patch].primitive); });
  return cell;
}

Cell whole_cell(const Model& model) {
  Cell cell{model.world, model.formula, std::vector<Index>(model.patches.size())};
  std::iota(cell.patches.begin(), cell.patches.end(), Index{0});
  return narrowed(model, cell, model.world);
}

struct Cells::Branch {
  Cell cell;
  std::size_t axis = 0;
  std::vector<Branch> children;

  /// Where many patches share a line, halving only multiplies them. So it stops after a few vain cuts, counted since
  /// there were `mark` patches.
  void grow(const Model& model, std::size_t mark, int vain_cuts, Cancellation cancellation) {
    const std::size_t count = cell.patches.size();
    if (10 * count <= 7 * mark) {
      mark = count;
      vain_cuts = 0;
    }
    if (is_simple(model, cell) || vain_cuts >= (count > 64 ? 7 : 3)) return;
    cancellation.check();
    axis = best_axis(model, cell);
    for (const Box& half : halves(cell.box, axis)) children.push_back({narrowed(model, cell, half)});
    cell = {cell.box};
    if (10 * std::min(children[0].cell.patches.size(), children[1].cell.patches.size()) > 7 * count) ++vain_cuts;
    const auto grow_child = [&](std::size_t child) { children[child].grow(model, mark, vain_cuts, cancellation); };
    if (count > 200) {
      parallel_for(2, grow_child);
    } else {
      grow_child(0);
      grow_child(1);
    }
  }
};

Cells::Cells(const Model& model, Cancellation cancellation) : margin_(margins::box * model.tolerance) {
  Branch root{whole_cell(model)};
  root.grow(model, root.cell.patches.size(), 0, cancellation);
  add(root);
}

Index Cells::add(Branch& branch) {
  const auto index = static_cast<Index>(nodes_.size());
  nodes_.push_back({branch.cell.box, branch.axis});
  if (branch.children.empty()) {
    nodes_[index].cell = static_cast<Index>(cells_.size());
    cells_.push_back(std::move(branch.cell));
  } else {
    const Index low = add(branch.children[0]);
    const Index high = add(branch.children[1]);
    nodes_[index].low = low;
    nodes_[index].high = high;
  }
  return index;
}

const Cell& Cells::at(Point3 point) const {
  const Node* node = nodes_.data();
  while (node->cell == no_index) {
    node = &nodes_[point[node->axis] < nodes_[node->high].box.min[node->axis] ? node->low : node->high];
  }
  return cells_[node->cell];
}

std::vector<Index> Cells::along(const Span& span) const {
  const Box reach = grown(bounds(span), margin_);
  std::vector<Index> found;
  std::vector<Index> pending{0};
  while (!pending.empty()) {
    const Node& node = nodes_[pending.back()];
    pending.pop_back();
    const Box both = common(node.box, reach);
    if (both.empty()) continue;
    if (both != reach) {
      const bool has_sure_nearest = span.curve.is_line_or_circle() || span.curve.kind == CurveKind::spline;
      const Point3 centre = both.centre();
      const double gap = has_sure_nearest ? distance(span.curve.point(nearest_parameter(span, centre)), centre)
                                          : distance(span, centre);
      if (gap > length(both.size()) / 2 + margin_) continue;
    }
    if (node.cell == no_index) {
      pending.insert(pending.end(), {node.high, node.low});
    } else if (!cells_[node.cell].patches.empty()) {
      found.push_back(node.cell);
    }
  }
  return found;
}

}  // namespace tenon::analytic
