#pragma once

#include "kernel/base/tolerances/policy.hpp"

// The small numbers of views for a drawing. Lengths are shares of the diagonal of what is shown. See `policy.hpp`.

namespace tenon::tolerances {

/// Lines are followed by chords within this, to find where they cross. On a sheet it is a few micrometres.
constexpr double view_chords = 2e-5;

/// Two lines that are nearer than this are drawn as one. The chords of each may stray, and so may their ends.
constexpr double same_line = margins::box * view_chords;

/// A line is looked at from this far to its side, so that no ray runs along a face or through an edge.
constexpr double beside_line = 1e-6;

/// What a ray meets within so many times that distance is the line's own faces, unless they are all but edge-on.
constexpr double steepest_own_face = 100;

/// A face whose normal is within this of square to the view is seen edge-on. Other programs' tangent faces have kinks
/// of nearly this.
constexpr double edge_on = 1e-4;

/// An edge whose faces meet at a smaller sine looks smooth. Fonts and other programs' fillets have such kinks.
constexpr double unseen_kink = 0.01;

/// Lines that meet at a smaller sine may be the same curve, whose two rows of chords cross again and again.
constexpr double least_crossing_sine = 0.02;

/// Features whose sizes and axes agree within this are alike. It is below the last digit that a drawing shows.
constexpr double same_feature = 1e-6;

}  // namespace tenon::tolerances
