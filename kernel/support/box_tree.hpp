#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernel/numbers/box.hpp"
#include "kernel/support/id.hpp"

namespace tenon {

/// A hierarchy of bounding boxes over items that are known by their positions in the list of boxes.
class BoxTree {
 public:
  struct Node {
    Box box;
    Index begin = 0, end = 0;  ///< Its stretch of the items.
    Index children = 0;        ///< The first of two neighbours, or zero for a leaf.
  };

  BoxTree() = default;

  /// The boxes must be finite and not empty. The tree is the same on any number of threads.
  explicit BoxTree(std::span<const Box> boxes, Index leaf_size = 4);

  /// The root is node zero. A tree over nothing has a root with an empty box.
  const Node& node(Index index) const { return nodes_[index]; }
  std::span<const Index> items(const Node& node) const { return {items_.data() + node.begin, node.end - node.begin}; }

  /// Calls `visit(item)` for every item of every leaf whose box, like those above it, passes `accepts(box)`.
  template <typename Accepts, typename Visit>
  void search(const Accepts& accepts, const Visit& visit, Index start = 0) const {
    std::array<Index, deepest> pending;  // NOLINT(*-member-init): filled as it is used
    std::size_t count = 0;
    pending[count++] = start;
    while (count > 0) {
      const Node& current = nodes_[pending[--count]];
      if (!accepts(current.box)) continue;
      if (current.children == 0) {
        for (const Index item : items(current)) visit(item);
      } else {
        pending[count++] = current.children + 1;
        pending[count++] = current.children;
      }
    }
  }

  /// Calls `visit(item)` for every item whose box meets `box`, and for some of their neighbours.
  template <typename Visit>
  void near(const Box& box, const Visit& visit) const {
    search([&](const Box& other) { return overlap(box, other); }, visit);
  }

 private:
  static constexpr std::size_t deepest = 128;

  std::vector<Node> nodes_{Node{}};
  std::vector<Index> items_;
};

}  // namespace tenon
