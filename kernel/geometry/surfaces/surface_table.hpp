#pragma once

#include <vector>

#include <unordered_map>
#include "kernel/base/support/near_table.hpp"
#include "kernel/geometry/surfaces/plane_table.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon {

/// A surface of the table, and whether the surface that was looked up has the opposite normal.
struct SignedSurface {
  Index index = no_index;
  bool flipped = false;
};

/// Decides once which surfaces are the same. The first that is given stands for all its like.
/// A free form is like its own copies only: see `recognition.hpp`.
class SurfaceTable {
 public:
  /// Directions must agree within `resolution`, and lengths within that share of `extent`.
  SurfaceTable(double resolution, double extent);

  SignedSurface intern(const Surface& surface);

  std::size_t size() const { return surfaces_.size(); }
  std::vector<Surface> surfaces() && { return std::move(surfaces_); }

 private:
  static constexpr std::size_t key_size = 11;  ///< The kind, and the numbers of a `Fingerprint`.

  double extent_;
  PlaneTable planes_;
  NearTable<key_size> curved_;
  std::vector<Index> index_of_plane_, index_of_curved_;
  std::unordered_map<const Tiling*, Index> index_of_free_form_;
  std::vector<Surface> surfaces_;
};

}  // namespace tenon
