#include "kernel/modelling/conversions/curved/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace tenon::conversion {
namespace {

const Divider& divider_of(const Dividers& dividers, Index halfspace) { return dividers.all()[halfspace / 2]; }
bool is_behind(Index halfspace) { return halfspace % 2 == 0; }

WrittenPlane written_plane_of(const Dividers& dividers, Index halfspace) {
  const WrittenPlane& plane = divider_of(dividers, halfspace).plane;
  return is_behind(halfspace) ? plane : plane.flipped();
}

bool is_cap_of(const Surface& round, const Divider& divider) {
  return round.is_turned_line() && divider.surface.is_flat() &&
         length(cross(round.z, divider.surface.z)) <= angles::same;
}

/// The curved half-space that gives a product its first primitive. Null if it lies within none.
const Surface* base_of(const Product& product, const Dividers& dividers) {
  const Surface* base = nullptr;
  for (const Index halfspace : product.halfspaces) {
    const Surface& surface = divider_of(dividers, halfspace).surface;
    if (!surface.is_flat() && is_behind(halfspace) && (base == nullptr || !base->is_turned_line())) base = &surface;
  }
  return base;
}

/// The sides of the box, one by one, as long as some point outside it is in the product.
void keep_within_box(Product& product, const Dividers& dividers, std::span<const Point3> outside) {
  const auto holds = [&](Index halfspace, Point3 point) {
    return (divider_of(dividers, halfspace).surface.height(point) < 0) == is_behind(halfspace);
  };
  std::vector<Point3> strays;
  std::ranges::copy_if(outside, std::back_inserter(strays), [&](Point3 point) {
    return std::ranges::all_of(product.halfspaces, [&](Index halfspace) { return holds(halfspace, point); });
  });
  const Surface* base = base_of(product, dividers);
  for (const bool takes_caps : {true, false}) {
    for (Index side = 0; side < sides_of_box; ++side) {
      if (takes_caps != (base != nullptr && is_cap_of(*base, dividers.all()[side]))) continue;
      if (std::erase_if(strays, [&](Point3 point) { return !holds(2 * side, point); }) > 0)
        product.halfspaces.push_back(2 * side);
    }
  }
}

class PieceMaker {
 public:
  PieceMaker(const Product& product, const Dividers& dividers)
      : product_(product), dividers_(dividers), base_(base_of(product, dividers)), box_(dividers.box()) {
    for (const Index halfspace : product.halfspaces) {
      if (!divider_of(dividers, halfspace).is_square()) continue;
      const WrittenPlane plane = written_plane_of(dividers, halfspace);
      const std::size_t axis = dominant_axis(plane.normal);
      if (plane.normal[axis] > 0) box_.max[axis] = std::min(box_.max[axis], plane.offset);
      if (plane.normal[axis] < 0) box_.min[axis] = std::max(box_.min[axis], -plane.offset);
    }
  }

  Description::Piece run() const {
    Description::Piece piece{product_.subtracted};
    if (base_ != nullptr) piece.rounds.push_back(round_for(*base_, false));
    std::vector<WrittenPlane> squares;
    for (const Index halfspace : product_.halfspaces) {
      const Divider& divider = divider_of(dividers_, halfspace);
      if (&divider.surface == base_ || (base_ != nullptr && is_cap_of(*base_, divider))) continue;
      if (!divider.surface.is_flat()) {
        piece.rounds.push_back(round_for(divider.surface, !is_behind(halfspace)));
      } else {
        (divider.is_square() ? squares : piece.halfspaces).push_back(written_plane_of(dividers_, halfspace));
      }
    }
    const bool is_halfspaces = piece.subtracted && piece.rounds.empty() && squares.empty() && !piece.halfspaces.empty();
    if (base_ != nullptr ? squares.size() > 1 : !is_halfspaces) {
      const Vector3 size = box_.size();
      piece.block = {as_vector(box_.min),
                     {dividers_.tidied(size.x), dividers_.tidied(size.y), dividers_.tidied(size.z)}};
    } else {
      piece.halfspaces.insert(piece.halfspaces.end(), squares.begin(), squares.end());
    }
    return piece;
  }

 private:
  /// Along its axis, as far as the product goes.
  Interval heights_of(const Surface& round) const {
    const double middle = dot(box_.centre() - round.origin, round.z), reach = dot(box_.size(), absolute(round.z)) / 2;
    const bool is_square = absolute(round.z) == axis_vector(dominant_axis(round.z));
    Interval heights{middle - reach, middle + reach};
    if (!is_square) heights = {std::floor(heights.from), std::ceil(heights.to)};
    for (const Index halfspace : product_.halfspaces) {
      if (!is_cap_of(round, divider_of(dividers_, halfspace))) continue;
      const Plane plane = written_plane_of(dividers_, halfspace).plane();
      const double way = dot(plane.normal, round.z), height = -plane.height(round.origin) / way;
      heights = way > 0 ? Interval{heights.from, std::min(heights.to, height)}
                        : Interval{std::max(heights.from, height), heights.to};
    }
    return heights;
  }

  Description::Round round_for(const Surface& surface, bool is_taken_away) const {
    const auto tidy = [&](Vector3 vector) {
      return Vector3{dividers_.tidied(vector.x), dividers_.tidied(vector.y), dividers_.tidied(vector.z)};
    };
    const auto* line = surface.ability<TurnedLine>();
    if (line == nullptr) {
      const double major = surface.ability<TurnedCircle>()->major;
      return {{surface.radius(), major}, 0, surface.z, tidy(as_vector(surface.origin)), is_taken_away};
    }
    auto [from, to] = heights_of(surface);
    if (line->slope > 0) from = std::max(from, 0.0);
    // A primitive stands on its lower end.
    const bool falls = surface.z[dominant_axis(surface.z)] < 0;
    const double height = dividers_.tidied(to - from);
    if (falls) std::swap(from, to);
    return {{dividers_.tidied(line->profile(from).x), dividers_.tidied(line->profile(to).x)},
            height,
            falls ? -surface.z : surface.z,
            tidy(as_vector(surface.origin + from * surface.z)),
            is_taken_away};
  }

  const Product& product_;
  const Dividers& dividers_;
  const Surface* base_;
  Box box_;  ///< Around the product, as far as it lies in the solid's.
};

}  // namespace

std::size_t primitive_count(const Product& product, const Dividers& dividers) {
  const Surface* base = base_of(product, dividers);
  std::size_t others = 0;
  bool needs_block = base == nullptr && !product.subtracted;
  for (const Index halfspace : product.halfspaces) {
    const Divider& divider = divider_of(dividers, halfspace);
    if (base != nullptr && is_cap_of(*base, divider)) continue;
    needs_block = needs_block || divider.is_square() || (base == nullptr && !divider.surface.is_flat());
    others += divider.is_square() ? 0 : 1;
  }
  return others + (needs_block ? 1 : 0);
}

Description::Piece curved_piece(Product product, const Dividers& dividers, std::span<const Point3> outside) {
  if (!product.subtracted) keep_within_box(product, dividers, outside);
  return PieceMaker(product, dividers).run();
}

}  // namespace tenon::conversion
