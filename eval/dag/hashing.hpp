#pragma once

#include <cstdint>
#include <vector>

#include "eval/dag/recipe.hpp"

namespace tenon {

// Equal values have equal hashes.
std::uint32_t hash_of(const Transform& map);
std::uint32_t hash_of(const Shape& shape);
std::uint32_t hash_of(const Recipe& recipe, std::span<const Geometry> operands);

/// Finds values by their hashes. The values themselves lie in the caller's array.
class HashIndex {
 public:
  /// The position of the value that `matches(position)`. If there is none, `next` is recorded and returned.
  template <typename Matches>
  Index intern(std::uint32_t hash, std::size_t next, const Matches& matches) {
    if (2 * next >= slots_.size()) grow();
    for (std::size_t slot = hash & mask();; slot = (slot + 1) & mask()) {
      Slot& entry = slots_[slot];
      if (entry.position == no_index) return (entry = {hash, static_cast<Index>(next)}).position;
      if (entry.hash == hash && matches(entry.position)) return entry.position;
    }
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Index position = no_index;
  };

  std::size_t mask() const { return slots_.size() - 1; }
  void grow();

  std::vector<Slot> slots_{64};
};

}  // namespace tenon
