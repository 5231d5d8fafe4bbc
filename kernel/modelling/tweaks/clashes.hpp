#pragma once

#include <optional>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/brep/brep.hpp"

namespace tenon::editing {

/// A place where one of the `touched` faces meets another face elsewhere than at their edges, or has a loop on the
/// wrong side of another. The rest of the B-rep is taken to be sound.
///
/// Two faces that cross have an edge of one through the other, or else a closed loop of their section within both.
std::optional<Point3> find_clash(const Brep& brep, const std::vector<bool>& touched, Cancellation cancellation);

}  // namespace tenon::editing
