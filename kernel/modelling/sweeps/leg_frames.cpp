#include "kernel/modelling/sweeps/leg_frames.hpp"

#include "kernel/modelling/skins/arc_length.hpp"

namespace tenon {

LegFrames::LegFrames(const Span& span, const Transform& first)
    : path_(track_of(span)), stops_(steering_stops(path_)), frames_{first} {
  for (std::size_t stop = 1; stop + 1 < stops_.size(); ++stop)
    frames_.push_back(carried(frames_.back(), stops_[stop - 1], stops_[stop]));
}

Transform LegFrames::at(double t) const {
  const std::size_t index = stretch_at(stops_, t);
  return carried(frames_[index], stops_[index], t);
}

Vector3 LegFrames::bend(double t) const { return bend_of(path_.track, t); }

Transform LegFrames::carried(const Transform& start, double from, double to) const {
  const double twist = short_integral(
      [&](double t) {
        const Track::State state = path_.track.at(t);
        const Vector3 along = unit(state.rate);
        return dot(start.z, cross(along, state.acceleration)) / (length(state.rate) * (1 + dot(start.z, along)));
      },
      from, to);
  const Track::State end = path_.track.at(to);
  const Vector3 along = unit(end.rate);
  const auto moved = [&](Vector3 axis) {
    const Vector3 turned = axis - dot(axis, along) / (1 + dot(start.z, along)) * (start.z + along);
    return std::cos(twist) * turned + std::sin(twist) * cross(along, turned);
  };
  return {moved(start.x), moved(start.y), along, as_point(end.value)};
}

Vector3 bend_of(const Track& track, double t) {
  const Track::State state = track.at(t);
  const Vector3 along = unit(state.rate);
  return (state.acceleration - dot(state.acceleration, along) * along) / squared_length(state.rate);
}

}  // namespace tenon
