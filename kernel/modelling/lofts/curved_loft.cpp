#include "kernel/modelling/lofts/curved_loft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/base/tolerances/skins.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/lofts/matched_sections.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/lofted_skin.hpp"
#include "kernel/modelling/skins/rings.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

class CurvedLoft {
 public:
  CurvedLoft(std::span<const Contour> contours, const Course& course, const ConstructionContext& context)
      : contours_(contours),
        course_(course),
        context_(context),
        matched_(matched_sections(contours, context.faceting)) {}

  Csg run() {
    for (const Course::Stage& stage : course_.stages) {
      check(stage);
      add_stations(stage);
    }
    Tube tube{.section = {{level_at(course_.weights.places().front())}}, .flatness = context_.faceting.tolerance / 2};
    for (const Station& station : stations_) tube.rings.push_back(station.corners);
    shapes::Mesh mesh{.boundary = mesh_of(tube), .approximate = true};
    if (context_.purpose == Purpose::exact && !is_mostly_stand_ins({{contours_.begin(), contours_.end()}}) &&
        !may_meet_itself(stations_, sag())) {
      mesh.skin = std::make_shared<const Skin>(skin());
    }
    return csg_of({std::move(mesh), {}});
  }

 private:
  Contour level_at(double place) const {
    const std::vector<double> weights = course_.weights.at(place);
    Contour level(matched_.corners.front().size());
    for (std::size_t section = 0; section < weights.size(); ++section) {
      for (std::size_t corner = 0; weights[section] != 0 && corner < level.size(); ++corner) {
        const Vector3 share = weights[section] * matched_.corners[section][corner];
        level[corner].start = level[corner].start + Vector2{share.x, share.y};
      }
    }
    return level;
  }

  void check(const Course::Stage& stage) {
    constexpr int looks = 16;
    std::vector<double> stops = steering_stops({stage.path, {stage.joints.front(), stage.joints.back()}});
    stops.insert(stops.end(), stage.joints.begin(), stage.joints.end());
    stops = stops_within({stage.joints.front(), stage.joints.back()}, std::move(stops));
    Contour before = level_at(stage.place(stops.front()));
    for (std::size_t stop = 1; stop < stops.size(); ++stop) {
      context_.cancellation.check();
      for (int look = 0; look <= looks; ++look) {
        const double t = std::lerp(stops[stop - 1], stops[stop], 1.0 * look / looks);
        Contour level = level_at(stage.place(t));
        refuse_crossed_sides(level, before, stage.frame(t));
        check_bend(level, stage.frame(t), bend_of(stage.path, t));
        double overshoot = 0;
        for (const double weight : course_.weights.at(stage.place(t))) overshoot += std::abs(weight);
        overshoot_ = std::max(overshoot_, overshoot);
        before = std::move(level);
      }
    }
  }

  void check_bend(const Contour& level, const Transform& frame, Vector3 bend) const {
    if (bend == Vector3{}) return;
    double reach = -infinity;
    for (const Segment& side : level)
      reach = std::max(reach, dot(unit(bend), frame(lifted(side.start)) - frame.origin) + matched_.sag);
    if (1 - reach * length(bend) >= tolerances::least_advance) return;
    throw GeometryError(
        fmt::format("the guide's bend at {} is too tight for the loft: its radius is {:.4g}, and the section there "
                    "reaches {:.4g} towards its centre",
                    point_text(frame.origin), 1 / length(bend), reach));
  }

  void add_stations(const Course::Stage& stage) {
    const auto ring_at = [&](double t) {
      const Transform frame = stage.frame(t);
      std::vector<Point3> ring;
      for (const Segment& side : level_at(stage.place(t))) ring.push_back(frame(lifted(side.start)));
      return ring;
    };
    const std::vector<double> stops = ring_parameters(ring_at, stage.joints, context_.faceting.tolerance / 2);
    for (const double t : std::span(stops).subspan(stations_.empty() ? 0 : 1))
      stations_.push_back({ring_at(t), stage.frame(t).z});
  }

  double sag() const { return sag_allowance * overshoot_ * matched_.sag + context_.faceting.tolerance; }

  Passage passage_of(const Course::Stage& stage) const {
    const auto blend = [this, &stage](std::span<const Vector3> values, bool are_points) {
      double size = 0;
      for (const Vector3 value : values) size = std::max(size, length(value));
      if (size == 0) return are_points ? stage.path : Track();
      for (const double t : stage.joints) size = std::max(size, are_points ? length(stage.path.value(t)) : 0);
      const auto at = [&](double t) {
        const std::vector<double> weights = course_.weights.at(stage.place(t));
        Vector3 sum;
        for (std::size_t section = 0; section < values.size(); ++section) sum += weights[section] * values[section];
        return are_points ? as_vector(stage.frame(t)(as_point(sum))) : stage.frame(t)(sum);
      };
      return fitted_track(at, stage.joints, tolerances::fitted_definition * size);
    };
    return {blend, {stage.joints.front(), stage.joints.back()}};
  }

  Skin skin() const {
    std::vector<Passage> passages;
    passages.reserve(course_.stages.size());
    for (const Course::Stage& stage : course_.stages) passages.push_back(passage_of(stage));
    const Course::Stage &first = course_.stages.front(), &last = course_.stages.back();
    Skin faces = lofted_skin(matched_.strips, passages, {contours_.front(), first.frame(first.joints.front())},
                             {contours_.back(), last.frame(last.joints.back())});
    faces.sag = sag();
    return faces;
  }

  std::span<const Contour> contours_;
  const Course& course_;
  const ConstructionContext& context_;
  MatchedSections matched_;
  std::vector<Station> stations_;
  double overshoot_ = 1;  ///< The most by which blending enlarges an error in the sections.
};

}  // namespace

Csg curved_loft(std::span<const Contour> contours, const Course& course, const ConstructionContext& context) {
  return CurvedLoft(contours, course, context).run();
}

}  // namespace tenon
