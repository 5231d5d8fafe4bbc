#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of solids that other programs made. See `policy.hpp`.

namespace tenon::tolerances {

/// The kernels that write files take points for one within these lengths, in millimetres. A file may state an
/// uncertainty that is far coarser, but that is what its worst edge needs, and its small features are still meant.
constexpr double finest_import = 1e-7, coarsest_import = 1e-5;

/// An edge may need a tolerance of this share of its solid's diagonal. One that needs more belongs to a damaged solid.
constexpr double roughest_import = 0.01;

/// Edges of different faces are stitched across a gap of up to this many millimetres.
constexpr double widest_stitch = 0.02;

/// A side of a B-spline surface is a pole, or lies on the opposite side, only within this share of the surface's width.
constexpr double closing_share = 0.01;

/// Faces that meet at a smaller sine would move an edge sideways by many times its gap, so it is left where it is.
constexpr double least_refit_sine = 0.02;

/// A free form from a file that meets its neighbour at a smaller sine, about 1°, was meant to be tangent to it.
constexpr double imported_kink = 0.02;

/// The share of a tile on each side of an edge at which normals are compared, to tell a crease from a bend.
constexpr double beside_crease = 1e-4;

/// The offset of a free form is fitted within this share of the file's tolerance.
constexpr double fitted_import = 0.1;

}  // namespace tenon::tolerances
