#include "kernel/boundary/tessellation/refine.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <optional>
#include <tuple>
#include <utility>

#include "kernel/base/tolerances/policy.hpp"

namespace tenon {
namespace {

/// Triangle t has the sides 3t, 3t + 1 and 3t + 2, each from one of its corners to the next.
class Refinement {
 public:
  Refinement(std::vector<Point2>& points, const std::vector<Triangle>& triangles) : points_(points) {
    double area = 0;
    for (const auto [a, b, c] : triangles) {
      starts_.insert(starts_.end(), {a, b, c});
      area += twice_area(a, b, points_[c]);
    }
    twins_.assign(starts_.size(), no_index);
    most_points_ = 8 * (points.size() + static_cast<std::size_t>(std::abs(area)));
  }

  /// False if triangles lie on each other and share a side, as those of loops that cross may.
  bool find_twins() {
    std::vector<std::tuple<Index, Index, bool, Index>> sides;
    for (Index side = 0; side < starts_.size(); ++side) {
      const Index a = start(side), b = end(side);
      sides.emplace_back(std::min(a, b), std::max(a, b), a < b, side);
    }
    std::ranges::sort(sides);
    for (std::size_t place = 1; place < sides.size(); ++place) {
      const auto [low, high, rises, side] = sides[place];
      const auto [other_low, other_high, other_rises, other] = sides[place - 1];
      if (low != other_low || high != other_high) continue;
      if (rises == other_rises) return false;
      join(side, other);
    }
    return true;
  }

  void flip_all() {
    for (Index side = 0; side < starts_.size(); ++side) {
      doubtful_.push_back(side);
      restore();
    }
  }

  bool refine() {
    is_refining_ = true;
    for (Index side = 0; side < starts_.size(); ++side) note(side);
    flip_all();
    // Points off the grid make bumps, so a side that has no room for one on it waits. Most are flipped away meanwhile.
    std::deque<Side> waiting;
    while (!(unchecked_.empty() && waiting.empty()) && points_.size() < most_points_) {
      const bool can_wait = !unchecked_.empty();
      std::deque<Side>& sides = can_wait ? unchecked_ : waiting;
      const Side side = sides.front();
      sides.pop_front();
      if (start(side.number) != side.start || end(side.number) != side.end || !is_inner(side.number)) continue;
      const std::optional<Point2> place = grid_point_beside(side.number);
      if (!place && can_wait) {
        waiting.push_back(side);
      } else if (const Point2 middle = lerp(points_[side.start], points_[side.end], 0.5);
                 place || !is_futile(side.number, middle)) {
        split(side.number, place.value_or(middle));
      }
    }
    return points_.size() < most_points_;
  }

  std::vector<Triangle> triangles() const {
    std::vector<Triangle> all;
    for (Index side = 0; side < starts_.size(); side += 3) all.push_back({start(side), end(side), apex(side)});
    return all;
  }

 private:
  /// The room that a new point needs.
  static constexpr double from_corner = 0.4, from_outline = 0.3;

  /// A side as it was. Its number may since have gone to another.
  struct Side {
    Index number = 0, start = 0, end = 0;
  };
  /// A side of the two triangles at an inner one, by its start and by the side beyond it.
  struct Rim {
    Index start = 0, beyond = no_index;
  };

  static Index next(Index side) { return side % 3 == 2 ? side - 2 : side + 1; }
  Index start(Index side) const { return starts_[side]; }
  Index end(Index side) const { return starts_[next(side)]; }
  Index apex(Index side) const { return end(next(side)); }
  bool is_inner(Index side) const { return twins_[side] != no_index && apex(side) != apex(twins_[side]); }
  double twice_area(Index a, Index b, Point2 c) const { return cross(points_[b] - points_[a], c - points_[a]); }

  void join(Index side, Index other) {
    twins_[side] = other;
    if (other != no_index) twins_[other] = side;
  }

  bool is_long(Index from, Index to) const {
    const Vector2 run = points_[to] - points_[from];
    return std::max(std::abs(run.x), std::abs(run.y)) > longest_side_in_grid;
  }

  void note(Index side) {
    if (is_refining_ && start(side) < end(side) && is_long(start(side), end(side)))
      unchecked_.push_back({side, start(side), end(side)});
  }

  void set(Index first, Triangle corners) {
    std::ranges::copy(corners, starts_.begin() + first);
    for (Index side = first; side < first + 3; ++side) note(side);
  }

  /// Counter-clockwise, from the start of an inner side on.
  std::array<Rim, 4> rims_around(Index side) const {
    const Index twin = twins_[side];
    const auto rim = [&](Index own) { return Rim{start(own), twins_[own]}; };
    return {rim(next(twin)), rim(next(next(twin))), rim(next(side)), rim(next(next(side)))};
  }

  /// Whether the angles across from a side come to more than half a turn, so that the sine of their sum is negative.
  static bool needs_flip(Point2 a, Point2 b, Point2 c, Point2 d) {
    const double sine =
        std::abs(cross(a - c, b - c)) * dot(a - d, b - d) + std::abs(cross(a - d, b - d)) * dot(a - c, b - c);
    const double lengths = dot(a - c, a - c) * dot(b - c, b - c) * dot(a - d, a - d) * dot(b - d, b - d);
    return sine < 0 && sine * sine > angles::tangent * angles::tangent * lengths;
  }

  void restore() {
    while (!doubtful_.empty()) {
      const Index side = doubtful_.back();
      doubtful_.pop_back();
      if (!is_inner(side)) continue;
      const std::array<Rim, 4> rims = rims_around(side);
      const Index a = rims[0].start, d = rims[1].start, b = rims[2].start, c = rims[3].start;
      if (!needs_flip(points_[a], points_[b], points_[c], points_[d]) || twice_area(a, d, points_[c]) <= 0 ||
          twice_area(d, b, points_[c]) <= 0) {
        continue;
      }
      const Index one = side - side % 3, other = twins_[side] - twins_[side] % 3;
      set(one, {c, a, d});
      set(other, {d, b, c});
      join(one + 2, other + 2);
      const std::array outer{one + 1, other, other + 1, one};
      for (std::size_t rim = 0; rim < outer.size(); ++rim) join(outer[rim], rims[rim].beyond);
      doubtful_.insert(doubtful_.end(), outer.begin(), outer.end());
    }
  }

  /// The point with whole coordinates that is nearest to the middle of a side, among those with room in its triangles.
  std::optional<Point2> grid_point_beside(Index side) const {
    const std::array<Rim, 4> rims = rims_around(side);
    const auto has_room = [&](Point2 place) {
      for (std::size_t rim = 0; rim < rims.size(); ++rim) {
        const Index from = rims[rim].start, to = rims[(rim + 1) % rims.size()].start;
        const double clearance = rims[rim].beyond != no_index ? angles::tangent : from_outline;
        if (distance(points_[from], place) <= from_corner ||
            twice_area(from, to, place) <= clearance * distance(points_[from], points_[to]))
          return false;
      }
      return true;
    };
    const Point2 middle = lerp(points_[start(side)], points_[end(side)], 0.5);
    std::optional<Point2> chosen;
    for (const double x : {std::floor(middle.x), std::ceil(middle.x)}) {
      for (const double y : {std::floor(middle.y), std::ceil(middle.y)}) {
        const bool is_better = !chosen || distance({x, y}, middle) < distance(*chosen, middle);
        if (is_better && has_room({x, y})) chosen = {x, y};
      }
    }
    return chosen;
  }

  /// Beside a side of the outline that is too long itself, points could be added without end.
  bool is_futile(Index side, Point2 place) const {
    const std::array<Rim, 4> rims = rims_around(side);
    for (std::size_t rim = 0; rim < rims.size(); ++rim) {
      const Index from = rims[rim].start, to = rims[(rim + 1) % rims.size()].start;
      if (rims[rim].beyond == no_index && is_long(from, to) &&
          twice_area(from, to, place) <= from_outline * distance(points_[from], points_[to]))
        return true;
    }
    return false;
  }

  void split(Index side, Point2 place) {
    const std::array<Rim, 4> rims = rims_around(side);
    const std::array firsts{side - side % 3, twins_[side] - twins_[side] % 3, end_of(starts_), end_of(starts_) + 3};
    starts_.resize(firsts.back() + 3);
    twins_.resize(starts_.size());
    points_.push_back(place);
    for (std::size_t rim = 0; rim < rims.size(); ++rim) {
      const std::size_t after = (rim + 1) % rims.size();
      set(firsts[rim], {rims[rim].start, rims[after].start, end_of(points_) - 1});
      join(firsts[rim], rims[rim].beyond);
      join(firsts[rim] + 1, firsts[after] + 2);
      doubtful_.insert(doubtful_.end(), {firsts[rim] + 1, firsts[rim]});
    }
    restore();
  }

  std::vector<Point2>& points_;
  std::vector<Index> starts_, twins_;  ///< For each side. One on the outline has no twin.
  std::vector<Index> doubtful_;        ///< Sides that may have to be flipped.
  std::deque<Side> unchecked_;         ///< Sides that were too long.
  std::size_t most_points_ = 0;
  bool is_refining_ = false;
};

}  // namespace

void flip_to_delaunay(std::vector<Point2> points, std::vector<Triangle>& triangles) {
  Refinement refinement(points, triangles);
  if (!refinement.find_twins()) return;
  refinement.flip_all();
  triangles = refinement.triangles();
}

bool refine_to_unit_grid(std::vector<Point2>& points, std::vector<Triangle>& triangles) {
  Refinement refinement(points, triangles);
  if (!refinement.find_twins()) return true;
  const bool has_ended = refinement.refine();
  triangles = refinement.triangles();
  return has_ended;
}

}  // namespace tenon
