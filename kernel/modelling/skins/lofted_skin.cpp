#include "kernel/modelling/skins/lofted_skin.hpp"

#include <algorithm>

#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

/// Lines and ellipses blend coefficient by coefficient, so one term serves for any number of sections.
Chart harmonic_chart(const Strip& strip, const Passage& passage) {
  const auto blended = [&](Vector3 Track::Harmonic::*member) {
    std::vector<Vector3> values;
    values.reserve(strip.sides.size());
    for (const Track& side : strip.sides) values.push_back(side.harmonic()->*member);
    return passage.blend(values, member == &Track::Harmonic::constant);
  };
  const Track origin = blended(&Track::Harmonic::constant);
  if (std::ranges::all_of(strip.sides, &Track::is_straight))
    return {{{straight_track({}, axis_vector(0)), {blended(&Track::Harmonic::drift), Track(), Track()}}}, origin};
  const bool drifts = !std::ranges::all_of(strip.sides, &Track::is_periodic);
  const Track section({.drift = drifts ? axis_vector(2) : Vector3{}, .cosine = axis_vector(0), .sine = axis_vector(1)});
  return {{{section,
            {blended(&Track::Harmonic::cosine), blended(&Track::Harmonic::sine),
             drifts ? blended(&Track::Harmonic::drift) : Track()}}},
          origin};
}

Chart strip_chart(const Strip& strip, const Passage& passage) {
  if (std::ranges::all_of(strip.sides, [](const Track& side) { return side.harmonic() != nullptr; }))
    return harmonic_chart(strip, passage);
  Chart chart;
  std::vector<Vector3> corners(strip.sides.size());
  for (std::size_t section = 0; section < strip.sides.size(); ++section) {
    const Track& side = strip.sides[section];
    if (side.is_constant()) {
      corners[section] = side.value(0);
      continue;
    }
    const auto axis = [&](std::size_t index) {
      std::vector<Vector3> values(strip.sides.size());
      values[section] = axis_vector(index);
      return passage.blend(values, false);
    };
    chart.curves.push_back({side, {axis(0), axis(1), Track()}});
  }
  chart.origin = passage.blend(corners, true);
  return chart;
}

bool has_area(const Contour& contour) { return contour.size() > 2 || has_arcs({{contour}}); }

/// The walls from `first_wall` on are those of the passage at that end.
void close_end(Skin& skin, std::span<const Strip> strips, std::size_t first_wall, const LoftEnd& end, bool is_last) {
  for (std::size_t index = 0; index < strips.size(); ++index) {
    const std::vector<Track>& sides = strips[index].sides;
    if ((is_last ? sides.back() : sides.front()).is_constant()) continue;
    const Skin::Wall& wall = skin.walls[first_wall + index];
    skin.edges.push_back(wall.chart.isoline(Chart::Way::section, is_last ? wall.t.to : wall.t.from, wall.s));
    // The two sides of a ridge are one edge.
    if (!has_area(end.contour)) return;
  }
  if (has_area(end.contour))
    skin.caps.push_back({{{end.contour}}, end.placement, (is_last ? 1 : -1) * end.placement.z});
}

}  // namespace

Passage ruled_passage(double height) {
  return {[height](std::span<const Vector3> values, bool are_points) {
            return straight_track(values.front(), values.back() + Vector3{0, 0, are_points ? height : 0});
          },
          {0, 1}};
}

Skin lofted_skin(std::span<const Strip> strips, std::span<const Passage> passages, const LoftEnd& first,
                 const LoftEnd& last) {
  const auto closes = [&](const Track& side) {
    return side.is_constant() || is_smooth_loop({side, strips.front().range});
  };
  const bool has_corners = strips.size() > 1 || !std::ranges::all_of(strips.front().sides, closes);
  Skin skin;
  for (const Passage& passage : passages) {
    for (const Strip& strip : strips) {
      const Chart chart = strip_chart(strip, passage);
      skin.walls.push_back({chart, strip.range, passage.range, determinant(first.placement) < 0, strip.approximate});
      if (has_corners) skin.edges.push_back(chart.isoline(Chart::Way::path, strip.range.from, passage.range));
      if (&passage != passages.data())
        skin.edges.push_back(chart.isoline(Chart::Way::section, passage.range.from, strip.range));
    }
  }
  close_end(skin, strips, 0, first, false);
  close_end(skin, strips, skin.walls.size() - strips.size(), last, true);
  return skin;
}

}  // namespace tenon
