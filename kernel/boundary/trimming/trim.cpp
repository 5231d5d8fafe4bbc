#include "kernel/boundary/trimming/trim.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon {
namespace {

/// Follows a curve that keeps clear of the poles.
class CurveFollower {
 public:
  CurveFollower(const Surface& surface, const Curve& curve, double tolerance)
      : surface_(surface), domain_(surface.domain()), curve_(curve), tolerance_(tolerance) {}

  std::vector<TrimPoint> follow(const Span& span) && {
    std::vector<double> steps = gentle_steps(span);
    if (span.to < span.from) std::ranges::reverse(steps);
    latest_ = station(span.from, {});
    points_.push_back(latest_.point);
    constexpr int deepest = 32;
    for (const double t : std::span(steps).subspan(1)) {
      // Beside a pole as thin as a needle, u is noise, and every half would be halved again.
      constexpr int most_stops = 512;
      stops_left_ = most_stops;
      advance(station(t, latest_.point.at), deepest);
    }
    return std::move(points_);
  }

 private:
  struct Station {
    TrimPoint point;
    std::array<double, 2> rates{};   ///< Of u and v by t.
    std::array<double, 2> scales{};  ///< The lengths of a unit of u and of v.
  };

  Station station(double t, Uv hint) const {
    const Motion motion = curve_.motion(t);
    const Uv at = surface_.coordinates(motion.point, hint);
    const Jet jet = surface_.jet(at);
    const Vector2 rates = jet.rates(motion.velocity);
    return {{t, at}, {rates.x, rates.y}, {length(jet.by_u), length(jet.by_v)}};
  }

  void advance(Station next, int depth) {
    next.point.at = continued(next.point.at);
    if (const std::optional<Station> stop = depth > 0 && stops_left_ > 0 ? stop_before(next) : std::nullopt) {
      --stops_left_;
      advance(*stop, depth - 1);
      advance(next, depth - 1);
      return;
    }
    latest_ = next;
    points_.push_back(next.point);
  }

  Uv continued(Uv at) const {
    const Uv last = latest_.point.at;
    return {domain_.closes_in_u ? wrapped(at.u, last.u - pi) : at.u,
            domain_.closes_in_v ? wrapped(at.v, last.v - pi) : at.v};
  }

  /// Where the step to `next` has to be split, if it does.
  std::optional<Station> stop_before(const Station& next) const {
    const TrimPoint from = latest_.point, to = next.point;
    const auto halfway = [&] { return station((from.t + to.t) / 2, from.at); };
    const std::array changes{to.at.u - from.at.u, to.at.v - from.at.v};
    constexpr double widest_angle = 1;
    if ((domain_.closes_in_u && std::abs(changes[0]) > widest_angle) ||
        (domain_.closes_in_v && std::abs(changes[1]) > widest_angle)) {
      return halfway();
    }
    for (std::size_t axis = 0; axis < 2; ++axis) {
      // These three are lengths, with the change counted as positive.
      const double scale = std::copysign(std::min(latest_.scales[axis], next.scales[axis]), changes[axis]);
      const double change = scale * changes[axis];
      const double first = scale * latest_.rates[axis] * (to.t - from.t);
      const double last = scale * next.rates[axis] * (to.t - from.t);
      const auto [least, most] = std::minmax(first, last);
      if (least < -tolerance_ && most > tolerance_) return turning_point(next, axis);
      if (least < -tolerance_ || most > 3 * change + tolerance_) return halfway();
    }
    return std::nullopt;
  }

  Station turning_point(const Station& next, std::size_t axis) const {
    const auto rate = [&](double t) { return station(t, latest_.point.at).rates[axis]; };
    const double t = zero_between(rate, {latest_.point.t, latest_.rates[axis]}, {next.point.t, next.rates[axis]});
    Station found = station(t, latest_.point.at);
    found.rates[axis] = 0;
    return found;
  }

  const Surface& surface_;
  Domain domain_;
  const Curve& curve_;
  double tolerance_;
  int stops_left_ = 0;
  Station latest_;
  std::vector<TrimPoint> points_;
};

/// A trim, or a part of one that ends where it passes through a pole.
struct Stretch {
  std::size_t trim = 0;
  std::vector<TrimPoint> points;
  bool starts_at_pole = false;
};

class LoopUnwrapper {
 public:
  LoopUnwrapper(const Brep& brep, LoopId loop, const Surface& surface)
      : surface_(surface),
        domain_(surface.domain()),
        sense_(brep[brep[loop].face].reversed ? -1 : 1),
        pole_reach_(margins::box * brep.tolerance) {
    brep.each_coedge(loop, [&](CoedgeId coedge) {
      const CoedgeId partner = brep[coedge].partner;
      const bool is_seam = partner && brep.face_of(partner) == brep[loop].face;
      trims_.push_back({coedge, brep.span(coedge), is_seam, brep.tolerance_of(brep[coedge].edge)});
      add_stretches(is_at_pole(brep[brep.start(coedge)].point), is_at_pole(brep[brep.end(coedge)].point));
    });
  }

  std::vector<Trim> run() && {
    // A loop that starts at a pole needs no decision there: its last segment is whatever closes it.
    const std::size_t count = stretches_.size();
    const std::size_t first = (std::ranges::find_if(stretches_, &Stretch::starts_at_pole) - stretches_.begin()) % count;
    for (std::size_t step = 1; step < count; ++step) {
      attach(stretches_[(first + step - 1) % count], stretches_[(first + step) % count]);
    }
    const Uv start = stretches_[first].points.front().at;
    Uv& end = stretches_[(first + count - 1) % count].points.back().at;
    const Uv open = periods_in({start.u - end.u, start.v - end.v});
    if (!stretches_[first].starts_at_pole && open.u == 0 && open.v == 0) end = start;
    for (Stretch& stretch : stretches_) {
      std::vector<TrimPoint>& points = trims_[stretch.trim].points;
      stretch.points.insert(stretch.points.begin(), points.begin(), points.end());
      points = std::move(stretch.points);
    }
    return std::move(trims_);
  }

 private:
  bool is_at_pole(Point3 point) const {
    if (std::isinf(domain_.south) && std::isinf(domain_.north)) return false;
    return length(surface_.jet(surface_.coordinates(point)).by_u) <= pole_reach_;
  }

  /// The parameters between the ends of a span at which it is at a pole, in its direction.
  std::vector<double> passes_of(const Span& span) const {
    std::vector<double> passes;
    for (const double v : {domain_.south, domain_.north}) {
      if (std::isinf(v)) continue;
      const Point3 pole = surface_.point({0, v});
      const double t = nearest_parameter(span, pole);
      if (distance(span.curve.point(t), pole) > pole_reach_) continue;
      const auto parts_from = [&](double other) { return !is_at_pole(span.curve.point(std::lerp(t, other, 0.4))); };
      if (parts_from(span.from) && parts_from(span.to) && std::ranges::all_of(passes, parts_from)) passes.push_back(t);
    }
    std::ranges::sort(passes, {}, [&](double t) { return std::abs(t - span.from); });
    return passes;
  }

  void add_stretches(bool starts_at_pole, bool ends_at_pole) {
    Span rest = trims_.back().span;
    for (const double t : passes_of(rest)) {
      add_stretch({rest.curve, rest.from, t}, starts_at_pole, true);
      rest.from = t;
      starts_at_pole = true;
    }
    add_stretch(rest, starts_at_pole, ends_at_pole);
  }

  void add_stretch(const Span& span, bool starts_at_pole, bool ends_at_pole) {
    Stretch& stretch = stretches_.emplace_back(Stretch{trims_.size() - 1, {}, starts_at_pole});
    std::vector<TrimPoint>& points = stretch.points;
    if (surface_.is_flat() && span.curve.kind == CurveKind::line) {
      points = {{span.from, surface_.coordinates(span.point(0))}, {span.to, surface_.coordinates(span.point(1))}};
      return;
    }
    const Span clear{span.curve, starts_at_pole ? clear_of_pole(span) : span.from,
                     ends_at_pole ? clear_of_pole(span.reversed()) : span.to};
    points = CurveFollower(surface_, span.curve, trims_.back().tolerance).follow(clear);
    if (starts_at_pole) points.insert(points.begin(), limit_at_pole(span.curve, span.from, points.front()));
    if (ends_at_pole) points.push_back(limit_at_pole(span.curve, span.to, points.back()));
  }

  /// A parameter near the start of a span at which it has left the pole.
  double clear_of_pole(const Span& span) const {
    double share = tolerances::pole_clearance;
    while (share < 0.2 && is_at_pole(span.point(share))) share *= 2;
    return span.parameter(share);
  }

  TrimPoint limit_at_pole(const Curve& curve, double t, TrimPoint near) const {
    const double further = surface_.coordinates(curve.point(2 * near.t - t), near.at).u;
    const bool is_south = near.at.v - domain_.south < domain_.north - near.at.v;
    return {t, {2 * near.at.u - further, is_south ? domain_.south : domain_.north}};
  }

  /// The whole periods that are nearest to a change of coordinates.
  Uv periods_in(Uv change) const {
    return {domain_.closes_in_u ? full_turn * std::round(change.u / full_turn) : 0,
            domain_.closes_in_v ? full_turn * std::round(change.v / full_turn) : 0};
  }

  void attach(const Stretch& before, Stretch& after) const {
    if (after.starts_at_pole) return shift(after.points, periods_in({turn_at_pole(before, after), 0}));
    const Uv end = before.points.back().at;
    Uv& start = after.points.front().at;
    shift(after.points, periods_in({end.u - start.u, end.v - start.v}));
    start = end;
  }

  /// How far `after` must move in u for the loop to run along the pole the right way, by a whole turn at most. The two
  /// are compared equally far from the pole, which tells a cusp of the face from a cusp of the gap beside it.
  double turn_at_pole(const Stretch& before, const Stretch& after) const {
    const Uv end = before.points.back().at, arriving = before.points[before.points.size() - 2].at;
    const Uv start = after.points[0].at, leaving = after.points[1].at;
    const double rise = std::min(std::abs(arriving.v - end.v), std::abs(leaving.v - start.v));
    const auto u_beside = [&](Uv pole, Uv near) {
      return rise > 0 ? std::lerp(pole.u, near.u, rise / std::abs(near.v - pole.v)) : pole.u;
    };
    const double change = u_beside(start, leaving) - u_beside(end, arriving);
    const double way = end.v == domain_.south ? sense_ : -sense_;
    return way * wrapped(way * change, angles::tangent) - change;
  }

  const Surface& surface_;
  Domain domain_;
  double sense_;
  double pole_reach_;
  std::vector<Trim> trims_;
  std::vector<Stretch> stretches_;
};

}  // namespace

std::vector<Trim> trims_of(const Brep& brep, LoopId loop, const Surface& surface) {
  return LoopUnwrapper(brep, loop, surface).run();
}

Uv coordinates_between(const Surface& surface, const Curve& curve, TrimPoint from, TrimPoint to, double t) {
  if (t == from.t || t == to.t) return t == from.t ? from.at : to.at;
  const Uv at = surface.coordinates(curve.point(t), from.at);
  // Close to a pole, rounding can give any u.
  const auto [least, most] = std::minmax(from.at.u, to.at.u);
  const bool is_beside_pole = std::min(from.at.v, to.at.v) == surface.south() ||  //
                              std::max(from.at.v, to.at.v) == surface.north();
  return {is_beside_pole ? std::clamp(at.u, least, most) : at.u, at.v};
}

Uv coordinates_on(const Surface& surface, const Trim& trim, double t) {
  const double way = trim.span.to < trim.span.from ? -1 : 1;
  const auto after = std::partition_point(trim.points.begin() + 1, trim.points.end() - 1,
                                          [&](TrimPoint point) { return way * point.t < way * t; });
  return coordinates_between(surface, trim.span.curve, *(after - 1), *after, t);
}

void shift(std::span<TrimPoint> points, Uv by) {
  for (TrimPoint& point : points) point.at = {point.at.u + by.u, point.at.v + by.v};
}

}  // namespace tenon
