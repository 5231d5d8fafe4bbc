#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "kernel/numbers/box.hpp"
#include "kernel/numbers/transform.hpp"
#include "kernel/shapes/shape.hpp"
#include "kernel/support/id.hpp"

namespace tenon {

/// Surfaces that agree within this share of the largest coordinate are the same surface.
namespace resolutions {
constexpr double script = 1e-10;
constexpr double single_precision = 3e-7;  ///< With a mesh from a file.
constexpr double six_digits = 2e-6;        ///< OpenSCAD's export.
}  // namespace resolutions

/// A shape in its place. Primitives that point to the same shape share the work of preparing it.
struct Primitive {
  std::shared_ptr<const Shape> shape;
  Transform placement;  ///< Not singular.
  SourceId source;
};

/// The regularized set operations. A difference takes all its other operands from the first.
enum class Operation : std::uint8_t { primitive, unite, intersect, subtract };

/// A step of a formula in postfix order, which lets any depth be evaluated without recursion.
struct Term {
  Operation operation = Operation::primitive;
  Index value = 0;  ///< The index of the primitive, or else the number of operands: one or more.

  bool operator==(const Term&) const = default;
};

/// A whole CSG expression over placed primitives: what both evaluators start from.
struct Csg {
  std::vector<Primitive> primitives;
  std::vector<Term> formula;  ///< Names each primitive once, in order. Empty for the empty solid.
  double resolution = resolutions::script;
};

/// A box around the solid, from its primitives' boxes. Infinite if half-spaces leave it open in the axes' directions.
Box bounds(const Csg& csg);

}  // namespace tenon
