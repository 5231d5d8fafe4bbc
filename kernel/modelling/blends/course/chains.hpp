#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "kernel/modelling/blends/course/blank.hpp"
#include "kernel/modelling/blends/rolling/station.hpp"

namespace tenon::blending {

/// An edge of the blank that was asked for, with the size of its blend.
struct Pick {
  Index coedge = 0;
  /// A chamfer's distances on the left and on the right, or a fillet's radii at the start and the end of the chain.
  std::array<double, 2> sizes{};
};

/// An edge that is to be blended. Edges that continue each other smoothly make a *chain*.
struct Chosen {
  Index edge = 0, chain = 0;
  Gauge gauge;                ///< At its start.
  double setback = infinity;  ///< From the edge to the springs, at least.
  double width = 0;           ///< The same at most, and no less than the size.
  /// How far its blend has to go past each end to be cut off there. Zero if the edge closes smoothly.
  std::array<double, 2> overshoots{};
  std::array<std::optional<Index>, 2> onward;  ///< The coedge that continues it from each end.
};

class Chains {
 public:
  /// Throws a `GeometryError` if a radius is to change along a chain that has no ends.
  Chains(const Blank& blank, BlendKind kind, std::span<const Pick> picks);

  const Blank& blank() const { return blank_; }
  const std::vector<Chosen>& all() const { return chosen_; }
  /// Null if the edge is not chosen.
  const Chosen* of_edge(Index edge) const { return numbers_[edge] == no_index ? nullptr : &chosen_[numbers_[edge]]; }
  /// Its edges in order.
  std::span<const Chosen> chain(Index number) const {
    return std::span(chosen_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }
  Index chain_count() const { return end_of(starts_) - 1; }
  /// Whether some are convex and some concave.
  bool bends_both_ways() const;
  bool has_fillets_both_ways() const { return chosen_.front().gauge.kind == BlendKind::fillet && bends_both_ways(); }

  /// The nearest vertex at which convex and concave chosen edges meet, if their blends may reach a place.
  std::optional<Point3> mixed_corner_near(Point3 place) const;

  /// The blend of an edge on its own two faces, with the size that it has at a parameter of the edge.
  Rolling rolling(const Chosen& chosen, double t) const;
  std::optional<Station> station(const Chosen& chosen, double t) const;

 private:
  void add_chain(BlendKind kind, const Pick& pick);
  double overshoot(const Chosen& chosen, std::size_t end) const;
  double overshoot_at_plain_corner(std::span<const Index> fan) const;
  double step_between(Index coedge, Index other) const;

  const Blank& blank_;
  std::vector<Chosen> chosen_;
  std::vector<Index> starts_{0};  ///< Of each chain.
  std::vector<Index> numbers_;    ///< For each edge.
};

}  // namespace tenon::blending
