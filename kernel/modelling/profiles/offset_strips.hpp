#pragma once

#include <span>
#include <vector>

#include "kernel/geometry/outlines/outline.hpp"
#include "kernel/modelling/profiles/offset.hpp"

// What lies between an outline and its offset is a strip beside each segment and a wedge in each corner that opens.
// Added to the profile or taken from it, these give the offset. The Boolean removes whatever overlaps, so no offset
// curve has to be trimmed against another.

namespace tenon {

/// A segment of an outline that moves sideways. A chord leaves its curve behind.
struct OffsetSegment {
  Segment segment;
  Point2 end;
  Vector2 from, to;  ///< The unit directions in which its start and its end move.
  Vector2 next;      ///< The same for the start of the next segment.
  double gap = 0;    ///< Degrees from `to` to `next`, counter-clockwise, where the corner opens; else zero.

  /// Whether an arc moves away from its centre.
  bool widens() const { return dot(from, segment.start - segment.centre) > 0; }
};

/// A corner that turns by less than `smooth` radians gets no wedge: the strips beside it share their end.
std::vector<OffsetSegment> offset_segments(const Outline& outline, bool outward, double smooth);

/// Likewise fills in `next` and `gap`, for the segments of one contour.
void find_gaps(std::span<OffsetSegment> contour, bool outward, double smooth);

/// Counter-clockwise. An arc's strip stops at its centre.
Contour strip_beside(const OffsetSegment& moved, double width);

/// For a segment with a gap; counter-clockwise.
Contour wedge_after(const OffsetSegment& moved, double width, Join join, int sides = 0);

}  // namespace tenon
