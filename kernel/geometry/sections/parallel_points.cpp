#include "kernel/geometry/sections/parallel_points.hpp"

#include <algorithm>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/sections/local_shape.hpp"

namespace tenon::sections {
namespace {

/// The second derivative of the height of one surface over another, along the two directions where it is extreme.
struct Parting {
  std::array<Vector3, 2> directions;
  std::array<double, 2> rates{};  ///< The greater in size first.

  Parting(const LocalShape& own, const LocalShape& other) {
    const double alike = dot(own.normal(), other.normal());
    const auto rate = [&](Vector3 way) {
      return other.curvature(way - dot(way, other.normal()) * other.normal()) - alike * own.curvature(way);
    };
    const Vector3 x = perpendicular(own.normal()), y = cross(own.normal(), x);
    const double along_x = rate(x), along_y = rate(y), mean = (along_x + along_y) / 2;
    const double mixed = rate(std::sqrt(0.5) * (x + y)) - mean, spread = std::hypot((along_x - along_y) / 2, mixed);
    const double angle = std::atan2(mixed, (along_x - along_y) / 2) / 2;
    const Vector3 steepest = std::cos(angle) * x + std::sin(angle) * y;
    directions = {steepest, cross(own.normal(), steepest)};
    rates = {mean + spread, mean - spread};
    if (mean >= 0) return;
    std::swap(directions[0], directions[1]);
    std::swap(rates[0], rates[1]);
  }

  bool is_ridge() const { return std::abs(rates[1]) <= tolerances::contact_along_curve * std::abs(rates[0]); }

  /// Newton's step to where the slope of the height is zero. It does not go along a ridge.
  Vector3 step(Vector3 slope) const {
    const auto along = [&](std::size_t index) {
      return -dot(slope, directions[index]) / rates[index] * directions[index];
    };
    return is_ridge() ? along(0) : along(0) + along(1);
  }
};

class ParallelPointFinder {
 public:
  ParallelPointFinder(const Surface& free_form, const Surface& other, const Box& region, double tolerance)
      : own_(free_form), other_(other), tiling_(*free_form.tiling()), region_(region), tolerance_(tolerance) {}

  std::vector<ParallelPoint> run() && {
    constexpr int most_halvings = 10;
    for (const Tiling::Tile* tile : tiling_.tiles_in(region_)) search(tile->window, most_halvings);
    return std::move(found_);
  }

 private:
  /// Halves a window until the other surface turns little beside it, or cannot meet it, or not squarely.
  void search(const Window& window, int halvings) {
    const Uv middle{(window.u.from + window.u.to) / 2, (window.v.from + window.v.to) / 2};
    const Foot own = foot_at(tiling_.surface(), middle);
    const Point3 centre = own.jet.point;
    const double width = (window.u.to - window.u.from) / 2, height = (window.v.to - window.v.from) / 2;
    const double wide = width * length(own.jet.by_u), high = height * length(own.jet.by_v), reach = 1.2 * (wide + high);
    if (!overlap(grown({centre, centre}, reach), region_)) return;
    if (other_.tiling() != nullptr && other_.tiling()->is_clear(centre, reach)) return;
    const LocalShape other(other_, centre);
    if (std::abs(other_.height(centre)) > reach + tolerance_) return;
    const double other_turn = reach * other.sharpest_curvature();
    constexpr double little_turn = 0.5;
    if (!(other_turn <= little_turn) && halvings > 0) {
      const Iso iso = wide > high ? Iso::meridian : Iso::parallel;
      Window low = window, upper = window;
      range_of(low, iso).to = range_of(upper, iso).from = coordinate(middle, iso);
      search(low, halvings - 1);
      search(upper, halvings - 1);
      return;
    }
    constexpr double turn_within_tile = 0.35;
    const double turn = turn_within_tile + 2 * other_turn, sine = length(cross(own.normal, other.normal()));
    if (sine > turn || std::abs(other.height()) > turn * reach + tolerance_) return;
    refine(LocalShape(own_, centre), other, reach);
  }

  void refine(LocalShape own, LocalShape other, double reach) {
    const Point3 start = own.foot().jet.point;
    constexpr int most_steps = 16;
    for (int count = 0; count < most_steps && own.normal() != Vector3{}; ++count) {
      const Parting parting(own, other);
      const Vector3 step = parting.step(other.normal());
      const double size = length(step);
      if (!std::isfinite(size)) return;
      own = own.moved_to(own.foot().jet.point + std::min(1.0, reach / size) * step);
      const Point3 point = own.foot().jet.point;
      if (distance(point, start) > 2 * reach) return;
      other = other.moved_to(point);
      if (size > tolerances::last_newton_step * reach) continue;
      if (other.is_beyond() || length(cross(own.normal(), other.normal())) > tolerances::least_marching_sine) return;
      const bool may_be_in_loop =
          parting.rates[0] * other.height() < 0 && (parting.is_ridge() || parting.rates[0] * parting.rates[1] > 0);
      return add({point, other.height(), parting.is_ridge(), may_be_in_loop}, reach);
    }
  }

  void add(const ParallelPoint& point, double reach) {
    const auto is_same = [&](const ParallelPoint& known) {
      return distance(known.point, point.point) <= angles::tangent * reach;
    };
    if (std::ranges::none_of(found_, is_same)) found_.push_back(point);
  }

  const Surface &own_, &other_;
  const Tiling& tiling_;
  const Box& region_;
  double tolerance_;
  std::vector<ParallelPoint> found_;
};

}  // namespace

std::vector<ParallelPoint> parallel_points(const Surface& free_form, const Surface& other, const Box& region,
                                           double tolerance) {
  return ParallelPointFinder(free_form, other, region, tolerance).run();
}

}  // namespace tenon::sections
