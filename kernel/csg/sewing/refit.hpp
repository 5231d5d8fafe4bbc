#pragma once

#include <cstdint>
#include <span>

#include "kernel/csg/analytic/faces/grouping.hpp"

namespace tenon::sewing {

enum class Refit : std::uint8_t {
  on_plain_surfaces,  ///< Only where that is quick.
  everywhere  ///< Also on free forms. An edge that cannot be moved onto its faces is bent to reach its vertices.
};

/// Other programs write an edge as a spline near the section of its faces. This moves vertices and edges that are
/// further off than `tolerance` onto the faces, wherever those meet at an angle. A spline that then proves to be a line
/// or an arc becomes one. The graph must have no seams.
void refit(analytic::CoedgeGraph& graph, std::span<const analytic::PendingFace> faces, double tolerance, Refit extent);

}  // namespace tenon::sewing
