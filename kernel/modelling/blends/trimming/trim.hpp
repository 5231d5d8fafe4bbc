#pragma once

#include "kernel/modelling/blends/course/course.hpp"

// The old faces and the blends trim each other by generate and test. The candidates are the old edges, the springs and
// the ribs. Where two of them cross on one face, the faces beyond them must meet, so their section is added; and so on
// until nothing new turns up. Of all the pieces, those are taken that close. A blend that only meets others at balls
// and turns needs no section at all.

namespace tenon::blending {

/// The valid boundary of the blended solid. Throws a `Misfit` if there is none.
Brep trimmed_boundary(const Course& course, Cancellation cancellation);

}  // namespace tenon::blending
