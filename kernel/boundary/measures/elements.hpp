#pragma once

#include <utility>

#include "kernel/boundary/brep/brep.hpp"

// Measures of single faces and loops.

namespace tenon {

double area(const Brep& brep, FaceId face);

/// The centre of a face's area. It lies off a curved face, and may lie in a hole.
Point3 centroid(const Brep& brep, FaceId face);

/// Both at the price of one.
std::pair<double, Point3> area_and_centroid(const Brep& brep, FaceId face);

/// The centre of its length.
Point3 centroid(const Span& span);

/// By two chords for each edge, which is cheap and a little short.
double rough_perimeter(const Brep& brep, LoopId loop);

/// From a point to the nearest one of a face.
double distance(const Brep& brep, FaceId face, Point3 point);

/// The length of an edge by two chords, which is a little short.
double rough_length(const Brep& brep, EdgeId edge);

}  // namespace tenon
