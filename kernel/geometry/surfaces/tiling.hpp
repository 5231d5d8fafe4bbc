#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/base/support/id.hpp"
#include "kernel/geometry/surfaces/foot.hpp"

namespace tenon {

/// A free-form surface, cut along isolines into *tiles* on each of which it turns little, and prepared for questions
/// about points. Within a tile Newton's method finds the nearest point, and a tree of boxes says which tiles to try.
class Tiling {
 public:
  struct Tile {
    Window window;
    Box box;
    Frame frame;             ///< At its middle, with the normal as z.
    Box own_box;             ///< In that frame.
    double bend_radius = 0;  ///< The least at a few of its points.

    Uv middle() const { return {(window.u.from + window.u.to) / 2, (window.v.from + window.v.to) / 2}; }
  };

  explicit Tiling(Parametrisation parametrisation);

  const Parametrisation& surface() const { return surface_; }
  const Box& box() const { return nodes_.front().box; }
  /// The rounding error of a height.
  double noise() const;

  /// The nearest point within the extent. Coordinates that close lie in [-π, π]. To ask again for the same point is
  /// free.
  Foot foot(Point3 point) const;
  /// The nearest point of those around `start`, with coordinates that go on from there.
  Foot foot_from(Point3 point, Uv start) const {
    return tenon::foot_from(surface_, point, start, surface_.extent(), stride_);
  }
  /// Whether the point lies past the end of the surface or behind an apex.
  bool is_beyond(const Foot& foot) const;
  /// True only if the surface is further than `reach` from the point. It is much cheaper than a foot.
  bool is_clear(Point3 point, double reach) const { return is_clear(0, point, reach); }

  /// The size in each coordinate, and the diagonal in space, of the largest tiles.
  Uv stride() const { return stride_; }
  double widest_tile() const { return widest_tile_; }
  /// How many tiles lie between two values of a coordinate, the short way round.
  double tiles_between(Iso iso, double from, double to) const;
  /// The ends of a rising range of a coordinate, and the sides of the tiles between them.
  std::vector<double> stops(Iso iso, Interval range) const;

  std::vector<const Tile*> tiles_in(const Box& region) const;
  /// A box around a window.
  Box bounds(const Window& window) const;

 private:
  /// A block of tiles. It has one tile, or else two halves: the next node, and `second`.
  struct Node {
    Box box;
    Index tile = no_index, second = no_index;
  };
  struct Block {
    std::size_t column = 0, columns = 0, row = 0, rows = 0;
  };

  const std::vector<double>& sides(Iso iso) const { return sides_[iso == Iso::meridian ? 0 : 1]; }
  double place(Iso iso, double value) const;
  void add_nodes(Block block);
  double clearance(Index node, Point3 point) const;
  bool is_clear(Index node, Point3 point, double reach) const;
  void search(Index node, Point3 point, std::optional<Foot>& best) const;

  Parametrisation surface_;
  std::array<std::vector<double>, 2> sides_;  ///< Of the tiles, in u and in v.
  std::vector<Tile> tiles_;                   ///< Row by row.
  std::vector<Node> nodes_;
  Uv stride_;
  double widest_tile_ = 0;
  std::uint64_t serial_number_;
};

}  // namespace tenon
