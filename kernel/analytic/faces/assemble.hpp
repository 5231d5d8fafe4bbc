#pragma once

#include "kernel/analytic/faces/grouping.hpp"
#include "kernel/brep/brep.hpp"

namespace tenon::analytic {

/// The network as a B-rep, with the loop of the greatest area first in each face. The drafts' `loops` are not read.
Brep assemble(const Model& model, const Network& network, std::span<const Draft> faces);

}  // namespace tenon::analytic
