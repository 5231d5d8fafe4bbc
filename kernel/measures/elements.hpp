#pragma once

#include "kernel/brep/brep.hpp"

// Measures of single edges and faces.

namespace tenon {

double length(const Span& span);
double area(const Brep& brep, FaceId face);

/// From a point to the nearest one of a span, or of a face.
double distance(const Span& span, Point3 point);
double distance(const Brep& brep, FaceId face, Point3 point);

}  // namespace tenon
