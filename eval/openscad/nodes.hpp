#pragma once

#include <optional>

#include "eval/dag/recipe.hpp"
#include "eval/openscad/arguments.hpp"
#include "eval/openscad/read.hpp"

namespace tenon {

/// What an OpenSCAD node has to work with.
struct OpenScadNode {
  const OpenScadArguments& arguments;
  Dag& dag;
  const OpenScadFiles& files;
  std::vector<GeometryWarning>& warnings;
  bool hulled = false;  ///< Only its hull is taken, so a polyhedron may be a mere cloud of points.

  void warn(const std::string& message) const { warnings.push_back({message, dag.source(arguments.range())}); }
};

/// What a node with children does to them.
struct OpenScadOperation {
  Operation operation = Operation::unite;
  std::optional<Dimension> takes;    ///< Otherwise the first child with geometry decides.
  std::optional<Recipe> recipe;      ///< Applied to the result of `operation`; a Minkowski sum, to the children.
  Transform placement;               ///< Applied last.
  bool empty = false;                ///< The arguments leave nothing of the children.
  std::optional<Coat::Rgba> colour;  ///< It covers any that the children have.
};

/// A node without children gives nothing where OpenSCAD would make an empty shape.
using OpenScadLeafReader = std::optional<Geometry> (*)(const OpenScadNode& node);
using OpenScadOperationReader = OpenScadOperation (*)(const OpenScadNode& node);

// Null for a name of the other kind, or an unknown one.
OpenScadLeafReader openscad_leaf(std::string_view name);
OpenScadOperationReader openscad_operation(std::string_view name);

}  // namespace tenon
