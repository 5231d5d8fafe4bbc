#include "kernel/modelling/sweeps/frames.hpp"

#include <fmt/core.h>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"

namespace tenon {
namespace {

Transform turned_to(const Transform& frame, Vector3 direction, Point3 origin) {
  const Vector3 axis = cross(frame.z, direction);
  if (length(axis) <= angles::same && dot(frame.z, direction) < 0) {
    throw GeometryError(fmt::format("the path turns back on itself at {}", point_text(origin)));
  }
  if (axis == Vector3{}) return {frame.x, frame.y, direction, origin};
  const Transform turn = rotation(to_degrees(radians_between(frame.z, direction)), axis);
  return {turn(frame.x), turn(frame.y), direction, origin};
}

Transform carried_to_end(const Leg& leg, const Transform& first) {
  if (leg.is_line()) return first;
  if (leg.is_arc()) return rotation(leg.degrees(), leg.axis()) * first;
  const LegFrames frames(leg.span, first);
  return frames.at(frames.path().range.to);
}

}  // namespace

Transform starting_frame(const Leg& leg) {
  const Vector3 along = leg.direction_at_start();
  const Vector3 right = cross(along, {0, 0, 1});
  if (length(right) <= angles::same) return {{1, 0, 0}, {0, 1, 0}, along, leg.start};
  return {unit(right), cross(unit(right), along), along, leg.start};
}

std::vector<FramedLeg> framed_legs(const Path& path) { return framed_legs(path, starting_frame(path.legs.front())); }

std::vector<FramedLeg> framed_legs(const Path& path, const Transform& start) {
  std::vector<FramedLeg> legs;
  Transform frame = turned_to(start, path.legs.front().direction_at_start(), path.legs.front().start);
  for (const Leg& leg : path.legs) {
    const Transform first = turned_to(frame, leg.direction_at_start(), leg.start);
    Transform last = carried_to_end(leg, first);
    last.origin = leg.end;
    if (!legs.empty()) legs.back().after = first.z;
    legs.push_back({leg, first, last, frame.z, last.z});
    frame = last;
  }
  if (path.closed()) {
    legs.front().before = legs.back().last.z;
    legs.back().after = legs.front().first.z;
  }
  return legs;
}

double spin_after_round(const FramedLeg& start, const FramedLeg& end) {
  const Transform& first = start.first;
  const Transform back = turned_to(end.last, first.z, first.origin);
  return degrees_between({1, 0}, {dot(back.x, first.x), dot(back.x, first.y)});
}

Vector3 mitre_slope(Vector3 along, Vector3 other) {
  return (other - dot(other, along) * along) / (1 + dot(other, along));
}

}  // namespace tenon
