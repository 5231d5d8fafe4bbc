#pragma once

#include <string>

#include "repl/design/workshop.hpp"

namespace tenon {

/// A record for each pair of parts that share some volume, on their true surfaces: their `parts` by name, their
/// `numbers` from one, and the `volume` and `bounds` of what they share. Parts that only touch share none.
Value interference_of(const Model& model, Workshop& workshop);

/// A line for each of those.
std::string interference_lines(const Value& pairs);

}  // namespace tenon
