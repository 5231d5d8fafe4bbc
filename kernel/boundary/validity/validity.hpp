#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/boundary/measures/moments.hpp"

namespace tenon {

/// A reason why a B-rep bounds no solid.
struct Defect {
  std::string message;
  SourceId source;  ///< Of a face at the place, if there is one.
  CoedgeId coedge;  ///< Of that face.
};

/// Checks that the links are sound, that the boundary is closed and oriented, that edges lie on their faces, that each
/// shell satisfies the Euler–Poincaré formula, and that lumps and voids alternate. Nothing for a valid B-rep.
/// It does not look for faces that pass through each other.
std::optional<Defect> find_defect(const Brep& brep);

/// The same. For a valid B-rep it also gives the area and volume of each loop, which it had to find.
std::optional<Defect> find_defect(const Brep& brep, std::vector<Moments>& loops);

}  // namespace tenon
