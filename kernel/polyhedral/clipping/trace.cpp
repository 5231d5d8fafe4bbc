#include "kernel/polyhedral/clipping/trace.hpp"

#include "kernel/support/parallel.hpp"

namespace tenon::polyhedral {
namespace {

constexpr Index faces_per_patch = 4096;

/// A design with fewer faces than this is done before a second thread could start.
constexpr std::size_t few_faces = 400;
constexpr Index task_count = 128;

class Traversal {
 public:
  Traversal(const Scene& scene, Cancellation cancellation) : scene_(scene), cancellation_(cancellation) {
    for (Index leaf = 0; leaf < scene.leaves.size(); ++leaf) {
      if (!scene.leaves[leaf].box.empty()) add_patches(leaf, 0);
    }
    tree_ = BoxTree(boxes_, 1);
    // A wide patch may meet all the others, so it weighs as much as a whole task.
    task_weight_ = faces_ < few_faces ? no_index : std::max(end_of(patches_) / task_count, Index{1});
    for (const Index patch : tree_.items(tree_.node(0))) {
      weight_before_.push_back(weight_before_.back() +
                               (faces_ >= few_faces && is_wide(boxes_[patch], scene) ? task_weight_ : 1));
    }
  }

  std::vector<Tracing> run(const std::vector<Token>& solid) const {
    return patches_.empty() ? std::vector<Tracing>{} : share_out(0, solid);
  }

 private:
  void add_patches(Index leaf, Index index) {
    const BoxTree::Node& node = scene_.leaves[leaf].tree().node(index);
    const Box box = scene_.leaves[leaf].box_of(node);
    if (!overlap(box, scene_.domain)) return;
    const Index faces = node.end - node.begin;
    if (node.children != 0 && (faces > faces_per_patch || is_wide(box, scene_))) {
      add_patches(leaf, node.children);
      add_patches(leaf, node.children + 1);
      return;
    }
    patches_.push_back({leaf, index});
    boxes_.push_back(box);
    faces_ += faces;
  }

  Condition within(Conditions& conditions, Condition solid, const Box& box) const {
    return conditions.specialised(solid, [&](const Token& literal) {
      return overlap(scene_.leaves[literal.leaf].box, box) ? Truth::open : Truth::no;
    });
  }

  std::vector<Tracing> share_out(Index index, std::span<const Token> solid) const {
    const BoxTree::Node& node = tree_.node(index);
    Workspace workspace;
    workspace.conditions.tokens.assign(solid.begin(), solid.end());
    const Condition given{Truth::open, {0, static_cast<Index>(solid.size())}};
    if (weight_before_[node.end] - weight_before_[node.begin] <= task_weight_) {
      Tracer tracer(scene_, workspace, cancellation_);
      descend(node, given, workspace, tracer);
      std::vector<Tracing> own;
      own.push_back(std::move(tracer).finish());
      return own;
    }
    const Condition here = within(workspace.conditions, given, node.box);
    if (here.value != Truth::open) return {};
    std::array<std::vector<Tracing>, 2> halves;
    parallel_for(2, [&](std::size_t half) {
      halves[half] =
          share_out(node.children + static_cast<Index>(half), slice(workspace.conditions.tokens, here.tokens));
    });
    std::ranges::move(halves[1], std::back_inserter(halves[0]));
    return std::move(halves[0]);
  }

  void descend(const BoxTree::Node& node, Condition solid, Workspace& workspace, Tracer& tracer) const {
    cancellation_.check();
    const Workspace::Mark mark = workspace.mark();
    solid = within(workspace.conditions, solid, node.box);
    if (solid.value == Truth::open && node.children == 0) {
      tracer.trace(patches_[tree_.items(node)[0]], solid);
    } else if (solid.value == Truth::open) {
      descend(tree_.node(node.children), solid, workspace, tracer);
      descend(tree_.node(node.children + 1), solid, workspace, tracer);
    }
    workspace.rewind(mark);
  }

  const Scene& scene_;
  Cancellation cancellation_;
  std::vector<Patch> patches_;
  std::vector<Box> boxes_;
  BoxTree tree_;
  std::size_t faces_ = 0;
  Index task_weight_ = 1;
  std::vector<std::size_t> weight_before_{0};  ///< For each patch, in the order of the tree.
};

}  // namespace

std::vector<Tracing> trace_boundary(const Scene& scene, Cancellation cancellation) {
  return Traversal(scene, cancellation).run(tokens_of(scene.formula));
}

}  // namespace tenon::polyhedral
