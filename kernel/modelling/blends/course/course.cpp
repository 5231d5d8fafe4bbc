#include "kernel/modelling/blends/course/course.hpp"

#include <algorithm>
#include <utility>

namespace tenon::blending {

Index Course::add_sheet(const OrientedSurface& surface) {
  const SignedSurface found = new_surfaces.intern(surface.surface);
  const auto [entry, is_new] = sheet_by_surface.try_emplace({found.index, found.flipped != (surface.sign < 0)},
                                                            blank.face_count() + end_of(new_sheets));
  if (is_new) new_sheets.push_back(surface);
  return entry->second;
}

Index Course::add_strip(Strip strip, const Chosen& chosen) {
  const Index sheet = add_sheet(strip.surface);
  Track& track = tracks.emplace_back(Track{std::move(strip), sheet, &chosen});
  for (std::size_t side = 0; side < 2; ++side) {
    const Curve& spring = track.strip.springs[side];
    if (has_length(spring)) track.springs[side].emplace(Span{spring, track.strip.range.from, track.strip.range.to});
  }
  return static_cast<Index>(tracks.size() - 1);
}

Index Course::ball_at(Point3 centre, const Gauge& gauge) {
  const auto found = std::ranges::find_if(balls, [&](const Ball& ball) {
    return ball.gauge.convexity == gauge.convexity && distance(ball.centre, centre) <= margins::box * blank.tolerance();
  });
  const auto number = static_cast<Index>(found - balls.begin());
  if (found == balls.end())
    balls.push_back({centre, gauge, add_sheet({Surface({centre}, surfaces::Sphere(gauge.size())), gauge.convexity})});
  balls[number].is_used = true;
  return number;
}

std::vector<Point3> Course::stalled_turns() const {
  std::vector<Point3> places;
  for (const Stretch& stretch : stretches) {
    const Strip& strip = strip_of(stretch);
    if (!stretch.is_used ||
        std::max(strip.rolling.supports[0].sheet, strip.rolling.supports[1].sheet) < blank.face_count())
      continue;
    for (std::size_t end = 0; end < 2; ++end) {
      const Stretch::End& own = stretch.ends[end];
      if (strip.stalls[end] && own.finish == Stretch::Finish::open &&
          own.t == (end == 0 ? strip.range.from : strip.range.to))
        places.push_back(strip.lead.point(own.t));
    }
  }
  return places;
}

void Course::forget_walk() {
  stretches.clear();
  overlapping_balls.clear();
  for (Ball& ball : balls) {
    ball.is_used = false;
    ball.girdles.clear();
  }
}

}  // namespace tenon::blending
