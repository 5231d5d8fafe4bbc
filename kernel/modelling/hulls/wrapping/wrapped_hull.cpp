#include "kernel/modelling/hulls/wrapping/wrapped_hull.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/shapes/skin.hpp"
#include "kernel/modelling/hulls/wrapping/developable.hpp"
#include "kernel/modelling/hulls/wrapping/wrap.hpp"

// The part of an ellipsoid that is on the hull is no rectangle of a chart. So the skin has a funnel there, which leads
// to the ellipsoid's centre, and the ellipsoid is joined to it whole.

namespace tenon {
namespace wrapping {
namespace {

/// From one rail at t = 0 to the other at t = 1.
Chart ruled_chart(const Track& first, const Track& second) {
  Chart chart;
  std::array<Vector3, 2> apexes{};
  for (std::size_t end = 0; end < 2; ++end) {
    const Track& rail = end == 0 ? first : second;
    const auto fading = [&](std::size_t axis) {
      return end == 0 ? straight_track(axis_vector(axis), {}) : straight_track({}, axis_vector(axis));
    };
    if (rail.is_constant()) {
      apexes[end] = rail.value(0);
    } else {
      chart.curves.push_back({rail, {fading(0), fading(1), fading(2)}});
    }
  }
  chart.origin = straight_track(apexes[0], apexes[1]);
  return chart;
}

/// The rising angles of an arc that a rail runs over.
Interval angles_under(const Body& arc, const Track& rail, Interval range) {
  constexpr int looks = 64;
  Interval angles;
  for (int look = 0; look <= looks; ++look) {
    const Vector3 spoke = rail.value(std::lerp(range.from, range.to, 1.0 * look / looks)) - as_vector(arc.map.origin);
    const double angle = std::atan2(dot(spoke, arc.map.y) / squared_length(arc.map.y),
                                    dot(spoke, arc.map.x) / squared_length(arc.map.x));
    if (look == 0) angles.from = angles.to = angle;
    angles.to = wrapped(angle, angles.to - pi);
  }
  const double from = wrapped(std::min(angles.from, angles.to), 0);
  return {from, from + std::abs(angles.to - angles.from)};
}

/// Joins those ranges of angles that overlap or are within `slack`.
std::vector<Interval> joined(std::vector<Interval> ranges, double slack) {
  std::ranges::sort(ranges, {}, &Interval::from);
  std::vector<Interval> whole;
  for (const Interval range : ranges) {
    if (whole.empty() || range.from > whole.back().to + slack) whole.push_back(range);
    whole.back().to = std::max(whole.back().to, range.to);
  }
  while (whole.size() > 1 && whole.front().from + full_turn <= whole.back().to + slack) {
    whole.back().to = std::max(whole.back().to, whole.front().to + full_turn);
    whole.erase(whole.begin());
  }
  if (whole.back().to - whole.back().from >= full_turn - slack) whole.back().to = whole.back().from + full_turn;
  return whole;
}

class SkinMaker {
 public:
  explicit SkinMaker(const Bodies& bodies) : bodies_(bodies) {}

  std::optional<Skin> of(const Wrap& wrap) {
    for (const Stance& stance : wrap.stances) {
      if (!stance.face.empty()) skin_.caps.push_back({{{stance.face}}, stance.frame, stance.frame.z});
      for (const Ruling& side : stance.sides) add_line(side.ends[0], side.ends[1]);
    }
    for (const Roll& roll : wrap.rolls) {
      if (roll.is_edge()) continue;
      const std::optional<std::vector<Developable>> walls = developables_of(roll, bodies_);
      if (!walls) return std::nullopt;
      for (const Developable& wall : *walls) add_wall(wall, roll);
    }
    for (const auto& [arc, ranges] : used_arcs_) {
      for (const Interval range : joined(ranges, margins::distinct * bodies_.tolerance() / length(arc->map.y)))
        skin_.edges.push_back({arc->conic(), range.from, range.to});
    }
    return std::move(skin_);
  }

  /// Those that have a part in the hull.
  const std::set<const Body*>& ellipsoids() const { return ellipsoids_; }

 private:
  void add_line(Point3 from, Point3 to) {
    const double near = margins::vertex * bodies_.tolerance();
    const auto is_same = [&](const Span& edge) {
      const auto runs = [&](Point3 start, Point3 end) {
        return distance(edge.point(0), start) <= near && distance(edge.point(1), end) <= near;
      };
      return edge.curve.kind == CurveKind::line && (runs(from, to) || runs(to, from));
    };
    if (distance(from, to) > near && std::ranges::none_of(skin_.edges, is_same))
      skin_.edges.push_back(straight_span(from, to));
  }

  /// The rulings run to the left of the way that the rails do, seen from outside.
  void add_strip(const Track& right, const Track& left, const Developable& wall) {
    skin_.walls.push_back({ruled_chart(right, left), wall.range, {0, 1}});
    if (wall.is_closed) return;
    for (const double s : {wall.range.from, wall.range.to}) add_line(as_point(right.value(s)), as_point(left.value(s)));
  }

  void add_wall(const Developable& wall, const Roll& roll) {
    add_strip(wall.rails[0], wall.rails[1], wall);
    const Chart chart = skin_.walls.back().chart;
    for (std::size_t end = 0; end < 2; ++end) {
      const Body* holder = roll.holders[end];
      if (holder == nullptr) continue;
      if (holder->is_arc()) {
        used_arcs_[holder].push_back(angles_under(*holder, wall.rails[end], wall.range));
        continue;
      }
      ellipsoids_.insert(holder);
      skin_.edges.push_back(chart.isoline(Chart::Way::section, static_cast<double>(end), wall.range));
      const Track centre(as_vector(holder->map.origin));
      add_strip(end == 0 ? centre : wall.rails[1], end == 0 ? wall.rails[0] : centre, wall);
    }
  }

  const Bodies& bodies_;
  Skin skin_;
  std::map<const Body*, std::vector<Interval>> used_arcs_;
  std::set<const Body*> ellipsoids_;
};

}  // namespace
}  // namespace wrapping

std::optional<Csg> wrapped_hull(const HullFeatures& features, const Csg& facets, double resolution,
                                const ConstructionContext& context) {
  using namespace wrapping;
  if (facets.primitives.empty()) return std::nullopt;
  const std::optional<Bodies> bodies = bodies_of(features, resolution);
  const std::optional<Wrap> wrap = bodies ? wrap_of(*bodies, context) : std::nullopt;
  if (!bodies || !wrap) return std::nullopt;
  if (wrap->rolls.empty()) {
    Csg ellipsoid = csg_of({shapes::Ball{1}, bodies->leader({0, 0, 1}).map});
    ellipsoid.resolution = resolution;
    return ellipsoid;
  }
  SkinMaker maker(*bodies);
  std::optional<Skin> skin = maker.of(*wrap);
  if (!skin) return std::nullopt;
  shapes::Mesh mesh = std::get<shapes::Mesh>(*facets.primitives.front().shape);
  skin->is_ruled = true;
  mesh.skin = std::make_shared<const Skin>(std::move(*skin));
  std::vector<Csg> pieces{csg_of({std::move(mesh), {}})};
  for (const Body* ellipsoid : maker.ellipsoids()) pieces.push_back(csg_of({shapes::Ball{1}, ellipsoid->map}));
  Csg hull = combined(Operation::unite, std::move(pieces));
  hull.resolution = resolution;
  // Facets of the skin alone would not fit the ellipsoids, so a fall-back is better made here.
  if (evaluate_brep(hull, context.faceting, context.cancellation).brep.is_fallback) return std::nullopt;
  return hull;
}

}  // namespace tenon
