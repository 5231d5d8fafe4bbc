#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "eval/dag/dag.hpp"

namespace tenon {

/// The share of a shape that has one colour.
struct Coat {
  using Rgba = std::array<double, 4>;

  std::optional<Rgba> colour;
  Geometry geometry;
};

/// The coats of a Boolean, from those of its operands, with one for each colour. A union has those of all operands,
/// and any other Boolean cuts those of the first.
std::vector<Coat> combined_coats(Operation operation, std::span<const std::vector<Coat>> coats,
                                 std::span<const Geometry> operands, Dag& dag, SourceRange range);

}  // namespace tenon
