#pragma once

#include <cstdint>

#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/polyhedral/evaluate.hpp"

// A construction makes a CSG expression out of others. It keeps to Booleans of simple shapes where it can, since those
// have true surfaces and sit flush. A profile is passed as its extrusion from z = 0 to 1; see `prism.hpp`.

namespace tenon {

/// What a design is evaluated for. The hull of some balls is made of their facets' corners for a mesh, and of spheres,
/// cylinders and planes for a B-rep.
enum class Purpose : std::uint8_t { mesh, exact };

struct ConstructionContext {
  Purpose purpose = Purpose::mesh;
  Faceting faceting;
  Cancellation cancellation;
  bool wraps_hulls = true;  ///< Otherwise a hull that would have developable walls gets facets.
};

/// The boundary of an operand.
inline Polyhedron boundary_of(const Csg& csg, const ConstructionContext& context) {
  return evaluate_polyhedral(csg, context.faceting, context.cancellation, Contacts::unmarked);
}

/// Whether it has curves that a construction should keep true. For a mesh, those with fixed facets are their facets.
inline bool keeps_curves(const Csg& csg, const ConstructionContext& context) {
  return context.purpose == Purpose::exact ? has_curves(csg) : has_free_curves(csg);
}

}  // namespace tenon
