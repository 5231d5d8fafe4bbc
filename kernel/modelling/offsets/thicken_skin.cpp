#include "kernel/modelling/offsets/thicken_skin.hpp"

#include <algorithm>

#include "kernel/base/support/near_table.hpp"
#include "kernel/base/tolerances/skins.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon::editing {
namespace {

constexpr Interval whole_sheet{0, full_turn};

/// Shares of a side at which it is compared with another. They keep away from the corners, which may be poles.
constexpr std::array side_shares{0.07, 0.23, 0.41, 0.62, 0.79, 0.94};

/// The point at `along` on the line on which the parameter `way` is `fixed`.
template <typename Function>
Point3 on_line(const Function& surface, std::size_t way, double fixed, double along) {
  return way == 0 ? surface(fixed, along) : surface(along, fixed);
}

class SheetSkinner {
 public:
  SheetSkinner(Chart surface, const PointGrid& grid, double from, double to)
      : surface_(std::move(surface)), grid_(grid), heights_{from, to} {
    Box box;
    for (const auto& row : grid) {
      for (const Point3 point : row) box.include(point);
    }
    size_ = largest_coordinate(box) + std::max(-from, to);
  }

  std::optional<Skin> run(std::array<std::size_t, 2> tiles) {
    if (!passes_through_grid() || is_flat_with_straight_sides()) return std::nullopt;
    for (std::size_t way = 0; way < 2; ++way) closes_[way] = joins_itself(way);
    for (const double height : heights_) {
      const std::optional<TiledSamples> samples =
          tiled_samples([&](double u, double v) { return raised(u, v, height); }, tolerances::fitted_sheet, tiles);
      std::optional<Chart> face =
          samples ? chart_through(*samples, tolerances::fitted_definition, closes_) : std::nullopt;
      if (!face) return std::nullopt;
      skin_.walls.push_back({std::move(*face), whole_sheet, whole_sheet, skin_.walls.empty()});
    }
    for (std::size_t way = 0; way < 2; ++way) {
      for (const double end : {0.0, 1.0}) {
        if (!closes_[way]) add_side(way, end);
      }
    }
    if ((poles_[0] > 0 && poles_[1] > 0) || !has_no_other_contact()) return std::nullopt;
    skin_.sag = sag();
    return std::move(skin_);
  }

 private:
  double tolerance() const { return resolutions::script * size_; }
  std::size_t count(std::size_t way) const { return way == 0 ? grid_.front().size() : grid_.size(); }
  double share(std::size_t way, double step) const { return step / static_cast<double>(count(way) - 1); }

  Point3 raised(double u, double v, double height) const {
    const SecondJet jet = surface_.at(full_turn * u, full_turn * v);
    return height == 0 ? jet.point : jet.point + height * unit(cross(jet.by_u, jet.by_v));
  }

  Point3 face_point(std::size_t face, double u, double v) const {
    return skin_.walls[face].chart.point(full_turn * u, full_turn * v);
  }

  /// A detail may lie between the samples and on the grid.
  bool passes_through_grid() const {
    for (std::size_t row = 0; row < count(1); ++row) {
      for (std::size_t column = 0; column < count(0); ++column) {
        if (distance(raised(share(0, column), share(1, row), 0), grid_[row][column]) > tolerance()) return false;
      }
    }
    return true;
  }

  bool is_flat_with_straight_sides() const {
    const auto surface = [&](double u, double v) { return raised(u, v, 0); };
    const Point3 middle = surface(0.5, 0.5);
    const Vector3 normal = raised(0.5, 0.5, 1) - middle;
    for (const auto& row : grid_) {
      if (!std::ranges::all_of(row, [&](Point3 point) { return std::abs(dot(point - middle, normal)) <= tolerance(); }))
        return false;
    }
    for (std::size_t side = 0; side < 4; ++side) {
      const auto at = [&](double along) { return on_line(surface, side % 2, side < 2 ? 0 : 1, along); };
      const auto is_in_line = [&](double along) {
        return length(cross(at(along) - at(0), at(1) - at(0))) <= tolerance() * size_ &&
               distance(at(along), at(0)) <= distance(at(1), at(0)) + tolerance();
      };
      if (!std::ranges::all_of(side_shares, is_in_line)) return false;
    }
    return true;
  }

  bool joins_itself(std::size_t way) const {
    return std::ranges::all_of(heights_, [&](double height) {
      const auto face = [&](double u, double v) { return raised(u, v, height); };
      return std::ranges::all_of(side_shares, [&](double along) {
        return distance(on_line(face, way, 0, along), on_line(face, way, 1, along)) <= tolerance();
      });
    });
  }

  /// The border of the lower or the upper face, where the parameter `way` is at one of its ends.
  Track border(std::size_t face, std::size_t way, double end) const {
    std::vector<double> breaks;
    for (const Track* track : skin_.walls[face].chart.tracks(way == 0 ? Chart::Way::path : Chart::Way::section))
      track->add_breaks(whole_sheet, breaks);
    const auto surface = [&](double u, double v) { return face_point(face, u, v); };
    return fitted_track([&](double t) { return as_vector(on_line(surface, way, end, t / full_turn)); },
                        stops_within(whole_sheet, std::move(breaks)), tolerances::fitted_sheet * size_,
                        closes_[1 - way]);
  }

  /// A wall that is ruled from the lower face to the upper, unless both have a pole there.
  void add_side(std::size_t way, double end) {
    const Track low = border(0, way, end), high = border(1, way, end);
    const auto stays = [&](double along) {
      return length(low.value(full_turn * along) - low.value(0)) <= tolerance() &&
             length(high.value(full_turn * along) - high.value(0)) <= tolerance();
    };
    if (std::ranges::all_of(side_shares, stays)) {
      ++poles_[way];
      return;
    }
    Chart chart{{{low, {}}, {high, {}}}, {}};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      chart.curves[0].axes[axis] = straight_track(axis_vector(axis), {});
      chart.curves[1].axes[axis] = straight_track({}, axis_vector(axis));
    }
    for (const double t : {0.0, 1.0}) skin_.edges.push_back(chart.isoline(Chart::Way::section, t, whole_sheet));
    for (const double s : {whole_sheet.from, whole_sheet.to}) {
      const Point3 corner = chart.point(s, 0);
      const auto is_there = [&](Point3 other) { return distance(corner, other) <= margins::vertex * tolerance(); };
      if (closes_[1 - way] || std::ranges::any_of(corners_, is_there)) continue;
      corners_.push_back(corner);
      skin_.edges.push_back(straight_span(corner, chart.point(s, 1)));
    }
    skin_.walls.push_back({std::move(chart), whole_sheet, {0, 1}, (way == 0) == (end == 0)});
  }

  /// Whether seams and poles explain all the points of the grid that coincide.
  bool has_no_other_contact() const {
    NearTable<3> table(margins::vertex * tolerance());
    std::size_t distinct = 0;
    for (const auto& row : grid_) {
      for (const Point3 point : row) distinct += table.intern({point.x, point.y, point.z}) == distinct ? 1 : 0;
    }
    const std::size_t columns = count(0) - (closes_[0] ? 1 : 0), rows = count(1) - (closes_[1] ? 1 : 0);
    return distinct == columns * rows - poles_[0] * (rows - 1) - poles_[1] * (columns - 1);
  }

  double sag() const {
    double most = 0;
    for (std::size_t face = 0; face < 2; ++face) {
      const auto at = [&](double column, double row) { return face_point(face, share(0, column), share(1, row)); };
      for (std::size_t row = 0; row + 1 < count(1); ++row) {
        for (std::size_t column = 0; column + 1 < count(0); ++column) {
          const auto u = static_cast<double>(column), v = static_cast<double>(row);
          most = std::max({most, distance(at(u + 0.5, v), lerp(at(u, v), at(u + 1, v), 0.5)),
                           distance(at(u, v + 0.5), lerp(at(u, v), at(u, v + 1), 0.5))});
        }
      }
    }
    // The facets' normals come from differences on the grid, which turns by much less than this from step to step.
    constexpr double widest_tilt = 0.1;
    return 2 * sag_allowance * most + widest_tilt * std::max(-heights_[0], heights_[1]);
  }

  Chart surface_;
  const PointGrid& grid_;
  std::array<double, 2> heights_;
  double size_ = 0;
  std::array<bool, 2> closes_{};
  std::array<std::size_t, 2> poles_{};  ///< How many ends of each parameter are single points.
  std::vector<Point3> corners_;         ///< Of the lower face.
  Skin skin_;
};

}  // namespace

std::optional<TiledSamples> smooth_samples(const Patch& patch) {
  return tiled_samples(patch, tolerances::fitted_definition);
}

std::optional<Skin> sheet_skin(const TiledSamples& samples, const PointGrid& grid, double from, double to) {
  std::optional<Chart> surface = chart_through(samples, rounding::placement);
  return surface ? SheetSkinner(std::move(*surface), grid, from, to).run(samples.tiles) : std::nullopt;
}

}  // namespace tenon::editing
