#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "kernel/modelling/blends/course/borders.hpp"

namespace tenon::blending {

/// A place on a strip, and the way that the blend goes on from there.
struct Passage {
  Index strip = 0;
  double t = 0, way = 1;
};

/// Gives the strip on which a blend lies at some place, and makes it if the course has none yet.
class StripSupply {
 public:
  StripSupply(Course& course, const Borders& borders) : course_(course), borders_(borders) {}

  /// Beside a point of an edge. The rolling may have other supports than the edge's faces.
  std::optional<Passage> beside(const Chosen& chosen, const Rolling& rolling, const Station& station);

  /// After a blend has passed on to other supports, or to the `onward` coedge of its chain.
  std::optional<Passage> after(Passage from, const std::array<Support, 2>& supports, std::optional<Index> onward);

  /// Where a face curves too tightly for a blend to go on, it runs out straight, on the planes that touch its supports.
  std::optional<Passage> run_out(Passage from);

  const std::vector<Exit>& exits(Index strip);
  /// For when the borders have changed.
  void forget_exits() { exits_.clear(); }

 private:
  std::optional<Passage> on_supports(Passage from, const std::array<Support, 2>& supports, std::optional<Index> onward);
  std::optional<Passage> known(const Rolling& rolling, const Chosen* chosen, const CrossSection& section,
                               double way) const;
  std::optional<Passage> added(std::optional<Strip> strip, const Chosen& chosen, double way);
  std::optional<Passage> rolled_on(const Chosen& chosen, const Rolling& rolling, const Station& station, double way);
  bool is_beside_chain(const Chosen& chosen, Point3 point) const;

  Course& course_;
  const Borders& borders_;
  std::map<std::pair<Index, Index>, std::vector<Index>> strips_;  ///< By the sheets of their supports, the lower first.
  std::map<Index, std::vector<Exit>> exits_;
};

}  // namespace tenon::blending
