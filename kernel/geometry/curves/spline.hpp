#pragma once

#include <array>
#include <vector>

#include "kernel/geometry/curves/curve.hpp"

// A traced curve is kept as polynomial pieces that interpolate it at Chebyshev nodes. The coefficients of a smooth
// curve fall off quickly in that basis, so the last ones estimate the error (Trefethen, Approximation Theory and
// Approximation Practice).

namespace tenon {

using PieceSamples = std::array<Point3, SplinePiece::order>;

/// Where in (0, 1) a piece is sampled: the Chebyshev nodes, in rising order. They leave out the ends.
double piece_node(std::size_t index);

/// The piece through points at its nodes.
SplinePiece interpolated(const PieceSamples& samples);

/// An estimate of how far a piece strays from the smooth curve that it was sampled from.
double truncation_error(const SplinePiece& piece);

Motion motion_on(const SplinePiece& piece, double share);

/// The piece with its start (0) or its end (1) moved to a point, and its other end where it was.
SplinePiece pinned(SplinePiece piece, double end, Point3 point);

SplinePiece reversed_piece(SplinePiece piece);

/// The whole of a spline with these pieces.
Span spline_span(std::vector<SplinePiece> pieces);

/// The largest jump from one piece to the next within a span. Zero for any other kind of curve.
double widest_gap(const Span& span);

/// For a short chord on a curved surface, where a line would be taken for a meridian.
Span straight_spline(Point3 from, Point3 to);

/// One spline that runs along `first` and then along `second`. Both must be splines.
Span joined_splines(const Span& first, const Span& second);

}  // namespace tenon
