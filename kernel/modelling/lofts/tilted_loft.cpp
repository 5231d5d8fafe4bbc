#include "kernel/modelling/lofts/tilted_loft.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/tolerances/skins.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/surfaces/frame.hpp"
#include "kernel/modelling/lofts/matched_sections.hpp"
#include "kernel/modelling/skins/lofted_skin.hpp"
#include "kernel/modelling/skins/rings.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

/// Twice the vector area of a ring that need not be flat.
Vector3 ring_normal(std::span<const Point3> ring) {
  Vector3 sum;
  for (std::size_t corner = 2; corner < ring.size(); ++corner)
    sum += cross(ring[corner - 1] - ring.front(), ring[corner] - ring.front());
  return sum;
}

class TiltedLoft {
 public:
  TiltedLoft(std::span<const Contour> contours, std::span<const Transform> frames, const SectionWeights& weights,
             const ConstructionContext& context)
      : contours_(contours),
        frames_(frames),
        weights_(weights),
        context_(context),
        matched_(matched_sections(contours, context.faceting)) {}

  Csg run() {
    check();
    const auto ring = [&](double place) { return ring_at(place); };
    std::vector<Station> stations;
    Tube tube{.section = {{seen_along(ring_at(weights_.places().front()), frames_.front())}},
              .flatness = context_.faceting.tolerance / 2};
    for (const double place : ring_parameters(ring, weights_.places(), context_.faceting.tolerance / 2))
      stations.push_back({tube.rings.emplace_back(ring_at(place)), unit(ring_normal(tube.rings.back()))});
    shapes::Mesh mesh{.boundary = mesh_of(tube), .approximate = true};
    const double sag = sag_allowance * overshoot_ * matched_.sag + context_.faceting.tolerance;
    if (context_.purpose == Purpose::exact && !is_mostly_stand_ins({{contours_.begin(), contours_.end()}}) &&
        !(weights_.is_smooth() && may_meet_itself(stations, sag))) {
      Skin skin = lofted_skin(matched_.strips, std::array{passage()}, {contours_.front(), frames_.front()},
                              {contours_.back(), frames_.back()});
      skin.sag = sag;
      mesh.skin = std::make_shared<const Skin>(std::move(skin));
    }
    return csg_of({std::move(mesh), {}});
  }

 private:
  static Contour seen_along(std::span<const Point3> ring, const Transform& frame) {
    const Transform into = inverse(frame);
    Contour contour;
    for (const Point3 corner : ring) contour.push_back({seen_from_above(into(corner))});
    return contour;
  }

  /// Of one vector, or one point, from the plane of each section.
  Vector3 blended(std::span<const Vector3> values, bool are_points, const std::vector<double>& weights) const {
    Vector3 sum;
    for (std::size_t section = 0; section < values.size(); ++section) {
      const Transform& frame = frames_[section];
      sum += weights[section] * (frame(values[section]) + (are_points ? as_vector(frame.origin) : Vector3{}));
    }
    return sum;
  }

  std::vector<Point3> ring_at(double place) const {
    const std::vector<double> weights = weights_.at(place);
    std::vector<Point3> ring;
    std::vector<Vector3> values(weights.size());
    for (std::size_t corner = 0; corner < matched_.corners.front().size(); ++corner) {
      for (std::size_t section = 0; section < values.size(); ++section)
        values[section] = matched_.corners[section][corner];
      ring.push_back(as_point(blended(values, true, weights)));
    }
    return ring;
  }

  /// Seen along its normal, each ring must be simple, and all of it must move on.
  void check() {
    constexpr int looks = 16;
    const std::vector<double>& places = weights_.places();
    std::vector<Point3> before = ring_at(places.front());
    for (std::size_t section = 1; section < places.size(); ++section) {
      context_.cancellation.check();
      for (int look = 1; look <= looks; ++look) {
        const double place = std::lerp(places[section - 1], places[section], 1.0 * look / looks);
        std::vector<Point3> ring = ring_at(place);
        const Vector3 behind = unit(ring_normal(before)), ahead = unit(ring_normal(ring));
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
          const Vector3 step = ring[corner] - before[corner];
          if (std::min(dot(step, behind), dot(step, ahead)) >
              angles::tangent * (places.back() - places.front()) / looks)
            continue;
          throw GeometryError(fmt::format("sections {} and {} of the loft do not lie clear of each other near {}",
                                          section, section + 1, point_text(ring[corner])));
        }
        const Transform frame = frame_about(ring.front(), ahead).placement();
        refuse_crossed_sides(seen_along(ring, frame), seen_along(before, frame), frame);
        double overshoot = 0;
        for (const double weight : weights_.at(place)) overshoot += std::abs(weight);
        overshoot_ = std::max(overshoot_, overshoot);
        before = std::move(ring);
      }
    }
  }

  Passage passage() const {
    const std::vector<double>& places = weights_.places();
    const auto blend = [this, &places](std::span<const Vector3> values, bool are_points) {
      const auto at = [&](double place) { return blended(values, are_points, weights_.at(place)); };
      if (!weights_.is_smooth()) return straight_track(at(places.front()), at(places.back()));
      double size = 0;
      for (const double place : places) size = std::max(size, length(at(place)));
      return size == 0 ? Track() : fitted_track(at, places, tolerances::fitted_definition * size);
    };
    return {blend, weights_.is_smooth() ? Interval{places.front(), places.back()} : Interval{0, 1}};
  }

  std::span<const Contour> contours_;
  std::span<const Transform> frames_;
  const SectionWeights& weights_;
  const ConstructionContext& context_;
  MatchedSections matched_;
  double overshoot_ = 1;  ///< The most by which blending enlarges an error in the sections.
};

}  // namespace

std::vector<Transform> untwisted_frames(std::span<const Transform> planes, std::span<const Point3> middles) {
  std::vector<Transform> frames;
  for (std::size_t section = 0; section < planes.size(); ++section) {
    const Vector3 onward = section == 0 ? middles[1] - middles[0] : middles[section] - middles[section - 1];
    const Vector3 z = dot(planes[section].z, onward) < 0 ? -planes[section].z : planes[section].z;
    Vector3 x = frames.empty() ? planes.front().x : frames.back().x;
    if (const Vector3 axis = frames.empty() ? Vector3{} : cross(frames.back().z, z); length(axis) > angles::same)
      x = rotation(to_degrees(radians_between(frames.back().z, z)), axis)(x);
    frames.push_back(frame_about(planes[section].origin, z, x).placement());
  }
  return frames;
}

Csg loft_through_frames(std::span<const Contour> contours, std::span<const Transform> frames,
                        const SectionWeights& weights, const ConstructionContext& context) {
  return TiltedLoft(contours, frames, weights, context).run();
}

}  // namespace tenon
