#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"

// An edit is a Boolean with a tool. It stays local only if no other part of the boundary, and no other tool, is in the
// space that the tool takes up.
//
// To check that, each nearby edge is cut where it crosses the surfaces that bound the tool, and one point of each part
// is tested. If the edit does not fit, it is planned again at smaller sizes, by bisection, so that the error can name
// one that does.

namespace tenon::editing {

/// A fault that grows with the square of a size, and just passes the tolerance, is four times that at twice the size.
/// One that is under this many is taken for such a fault.
constexpr double slight_misfit = 8;

/// Thrown where an edit is too large for its place.
struct Misfit {
  Point3 where;
  bool is_slight = false;  ///< The fault is less than `slight_misfit` times the tolerance.
};

/// The space that a tool takes up.
struct ToolSpace {
  Box box;
  std::vector<Surface> surfaces;  ///< All that bound it.
  std::vector<Span> rails;        ///< Curves that cover the face that it leaves behind.

  /// Whether a point is inside, or on a face of the solid that the tool is flush with.
  std::function<bool(Point3 point)> holds;

  VertexId vertex;  ///< What it replaces, with the ends of the edges that meet there.
};

/// Throws a `Misfit` where an edge, a face or another tool's rail enters the space of a tool.
void check_clearance(const Adjacency& adjacency, std::span<const ToolSpace> spaces, Cancellation cancellation);

/// How a refusal is put.
struct Wording {
  std::function<std::string(Point3)> place;  ///< In other words than its coordinates.
  int digits = 5;                            ///< Of the size that fits.
};

/// Calls `attempt(size)`. If that throws a `Misfit`, throws a `GeometryError` with the largest size for which it does
/// not, unless that is negligible beside the shape in `box`, or passes only thanks to a tolerance. `what` names the
/// size, as "radius" does.
void insist_on_fit(double size, std::string_view what, const Box& box, Cancellation cancellation,
                   const std::function<void(double)>& attempt, const Wording& wording = {});

/// Two points of a B-rep that are nearer than this may be meant to coincide.
inline double tolerance_of(const Brep& brep) { return margins::pair * brep.tolerance; }

}  // namespace tenon::editing
