#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/geometry/sections/section.hpp"
#include "kernel/modelling/blends/trimming/draft.hpp"

namespace tenon::blending {

/// Where two sheets meet within a region. The general search for the branches of a free form's section is slow where
/// surfaces are nearly tangent, as blends often are. But a blend is narrow, so a coarse net of lines on it finds the
/// branches that do not pass through one of the known `vertices`. If some branches are `known`, only the others through
/// those vertices are sought.
sections::Section section_of(const Draft& draft, const SurfaceSide& one, const SurfaceSide& other, const Box& region,
                             std::span<const Point3> vertices, std::optional<std::vector<SampledSpan>> known);

}  // namespace tenon::blending
