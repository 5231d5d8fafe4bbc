#include "kernel/modelling/lofts/course.hpp"

#include <fmt/core.h>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/errors.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/sweeps/frames.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"

namespace tenon {
namespace {

void check_guide(const Path& guide) {
  for (std::size_t index = 0; index < guide.legs.size(); ++index) {
    const Leg& leg = guide.legs[index];
    if (!keeps_moving(track_of(leg.span))) {
      throw GeometryError(
          fmt::format("the guide has no direction at some point between {} and {}; move its control "
                      "points apart",
                      point_text(leg.start), point_text(leg.end)));
    }
    if (index > 0 &&
        radians_between(guide.legs[index - 1].direction_at_end(), leg.direction_at_start()) > angles::same) {
      throw GeometryError(
          fmt::format("the guide has a corner at {}; let its legs join tangentially, or loft each "
                      "on its own",
                      point_text(leg.start)));
    }
  }
}

/// For a leg that starts `travelled` along the guide.
void add_stages(Course& course, const FramedLeg& framed, double travelled) {
  const LegFrames frames(framed.leg.span, framed.first);
  const TrackSpan& path = frames.path();
  const ArcLength way(path);
  std::vector<double> sections;
  for (const double place : course.weights.places()) sections.push_back(way.parameter(place - travelled));
  const std::vector<double> ends =
      stops_within(path.range, course.weights.is_smooth() ? std::vector<double>{} : sections);
  for (std::size_t end = 1; end < ends.size(); ++end) {
    const Interval range{ends[end - 1], ends[end]};
    std::vector<double> joints = sections;
    path.track.add_joints(range, joints);
    course.stages.push_back({[frames](double t) { return frames.at(t); },
                             [way, travelled](double t) { return travelled + way.at(t); }, path.track,
                             stops_within(range, std::move(joints))});
  }
}

}  // namespace

Course upright_course(const std::vector<double>& heights) {
  const Course::Stage stage{[](double z) {
                              return translation({0, 0, z});
                            },
                            [](double z) { return z; }, straight_track({}, axis_vector(2)), heights};
  return {{heights, true}, {stage}};
}

Course guided_course(const Path& guide, std::size_t count, bool smooth) {
  check_guide(guide);
  const std::vector<FramedLeg> legs = framed_legs(guide);
  std::vector<double> starts{0};
  for (const FramedLeg& framed : legs) starts.push_back(starts.back() + ArcLength(track_of(framed.leg.span)).total());
  std::vector<double> places(count);
  for (std::size_t section = 0; section < count; ++section)
    places[section] = starts.back() * static_cast<double>(section) / static_cast<double>(count - 1);
  Course course{{std::move(places), smooth}, {}};
  for (std::size_t leg = 0; leg < legs.size(); ++leg) add_stages(course, legs[leg], starts[leg]);
  return course;
}

}  // namespace tenon
