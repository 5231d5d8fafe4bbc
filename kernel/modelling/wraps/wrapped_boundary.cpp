#include "kernel/modelling/wraps/wrapped_boundary.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/base/tolerances/skins.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"
#include "kernel/modelling/offsets/tool_boundary.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

using editing::ToolBoundary;

class Wrapper {
 public:
  Wrapper(const Box& box, double radius, Interval radii, double resolution)
      : radius_(radius),
        radii_{radii.from, radii.to},
        middle_(box.centre()),
        extent_(std::max({radii.to, std::abs(box.min.y), std::abs(box.max.y)})),
        tolerance_(resolution * extent_),
        boundary_(analytic::brep_tolerances * tolerance_) {}

  void add_contour(const Contour& contour) {
    for (auto& loops : rims_) loops.emplace_back();
    const std::vector<TrueSide> sides = true_sides(contour);
    for (const TrueSide& side : sides) {
      const Span span = span_of(side);
      if (sides.size() > 1 || is_smooth_loop(track_of(span))) {
        add_wall(span);
        continue;
      }
      // One wall would meet itself in the corner.
      add_wall({span.curve, span.from, span.parameter(0.5)});
      add_wall({span.curve, span.parameter(0.5), span.to});
    }
  }

  std::optional<Csg> solid() && {
    for (const std::size_t rim : {0, 1}) {
      const Point3 point = image(middle_, radii_[rim]);
      const Vector3 spoke{point.x, point.y, 0};
      const Surface cylinder(frame_about({}, {0, 0, 1}, spoke), surfaces::Cylinder(radii_[rim]));
      boundary_.add_face(cylinder, {point, rim == 0 ? -spoke : spoke}, std::move(rims_[rim]), rim == 0);
    }
    return std::move(boundary_).solid();
  }

 private:
  struct Wall {
    Surface surface;
    std::array<Span, 2> rims;  ///< The inner and the outer one. They run forward, the way that the side does.
  };

  Point3 image(Point3 flat, double distance) const {
    return {distance * std::cos(flat.x / radius_), distance * std::sin(flat.x / radius_), flat.y};
  }

  Wall wall_on(const Span& side, Vector3 outward) const {
    const Point3 start = side.point(0), end = side.point(1);
    const bool is_line = side.curve.kind == CurveKind::line;
    const auto both = [&](const auto& rim) { return std::array<Span, 2>{rim(radii_[0]), rim(radii_[1])}; };
    const Surface plane = flat_surface(image(side.point(0.5), radius_), outward);
    if (is_line && std::abs(end.x - start.x) <= tolerance_)
      return {plane, both([&](double size) { return straight_span(image(start, size), image(end, size)); })};
    if (is_line && std::abs(end.y - start.y) <= tolerance_) {
      const Vector3 axis{0, 0, end.x > start.x ? 1.0 : -1.0};
      return {plane, both([&](double size) {
                return arc_span({0, 0, start.y}, axis, image(start, size), std::abs(end.x - start.x) / radius_);
              })};
    }
    const TrackSpan flat = track_of(side);
    const auto wrapped_side = [&](double s) { return as_vector(image(as_point(flat.track.value(s)), radius_)); };
    const Track section = fitted_track(wrapped_side, plain_stretches(flat), tolerances::fitted_definition * extent_,
                                       is_smooth_loop(flat));
    // The parameter t is the distance from the axis, in radii.
    const Chart chart{
        {{section, {straight_track({}, axis_vector(0)), straight_track({}, axis_vector(1)), Track(axis_vector(2))}}}};
    return {free_surface({chart, flat.range, {radii_[0] / radius_, radii_[1] / radius_}, false}),
            both([&](double size) { return chart.isoline(Chart::Way::section, size / radius_, flat.range); })};
  }

  void add_wall(const Span& side) {
    const Point3 point = image(side.point(0.5), radius_);
    const Vector3 heading = side.tangent(side.parameter(0.5));
    const Vector3 outward = heading.y * unit(cross({0, 0, 1}, as_vector(point))) - heading.x * Vector3{0, 0, 1};
    const Wall wall = wall_on(side, outward);
    const EdgeId inner = boundary_.add_edge(wall.rims[0]), outer = boundary_.add_edge(wall.rims[1]);
    const EdgeId first = boundary_.edge_between(boundary_[inner].start, boundary_[outer].start);
    const EdgeId last = boundary_.edge_between(boundary_[inner].end, boundary_[outer].end);
    boundary_.add_face(wall.surface, {point, outward}, {{{inner}, {last}, {outer, true}, {first, true}}}, false);
    rims_[0].back().push_back({inner});
    rims_[1].back().push_back({outer});
  }

  double radius_;
  std::array<double, 2> radii_;
  Point3 middle_;
  double extent_, tolerance_;
  ToolBoundary boundary_;
  std::array<std::vector<ToolBoundary::Uses>, 2> rims_;  ///< The loops of the inner and the outer cylinder.
};

}  // namespace

std::optional<Csg> wrapped_boundary(const Outline& region, double radius, Interval radii, double resolution) {
  Wrapper wrapper(bounds(region), radius, radii, resolution);
  for (const Contour& contour : region.contours) wrapper.add_contour(contour);
  return std::move(wrapper).solid();
}

}  // namespace tenon
