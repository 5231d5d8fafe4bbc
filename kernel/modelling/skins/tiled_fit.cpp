#include "kernel/modelling/skins/tiled_fit.hpp"

#include <algorithm>
#include <span>

#include "kernel/base/tolerances/skins.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

constexpr std::size_t nodes_in_tile = SplinePiece::order;

double tile_node(std::size_t node, std::size_t tiles) {
  const std::size_t tile = node / nodes_in_tile;
  return (static_cast<double>(tile) + piece_node(node % nodes_in_tile)) / static_cast<double>(tiles);
}

template <typename PointAt>
std::vector<SplinePiece> pieces_through(std::size_t tiles, const PointAt& point_at) {
  std::vector<SplinePiece> pieces;
  pieces.reserve(tiles);
  for (std::size_t tile = 0; tile < tiles; ++tile) {
    PieceSamples samples;
    for (std::size_t node = 0; node < nodes_in_tile; ++node) samples[node] = point_at(tile * nodes_in_tile + node);
    pieces.push_back(interpolated(samples));
  }
  return pieces;
}

bool have_converged(const std::vector<SplinePiece>& pieces, double error) {
  return std::ranges::all_of(pieces, [&](const SplinePiece& piece) { return truncation_error(piece) <= error; });
}

bool are_joined(const std::vector<SplinePiece>& pieces, double gap) {
  const auto part = [&](const SplinePiece& before, const SplinePiece& after) {
    return distance(motion_on(before, 1).point, motion_on(after, 0).point) > gap;
  };
  return std::ranges::adjacent_find(pieces, part) == pieces.end();
}

/// Whether `test` holds for the pieces of every line of samples along one parameter.
template <typename Test>
bool on_all_lines(const TiledSamples& samples, std::size_t way, const Test& test) {
  const std::size_t columns = samples.tiles[1] * nodes_in_tile;
  for (std::size_t line = 0; line < samples.tiles[1 - way] * nodes_in_tile; ++line) {
    const auto point_at = [&](std::size_t node) {
      return samples.points[way == 0 ? node * columns + line : line * columns + node];
    };
    if (!test(pieces_through(samples.tiles[way], point_at))) return false;
  }
  return true;
}

double size_of_samples(const std::vector<Point3>& points) {
  Box box;
  for (const Point3 point : points) box.include(point);
  return largest_coordinate(box);
}

TiledSamples sampled_on(const std::function<Point3(double, double)>& surface, std::array<std::size_t, 2> tiles) {
  TiledSamples samples{tiles, {}};
  for (std::size_t row = 0; row < tiles[0] * nodes_in_tile; ++row) {
    for (std::size_t column = 0; column < tiles[1] * nodes_in_tile; ++column)
      samples.points.push_back(surface(tile_node(row, tiles[0]), tile_node(column, tiles[1])));
  }
  return samples;
}

Knotting even_knotting(std::size_t tiles, bool is_periodic) {
  Knotting knotting{.is_periodic = is_periodic};
  for (std::size_t knot = 0; knot <= tiles; ++knot)
    knotting.knots.push_back(full_turn * static_cast<double>(knot) / static_cast<double>(tiles));
  knotting.joints.assign(knotting.knots.begin() + (is_periodic ? 0 : 1), knotting.knots.end() - 1);
  return knotting;
}

/// A number for each u, times a vector for each v.
struct Product {
  std::vector<double> factors;
  std::vector<Vector3> vectors;
};

/// Subtracts the product that clears the row and the column of the largest coordinate, unless that is negligible.
std::optional<Product> take_product(std::vector<Vector3>& rest, std::size_t columns, double negligible) {
  const std::size_t pivot = std::ranges::max_element(rest, {}, squared_length) - rest.begin();
  if (length(rest[pivot]) <= negligible) return std::nullopt;
  const std::size_t axis = dominant_axis(rest[pivot]), column = pivot % columns;
  const auto row = std::span(rest).subspan(pivot - column, columns);
  Product product{.vectors = {row.begin(), row.end()}};
  for (std::size_t start = 0; start < rest.size(); start += columns) {
    const double factor = product.factors.emplace_back(rest[start + column][axis] / product.vectors[column][axis]);
    for (std::size_t index = 0; index < columns; ++index) rest[start + index] += -factor * product.vectors[index];
  }
  return product;
}

}  // namespace

std::optional<TiledSamples> tiled_samples(const std::function<Point3(double, double)>& surface, double accuracy,
                                          std::array<std::size_t, 2> fewest) {
  constexpr std::size_t most_tiles = 64, most_in_all = 1024;
  const double error = accuracy * size_of_samples(sampled_on(surface, {1, 1}).points);
  std::array tiles = fewest;
  // A few lines tell cheaply how many tiles are needed, and whether any number will do.
  for (std::size_t way = 0; way < 2; ++way) {
    for (const double line : {0.03, 0.48, 0.81}) {
      const auto point_at = [&](std::size_t node) {
        return way == 0 ? surface(tile_node(node, tiles[0]), line) : surface(line, tile_node(node, tiles[1]));
      };
      while (tiles[way] <= most_tiles && !have_converged(pieces_through(tiles[way], point_at), error)) tiles[way] *= 2;
    }
  }
  while (std::ranges::max(tiles) <= most_tiles && tiles[0] * tiles[1] <= most_in_all) {
    TiledSamples samples = sampled_on(surface, tiles);
    for (std::size_t way = 0; way < 2; ++way) {
      if (!on_all_lines(samples, way, [&](const auto& pieces) { return have_converged(pieces, error); }))
        tiles[way] *= 2;
    }
    if (tiles == samples.tiles) return samples;
  }
  return std::nullopt;
}

std::optional<Chart> chart_through(const TiledSamples& samples, double accuracy, std::array<bool, 2> is_periodic) {
  const double size = size_of_samples(samples.points);
  for (std::size_t way = 0; way < 2; ++way) {
    if (!on_all_lines(samples, way, [&](const auto& line) { return are_joined(line, tolerances::fit_at_ends * size); }))
      return std::nullopt;
  }
  return chart_through(
      samples.points,
      {even_knotting(samples.tiles[0], is_periodic[0]), even_knotting(samples.tiles[1], is_periodic[1])},
      accuracy * size);
}

std::vector<double> Knotting::nodes() const {
  std::vector<double> found;
  for (std::size_t knot = 1; knot < knots.size(); ++knot) {
    for (std::size_t node = 0; node < nodes_in_tile; ++node)
      found.push_back(std::lerp(knots[knot - 1], knots[knot], piece_node(node)));
  }
  return found;
}

Track track_through(const std::vector<Vector3>& values, const Knotting& knotting) {
  const auto point_at = [&](std::size_t node) { return as_point(values[node]); };
  return Track(
      Track::Pieces{knotting.knots, pieces_through(knotting.tiles(), point_at), knotting.joints, knotting.is_periodic});
}

std::optional<Chart> chart_through(const std::vector<Point3>& points, const std::array<Knotting, 2>& knottings,
                                   double negligible) {
  constexpr std::size_t most_terms = 24;
  std::vector<Vector3> rest(points.size());
  std::ranges::transform(points, rest.begin(), as_vector);
  Chart chart;
  while (chart.curves.size() <= most_terms) {
    // A term holds three products, one in each coordinate of its section.
    CarriedCurve term;
    std::vector<Vector3> section(knottings[0].tiles() * nodes_in_tile);
    std::size_t axis = 0;
    for (; axis < 3; ++axis) {
      const std::optional<Product> product = take_product(rest, knottings[1].tiles() * nodes_in_tile, negligible);
      if (!product) break;
      for (std::size_t row = 0; row < section.size(); ++row) section[row][axis] = product->factors[row];
      term.axes[axis] = track_through(product->vectors, knottings[1]);
    }
    term.section = track_through(section, knottings[0]);
    if (axis > 0) chart.curves.push_back(std::move(term));
    if (axis < 3) return chart;
  }
  return std::nullopt;
}

}  // namespace tenon
