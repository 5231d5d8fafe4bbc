#pragma once

#include <span>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/lofts/course.hpp"

namespace tenon {

/// What counter-clockwise contours enclose when they are blended along a course. It is a `GeometryError` if it folds
/// over, or if its sides pass through each other. One that may meet itself further on gets no skin.
Csg curved_loft(std::span<const Contour> contours, const Course& course, const ConstructionContext& context);

}  // namespace tenon
