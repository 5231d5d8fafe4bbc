#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/sheet/marks/marks.hpp"
#include "io/sheet/request.hpp"
#include "repl/design/workshop.hpp"

namespace tenon {

/// The sheets of a model's drawings, or its usual ones if it has none. An assembly's is followed by one for each of its
/// parts. `number` is for the title blocks that are given none.
std::vector<drawings::Sheet> sheets_of(const Model& model, Workshop& workshop, const std::string& number,
                                       std::optional<drawings::ProjectionAngle> angle);

}  // namespace tenon
