#include "kernel/modelling/blends/rolling/station.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/tolerances/blends.hpp"

namespace tenon::blending {
namespace {

constexpr int most_newton_steps = 16;

/// The vector that has these dot products with three others.
Vector3 solved(const std::array<Vector3, 3>& rows, Vector3 products) {
  const Vector3 first = cross(rows[1], rows[2]);
  return (products.x * first + products.y * cross(rows[2], rows[0]) + products.z * cross(rows[0], rows[1])) /
         dot(rows[0], first);
}

/// After a few steps, a miss that is not down to rounding is the noise of a fitted support.
bool has_settled(const Rolling& rolling, double miss, int steps) {
  constexpr int enough_steps = 5;
  return miss <= (steps < enough_steps ? tolerances::settled_ball : tolerances::marched_blend) * rolling.extent;
}

/// The point of a support at a chamfer's distance from the edge, in the plane square to that.
std::optional<Touch> setback_touch(const Rolling& rolling, std::size_t side, Point3 on_edge, Vector3 heading,
                                   Touch near) {
  const double setback = rolling.gauge.sizes[side];
  Point3 point = near.point;
  for (int count = 0; count < most_newton_steps; ++count) {
    const std::optional<Touch> touch = rolling.supports[side].touch(point, near.at);
    if (!touch) return std::nullopt;
    near = *touch;
    const Vector3 spoke = point - on_edge;
    const Vector3 misses{touch->height, dot(spoke, heading), length(spoke) - setback};
    if (has_settled(rolling, length(misses), count)) return touch;
    const Vector3 step = solved({touch->normal, heading, unit(spoke)}, misses);
    if (!(length(step) < 2 * setback)) return std::nullopt;
    point = point - step;
  }
  return std::nullopt;
}

/// A growing ball touches its envelope along a small circle, whose plane is square to the path of its centre.
Point3 hub_of(const Rolling& rolling, const Seat& ball, Vector3 heading) {
  const double rise = -rolling.gauge.convexity * rolling.gauge.growth;
  const Vector3 axis = unit(solved({ball.touches[0].normal, ball.touches[1].normal, heading}, {rise, rise, 1}));
  return ball.point + dot(ball.touches[0].point - ball.point, axis) * axis;
}

/// A face beside an edge, as the circle or the line that follows it best in the edge's cross-section. It is turned so
/// that the blend lies behind it.
struct Flank {
  Vector3 normal;
  Vector3 away;          ///< From the edge into the face.
  double curvature = 0;  ///< Positive if it bends away from its normal.

  Vector3 normal_at(Vector3 place) const { return unit(normal + curvature * place); }
  Vector3 at_distance(double setback) const {
    const double sine = std::clamp(curvature * setback / 2, -1.0, 1.0);
    return setback * (std::sqrt(1 - sine * sine) * away - sine * normal);
  }
};

/// From the edge to the ball that touches both flanks. With the curvature k and the normal n, the places p at the depth
/// r satisfy k p² / 2 + n · p + r − k r² / 2 = 0, for a line as for a circle.
std::optional<Vector3> ball_between(std::array<Flank, 2> flanks, double radius, Vector3 heading) {
  if (std::abs(flanks[0].curvature) < std::abs(flanks[1].curvature)) std::swap(flanks[0], flanks[1]);
  if (std::max(flanks[0].curvature, flanks[1].curvature) * radius >= 1 - tolerances::snug_fit) return std::nullopt;
  const auto constant = [&](const Flank& flank) { return radius * (1 - flank.curvature * radius / 2); };
  // Taking a share of the first equation from the second leaves a line. Follow that to the first flank.
  const double curvature = flanks[0].curvature, share = curvature == 0 ? 0 : flanks[1].curvature / curvature;
  const Vector3 across = flanks[1].normal - share * flanks[0].normal, along = cross(heading, unit(across));
  const Vector3 foot = -(constant(flanks[1]) - share * constant(flanks[0])) / dot(across, across) * across;
  const double slope = dot(flanks[0].normal, along);
  const double rest = curvature * dot(foot, foot) / 2 + dot(flanks[0].normal, foot) + constant(flanks[0]);
  const double root = std::copysign(std::sqrt(slope * slope - 2 * curvature * rest), slope);
  for (const double divisor : {slope + root, slope - root}) {
    const Vector3 centre = foot - 2 * rest / divisor * along;
    const auto is_beside = [&](const Flank& flank) {
      return dot(centre + radius * flank.normal_at(centre), flank.away) > 0;
    };
    if (std::isfinite(length(centre)) && std::ranges::all_of(flanks, is_beside)) return centre;
  }
  return std::nullopt;
}

/// Whether a ball on both supports has the station's contacts.
bool is_at_rest(const Rolling& rolling, const Station& station) {
  const double depth = rolling.gauge.convexity * rolling.gauge.size();
  return std::ranges::all_of(station.touches, [&](const Touch& touch) {
    return distance(*station.ball + depth * touch.normal, touch.point) <= tolerances::marched_blend * rolling.extent;
  });
}

/// Whether the contacts lie on the faces' side of the edge, and the blend between them on the side that it changes.
bool spans_edge(const Rolling& rolling, const Station& station, const std::array<Flank, 2>& flanks, Point3 on_edge) {
  for (std::size_t side = 0; side < 2; ++side) {
    const Touch &own = station.touches[side], &other = station.touches[1 - side];
    if (!(dot(own.point - on_edge, flanks[side].away) > 0)) return false;
    if (!(rolling.gauge.convexity * dot(other.point - own.point, own.normal) < 0)) return false;
  }
  return true;
}

}  // namespace

double CrossSection::angle() const {
  const Vector3 from = contacts[0] - *hub, to = contacts[1] - *hub;
  return std::atan2(length(cross(from, to)), dot(from, to));
}

Point3 CrossSection::point(double share) const {
  const double turn = hub ? angle() : 0;
  if (turn < angles::tangent) return lerp(contacts[0], contacts[1], share);
  const Vector3 spoke = contacts[0] - *hub;
  return *hub + (std::cos(share * turn) * spoke + std::sin(share * turn) * cross(axis(), spoke));
}

double CrossSection::width() const {
  constexpr double sharpest_half_turn = 1.5;  // In radians. The faces of a sharper wedge are not flat for so far.
  return hub ? std::max(chord(), distance(*hub, contacts[0]) * std::tan(std::min(angle() / 2, sharpest_half_turn)))
             : chord();
}

std::optional<Seat> seat_near(const Rolling& rolling, const std::array<Support, 2>& supports, double depth, Seat near,
                              Vector3 across) {
  for (int count = 0; count < most_newton_steps; ++count) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Touch> touch = supports[side].touch(near.point, near.touches[side].at);
      if (!touch) return std::nullopt;
      near.touches[side] = *touch;
    }
    const Vector3 misses{near.touches[0].height + depth, near.touches[1].height + depth, 0};
    if (has_settled(rolling, length(misses), count)) return near;
    const Vector3 step = solved({near.touches[0].normal, near.touches[1].normal, across}, misses);
    if (!(length(step) < rolling.extent)) return std::nullopt;
    near.point = near.point - step;
  }
  return std::nullopt;
}

std::optional<Station> station_on(const Rolling& rolling, const Seat& lead, double gone, const Station& near) {
  const Gauge& gauge = rolling.gauge;
  if (!(length(lead.run()) > angles::same)) return std::nullopt;
  Station station{lead, std::copysign(1.0, dot(lead.run(), near.heading)) * unit(lead.run()), lead.touches};
  const auto carried = [&](Point3 point) {
    const Vector3 offset = point - near.lead.point;
    return lead.point + (offset - dot(offset, station.heading) * station.heading);
  };
  if (!gauge.is_guided()) {
    station.ball = station.hub = lead.point;
  } else if (gauge.kind == BlendKind::chamfer) {
    for (std::size_t side = 0; side < 2; ++side) {
      const std::optional<Touch> touch =
          setback_touch(rolling, side, lead.point, station.heading,
                        {.point = carried(near.touches[side].point), .at = near.touches[side].at});
      if (!touch) return std::nullopt;
      station.touches[side] = *touch;
    }
  } else {
    const double radius = gauge.size() + gauge.growth * gone;
    const std::optional<Seat> ball = seat_near(rolling, rolling.supports, gauge.convexity * radius,
                                               {carried(*near.ball), near.touches}, station.heading);
    if (!ball || !(radius > rolling.tolerance)) return std::nullopt;
    station.touches = ball->touches;
    station.ball = ball->point;
    station.hub = hub_of(rolling, *ball, station.heading);
  }
  return station;
}

std::optional<Station> station_beside(const Rolling& rolling, Point3 on_edge, Vector3 heading) {
  const Gauge& gauge = rolling.gauge;
  Station guess{{on_edge}, heading};
  std::array<Flank, 2> flanks;
  for (std::size_t side = 0; side < 2; ++side) {
    const std::optional<Touch> touch = rolling.guides[side].touch(on_edge);
    if (!touch) return std::nullopt;
    guess.lead.touches[side] = guess.touches[side] = *touch;
    const Vector3 away = unit(side == 0 ? cross(touch->normal, heading) : cross(heading, touch->normal));
    flanks[side] = {gauge.convexity * touch->normal, away,
                    gauge.convexity * rolling.guides[side].curvature(on_edge, away)};
    guess.touches[side].point = on_edge + flanks[side].at_distance(gauge.sizes[side]);
  }
  if (gauge.kind == BlendKind::fillet) {
    const std::optional<Vector3> centre = ball_between(flanks, gauge.size(), heading);
    if (!centre) return std::nullopt;
    guess.ball = guess.hub = on_edge + *centre;
    for (std::size_t side = 0; side < 2; ++side)
      guess.touches[side].point = *guess.ball + gauge.size() * flanks[side].normal_at(*centre);
  }
  std::optional<Station> station;
  // Flanks that are lines and circles have given the answer. That also serves a ball on the axis of its face.
  if (!gauge.is_guided()) station = station_through(rolling, *guess.ball, guess.section(), heading);
  if (!station || !is_at_rest(rolling, *station)) {
    const std::optional<Seat> lead = seat_near(rolling, rolling.guides, rolling.lead_depth(),
                                               {gauge.is_guided() ? on_edge : *guess.ball, guess.touches}, heading);
    station = lead ? station_on(rolling, *lead, 0, guess) : std::nullopt;
  }
  return station && spans_edge(rolling, *station, flanks, on_edge) ? station : std::nullopt;
}

std::optional<Station> station_through(const Rolling& rolling, Point3 lead, const CrossSection& section,
                                       Vector3 heading) {
  Station station{{lead}, heading, {}, section.hub, section.hub};
  for (std::size_t side = 0; side < 2; ++side) {
    const Support& support = rolling.supports[side];
    const std::optional<Touch> touch = support.touch(support.is_brink() ? *section.hub : section.contacts[side]);
    const std::optional<Touch> guide = rolling.gauge.is_guided() ? rolling.guides[side].touch(lead) : touch;
    if (!touch || !guide) return std::nullopt;
    station.touches[side] = *touch;
    station.lead.touches[side] = *guide;
  }
  if (rolling.gauge.growth != 0)
    station.ball = section.contacts[0] - rolling.gauge.convexity * rolling.gauge.size() * station.touches[0].normal;
  const Vector3 run = station.lead.run();
  if (length(run) > angles::tangent) station.heading = std::copysign(1.0, dot(run, heading)) * unit(run);
  return station;
}

}  // namespace tenon::blending
