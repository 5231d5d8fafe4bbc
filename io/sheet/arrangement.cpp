#include "io/sheet/arrangement.hpp"

#include <algorithm>
#include <map>

#include "kernel/base/support/ray.hpp"

namespace tenon::drawings {
namespace {

/// Millimetres between blocks: the least, and more than which is no better.
constexpr double least_air = 4, ample_air = 30;

Box shifted(const Box& box, Vector2 by) { return {box.min + Vector3{by.x, by.y, 0}, box.max + Vector3{by.x, by.y, 0}}; }

double air_between(const Box& one, const Box& other) {
  return std::max({one.min.x - other.max.x, other.min.x - one.max.x, one.min.y - other.max.y, other.min.y - one.max.y});
}

double air_around(const Box& box, const Box& room, const std::vector<Box>& taken) {
  double air =
      std::min({box.min.x - room.min.x, room.max.x - box.max.x, box.min.y - room.min.y, room.max.y - box.max.y});
  for (const Box& other : taken) air = std::min(air, air_between(box, other));
  return air;
}

/// The origins of the columns, or of the rows, from a first side at zero.
std::map<int, double> grid_lines(std::span<const Block> blocks, std::size_t axis, double gap, double& size) {
  std::map<int, Interval> reaches;
  for (const Block& block : blocks) {
    if (!block.cell) continue;
    Interval& reach =
        reaches.try_emplace(axis == 0 ? block.cell->first : block.cell->second, Interval{infinity, -infinity})
            .first->second;
    reach = {std::min(reach.from, block.box.min[axis]), std::max(reach.to, block.box.max[axis])};
  }
  std::map<int, double> lines;
  size = -gap;
  for (const auto& [number, reach] : reaches) {
    lines[number] = size + gap - reach.from;
    size = lines[number] + reach.to;
  }
  return lines;
}

struct Trial {
  std::vector<Vector2> origins;
  double air = -infinity;  ///< The least.
  double merit = -infinity;
};

/// Each block without a cell goes where there is most air, the largest first.
void add_loose(Trial& trial, std::span<const Block> blocks, const Box& room, std::vector<Box> taken) {
  std::vector<std::size_t> loose;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    if (!blocks[block].cell) loose.push_back(block);
  }
  std::ranges::stable_sort(loose, std::greater{},
                           [&](std::size_t block) { return blocks[block].box.size().x * blocks[block].box.size().y; });
  for (const std::size_t block : loose) {
    constexpr int steps = 40;
    const Box& box = blocks[block].box;
    // One that is followed by others leaves them room.
    const double enough = block == loose.back() ? infinity : std::min(trial.air, ample_air / 2);
    double most = -infinity;
    for (int column = steps; column >= 0; --column) {
      for (int row = steps; row >= 0; --row) {
        const Vector2 origin{std::lerp(room.min.x - box.min.x, room.max.x - box.max.x, 1.0 * column / steps),
                             std::lerp(room.min.y - box.min.y, room.max.y - box.max.y, 1.0 * row / steps)};
        const double air = std::min(enough, air_around(shifted(box, origin), room, taken));
        if (air <= most) continue;
        most = air;
        trial.origins[block] = origin;
      }
    }
    trial.air = std::min(trial.air, most);
    if (trial.air < least_air) return;
    taken.push_back(shifted(box, trial.origins[block]));
  }
}

}  // namespace

std::optional<std::vector<Vector2>> arranged(std::span<const Block> blocks, const Box& room, const Box& taken) {
  Trial best;
  for (const double gap : {ample_air, 20.0, 12.0, least_air + 2}) {
    Vector2 size;
    std::map<int, double> columns = grid_lines(blocks, 0, gap, size.x), rows = grid_lines(blocks, 1, gap, size.y);
    for (const double across : {0.5, 0.35, 0.2, 0.1, 0.0}) {
      for (const double up : {0.5, 0.65, 0.8, 0.9, 1.0}) {
        const Box inner = grown(room, -least_air * 1.01);
        const Vector2 corner{std::lerp(inner.min.x, inner.max.x - size.x, across),
                             std::lerp(inner.min.y, inner.max.y - size.y, up)};
        Trial trial{std::vector<Vector2>(blocks.size()), gap};
        std::vector<Box> boxes{taken};
        for (std::size_t block = 0; block < blocks.size(); ++block) {
          const auto& [box, cell] = blocks[block];
          if (!cell) continue;
          trial.origins[block] = corner + Vector2{columns[cell->first], rows[cell->second]};
          boxes.push_back(shifted(box, trial.origins[block]));
          trial.air = std::min(trial.air, air_around(boxes.back(), room, {taken}));
        }
        const double bias = 2 * (std::abs(across - 0.5) + std::abs(up - 0.5));
        if (trial.air < least_air || trial.air - bias <= best.merit) continue;
        add_loose(trial, blocks, room, std::move(boxes));
        trial.merit = trial.air - bias;
        if (trial.air >= least_air && trial.merit > best.merit) best = std::move(trial);
      }
    }
  }
  return best.air >= least_air ? std::optional(std::move(best.origins)) : std::nullopt;
}

}  // namespace tenon::drawings
