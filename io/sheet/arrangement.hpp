#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/base/numbers/box.hpp"
#include "kernel/base/numbers/vector2.hpp"

namespace tenon::drawings {

/// Something that takes up room on a sheet, about an origin of its own.
struct Block {
  Box box;
  /// Its column and its row, if it has any. The origins of those in one are in line.
  std::optional<std::pair<int, int>> cell;
};

/// Where the origin of each block goes, so that all lie within `room` and clear of each other and of what is `taken`.
/// Of a few gaps and places for the grid, it is the one that leaves the most air. Nothing if none fits.
std::optional<std::vector<Vector2>> arranged(std::span<const Block> blocks, const Box& room, const Box& taken);

}  // namespace tenon::drawings
