#include "kernel/polyhedral/clipping/trace.hpp"

#include "kernel/support/parallel.hpp"

namespace tenon::polyhedral {
namespace {

constexpr Index polygons_per_patch = 4096;

/// A design with fewer faces than this is done before a second thread could start.
constexpr std::size_t few_faces = 400;
constexpr Index task_count = 128;

class Traversal {
 public:
  Traversal(const Scene& scene, Cancellation cancellation) : scene_(scene), cancellation_(cancellation) {
    for (Index leaf = 0; leaf < scene.leaves.size(); ++leaf) {
      if (scene.leaves[leaf].box.empty()) continue;
      if (scene.leaves[leaf].mesh) {
        add_mesh_patches(leaf, 0);
      } else {
        add_polytope_patches(leaf);
      }
    }
    tree_ = BoxTree(boxes_, 1);
    patches_per_task_ = faces_ < few_faces ? end_of(patches_) : std::max(end_of(patches_) / task_count, Index{1});
  }

  std::vector<Tracing> run(const std::vector<Token>& solid) const {
    return patches_.empty() ? std::vector<Tracing>{} : share_out(0, solid);
  }

 private:
  void add(const Patch& patch, const Box& box) {
    if (!overlap(box, scene_.domain)) return;
    patches_.push_back(patch);
    boxes_.push_back(box);
  }

  void add_mesh_patches(Index leaf, Index index) {
    const GridMesh& mesh = *scene_.leaves[leaf].mesh;
    const BoxTree::Node& node = mesh.tree().node(index);
    if (node.end - node.begin > polygons_per_patch) {
      add_mesh_patches(leaf, node.children);
      add_mesh_patches(leaf, node.children + 1);
    } else {
      add({leaf, {}, index}, mesh.placed(node.box));
      faces_ += node.end - node.begin;
    }
  }

  /// A face of a large leaf may meet thousands of others, and is then worth a task of its own.
  void add_polytope_patches(Index leaf) {
    const Polytope& polytope = scene_.leaves[leaf].polytope;
    const Index count = end_of(polytope.planes);
    faces_ += count;
    const Vector3 size = polytope.box.size();
    const double breadth = std::max({size.x * size.y, size.y * size.z, size.z * size.x});
    if (count > 16 || 16 * breadth < squared_length(scene_.domain.size())) return add({leaf, {0, count}}, polytope.box);
    for (Index face = 0; face < count; ++face) add({leaf, {face, face + 1}}, polytope.box);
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
    if (node.end - node.begin <= patches_per_task_) {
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
      tracer.trace(patches_[tree_.items(node)[0]], node.box, solid);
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
  Index patches_per_task_ = 1;
};

}  // namespace

std::vector<Tracing> trace_boundary(const Scene& scene, std::span<const Term> formula, Cancellation cancellation) {
  return Traversal(scene, cancellation).run(tokens_of(formula));
}

}  // namespace tenon::polyhedral
