#pragma once

#include <functional>
#include <string>
#include <vector>

#include "eval/dag/dag.hpp"
#include "eval/evaluation/evaluator.hpp"
#include "eval/openscad/coats.hpp"
#include "kernel/modelling/openscad/facet_rule.hpp"
#include "kernel/modelling/profiles/lettering.hpp"

namespace tenon {

/// What OpenSCAD's `import` node asks for. The path is as it was written.
struct OpenScadImport {
  std::string path;
  std::string layer;
  double dots_per_inch = 72;
  SourceRange range;
};

/// Readers for the nodes that need files. Each reports a bad file by throwing a `std::runtime_error`.
struct OpenScadFiles {
  std::function<Geometry(const OpenScadImport&)> import;
  std::function<PolygonMesh(const std::string& path, bool centred, bool inverted)> surface;
  std::function<Outline(const Lettering&, SourceRange)> text;
};

struct OpenScadOptions {
  int polygon_limit = FacetRule{}.polygon_limit;  ///< A `$fn` up to this means a polygon, and a larger one a circle.
  bool keeps_colours = false;
  OpenScadFiles files;
};

struct OpenScadDesign {
  Geometry result;
  std::vector<GeometryWarning> warnings;
  std::vector<Coat> coats;  ///< Of the result, if colours are kept.
};

/// Builds OpenSCAD's flat export in `dag`. Throws a `ScriptError`.
OpenScadDesign read_openscad(const SourceFile& file, Dag& dag, const OpenScadOptions& options = {});

}  // namespace tenon
