#pragma once

#include "io/step/entities.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"

namespace tenon::step {

/// A B-spline surface from a file as it came, but with the kernel's coordinates as its parameters. One that closes is
/// cut to the `window`, which changes its controls and none of its points.
Reference add_net(Entities& entities, const Parametrisation& surface, const Window& window);

}  // namespace tenon::step
