#pragma once

#include <span>
#include <vector>

#include "eval/dag/sketch.hpp"
#include "eval/interpreter/value.hpp"

namespace tenon {

/// Whether `value` is a solid or a profile, or a list whose first item that is no list is one.
bool holds_geometry(const Value& value);

/// Appends the solids and profiles in lists of any depth. Gives the first item that is neither, if there is one.
const Value* gather_geometry(const Value& value, std::vector<Geometry>& found);

/// The Boolean of any number of operands; of none, the empty solid. What is empty goes with either dimension.
/// Throws a `ScriptError` if solids and profiles are mixed.
Geometry combined(Dag& dag, Operation operation, std::vector<Geometry> operands, SourceRange range);

/// `geometry` if it has that dimension or is empty by construction; otherwise nothing.
std::optional<Geometry> with_dimension(Dag& dag, Geometry geometry, Dimension dimension);

/// Puts profiles into the coordinates of the first plane that one of them lies on, and gives the sketch of that one.
/// Throws a `ScriptError` if they lie in several.
Sketch in_one_plane(Dag& dag, std::span<Geometry> profiles, SourceRange range);

}  // namespace tenon
