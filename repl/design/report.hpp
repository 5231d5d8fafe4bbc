#pragma once

#include <string>

#include "repl/design/workshop.hpp"

namespace tenon {

/// The measures, counts and validity of the model's B-rep, as the record that `--json` prints. A `thorough` report
/// also looks for self-intersection. What makes a solid invalid is given as a warning.
Value report_on(const Model& model, Workshop& workshop, bool thorough = false);

/// A profile always is.
bool says_valid(const Value& report);

/// Throws unless the report says that the solid is valid.
void require_valid(const Value& report);

/// Throws if facets stand in for one of the model's curved surfaces.
void require_exact(const Model& model, Workshop& workshop);

/// Which primitives were dropped as redundant, and why.
std::string explanation_of(const Model& model, Workshop& workshop, Purpose purpose);

}  // namespace tenon
