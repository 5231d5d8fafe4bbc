#include "kernel/modelling/offsets/parallel_surface.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/offsets/apex.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"

namespace tenon::editing {
namespace {

/// Whether a test holds on a grid over a window, which includes its sides.
template <typename Test>
bool holds_over(const Window& window, int steps, const Test& test) {
  for (int row = 0; row <= steps; ++row) {
    for (int column = 0; column <= steps; ++column) {
      if (!test(Uv{std::lerp(window.u.from, window.u.to, 1.0 * column / steps),
                   std::lerp(window.v.from, window.v.to, 1.0 * row / steps)}))
        return false;
    }
  }
  return true;
}

/// Past an axis or a centre, another part of a plain surface is nearer.
bool plain_offset_folds(const Surface& surface, const Window& window, double shift) {
  const double deeper = (1 + tolerances::fold_margin) * shift;
  constexpr int steps = 16;
  return !holds_over(window, steps, [&](Uv at) {
    if (surface.domain().has_apexes && (at.v <= surface.south() || at.v >= surface.north()))
      return is_apex(surface, at.v) && shift > 0;
    const Point3 point = surface.point(at);
    return surface.height(point + deeper * surface.normal(point)) / deeper >= 1 - angles::tangent;
  });
}

/// Tests whether each point of a free form is still the nearest one from where it is moved to.
class FoldFinder {
 public:
  FoldFinder(const Surface& free_form, double shift)
      : free_form_(free_form),
        tiling_(*free_form.tiling()),
        surface_(tiling_.surface()),
        side_(shift > 0 ? 1 : -1),
        depth_(std::abs(shift)) {}

  bool finds_fold() const {
    const std::vector<double> columns = tiling_.stops(Iso::meridian, surface_.core().u);
    const std::vector<double> rows = tiling_.stops(Iso::parallel, surface_.core().v);
    for (std::size_t row = 1; row < rows.size(); ++row) {
      for (std::size_t column = 1; column < columns.size(); ++column) {
        const Window tile{{columns[column - 1], columns[column]}, {rows[row - 1], rows[row]}};
        constexpr int steps = 4;
        if (!holds_over(tile, steps, [&](Uv at) { return bends_gently(at); }) || !is_clear(tile)) return true;
      }
    }
    return false;
  }

 private:
  double margin() const { return tolerances::fold_margin * depth_; }
  bool is_pole(Uv at) const { return at.v <= surface_.domain().south || at.v >= surface_.domain().north; }

  bool bends_gently(Uv at) const {
    if (is_pole(at)) {
      if (!is_apex(free_form_, at.v)) return true;
      // Towards an apex the curvature grows without bound, and only its side matters.
      const Interval range = surface_.core().v;
      at.v = std::lerp(at.v, (range.from + range.to) / 2, tolerances::difference_step);
    }
    const Foot foot = foot_at(surface_, at);
    const Vector3 first = foot.across(Iso::meridian);
    const double mean = (foot.curvature(first) + foot.curvature(cross(foot.normal, first))) / 2;
    const double towards_side = foot.sharpest_curvature() - std::abs(mean) - side_ * mean;
    return towards_side * (depth_ + margin()) < 1;
  }

  /// Two sheets may come nearer between samples than at them, by as much as they sag there. So the samples are moved
  /// further by that, and the window is cut up if they then find another sheet.
  bool is_clear(const Window& window) const {
    const Uv middle{(window.u.from + window.u.to) / 2, (window.v.from + window.v.to) / 2};
    const Foot centre = foot_at(surface_, middle);
    const double width = (window.u.to - window.u.from) / 4, height = (window.v.to - window.v.from) / 4;
    const auto bend = [&](Vector3 second) { return std::abs(dot(second, centre.normal)); };
    const double sag = width * width * bend(centre.jet.by_uu) + 2 * width * height * bend(centre.jet.by_uv) +
                       height * height * bend(centre.jet.by_vv);
    const double reach = depth_ + margin() + sag;
    const auto stays_nearest = [&](Uv at) {
      const Foot foot = foot_at(surface_, at);
      return tiling_.foot(foot.jet.point + side_ * reach * foot.normal).gap() >= (1 - angles::tangent) * reach;
    };
    if (holds_over(window, 2, stays_nearest)) return true;
    if (!(sag > margin())) return false;
    for (const Interval u : {Interval{window.u.from, middle.u}, Interval{middle.u, window.u.to}}) {
      if (!is_clear({u, {window.v.from, middle.v}}) || !is_clear({u, {middle.v, window.v.to}})) return false;
    }
    return true;
  }

  const Surface& free_form_;
  const Tiling& tiling_;
  const Parametrisation& surface_;
  double side_, depth_;
};

/// The surface itself if the window is its core, but for the rounding in a face's trims.
Surface part_over(const Surface& surface, Window window) {
  const Parametrisation& whole = surface.tiling()->surface();
  bool is_core = true;
  for (const Iso iso : both_isos) {
    Interval& range = range_of(window, iso);
    const Interval core = range_of(whole.core(), iso);
    const double rounding = angles::tangent * (core.to - core.from);
    if (whole.closes(iso) && range.to - range.from >= full_turn - rounding) range = core;
    if (std::abs(range.from - core.from) <= angles::same * (core.to - core.from)) range.from = core.from;
    if (std::abs(range.to - core.to) <= angles::same * (core.to - core.from)) range.to = core.to;
    is_core = is_core && range.from == core.from && range.to == core.to;
  }
  return is_core ? surface : free_surface(whole.over(window));
}

}  // namespace

std::optional<ParallelSurfaces> parallel_surfaces(const Surface& surface, Window window, double shift,
                                                  double accuracy) {
  if (surface.tiling() == nullptr) {
    const std::optional<Surface> moved = surface.offset(shift);
    if (!moved || plain_offset_folds(surface, window, shift)) return std::nullopt;
    return ParallelSurfaces{surface, *moved};
  }
  Surface base = part_over(surface, window);
  if (FoldFinder(base, shift).finds_fold()) return std::nullopt;
  const Parametrisation& part = base.tiling()->surface();
  const auto moved_point = [&](double u, double v) {
    const Foot foot = foot_at(part, {u, v});
    return foot.jet.point + shift * foot.normal;
  };
  const auto knotting = [&](Iso iso) {
    return knotting_at(part.breaks(iso, range_of(part.core(), iso)), part.closes(iso));
  };
  std::optional<Surface> moved =
      plainest_surface(moved_point, {knotting(Iso::meridian), knotting(Iso::parallel)}, accuracy);
  if (!moved) return std::nullopt;
  return ParallelSurfaces{std::move(base), std::move(*moved)};
}

}  // namespace tenon::editing
