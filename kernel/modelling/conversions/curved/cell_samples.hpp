#pragma once

#include <optional>
#include <random>
#include <vector>

#include "kernel/boundary/rays/indexed_brep.hpp"
#include "kernel/modelling/conversions/curved/dividers.hpp"
#include "kernel/modelling/conversions/minimise.hpp"

namespace tenon::conversion {

/// The cells of curved surfaces have no simple list, so they are found by samples: lines are cut at every divider, and
/// each stretch between two cuts lies in one cell. A cell that they miss shows when the result is compared with the
/// solid.
class CellSamples {
 public:
  /// With lines all over the solid's box, and beside each of its edges. No sample is within `clearance` of a divider.
  CellSamples(const IndexedBrep& solid, const Dividers& dividers, double clearance, Cancellation cancellation);

  void add_lines_near(Point3 point);

  struct Cells {
    CellTable inside;  ///< The cells within the box. Half-space 2d is behind divider d, and 2d + 1 before it.
    std::vector<Point3> outside;  ///< A point of each cell around the box.
    std::optional<Point3> mixed;  ///< A point of a cell that is filled only in part, if there is one.
  };
  Cells cells() const;

 private:
  struct Line {
    Point3 point;
    Vector3 direction;
  };

  double next_share();
  Vector3 next_direction();
  bool is_at_rough_edge(Point3 point) const;
  template <typename Visit>
  void each_sample(const Line& line, const Visit& visit) const;

  const IndexedBrep& solid_;
  const Dividers& dividers_;
  double clearance_;
  Cancellation cancellation_;
  std::minstd_rand engine_;  // NOLINT(cert-*): equal input must give equal scripts.
  std::vector<Line> lines_;
};

}  // namespace tenon::conversion
