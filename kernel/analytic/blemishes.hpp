#pragma once

#include "kernel/brep/brep.hpp"

namespace tenon::analytic {

/// What a valid B-rep may have where the input is only nearly flush, and other programs stumble over. Worst last.
enum class Blemish {
  none,
  sliver,  ///< A face with next to no width, on a curved surface or beside one.
  crumb,   ///< An edge so short that the tolerance has bent the faces around it.
};

/// A face is a sliver if it is on average narrower than `least_width`.
Blemish worst_blemish(const Brep& brep, double least_width);

}  // namespace tenon::analytic
