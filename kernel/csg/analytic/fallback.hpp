#pragma once

#include <functional>
#include <variant>

#include "kernel/csg/analytic/attempts.hpp"
#include "kernel/csg/analytic/evaluate.hpp"

namespace tenon::analytic {

/// As `attempt_boundary`.
using AttemptBoundary = std::function<std::variant<Brep, Failure>(const Csg&, Effort&, Cancellation)>;

/// The true boundary, or as much of it as `attempt` can find. After a failure, the primitives that are to blame give
/// way to the facets that they have in a mesh, and the rest is tried again. If none is to blame, or that has not helped
/// a few times, the whole solid is made of facets. Free forms give way before plain surfaces do.
/// The result tells of each such step.
BrepResult evaluate_with_fallback(const Csg& csg, const Faceting& faceting, const AttemptBoundary& attempt,
                                  Cancellation cancellation);

}  // namespace tenon::analytic
