#include "kernel/mesh/closedness.hpp"

#include <cstdint>

#include "kernel/support/errors.hpp"

namespace tenon {
namespace {

/// Adds a hash of each edge for the sides that run one way, and takes it away for the others. The hash is one to one,
/// so a single open edge always shows, and several hide each other once in 2⁶⁴ times.
class SideBalance {
 public:
  void add_loop(std::span<const Index> loop) {
    is_degenerate_ |= loop.size() < 3;
    Index from = loop.empty() ? no_index : loop.back();
    for (const Index to : loop) {
      is_degenerate_ |= from == to;
      const std::uint64_t hash = edge_hash(std::min(from, to), std::max(from, to));
      sum_ += from < to ? hash : -hash;
      from = to;
    }
  }

  void require_even() const {
    if (sum_ != 0 || is_degenerate_) throw InvalidBoundary("the boundary is open");
  }

 private:
  static std::uint64_t edge_hash(std::uint64_t low, std::uint64_t high) {
    constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    std::uint64_t bits = (high << 32U | low) * golden_ratio;
    bits = (bits ^ bits >> 32U) * golden_ratio;
    return bits ^ bits >> 29U;
  }

  std::uint64_t sum_ = 0;
  bool is_degenerate_ = false;
};

}  // namespace

void require_closed(const Polyhedron& solid) {
  SideBalance balance;
  for (std::size_t loop = 0; loop < solid.loops.size(); ++loop) balance.add_loop(solid.loops[loop]);
  balance.require_even();
}

void require_closed(const TriangleMesh& mesh) {
  SideBalance balance;
  for (const Triangle& triangle : mesh.triangles) balance.add_loop(triangle);
  balance.require_even();
}

}  // namespace tenon
