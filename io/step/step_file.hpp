#pragma once

#include <memory>
#include <span>
#include <vector>

#include "io/assembly.hpp"
#include "io/files/output.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/exchange/hazards.hpp"

namespace tenon {

/// One of a design's solids on its true surfaces. It must not be empty.
struct BrepPart {
  PartLabel label;
  std::shared_ptr<const Brep> solid;
};

/// Writes ISO 10303-21 text for AP214, in millimetres. `name` names the design. Equal input gives equal bytes.
/// A part with a defect is an `InvalidBoundary`, and nothing is written. Gives the parts' hazards, for warnings.
std::vector<Hazard> write_step(std::span<const BrepPart> parts, std::string_view name, const Sink& sink,
                               Cancellation cancellation);

/// The same for parts that nest or repeat. Each product is written once, and its placements must be rigid.
std::vector<Hazard> write_step(Assembly assembly, std::span<const std::shared_ptr<const Brep>> solids,
                               std::string_view name, const Sink& sink, Cancellation cancellation);

}  // namespace tenon
