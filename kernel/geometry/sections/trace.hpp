#pragma once

#include "kernel/geometry/sections/events.hpp"
#include "kernel/geometry/sections/section.hpp"

namespace tenon::sections {

/// The section of turned surfaces in general position, found along the meridians of the first.
///
/// A meridian is a line or a circle, so it crosses the other surface at most four times. Between two events those
/// crossings keep their order, so each is a smooth function of the angle and cannot be mistaken for another.
Section traced_section(const Surface& turning, const Surface& other, const Box& region, double tolerance);

}  // namespace tenon::sections
