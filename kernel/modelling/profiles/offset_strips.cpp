#include "kernel/modelling/profiles/offset_strips.hpp"

#include <algorithm>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/outlines.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon {
namespace {

/// A mitre at a sharper corner than this would be over a hundred widths long, and is cut off.
constexpr double sharpest_mitre = 179;

Contour counter_clockwise(Contour contour) { return signed_area(contour) > 0 ? std::move(contour) : reversed(contour); }

/// OpenSCAD turns its number of sides into a chord's sag, of at most a quarter radius, and that back into steps. What
/// this rounds away decides whether a right angle with 30 sides to the circle gets 7 chords or 8.
double steps_to_the_circle(int sides) {
  if (sides == 0) return 0;
  const double cosine = sides == 6 ? std::sqrt(0.75) : std::cos(180.0 / sides * (pi / 180));
  return pi / std::acos(std::max(cosine, 0.75));
}

/// OpenSCAD goes round a corner in whole steps, and leaves the odd part to the last chord.
void add_round(Contour& wedge, const OffsetSegment& moved, double width, int sides) {
  const double steps = steps_to_the_circle(sides);
  const double radians = std::abs(moved.gap) / 180 * pi;
  const double whole_steps = std::max(std::round(steps / (2 * pi) * radians), 1.0) - 1;
  const double stepped = whole_steps > 0 ? std::copysign(whole_steps * 360 / steps, moved.gap) : 0;
  if (stepped != 0) wedge.push_back({moved.end + width * moved.to, stepped, moved.end, static_cast<int>(whole_steps)});
  wedge.push_back({moved.end + width * turned(moved.to, stepped), moved.gap - stepped, moved.end, sides > 0 ? 1 : 0});
}

}  // namespace

std::vector<OffsetSegment> offset_segments(const Outline& outline, bool outward, double smooth) {
  const double leftward = outward ? -1 : 1;
  std::vector<OffsetSegment> segments;
  for (const Contour& contour : outline.contours) {
    const std::size_t first = segments.size();
    for (std::size_t index = 0; index < contour.size(); ++index) {
      segments.push_back({contour[index], end_of(contour, index),
                          leftward * turned_left(direction_at_start(contour, index)),
                          leftward * turned_left(direction_at_end(contour, index))});
      segments.back().segment.curve = nullptr;
    }
    find_gaps(std::span(segments).subspan(first), outward, smooth);
  }
  return segments;
}

void find_gaps(std::span<OffsetSegment> contour, bool outward, double smooth) {
  const double leftward = outward ? -1 : 1;
  for (std::size_t index = 0; index < contour.size(); ++index) {
    OffsetSegment& moved = contour[index];
    moved.next = contour[(index + 1) % contour.size()].from;
    const double turn = degrees_between(moved.to, moved.next);
    if (std::abs(turn) < to_degrees(smooth)) {
      moved.to = moved.next;
    } else if (turn * leftward < 0 || std::abs(turn) > 180 - tolerances::cusp_degrees) {
      moved.gap = -leftward * std::abs(turn);
    }
  }
}

Contour strip_beside(const OffsetSegment& moved, double width) {
  const Segment& near = moved.segment;
  if (near.is_arc() && !moved.widens() && radius_of(near) <= width * (1 + angles::same)) {
    return counter_clockwise({near, {moved.end}, {near.centre}});
  }
  Segment far = near;
  far.start = moved.end + width * moved.to;
  far.sweep = 0 - near.sweep;
  return counter_clockwise({near, {moved.end}, far, {near.start + width * moved.from}});
}

Contour wedge_after(const OffsetSegment& moved, double width, Join join, int sides) {
  Contour wedge{{moved.end}};
  if (join == Join::round) {
    add_round(wedge, moved, width, sides);
  } else {
    wedge.push_back({moved.end + width * moved.to});
    // The corners of a polygon whose sides touch the round: one for a mitre, and two for a chamfer.
    const int corners = join == Join::mitre && std::abs(moved.gap) < sharpest_mitre ? 1 : 2;
    const double half_step = moved.gap / (2 * corners);
    for (int corner = 0; corner < corners; ++corner) {
      wedge.push_back({moved.end + width / direction_at(half_step).x * turned(moved.to, (2 * corner + 1) * half_step)});
    }
  }
  wedge.push_back({moved.end + width * moved.next});
  return counter_clockwise(std::move(wedge));
}

}  // namespace tenon
