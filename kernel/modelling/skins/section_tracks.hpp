#pragma once

#include "kernel/geometry/curves/track.hpp"
#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

// What all skins need to know about the sides of their sections.

namespace tenon {

/// A sag that was measured at a few places is at most this much larger between them.
constexpr double sag_allowance = 1.5;

/// Whether a side is only a chord of some curve that is not known.
inline bool is_stand_in(const TrueSide& side) { return !side.curve && side.segment.approximate; }

/// Whether most of its sides are such chords. Curved walls on them would be no truer than facets, and much slower.
bool is_mostly_stand_ins(const Outline& outline);

/// Whether the stretch is a whole period, so that it has no corner where it closes.
bool is_smooth_loop(const TrackSpan& side);

/// How far the true sides stray from the chords of the faceted outline.
double chord_sag(const Outline& outline, const Faceting& faceting);

}  // namespace tenon
