#include "kernel/editing/warped_face.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "kernel/numbers/box.hpp"
#include "kernel/planar/triangulate.hpp"

namespace tenon::editing {
namespace {

bool has_moved(const WarpedFace& face, Index corner) { return face.after[corner] != face.before[corner]; }

double twice_area(const WarpedFace& face, const Triangle& triangle) {
  const Point3 first = face.before[triangle[0]];
  return dot(cross(face.before[triangle[1]] - first, face.before[triangle[2]] - first), face.normal);
}

/// How far a corner lies to the left of the line between two others.
double left_of(const WarpedFace& face, Index from, Index to, Index corner) {
  return twice_area(face, {from, to, corner}) / distance(face.before[from], face.before[to]);
}

bool is_ear(const WarpedFace& face, const Triangle& ear, double tolerance) {
  const auto is_inside = [&](Index corner) {
    return std::ranges::count(ear, corner) == 0 && left_of(face, ear[0], ear[1], corner) > -tolerance &&
           left_of(face, ear[1], ear[2], corner) > -tolerance && left_of(face, ear[2], ear[0], corner) > -tolerance;
  };
  return left_of(face, ear[0], ear[1], ear[2]) > tolerance &&
         std::ranges::none_of(face.loops, [&](const auto& loop) { return std::ranges::any_of(loop, is_inside); });
}

/// Takes the smallest ear at a moved corner out of its loop.
std::optional<Triangle> clip_ear(WarpedFace& face, double tolerance) {
  struct Tip {
    double size;
    Triangle ear;
    std::vector<Index>* loop;
    std::size_t index;
  };
  // Of equal ears, the one with the shorter fold goes first. This weight outweighs only rounding.
  constexpr double weight_of_fold = 1e-6;
  std::vector<Tip> tips;
  for (std::vector<Index>& loop : face.loops) {
    for (std::size_t index = 0; index < loop.size() && loop.size() > 3; ++index) {
      const Triangle ear{loop[(index + loop.size() - 1) % loop.size()], loop[index], loop[(index + 1) % loop.size()]};
      if (!has_moved(face, ear[1])) continue;
      const double fold = squared_length(face.before[ear[2]] - face.before[ear[0]]);
      tips.push_back({twice_area(face, ear) + weight_of_fold * fold, ear, &loop, index});
    }
  }
  std::ranges::sort(tips, {}, &Tip::size);
  const auto tip = std::ranges::find_if(tips, [&](const Tip& each) { return is_ear(face, each.ear, tolerance); });
  if (tip == tips.end()) return std::nullopt;
  tip->loop->erase(tip->loop->begin() + static_cast<std::ptrdiff_t>(tip->index));
  return tip->ear;
}

/// Lawson's flips. They lower the triangles on a paraboloid, which ends in the Delaunay triangulation.
class Flipper {
 public:
  Flipper(const WarpedFace& face, std::span<const Triangle> triangles, double tolerance)
      : face_(face), triangles_(triangles.begin(), triangles.end()), tolerance_(tolerance) {
    Box box;
    for (const std::vector<Index>& loop : face.loops) {
      for (std::size_t index = 0; index < loop.size(); ++index) {
        border_.emplace(loop[index], loop[(index + 1) % loop.size()]);
        box.include(face.before[loop[index]]);
      }
    }
    constexpr double share_that_breaks_ties = 1e-7;
    dip_ = share_that_breaks_ties * squared_length(box.size());
    for (std::size_t index = 0; index < triangles_.size(); ++index) enter(index);
  }

  std::vector<Triangle> run() && {
    while (!pending_.empty()) {
      const auto [from, to] = pending_.back();
      pending_.pop_back();
      flip(from, to);
    }
    return std::move(triangles_);
  }

 private:
  using Link = std::pair<Index, Index>;

  void enter(std::size_t index) {
    for (std::size_t side = 0; side < 3; ++side) {
      const Link link{triangles_[index][side], triangles_[index][(side + 1) % 3]};
      if (border_.contains(link)) continue;
      beside_[link] = {index, triangles_[index][(side + 2) % 3]};
      pending_.push_back(link);
    }
  }

  /// Corners that moved outward lie a little lower, so that four on one circle fold the way that encloses more.
  double weight(const Triangle& triangle, Point3 origin) const {
    double heights = 0;
    for (const Index corner : triangle) {
      const double rise = dot(face_.after[corner] - face_.before[corner], face_.normal);
      heights += squared_length(face_.before[corner] - origin) - (rise == 0 ? 0 : std::copysign(dip_, rise));
    }
    return heights * twice_area(face_, triangle);
  }

  void flip(Index from, Index to) {
    if (!beside_.contains({from, to}) || !beside_.contains({to, from})) return;
    const auto [one, left] = beside_[{from, to}];
    const auto [other, right] = beside_[{to, from}];
    if (!(left_of(face_, right, left, from) > tolerance_ && left_of(face_, left, right, to) > tolerance_)) return;
    const Triangle first{right, left, from}, second{left, right, to};
    const Point3 origin = face_.before[from];
    const double now = weight(triangles_[one], origin) + weight(triangles_[other], origin);
    constexpr double rounding = 1e-11;
    if (now - weight(first, origin) - weight(second, origin) <= rounding * std::abs(now)) return;
    beside_.erase({from, to});
    beside_.erase({to, from});
    triangles_[one] = first;
    triangles_[other] = second;
    enter(one);
    enter(other);
  }

  const WarpedFace& face_;
  std::vector<Triangle> triangles_;
  double tolerance_, dip_ = 0;
  std::set<Link> border_;
  std::map<Link, std::pair<std::size_t, Index>> beside_;  ///< The triangle to the left, and its third corner.
  std::vector<Link> pending_;
};

}  // namespace

std::vector<Triangle> folded(WarpedFace face, double tolerance) {
  std::vector<Triangle> triangles;
  while (const std::optional<Triangle> ear = clip_ear(face, tolerance)) triangles.push_back(*ear);
  PolygonCutter cutter;
  cutter.start(face.normal);
  for (const std::vector<Index>& loop : face.loops) cutter.add_loop(face.before, loop);
  for (const Triangle& triangle : Flipper(face, cutter.triangles(), tolerance).run()) triangles.push_back(triangle);
  return triangles;
}

}  // namespace tenon::editing
