#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "kernel/support/id.hpp"

namespace tenon {

/// Numbers keys of `Size` coordinates, giving one number to keys that agree within a tolerance in every coordinate.
/// The first key of a kind stands for it, so a chain of small steps does not drift.
template <std::size_t Size>
class NearTable {
 public:
  using Key = std::array<double, Size>;

  /// Coordinates must be finite, and under 10^18 tolerances in size.
  explicit NearTable(double tolerance, std::size_t expected = 0)
      : tolerance_(tolerance), cells_per_unit_(1 / (cell_width * tolerance)), slots_(std::bit_ceil(2 * expected + 16)) {
    keys_.reserve(expected);
  }

  std::size_t size() const { return keys_.size(); }
  const Key& operator[](Index number) const { return keys_[number]; }

  /// The lowest number of a key near `key`, or `no_index`.
  Index find(const Key& key) const {
    Cell low{};
    unsigned straddled = 0;
    for (std::size_t axis = 0; axis < Size; ++axis) {
      low[axis] = cell_of(key[axis] - tolerance_);
      if (cell_of(key[axis] + tolerance_) != low[axis]) straddled |= 1U << axis;
    }
    Index found = no_index;
    for (unsigned raised = straddled;; raised = (raised - 1) & straddled) {
      Cell cell = low;
      for (std::size_t axis = 0; axis < Size; ++axis) cell[axis] += (raised >> axis) & 1U;
      const std::uint32_t code = hash(cell);
      for (std::size_t slot = code & mask(); slots_[slot].number != no_index; slot = (slot + 1) & mask()) {
        const Slot& entry = slots_[slot];
        if (entry.code == code && entry.number < found && agree(keys_[entry.number], key)) found = entry.number;
      }
      if (raised == 0) return found;
    }
  }

  /// Gives `key` the next number, whatever is near it.
  Index add(const Key& key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    Cell cell{};
    for (std::size_t axis = 0; axis < Size; ++axis) cell[axis] = cell_of(key[axis]);
    const auto number = static_cast<Index>(keys_.size());
    place({hash(cell), number});
    keys_.push_back(key);
    return number;
  }

  Index intern(const Key& key) {
    const Index found = find(key);
    return found != no_index ? found : add(key);
  }

 private:
  using Cell = std::array<std::int64_t, Size>;
  struct Slot {
    std::uint32_t code = 0;
    Index number = no_index;
  };

  /// In tolerances. Wide cells make it rare that a search must look into a second one.
  static constexpr double cell_width = 64;

  std::int64_t cell_of(double coordinate) const {
    // The odd shift keeps round numbers away from the walls between cells.
    const double position = coordinate * cells_per_unit_ + 0.381966;
    const auto truncated = static_cast<std::int64_t>(position);
    return truncated - (position < static_cast<double>(truncated) ? 1 : 0);
  }

  static std::uint32_t hash(const Cell& cell) {
    std::uint64_t mixed = 0;
    for (const std::int64_t coordinate : cell) {
      mixed = (std::rotl(mixed, 29) + static_cast<std::uint64_t>(coordinate)) * 0x9E3779B97F4A7C15U;
    }
    return static_cast<std::uint32_t>(mixed >> 32U);
  }

  bool agree(const Key& a, const Key& b) const {
    for (std::size_t axis = 0; axis < Size; ++axis) {
      if (std::abs(a[axis] - b[axis]) > tolerance_) return false;
    }
    return true;
  }

  std::size_t mask() const { return slots_.size() - 1; }

  void place(Slot entry) {
    std::size_t slot = entry.code & mask();
    while (slots_[slot].number != no_index) slot = (slot + 1) & mask();
    slots_[slot] = entry;
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& entry : old) {
      if (entry.number != no_index) place(entry);
    }
  }

  double tolerance_;
  double cells_per_unit_;
  std::vector<Slot> slots_;
  std::vector<Key> keys_;
};

}  // namespace tenon
