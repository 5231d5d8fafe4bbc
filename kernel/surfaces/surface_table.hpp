#pragma once

#include <vector>

#include "kernel/support/near_table.hpp"
#include "kernel/surfaces/chart.hpp"
#include "kernel/surfaces/plane_table.hpp"

namespace tenon {

/// A surface of the table, and whether the surface that was looked up has the opposite normal.
struct SignedSurface {
  Index index = no_index;
  bool flipped = false;
};

/// Decides once which planes, cylinders, cones, spheres and tori are the same. The first of a kind stands for it.
class SurfaceTable {
 public:
  /// Directions must agree within `resolution`, and lengths within that share of `extent`.
  SurfaceTable(double resolution, double extent);

  SignedSurface intern(const Chart& surface);

  std::vector<Chart> surfaces() && { return std::move(surfaces_); }

 private:
  using Key = NearTable<9>::Key;

  Key key_of(const Chart& surface, Vector3 axis) const;

  double extent_;
  PlaneTable planes_;
  NearTable<9> curved_;
  std::vector<Index> index_of_plane_, index_of_curved_;
  std::vector<Chart> surfaces_;
};

}  // namespace tenon
