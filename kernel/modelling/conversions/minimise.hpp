#pragma once

#include <boost/dynamic_bitset.hpp>
#include <functional>
#include <vector>

#include "kernel/base/numbers/vector.hpp"
#include "kernel/base/support/errors.hpp"

// This is two-level logic minimisation in the manner of Espresso (Brayton and others, 1984). A product starts as one
// filled cell, and drops half-spaces for as long as it takes in no empty one. The best of several orders is kept, until
// all filled cells are covered, and then needless products go.

namespace tenon {

using CellSet = boost::dynamic_bitset<>;

/// The intersection of some half-spaces of a table, which is added or taken away.
struct Product {
  std::vector<Index> halfspaces;
  bool subtracted = false;
};

/// Which cells a solid fills, as the truth table of a function of half-spaces.
struct CellTable {
  static constexpr std::size_t slanted = 3;

  struct Halfspace {
    std::size_t way = slanted;  ///< The axis that it is square to, if it can be a side of a block.
    bool may_enclose = false;   ///< Whether it may bound a first product, from which all others are taken away.
    std::function<double(Point3)> height;
    CellSet cells;

    bool is_square() const { return way != slanted; }
  };

  std::vector<Halfspace> halfspaces;  ///< Both sides of each surface, one after the other.
  std::vector<Point3> centres;        ///< Of the cells.
  CellSet filled;
  std::function<std::size_t(const Product&)> cost;  ///< In primitives.
};

/// Products that give the filled cells when they are applied in order to nothing. Few, but not always the fewest:
/// they are prime implicants that a greedy search picks. Throws a `GeometryError` if it needs over `most`.
std::vector<Product> minimised(const CellTable& table, std::size_t most, Cancellation cancellation);

}  // namespace tenon
