#pragma once

#include <cstdint>

#include "eval/interpreter/call.hpp"

namespace tenon {

/// What becomes of profiles that are on no plane yet.
enum class Profiles : std::uint8_t { keep_their_plane, leave_their_plane };

/// The image of a solid, a profile, a plane, a part, or a list of them.
Value placed(const Call& call, const Argument& subject, const Transform& map,
             Profiles profiles = Profiles::keep_their_plane);

/// The line that a call's `axis` and `about` give. By default it is the z axis of the frame.
Vector3 read_axis(const Call& call, const Transform& frame);
Point3 read_pivot(const Call& call, const Transform& frame);

/// A plane to cut by, or to mirror in.
struct Divider {
  Point3 origin;
  Vector3 normal;
};

/// Any plane, or a normal: three numbers for one through the origin, and two for one through that of the frame.
Divider read_divider(const Call& call, const Argument& normal, const Transform& frame);

Transform mirror_in(Point3 origin, Vector3 normal);

}  // namespace tenon
