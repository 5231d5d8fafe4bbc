#include "kernel/modelling/blends/trimming/collisions.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "kernel/base/support/parallel.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon::blending {
namespace {

/// A way through space, with a parameter from 0 to 1.
struct Way {
  std::function<Point3(double)> point;
  double length = 0;  ///< No less than its greatest speed.
};

Way way_along(const Span& span) {
  double speed = 0;
  for (const double t : gentle_steps(span)) speed = std::max(speed, length(span.curve.motion(t).velocity));
  return {[span](double share) { return span.point(share); }, speed * (span.high() - span.low())};
}

/// A new face, as far as it is probed.
struct Probe {
  SurfaceSide sheet;
  Box box;
  double width = 0;
  std::vector<Way> rails;
};

Probe probe_of(const Band& band) {
  Probe probe{band.sheet, band.box, band.width};
  double longest = 0;
  for (const Curve& spring : band.strip->springs) {
    if (has_length(spring)) longest = std::max(longest, way_along({spring, band.range.from, band.range.to}).length);
  }
  for (const double across : {0.15, 0.5, 0.85}) {
    const auto point = [&band, across](double share) {
      return band.strip->section(std::lerp(band.range.from, band.range.to, share)).point(across);
    };
    probe.rails.push_back({point, longest});
  }
  return probe;
}

class Collider {
 public:
  Collider(const Draft& draft, const Brep& brep, const std::vector<SurfaceSide>& sheets)
      : draft_(draft), brep_(brep), sheets_(sheets), rays_(brep), margin_(margins::vertex * draft.tolerance()) {
    for (Index face = 0; face < sheets.size(); ++face) faces_on_[sheets[face].key()].push_back(face);
  }

  /// From the middle of a ball's face to its corners.
  std::vector<Probe> ball_probes() const {
    std::vector<Probe> probes;
    for (Index number = 0; number < draft_.course().balls.size(); ++number) {
      const Ball& ball = draft_.course().balls[number];
      const auto faces = faces_on_.find(draft_.ball_sheet(number).key());
      if (faces == faces_on_.end()) continue;
      const FaceId face(faces->second.front());
      std::vector<Vector3> spokes;
      Vector3 middle;
      brep_.each_coedge(face, [&](CoedgeId coedge) {
        middle += spokes.emplace_back(brep_[brep_.start(coedge)].point - ball.centre);
      });
      if (length(middle) <= margin_) continue;
      Probe& probe = probes.emplace_back(Probe{draft_.ball_sheet(number), rays_.box(face), ball.gauge.size()});
      for (const Vector3 spoke : spokes) {
        const CrossSection arc{{ball.centre + ball.gauge.size() * unit(middle), ball.centre + spoke}, ball.centre};
        probe.rails.push_back({[arc](double share) { return arc.point(share); }, arc.angle() * ball.gauge.size()});
      }
    }
    return probes;
  }

  std::vector<Collision> collisions_of(const Probe& probe) const {
    std::vector<Collision> found;
    const auto own = faces_on_.find(probe.sheet.key());
    if (own == faces_on_.end()) return found;
    Box box;
    std::set<std::size_t> neighbours{probe.sheet.key()};
    std::set<VertexId> corners;
    for (const Index face : own->second) {
      box.include(common(rays_.box(FaceId(face)), probe.box));
      brep_.each_coedge(FaceId(face), [&](CoedgeId coedge) {
        neighbours.insert(sheets_[brep_.face_of(brep_[coedge].partner).index].key());
        corners.insert(brep_.start(coedge));
      });
    }
    rays_.faces_near(box, [&](Index face) {
      if (sheets_[face].surface == probe.sheet.surface || !overlap(rays_.box(FaceId(face)), box)) return;
      std::optional<Collision> collision;
      if (const std::optional<Point3> place = edge_through(probe, box, face, corners))
        collision = {probe.sheet, sheets_[face], *place};
      if (!collision && !neighbours.contains(sheets_[face].key())) collision = face_through(probe, face, corners);
      if (collision) found.push_back(*collision);
    });
    return found;
  }

 private:
  bool is_inside(Index face, Point3 point) const {
    if (!overlap(rays_.box(FaceId(face)), {point, point})) return false;
    const TrimmedFace& trimmed = rays_.trimmed(FaceId(face));
    return std::abs(trimmed.surface().height(point)) <= margin_ && trimmed.covers(point) &&
           trimmed.borders_near(point, margin_).empty();
  }

  bool is_inside(const Probe& probe, Point3 point) const {
    return std::ranges::any_of(faces_on_.at(probe.sheet.key()), [&](Index face) { return is_inside(face, point); });
  }

  /// Calls `crosses(point)` where a way passes through a surface within a box, and stops if that says so. `nearest`
  /// gets the sample with the least height.
  template <typename Crosses>
  std::optional<Point3> follow(const Way& way, const Surface& surface, const Box& box, double least_step,
                               const Crosses& crosses, std::pair<double, Point3>& nearest) const {
    const auto height = [&](double share) { return surface.height(way.point(share)); };
    std::optional<Sample> before;
    for (double share = 0, step = 0;; share = std::min(1.0, share + std::max(step, least_step) / way.length)) {
      const Point3 point = way.point(share);
      const Vector3 outside = absolute(point - box.centre()) - box.size() / 2;
      step = std::max({outside.x, outside.y, outside.z}) - least_step;
      if (step > 0) {
        before.reset();
      } else if (const Sample now{share, surface.height(point)}; (step = std::abs(now.value)) > margin_) {
        if (step < nearest.first) nearest = {step, point};
        if (before && changes_sign(*before, now)) {
          if (const Point3 place = way.point(zero_between(height, *before, now)); crosses(place)) return place;
        }
        before = now;
      }
      if (!(share < 1)) return std::nullopt;
    }
  }

  std::optional<Collision> face_through(const Probe& probe, Index face, const std::set<VertexId>& corners) const {
    const Surface& other = brep_.faces[face].surface;
    const auto crosses = [&](Point3 point) { return is_inside(face, point) && is_inside(probe, point); };
    std::pair<double, Point3> nearest{probe.width / 2, {}};
    const Box box = grown(rays_.box(FaceId(face)), probe.width / 2);
    for (const Way& rail : probe.rails) {
      if (const auto place = follow(rail, other, box, probe.width / 3, crosses, nearest))
        return Collision{probe.sheet, sheets_[face], *place};
    }
    // A curved face may bulge through between the rails.
    bool is_attached = false;
    brep_.each_coedge(FaceId(face),
                      [&](CoedgeId coedge) { is_attached = is_attached || corners.contains(brep_.start(coedge)); });
    if (nearest.first == probe.width / 2 || other.is_flat() || is_attached || !draft_.is_old(sheets_[face]))
      return std::nullopt;
    return Collision{probe.sheet, sheets_[face], nearest.second, false};
  }

  std::optional<Point3> edge_through(const Probe& probe, const Box& box, Index face,
                                     const std::set<VertexId>& corners) const {
    std::optional<Point3> place;
    brep_.each_coedge(FaceId(face), [&](CoedgeId coedge) {
      // One that ends on the blend, or lies on it, was cut to fit.
      if (place || brep_[coedge].reversed || corners.contains(brep_.start(coedge)) ||
          corners.contains(brep_.end(coedge)))
        return;
      const Span span = brep_.span(coedge);
      if (!overlap(bounds(span), box)) return;
      std::pair<double, Point3> nearest;
      place = follow(
          way_along(span), draft_.surface(probe.sheet), box, probe.width / 8,
          [&](Point3 point) { return is_inside(probe, point); }, nearest);
    });
    return place;
  }

  const Draft& draft_;
  const Brep& brep_;
  const std::vector<SurfaceSide>& sheets_;
  RayCaster rays_;
  double margin_;
  std::map<std::size_t, std::vector<Index>> faces_on_;  ///< By the keys of their sheets.
};

}  // namespace

std::vector<Collision> find_collisions(const Draft& draft, const Brep& brep, const std::vector<SurfaceSide>& sheets,
                                       Cancellation cancellation) {
  const Collider collider(draft, brep, sheets);
  std::vector<Probe> probes = collider.ball_probes();
  for (const auto& [corners, strips, sheet] : draft.course().triangles) {
    const Box& box = draft.box(draft.sheets()[sheet]);
    Probe& probe = probes.emplace_back(Probe{draft.sheets()[sheet], box, length(box.size()) / 2});
    for (std::size_t corner = 0; corner < 3; ++corner)
      probe.rails.push_back(
          way_along(straight_span(corners[corner], lerp(corners[(corner + 1) % 3], corners[(corner + 2) % 3], 0.5))));
  }
  for (const Band& band : draft.bands()) {
    if (band.range.to > band.range.from) probes.push_back(probe_of(band));
  }
  std::vector<Collision> all;
  for (const Probe& probe : probes) {
    cancellation.check();
    const std::vector<Collision> found = collider.collisions_of(probe);
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

}  // namespace tenon::blending
