#pragma once

#include <functional>
#include <vector>

#include "kernel/geometry/curves/path.hpp"
#include "kernel/geometry/curves/track.hpp"
#include "kernel/modelling/lofts/section_weights.hpp"

namespace tenon {

/// The way that a loft takes through its sections.
struct Course {
  /// A part in which it has no crease and no sudden bend.
  struct Stage {
    std::function<Transform(double)> frame;  ///< The section's plane, with its z along the course.
    std::function<double(double)> place;     ///< Among those of the sections.
    Track path;                              ///< Of the frame's origin.
    std::vector<double> joints;  ///< Rising parameters from end to end, between which those are smooth all through.
  };

  SectionWeights weights;
  std::vector<Stage> stages;
};

/// Smoothly up the z axis, through three or more rising heights.
Course upright_course(const std::vector<double>& heights);

/// With `count` sections at equal distances along the guide, set as a sweep sets its profile. A guide with a corner is
/// a `GeometryError`.
Course guided_course(const Path& guide, std::size_t count, bool smooth);

}  // namespace tenon
