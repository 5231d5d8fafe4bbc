#pragma once

#include <functional>

#include "eval/dag/dag.hpp"
#include "eval/interpreter/value.hpp"
#include "io/part.hpp"

namespace tenon {

/// What a part says of itself, and else what the assembly `around` it says, but for its name. Throws a `ScriptError`.
PartLabel label_of(const Value& part, const PartLabel& around, SourceRange range);

/// The value for a solid with a label, which may be the union of some `components`.
Value part_value(Geometry solid, const PartLabel& label, List components = {});

/// Calls `visit(label, part)` for a single part, or for each of those that an assembly holds at any depth.
void each_single_part(const Value& part, const PartLabel& around, SourceRange range,
                      const std::function<void(const PartLabel&, const Value&)>& visit);

/// In grams, from cubic millimetres and grams for each cubic centimetre.
constexpr double mass_of(double volume, double density) { return volume * density / 1000; }

}  // namespace tenon
