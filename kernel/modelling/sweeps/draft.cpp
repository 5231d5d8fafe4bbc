#include "kernel/modelling/sweeps/draft.hpp"

#include "kernel/base/numbers/angle.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "kernel/modelling/profiles/offset_strips.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/sweeps/curved_tube.hpp"

namespace tenon {
namespace {

/// What a line sweeps over as it moves by `width` on its way up.
Csg ramp_beside_line(const OffsetSegment& moved, double width, double height) {
  const Vector3 along = lifted(moved.end) - lifted(moved.segment.start);
  const Contour section{{.approximate = moved.segment.approximate}, {{width, height}}, {{0, height}}};
  return csg_of({shapes::Extrusion{{{section}}, length(along)},
                 {{moved.from.x, moved.from.y, 0}, {0, 0, 1}, unit(along), lifted(moved.segment.start)}});
}

Csg ramp_beside_arc(const OffsetSegment& moved, double width, double height) {
  const Segment& arc = moved.segment;
  const double radius = radius_of(arc);
  Contour section{{{radius, 0}}, {{radius + width, height}}, {{radius, height}}};
  if (!moved.widens()) {
    section = {{{radius, 0}}, {{radius, height}}, {{std::max(radius - width, 0.0), height}}};
    if (width > radius) section.push_back({{0, height * radius / width}});
  }
  const Vector2 x = unit((arc.sweep > 0 ? arc.start : moved.end) - arc.centre);
  return csg_of({shapes::Revolution{{{section}}, std::abs(arc.sweep), arc.steps},
                 {{x.x, x.y, 0}, {-x.y, x.x, 0}, {0, 0, 1}, lifted(arc.centre)}});
}

Csg pyramid_after(const OffsetSegment& moved, double width, double height) {
  std::vector<Point3> corners{lifted(moved.end)};
  for (const Segment& side : wedge_after(moved, width, Join::mitre)) corners.push_back(lifted(side.start, height));
  return convex_solid(corners, resolutions::script, moved.segment.approximate);
}

class Drafter {
 public:
  Drafter(double height, double degrees, double resolution, const ConstructionContext& context)
      : height_(height),
        width_(height * direction_at(std::abs(degrees)).y / direction_at(std::abs(degrees)).x),
        outward_(degrees < 0),
        resolution_(resolution),
        context_(context) {}

  /// Nothing if a true curve bends too tightly for its ramp.
  std::optional<Csg> run(Outline outline) const {
    // A ramp's facets must lie on those of the prism, or slivers would be left between them.
    fix_chords(outline, context_.faceting, width_);
    std::vector<Csg> pieces(1);
    for (Contour& contour : outline.contours) {
      if (!add_ramps(contour, pieces)) return std::nullopt;
    }
    pieces.front() = csg_of(std::move(outline), height_);
    return combined(outward_ ? Operation::unite : Operation::subtract, std::move(pieces));
  }

 private:
  /// The unit direction in which a side moves where it runs `along`.
  Vector2 sideways(Vector2 along) const { return (outward_ ? -1 : 1) * turned_left(along); }

  OffsetSegment moving(const TrueSide& side) const {
    if (!side.curve) {
      const Contour lone{side.segment, {side.end}};
      OffsetSegment moved{side.segment, side.end, sideways(direction_at_start(lone, 0)),
                          sideways(direction_at_end(lone, 0))};
      moved.segment.curve = nullptr;
      return moved;
    }
    const auto at = [&](double t) { return sideways({side.curve->tangent(t).x, side.curve->tangent(t).y}); };
    return {{side.segment.start}, side.end, at(side.curve->from), at(side.curve->to)};
  }

  /// A triangle that is carried along the curve.
  std::optional<CurvedTube> ramp_beside_curve(const Span& curve, const OffsetSegment& moved) const {
    if (!keeps_moving(track_of(curve))) return std::nullopt;
    const Leg leg{curve, curve.point(0), curve.point(1)};
    const Transform first{{moved.from.x, moved.from.y, 0}, {0, 0, 1}, leg.direction_at_start(), leg.start};
    const Transform last{{moved.to.x, moved.to.y, 0}, {0, 0, 1}, leg.direction_at_end(), leg.end};
    return curved_tube({{Contour{{}, {{width_, height_}}, {{0, height_}}}}}, {leg, first, last, first.z, last.z}, {},
                       context_);
  }

  /// Also gives the contour's curves the chords of their ramps.
  bool add_ramps(Contour& contour, std::vector<Csg>& pieces) const {
    const std::vector<TrueSide> sides = true_sides(contour);
    std::vector<OffsetSegment> segments;
    segments.reserve(sides.size());
    for (const TrueSide& side : sides) segments.push_back(moving(side));
    find_gaps(segments, outward_, resolution_);
    contour.clear();
    for (std::size_t index = 0; index < sides.size(); ++index) {
      const OffsetSegment& moved = segments[index];
      if (const std::optional<Span>& curve = sides[index].curve) {
        std::optional<CurvedTube> ramp = ramp_beside_curve(*curve, moved);
        if (!ramp) return false;
        pieces.push_back(std::move(ramp->middle));
        std::vector<Point2> corners{moved.segment.start};
        for (std::size_t ring = 1; ring + 1 < ramp->spine.size(); ++ring)
          corners.push_back(seen_from_above(ramp->spine[ring]));
        append_run(*curve, corners, contour);
      } else {
        pieces.push_back((moved.segment.is_arc() ? ramp_beside_arc : ramp_beside_line)(moved, width_, height_));
        contour.push_back(moved.segment);
      }
      if (moved.gap != 0) pieces.push_back(pyramid_after(moved, width_, height_));
    }
    return true;
  }

  double height_, width_;
  bool outward_;
  double resolution_;
  const ConstructionContext& context_;
};

}  // namespace

Csg drafted(const Csg& profile, double height, double degrees, const ConstructionContext& context) {
  const Drafter drafter(height, degrees, profile.resolution, context);
  const Outline outline = outline_of(profile, context);
  if (std::optional<Csg> solid = drafter.run(outline)) return std::move(*solid);
  return drafter.run(without_true_curves(outline)).value_or(Csg{});
}

}  // namespace tenon
