#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/base/support/ray.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/outlines/faceting.hpp"

// Questions about the true solid that are answered from its expression, without building its boundary.

namespace tenon {

enum class Membership : std::uint8_t { in, on, out };

/// An answer, and the source of a primitive nearby whose facets had to stand in for its curved surface, if any.
template <typename Value>
struct Answer {
  Value value;
  std::optional<SourceId> approximation;
};

/// A point on the boundaries of primitives is in or out if all of its neighbourhood is (Hoffmann 2.2.4).
Answer<Membership> classify(const Csg& csg, Point3 point, const Faceting& faceting = {});

/// The ranges of t, in order, for which point + t · direction is inside. Running along the boundary is not inside.
/// `direction` must not be zero. A range without end is a `GeometryError`.
Answer<std::vector<Interval>> line_spans(const Csg& csg, Point3 point, Vector3 direction);

}  // namespace tenon
