#pragma once

#include <vector>

#include "io/assembly.hpp"
#include "io/files/file_error.hpp"
#include "io/step/reading/units.hpp"

namespace tenon::step {

/// What may make one solid: an item that is a B-rep, or all the sets of faces in one representation.
struct Body {
  std::vector<Entity> items;
  Entity representation;
  Units units;
};

struct Structure {
  Assembly assembly;  ///< Its solids are the bodies. It has no colours yet.
  std::vector<Body> bodies;
  Warnings warnings;
};

/// The products of a file, and where it places them: by relations between representations, or by mapped items.
/// Throws a `FileError`, also for a product that contains itself.
Structure structure_of(const ExchangeFile& file);

}  // namespace tenon::step
