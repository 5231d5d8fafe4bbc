#pragma once

#include "kernel/analytic/model/model.hpp"
#include "kernel/brep/brep.hpp"

namespace tenon::analytic {

/// The valid B-rep of a model on its true surfaces. Throws `Unresolved` rather than give any other.
Brep boundary_of(const Model& model, Cancellation cancellation);

}  // namespace tenon::analytic
