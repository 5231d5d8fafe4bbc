#include "kernel/modelling/blends/course/chamfer_corners.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "kernel/base/tolerances/blends.hpp"

namespace tenon::blending {
namespace {

/// The coedges that leave a vertex, and their strips.
struct Trio {
  std::vector<Index> coedges;
  std::array<Index, 3> strips{};
};

void add_triangle(Course& course, const Trio& trio) {
  CornerTriangle triangle;
  for (std::size_t index = 0; index < 3; ++index) {
    // The face on the right of a coedge is on the left of the next, which is clockwise from it.
    const std::size_t next = (index + 1) % 3;
    const SampledSpan& own = *course.tracks[trio.strips[index]].springs[1 - trio.coedges[index] % 2];
    const SampledSpan& its = *course.tracks[trio.strips[next]].springs[trio.coedges[next] % 2];
    const std::vector<SampledSpan::Meeting> meetings =
        own.meetings(its, course.blank.tolerance(), tolerances::least_known_crossing);
    if (meetings.empty()) return;
    triangle.corners[2 - index] = own.span().curve.point(meetings.front().own);
    triangle.strips[2 - index] = trio.strips[index];
  }
  const auto& [first, second, third] = triangle.corners;
  const Vector3 normal = cross(second - first, third - first);
  if (length(normal) <= course.blank.tolerance() * distance(first, second)) return;
  triangle.sheet = course.add_sheet({flat_surface(first, unit(normal))});
  course.triangles.push_back(triangle);
}

void add_turn(Course& course, const Trio& trio, std::size_t odd) {
  const Course::Track &upright = course.tracks[trio.strips[odd]], &beside = course.tracks[trio.strips[(odd + 1) % 3]];
  const Index coedge = trio.coedges[(odd + 1) % 3];
  const std::size_t floor_side = 1 - coedge % 2;
  Rolling rolling = beside.strip.rolling;
  rolling.guides = rolling.supports = {rolling.supports[floor_side], course.support(course.sheet_of(trio.strips[odd]))};
  if (floor_side == 1) std::swap(rolling.gauge.sizes[0], rolling.gauge.sizes[1]);
  const OrientedSurface& floor = rolling.supports[0].surface;
  const Point3 vertex = course.blank.start(coedge);
  const auto foot = [&](const Curve& spring) {
    return spring.origin - floor.height(spring.origin) / dot(spring.a, floor.normal(vertex)) * spring.a;
  };
  Span edge = straight_span(foot(upright.strip.springs[0]), foot(upright.strip.springs[1]));
  const Vector3 run = rolling.gauge.convexity * cross(floor.normal(vertex), upright.strip.surface.normal(vertex));
  if (dot(run, edge.curve.a) < 0) edge = straight_span(edge.point(1), edge.point(0));
  const std::optional<Station> station = station_beside(rolling, edge.point(0.5), edge.curve.a);
  if (!station) return;
  const SampledSpan path(edge);
  const double overshoot = 2 * beside.chosen->width;
  std::optional<Strip> strip = strip_through(rolling, *station, {{overshoot, overshoot}, &path});
  if (!strip) return;
  const Interval range = strip->range;
  course.stretches.push_back({.strip = course.add_strip(std::move(*strip), *beside.chosen),
                              .ends = {{{range.from}, {range.to}}},
                              .is_turn = true});
}

}  // namespace

void add_chamfer_corners(Course& course, bool with_turns) {
  const Blank& blank = course.blank;
  std::map<Index, Index> strip_of;  // By edge, for those that lie on their own two flat faces.
  for (const Stretch& stretch : course.stretches) {
    const Course::Track& track = course.tracks[stretch.strip];
    const Rolling& rolling = track.strip.rolling;
    const auto is_plain = [&](std::size_t side) {
      return rolling.supports[side].is_same(rolling.guides[side]) && rolling.supports[side].surface.surface.is_flat();
    };
    if (rolling.gauge.kind == BlendKind::chamfer && is_plain(0) && is_plain(1) &&
        track.strip.lead.kind == CurveKind::line)
      strip_of[track.chosen->edge] = stretch.strip;
  }
  for (Index first = 0; first < 2 * blank.edges().size(); ++first) {
    if (!strip_of.contains(first / 2)) continue;
    Trio trio{blank.fan(first)};
    const auto is_later = [&](Index coedge) { return coedge >= first && strip_of.contains(coedge / 2); };
    if (trio.coedges.size() != 3 || !std::ranges::all_of(trio.coedges, is_later)) continue;
    const auto bend = [&](std::size_t index) { return blank.edge_of(trio.coedges[index % 3]).bend; };
    for (std::size_t index = 0; index < 3; ++index) trio.strips[index] = strip_of[trio.coedges[index] / 2];
    std::size_t odd = 0;
    while (bend(odd + 1) != bend(odd + 2)) ++odd;
    if (bend(odd) == bend(odd + 1)) {
      add_triangle(course, trio);
    } else if (with_turns) {
      add_turn(course, trio, odd);
    }
  }
}

}  // namespace tenon::blending
