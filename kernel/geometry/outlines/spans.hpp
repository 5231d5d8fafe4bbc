#pragma once

#include "kernel/base/numbers/transform.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/geometry/outlines/outline.hpp"

// The one conversion between the segments of outlines and spans.

namespace tenon {

/// The segment as a span in the plane z = 0 of `placement`, which must keep that plane's angles. An arc runs forward
/// from its start, so the axis of a clockwise one points down.
Span span_of(const Segment& segment, Point2 end, const Transform& placement = {});

/// A line, or an arc in a level plane, as it is seen from above.
Segment segment_of(const Leg& leg);

/// Appends any leg as it is seen from above. What looks like a line or an arc from there becomes one. Any other curve
/// becomes a run of chords within `tolerance`, which point to it unless the leg is approximate.
void append_leg(const Leg& leg, double tolerance, Contour& contour);

/// A closed path as it is seen from above, likewise.
Contour contour_of(const Path& path, double tolerance);

double length_of(const Contour& contour, std::size_t index);
double perimeter(const Contour& contour);

}  // namespace tenon
