#include "kernel/geometry/sections/free_section.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/sections/events.hpp"
#include "kernel/geometry/sections/march.hpp"
#include "kernel/geometry/sections/parallel_points.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::sections {
namespace {

/// The part of a free form that concerns the region, and the surface that it is to meet.
struct Sheet {
  const Surface &own, &other;
  Window window;

  const Tiling& tiling() const { return *own.tiling(); }
  Span isoline(Iso iso, double constant) const {
    return tiling().surface().isoline(iso, constant, range_of(window, tenon::other(iso)));
  }
};

/// The tiles that meet the region. Nothing if there are none.
std::optional<Window> window_in(const Tiling& tiling, const Box& region) {
  Window window{{infinity, -infinity}, {infinity, -infinity}};
  for (const Tiling::Tile* tile : tiling.tiles_in(region)) {
    for (const Iso iso : both_isos) {
      Interval& range = range_of(window, iso);
      const Interval own = range_of(tile->window, iso);
      range = {std::min(range.from, own.from), std::max(range.to, own.to)};
    }
  }
  return window.u.empty() ? std::nullopt : std::optional(window);
}

/// One in each row of tiles, and one along each side. At the surface's own side it lies in the margin, where no other
/// face is likely to hold it, and yet before marching stops.
std::vector<double> seed_lines(const Sheet& sheet, Iso iso) {
  const Parametrisation& surface = sheet.tiling().surface();
  const Interval range = range_of(sheet.window, iso), core = range_of(surface.core(), iso);
  const std::vector<double> stops = sheet.tiling().stops(iso, range);
  std::vector<double> lines;
  for (std::size_t stop = 1; stop < stops.size(); ++stop)
    lines.push_back(std::lerp(stops[stop - 1], stops[stop], odd_share));
  constexpr double into_margin = 0.309;
  for (const double side : {range.from, range.to}) {
    const bool is_pole = iso == Iso::parallel && (side == surface.domain().south || side == surface.domain().north);
    if (!is_pole) lines.push_back(std::lerp(std::clamp(side, core.from, core.to), side, into_margin));
  }
  return lines;
}

class FreeSection {
 public:
  FreeSection(const Surface& first, const Surface& second, const Box& region, double tolerance)
      : first_(first), second_(second), region_(region), ground_(region), tolerance_(tolerance) {}

  Section run() && {
    for (const auto& [own, other] : {std::pair(&first_, &second_), std::pair(&second_, &first_)}) {
      if (own->tiling() == nullptr) continue;
      const std::optional<Window> window = window_in(*own->tiling(), region_);
      if (!window) return {};
      sheets_.push_back({*own, *other, *window});
      ground_.include(own->bounds(*window));
    }
    add_poles(first_, second_);
    add_poles(second_, first_);
    for (const Sheet& sheet : sheets_) add_parallel_points(sheet);
    for (const Sheet& sheet : sheets_) {
      for (const Iso iso : both_isos) {
        for (const double constant : seed_lines(sheet, iso)) add_seeds(sheet, iso, constant);
      }
    }
    add_seeds_around_thin_surface();
    for (const Point3 seed : seeds_) grow(seed);
    return std::move(section_);
  }

 private:
  void add_poles(const Surface& own, const Surface& other) {
    for (const Point3 pole : own.apexes()) {
      if (std::abs(other.height(pole)) <= tolerance_) stops_.push_back(pole);
    }
  }

  void add_parallel_points(const Sheet& sheet) {
    for (const ParallelPoint& found : parallel_points(sheet.own, sheet.other, region_, tolerance_)) {
      const Uv at = sheet.own.coordinates(found.point);
      if (std::abs(found.height) > tolerance_) {
        // Beside a ridge, the section is as long as that is, and crosses the lines over the tiles.
        if (!found.may_be_in_loop || found.is_on_ridge) continue;
        for (const Iso iso : both_isos) add_seeds(sheet, iso, coordinate(at, iso));
      } else if (found.is_on_ridge) {
        if (!is_known(found.point)) add_isoline_through(found.point);
      } else if (!is_stop(found.point)) {
        stops_.push_back(found.point);
        section_.junctions.push_back(found.point);
      }
    }
  }

  void add_seeds(const Sheet& sheet, Iso iso, double constant) { add_seeds(sheet.isoline(iso, constant), sheet.other); }

  void add_seeds(const Span& line, const Surface& other) {
    for (const Crossing& place : crossings(line, other, tolerance_).places) seeds_.push_back(line.curve.point(place.t));
  }

  /// A drill or a small ball can pass through the middle of a tile. Its height has a kink there, and no peak.
  void add_seeds_around_thin_surface() {
    if (!second_.is_turned() || second_.is_flat()) return;
    if (second_.bend_radius(region_.centre()) > first_.tiling()->widest_tile() && !second_.domain().has_apexes) return;
    for (const double u : {odd_share, odd_share + 2, odd_share + 4}) {
      const Span meridian = on_own_sheet(second_, meridian_span(second_, u, region_));
      if (meridian.from < meridian.to) add_seeds(meridian, first_);
    }
    for (const double v : {-odd_share, 1.0}) {
      if (second_.is_turned_circle() && v > second_.south() && v < second_.north())
        add_seeds({second_.parallel(v), 0, full_turn}, first_);
    }
  }

  bool is_stop(Point3 point) const {
    const double reach = margins::vertex * tolerance_ + tolerances::last_newton_step * length(ground_.size());
    return std::ranges::any_of(stops_, [&](Point3 stop) { return distance(stop, point) <= reach; });
  }

  bool is_known(Point3 point) const {
    const double sine = length(cross(first_.normal(point), second_.normal(point)));
    const double reach = margins::vertex * tolerance_ / std::max(sine, tolerances::least_known_sine);
    for (std::size_t index = 0; index < boxes_.size(); ++index) {
      const Span& span = section_.spans[index];
      if (overlap(grown(boxes_[index], reach), {point, point}) &&
          distance(span.curve.point(nearest_parameter(span, point)), point) <= reach) {
        return true;
      }
    }
    return false;
  }

  void add(Span branch) {
    boxes_.push_back(bounds(branch));
    section_.spans.push_back(std::move(branch));
  }

  /// False unless an isoline of either surface through a point lies on the other.
  bool add_isoline_through(Point3 point) {
    for (const Sheet& sheet : sheets_) {
      const Foot foot = sheet.tiling().foot(point);
      for (const Iso iso : both_isos) {
        const Vector3 along = iso == Iso::meridian ? foot.jet.by_v : foot.jet.by_u;
        if (std::abs(dot(along, sheet.other.normal(point))) >= tolerances::least_known_sine * length(along)) continue;
        Span line = sheet.isoline(iso, coordinate(foot.at, iso));
        if (distance(line.curve.point(nearest_parameter(line, point)), point) > tolerance_ ||
            !crossings(line, sheet.other, tolerance_).contained) {
          continue;
        }
        add(std::move(line));
        return true;
      }
    }
    return false;
  }

  void grow(Point3 seed) {
    if (!overlap(ground_, {seed, seed}) || is_stop(seed) || is_known(seed) || add_isoline_through(seed)) return;
    if (std::optional<Span> branch = marched_branch({first_, second_, ground_, stops_, tolerance_}, seed))
      add(std::move(*branch));
  }

  const Surface &first_, &second_;
  Box region_, ground_;  ///< What was asked for, and that with the whole of the tiles that meet it.
  double tolerance_;
  std::vector<Sheet> sheets_;
  std::vector<Point3> seeds_;
  std::vector<Point3> stops_;  ///< The junctions, and the poles that lie on both.
  std::vector<Box> boxes_;     ///< For each span of the section.
  Section section_;
};

}  // namespace

Section free_section(const Surface& free_form, const Surface& other, const Box& region, double tolerance) {
  return FreeSection(free_form, other, region, tolerance).run();
}

}  // namespace tenon::sections
