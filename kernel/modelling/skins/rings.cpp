#include "kernel/modelling/skins/rings.hpp"

#include <algorithm>

#include "kernel/base/numbers/box.hpp"
#include "kernel/base/support/limits.hpp"

namespace tenon {
namespace {

/// How far the tube is from the facets between two rings, judged by the rings at a third and two thirds of the way.
double band_sag(const RingAt& ring_at, double from, double to) {
  const std::vector<Point3> low = ring_at(from), high = ring_at(to);
  double sag = 0;
  for (const double share : {1.0 / 3, 2.0 / 3}) {
    const std::vector<Point3> between = ring_at(std::lerp(from, to, share));
    // A parabola has 8/9 of its height there.
    for (std::size_t corner = 0; corner < low.size(); ++corner)
      sag = std::max(sag, distance(between[corner], lerp(low[corner], high[corner], share)) * 9 / 8);
  }
  for (std::size_t corner = 0; corner < low.size(); ++corner) {
    const std::size_t next = (corner + 1) % low.size();
    const Vector3 normal = cross(high[next] - low[corner], high[corner] - low[next]);
    // Four triangles about its middle miss a warped facet by an eighth of the distance between its diagonals.
    if (normal != Vector3{}) sag = std::max(sag, std::abs(dot(unit(normal), low[next] - low[corner])) / 8);
  }
  return sag;
}

void add_rings(const RingAt& ring_at, double from, double to, double tolerance, int depth, std::vector<double>& found) {
  const double sag = depth == 0 ? 0 : band_sag(ring_at, from, to);
  if (sag <= tolerance) return found.push_back(to);
  // A sag falls with the square of the step. A few at a time let the steps follow the curvature.
  const int steps = static_cast<int>(std::min(std::ceil(std::sqrt(sag / tolerance)), 4.0));
  for (int step = 0; step < steps; ++step) {
    add_rings(ring_at, std::lerp(from, to, 1.0 * step / steps), std::lerp(from, to, (step + 1.0) / steps), tolerance,
              depth - 1, found);
  }
}

bool lies_ahead(const Station& later, const Station& earlier) {
  return std::ranges::all_of(later.corners,
                             [&](Point3 corner) { return dot(corner - earlier.corners.front(), earlier.onward) > 0; });
}

}  // namespace

std::vector<double> ring_parameters(const RingAt& ring_at, const std::vector<double>& stops, double tolerance) {
  constexpr int most_divisions = 8;
  const auto corners = static_cast<double>(ring_at(stops.front()).size());
  std::vector<double> found{stops.front()};
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    add_rings(ring_at, stops[stop - 1], stops[stop], tolerance, most_divisions, found);
    check_facet_count(corners * static_cast<double>(found.size()), "following the curve");
  }
  return found;
}

bool may_meet_itself(std::span<const Station> stations, double margin, bool closed) {
  // Each box holds the tube from its station to the next.
  std::vector<Box> boxes(stations.size() - 1);
  for (std::size_t band = 0; band < boxes.size(); ++band) {
    for (const Station& end : stations.subspan(band, 2)) {
      for (const Point3 corner : end.corners) boxes[band].include(corner);
    }
  }
  const auto follows = [&](std::size_t later, std::size_t earlier) {
    return lies_ahead(stations[later], stations[earlier + 1]) && lies_ahead(stations[later + 1], stations[earlier + 1]);
  };
  for (std::size_t first = 0; first < boxes.size(); ++first) {
    const Box near = grown(boxes[first], 2 * margin);
    for (std::size_t second = first + 2; second < boxes.size(); ++second) {
      if (!overlap(near, boxes[second]) || (closed && second - first + 1 == boxes.size())) continue;
      const bool wraps = closed && 2 * (second - first) > boxes.size();
      if (!(wraps ? follows(first, second) : follows(second, first))) return true;
    }
  }
  return false;
}

}  // namespace tenon
