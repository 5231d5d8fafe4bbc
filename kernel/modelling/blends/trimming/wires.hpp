#pragma once

#include <cstdint>
#include <vector>

#include "kernel/modelling/blends/trimming/shadows.hpp"

namespace tenon::blending {

/// A curve that may hold an edge of the result, between two sheets.
struct Wire {
  /// Of two that coincide, the earlier role is kept.
  enum class Role : std::uint8_t {
    old_edge,
    spring,
    rib,        ///< Across a blend, where the next face of the blend begins.
    extension,  ///< Of an old edge.
    section,    ///< Of two sheets. Either of them may turn out to be on its left.
  };

  SampledSpan span;
  Wedge sheets;
  Role role = Role::old_edge;
  Index band = no_index;  ///< Of a spring.
};

/// The old edges that are not blended and their extensions, and all springs and ribs.
std::vector<Wire> wires_of(const Draft& draft, const Shadows& shadows);

}  // namespace tenon::blending
