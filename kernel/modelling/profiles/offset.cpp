#include "kernel/modelling/profiles/offset.hpp"

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/profiles/curved_offset.hpp"
#include "kernel/modelling/profiles/offset_strips.hpp"
#include "kernel/modelling/profiles/profile.hpp"

namespace tenon {
namespace {

Contour wedge_for(const OffsetSegment& moved, const OffsetOptions& options) {
  const Contour wedge = wedge_after(moved, std::abs(options.distance), options.join, options.sides);
  return options.polygonal ? polygon_contour(corners_of(faceted({{wedge}}, {}).contours.front())) : wedge;
}

/// A convex outline that grows has nothing to trim: its offset is the far sides of its strips and wedges.
Contour grown_convex(const std::vector<OffsetSegment>& segments, const OffsetOptions& options) {
  Contour contour;
  for (const OffsetSegment& moved : segments) {
    contour.push_back(moved.segment);
    contour.back().start = moved.segment.start + options.distance * moved.from;
    if (moved.gap == 0) continue;
    const Contour wedge = wedge_for(moved, options);
    contour.insert(contour.end(), wedge.begin() + 1, wedge.end() - 1);
  }
  return contour;
}

/// All that lies within `width` of a whole circle: a ring, or a disc.
Outline ring_around(const Segment& circle, double width) {
  Outline ring{{circle_contour(circle.centre, radius_of(circle) + width, circle.steps)}};
  if (radius_of(circle) > width * (1 + angles::same)) {
    ring.contours.push_back(reversed(circle_contour(circle.centre, radius_of(circle) - width, circle.steps)));
  }
  return ring;
}

/// For a mesh too, that is quicker than a Boolean with a wedge at each chord. It needs the curves at hand, and would
/// not give the very facets of a design from OpenSCAD, which has few digits.
bool offsets_curves_for_mesh(const Csg& profile, const OffsetOptions& options) {
  if (profile.primitives.size() != 1 || options.sides > 0 || !resolutions::is_fine(profile.resolution)) return false;
  const auto* prism = std::get_if<shapes::Extrusion>(profile.primitives.front().shape.get());
  return prism != nullptr && has_true_curves(prism->outline);
}

}  // namespace

Csg offset(const Csg& profile, const OffsetOptions& options, const ConstructionContext& context) {
  if (options.distance == 0) return profile;
  ConstructionContext reading = context;
  if (offsets_curves_for_mesh(profile, options)) reading.purpose = Purpose::exact;
  Outline outline = outline_of(profile, reading);
  if (has_true_curves(outline)) {
    if (std::optional<Outline> curved = curved_offset(outline, options, profile.resolution, context))
      return csg_of(std::move(*curved));
    outline = without_true_curves(std::move(outline));
  }
  const bool outward = options.distance > 0;
  const double width = std::abs(options.distance);

  const std::vector<OffsetSegment> segments =
      offset_segments(outline, outward, tolerances::smooth_corner(profile.resolution));
  if (outward && is_convex(outline)) return csg_of(Outline{{grown_convex(segments, options)}});

  std::vector<Csg> pieces{csg_of(outline)};
  for (const OffsetSegment& moved : segments) {
    const bool whole = std::abs(moved.segment.sweep) == 360;
    pieces.push_back(csg_of(whole ? ring_around(moved.segment, width) : Outline{{strip_beside(moved, width)}}));
    if (moved.gap != 0) pieces.push_back(csg_of(Outline{{wedge_for(moved, options)}}));
  }
  return settled(combined(outward ? Operation::unite : Operation::subtract, std::move(pieces)), profile.resolution,
                 context);
}

}  // namespace tenon
