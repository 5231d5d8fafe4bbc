#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "kernel/geometry/surfaces/chart.hpp"

// A smooth surface is sampled at the Chebyshev nodes of equal tiles. Gaussian elimination with complete pivoting then
// writes the samples as a short sum of products of a function of u and one of v, which is what a chart is (Townsend and
// Trefethen, An Extension of Chebfun to Two Dimensions, 2013).

namespace tenon {

/// Points of a surface over the unit square.
struct TiledSamples {
  std::array<std::size_t, 2> tiles{1, 1};  ///< Along u and along v.
  std::vector<Point3> points;              ///< All those of one u, then those of the next.
};

/// With enough tiles to follow it within this share of its largest coordinate, and at least `fewest`. Nothing if it is
/// not smooth enough for that.
std::optional<TiledSamples> tiled_samples(const std::function<Point3(double, double)>& surface, double accuracy,
                                          std::array<std::size_t, 2> fewest = {1, 1});

/// With 2π u as s, and 2π v as t. Nothing if the tiles do not join, or if it would have too many terms to be of use.
std::optional<Chart> chart_through(const TiledSamples& samples, double accuracy,
                                   std::array<bool, 2> is_periodic = {false, false});

/// How one parameter is cut into tiles, which need not be equal. The members are those of `Track::Pieces`.
struct Knotting {
  std::vector<double> knots, joints;
  bool is_periodic = false;

  std::size_t tiles() const { return knots.size() - 1; }
  Interval range() const { return {knots.front(), knots.back()}; }
  /// Where it is sampled, in rising order.
  std::vector<double> nodes() const;
};

/// Through a value at each node.
Track track_through(const std::vector<Vector3>& values, const Knotting& knotting);

/// Through the points of one node of s, then those of the next, but for a `negligible` distance. Nothing if it would
/// have too many terms to be of use.
std::optional<Chart> chart_through(const std::vector<Point3>& points, const std::array<Knotting, 2>& knottings,
                                   double negligible);

}  // namespace tenon
