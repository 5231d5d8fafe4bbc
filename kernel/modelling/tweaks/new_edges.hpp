#pragma once

#include <array>
#include <functional>
#include <optional>

#include "kernel/geometry/sections/settle.hpp"

// The vertices and edges of a tweak, each from a guess that is near it.

namespace tenon::editing {

/// The coordinate that is constant on the curves of a free form that is an extruded curve, and the unit direction.
std::optional<std::pair<Iso, Vector3>> extrusion_of(const Surface& surface);

/// Such a surface with so much more at both ends. Any other stays as it is.
Surface lengthened(const Surface& surface, double by);

/// Where the surfaces meet. If they do not, it is a point that misses some.
Point3 meeting_of(Point3 guess, sections::Surfaces surfaces);

/// The same on a curve, which goes on past its ends if it is a line or a conic.
Point3 meeting_along(const Span& rail, Point3 guess, sections::Surfaces surfaces);

/// The image of a span under a smooth map: a line or an arc if it is within `tolerance` of one.
Span carried_span(const Span& span, const std::function<Point3(Point3)>& carry, double tolerance);

/// The span with its ends slid along its curve. Nothing if they are not on that, or have passed each other.
std::optional<Span> with_ends(const Span& span, std::array<Point3, 2> ends, double tolerance);

/// The section of two surfaces from one end to the other, which runs near a guide over the shares of `old_span`.
std::optional<Span> section_along(const std::function<Point3(double)>& guide, const Span& old_span,
                                  std::array<Point3, 2> ends, std::array<const Surface*, 2> surfaces, double tolerance);

}  // namespace tenon::editing
