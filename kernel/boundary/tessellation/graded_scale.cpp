#include "kernel/boundary/tessellation/graded_scale.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

double interpolated_at(const std::vector<double>& from, const std::vector<double>& to, double value) {
  const std::size_t end = std::upper_bound(from.begin() + 1, from.end() - 1, value) - from.begin();
  return to[end - 1] + (value - from[end - 1]) * ((to[end] - to[end - 1]) / (from[end] - from[end - 1]));
}

/// The sides of the tiles, and more where those are few.
std::vector<double> marks_of(const Tiling& tiling, Iso iso, Interval range) {
  if (!(range.to > range.from)) return {range.from, range.from + 1};
  constexpr double fewest = 6;
  const std::vector<double> stops = tiling.stops(iso, range);
  std::vector<double> marks{range.from};
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const int parts = static_cast<int>(std::ceil(fewest * (stops[stop] - stops[stop - 1]) / (range.to - range.from)));
    for (int part = 1; part <= parts; ++part)
      marks.push_back(std::lerp(stops[stop - 1], stops[stop], 1.0 * part / parts));
  }
  return marks;
}

/// The range of u that the outer loop has between two values of v.
Interval reach_between(const TrimmedFace& face, Interval band) {
  Interval reach{infinity, -infinity};
  Uv last = face.loops().front().back().points.back().at;
  for (const Trim& trim : face.loops().front()) {
    for (const TrimPoint& point : trim.points) {
      const Uv from = std::exchange(last, point.at), to = point.at;
      if (std::max(from.v, to.v) < band.from || std::min(from.v, to.v) > band.to) continue;
      for (const auto& [end, other] : {std::pair(from, to), std::pair(to, from)}) {
        const double v = std::clamp(end.v, band.from, band.to);
        const double u = v == end.v ? end.u : std::lerp(end.u, other.u, (v - end.v) / (other.v - end.v));
        reach = {std::min(reach.from, u), std::max(reach.to, u)};
      }
    }
  }
  return reach;
}

/// For an isoline across one cell. A turn that strays by less than the tolerance gets no chord below `shortest`.
double chords_on(const Surface& surface, Iso varying, Uv middle, double width, const Faceting& faceting,
                 double shortest) {
  constexpr double inner = 1 - tolerances::pole_clearance;
  const auto jet_at = [&](double share) {
    Uv at = middle;
    coordinate(at, varying) += share * inner * width / 2;
    return surface.jet(at);
  };
  const Vector3 Jet::*const tangent = varying == Iso::meridian ? &Jet::by_u : &Jet::by_v;
  const std::array jets{jet_at(-1), jet_at(0), jet_at(1)};
  double turn = 0, bend = 0, way = 0;
  for (std::size_t half = 0; half < 2; ++half) {
    const Jet &one = jets[half], &other = jets[half + 1];
    turn += radians_between(one.*tangent, other.*tangent);
    bend += radians_between(cross(one.by_u, one.by_v), cross(other.by_u, other.by_v));
    way += distance(one.point, other.point);
  }
  turn = std::max(turn, bend);
  if (turn < angles::tangent) return 0;
  const double for_looks = std::min(faceting.sides(0) * turn / full_turn, way / shortest);
  // A chord sags by an eighth of its length times its turn, and each direction gets half of the tolerance.
  const double for_tolerance = std::min(std::sqrt(way * bend / (4 * faceting.tolerance)), way / faceting.tolerance);
  return faceting.segments > 0 ? for_looks : std::max(for_looks, for_tolerance);
}

/// The needs of the stretches are evened out a little, since a sudden change of scale bends the face's outline.
GradedScale scale_from(std::vector<double> marks, const std::vector<double>& needs) {
  const double total = std::reduce(needs.begin(), needs.end()), width = marks.back() - marks.front();
  GradedScale scale{std::move(marks), {0}};
  for (std::size_t stretch = 0; stretch < needs.size(); ++stretch) {
    const double share = (scale.coordinates[stretch + 1] - scale.coordinates[stretch]) / width;
    scale.facets.push_back(scale.facets.back() + std::max(needs[stretch], share * std::max(total / 4, low_row / 2)));
  }
  constexpr double slight = 0.02;  // It must not add a facet.
  const double sum = scale.facets.back(), whole = sum < low_row ? low_row : std::ceil(sum - slight);
  for (double& count : scale.facets) count *= whole / sum;
  return scale;
}

}  // namespace

double GradedScale::facets_at(double coordinate) const { return interpolated_at(coordinates, facets, coordinate); }
double GradedScale::coordinate_at(double count) const { return interpolated_at(facets, coordinates, count); }

std::array<GradedScale, 2> graded_scales(const TrimmedFace& face, const Faceting& faceting) {
  const Surface& surface = face.surface();
  std::vector<double> columns = marks_of(*surface.tiling(), Iso::meridian, face.window().u);
  std::vector<double> rows = marks_of(*surface.tiling(), Iso::parallel, face.window().v);
  Box box;
  for (const Trim& trim : face.loops().front()) box.include(box_around({trim.span.point(0), trim.span.point(0.5)}));
  const double shortest = length(box.size()) / faceting.sides(0);
  std::vector<double> by_column(columns.size() - 1), by_row(rows.size() - 1);
  for (std::size_t row = 0; row < by_row.size(); ++row) {
    const Interval reach = reach_between(face, {rows[row], rows[row + 1]});
    for (std::size_t column = 0; column < by_column.size(); ++column) {
      if (columns[column + 1] <= reach.from || columns[column] >= reach.to) continue;
      const Uv middle{std::midpoint(columns[column], columns[column + 1]), std::midpoint(rows[row], rows[row + 1])};
      const auto chords = [&](Iso varying, double width) {
        return chords_on(surface, varying, middle, width, faceting, shortest);
      };
      by_column[column] = std::max(by_column[column], chords(Iso::meridian, columns[column + 1] - columns[column]));
      by_row[row] = std::max(by_row[row], chords(Iso::parallel, rows[row + 1] - rows[row]));
    }
  }
  return {scale_from(std::move(columns), by_column), scale_from(std::move(rows), by_row)};
}

}  // namespace tenon
