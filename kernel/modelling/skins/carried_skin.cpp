#include "kernel/modelling/skins/carried_skin.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

class Carrier {
 public:
  Carrier(const Outline& section, const Transform& stance, const MovingFrame& frame)
      : section_(section), stance_(stance), frame_(frame) {
    const Transform middle = placement((frame.range.from + frame.range.to) / 2), last = placement(frame.range.to);
    ends_in_point_ = length(last.x) + length(last.y) <= tolerances::collapsed_side * length(middle.x);
  }

  Skin run() {
    std::map<std::pair<double, double>, int> corners;
    for (const Contour& contour : section_.contours) {
      const std::vector<TrueSide> sides = true_sides(contour);
      for (const TrueSide& side : sides) {
        const TrackSpan track = track_of(span_of(side, stance_));
        add_wall(side, track);
        // Contours may touch at a corner, which then has one edge. A smooth loop needs none of its own.
        int& uses = corners[{side.segment.start.x, side.segment.start.y}];
        const int before = std::exchange(uses, uses + (sides.size() == 1 && is_smooth_loop(track) ? 1 : 2));
        if (before < 2 && uses >= 2)
          skin_.edges.push_back(skin_.walls.back().chart.isoline(Chart::Way::path, track.range.from, frame_.range));
      }
    }
    if (!frame_.closed) add_cap(frame_.range.from, -1);
    if (!frame_.closed && !ends_in_point_) add_cap(frame_.range.to, 1);
    return std::move(skin_);
  }

  double sag(const Faceting& faceting, double step) const {
    std::vector<double> looks{frame_.range.from, frame_.range.to, (frame_.range.from + frame_.range.to) / 2};
    frame_.origin.add_breaks(frame_.range, looks);
    for (const Track& axis : frame_.axes) axis.add_breaks(frame_.range, looks);
    const double across = chord_sag(section_, faceting);
    const Box box = bounds(section_);
    double stretch = 0, bend = 0;
    for (const double t : looks) {
      const Transform place = placement(t);
      stretch = std::max(stretch, std::hypot(length(place.x), length(place.y)));
      const auto bend_of = [&](const Track& track) { return track.at(t).acceleration; };
      const Transform bends{bend_of(frame_.axes[0]), bend_of(frame_.axes[1]), bend_of(frame_.axes[2]),
                            as_point(bend_of(frame_.origin))};
      for (const double x : {box.min.x - across, box.max.x + across}) {
        for (const double y : {box.min.y - across, box.max.y + across})
          bend = std::max(bend, length(as_vector(bends(stance_(Point3{x, y, 0})))));
      }
    }
    return stretch * across + sag_allowance * bend * step * step / 8;
  }

 private:
  Transform placement(double t) const { return frame_.at(t) * stance_; }
  Chart chart_of(Track section) const { return {{{std::move(section), frame_.axes}}, frame_.origin}; }

  /// 1 if the outline moves to the side from which it is seen to run counter-clockwise, and -1 if not.
  double heading() const {
    const double t = (frame_.range.from + frame_.range.to) / 2;
    const Track corner(as_vector(stance_(lifted(section_.contours.front().front().start))));
    const Transform place = placement(t);
    return dot(cross(place.x, place.y), chart_of(corner).at(0, t).by_v) > 0 ? 1 : -1;
  }

  void add_wall(const TrueSide& side, const TrackSpan& track) {
    const Chart chart = chart_of(track.track);
    skin_.walls.push_back({chart, track.range, frame_.range, heading() < 0, is_stand_in(side)});
    if (frame_.closed) return;
    skin_.edges.push_back(chart.isoline(Chart::Way::section, frame_.range.from, track.range));
    if (!ends_in_point_) skin_.edges.push_back(chart.isoline(Chart::Way::section, frame_.range.to, track.range));
  }

  void add_cap(double t, double way) {
    Transform place = placement(t);
    place.z = unit(cross(place.x, place.y));
    skin_.caps.push_back({section_, place, way * heading() * place.z});
  }

  const Outline& section_;
  const Transform& stance_;
  const MovingFrame& frame_;
  bool ends_in_point_ = false;
  Skin skin_;
};

}  // namespace

Transform MovingFrame::at(double t) const {
  return {axes[0].value(t), axes[1].value(t), axes[2].value(t), as_point(origin.value(t))};
}

MovingFrame screwing_frame(double climb, Interval range) {
  const Chart screw = screwed_chart({}, climb);
  return {screw.curves.front().axes, screw.origin, range};
}

MovingFrame cut_off(const MovingFrame& frame) {
  MovingFrame part = frame;
  for (Track& axis : part.axes) {
    if (axis.is_constant()) continue;
    axis = fitted_track([&](double t) { return axis.value(t); }, plain_stretches({axis, frame.range}),
                        tolerances::fitted_definition);
  }
  return part;
}

Skin carried_skin(const Outline& section, const Transform& stance, const MovingFrame& frame, const Faceting& faceting,
                  double step) {
  Carrier carrier(section, stance, frame);
  Skin skin = carrier.run();
  skin.sag = carrier.sag(faceting, step);
  return skin;
}

}  // namespace tenon
