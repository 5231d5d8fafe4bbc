#include "io/step/pcurve_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "io/step/bezier_pieces.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon::step {
namespace {

constexpr int most_halvings = 14;  // It bounds the size of the file. What is left over counts as `stray`.

/// Takes the rounding out of a seam at u = 0 or a pole at v = π / 2, which readers compare with their bounds.
double snapped_angle(double angle) {
  const double nearest = pi / 2 * std::round(angle / (pi / 2));
  return std::abs(angle - nearest) < rounding::construction ? nearest : angle;
}

/// The ends of the straight pcurve, if the curve runs along a meridian or a parallel at an even pace.
std::optional<std::array<Point2, 2>> isoline_ends(const EdgeCurve& curve, const FaceSurface& surface,
                                                  double tolerance) {
  if (curve.kind() != CurveKind::line && curve.kind() != CurveKind::circle) return std::nullopt;
  const Interval range = curve.range();
  const double middle = (range.from + range.to) / 2, half = (range.to - range.from) / 2;
  const PlaneMotion motion = surface.motion(curve.motion(middle));
  const Vector2 velocity = motion.velocity;
  const Vector2 pace = curve.kind() == CurveKind::line               ? Vector2{0, velocity.y}
                       : std::abs(velocity.x) > std::abs(velocity.y) ? Vector2{std::copysign(1.0, velocity.x), 0}
                                                                     : Vector2{0, std::copysign(1.0, velocity.y)};
  const auto at = [&](double share) { return motion.point + share * half * pace; };
  for (const double share : {-1.0, 0.4, 1.0}) {
    if (distance(surface.point(at(share)), curve.motion(middle + share * half).point) > tolerance) return std::nullopt;
  }
  const auto snapped = [](Point2 point) { return Point2{snapped_angle(point.x), snapped_angle(point.y)}; };
  return std::array{snapped(at(-1)), snapped(at(1))};
}

/// The ends of the straight pcurve, if the curve has one in any direction, as a helix has on a cylinder.
std::optional<std::array<Point2, 2>> straight_ends(const EdgeCurve& curve, const FaceSurface& surface,
                                                   double tolerance) {
  const Interval range = curve.range();
  const double middle = (range.from + range.to) / 2;
  const PlaneMotion motion = surface.motion(curve.motion(middle));
  const auto guess = [&](double t) { return motion.point + (t - middle) * motion.velocity; };
  // Its places are surer than its pace. The ends themselves may be at poles.
  const auto place = [&](double share) {
    const double t = std::lerp(range.from, range.to, share);
    const Point2 at = surface.coordinates(curve.motion(t).point);
    return at + surface.periods_towards(at, guess(t));
  };
  constexpr double inset = 1.0 / 16;
  const Point2 first = place(inset), last = place(1 - inset);
  const auto at = [&](double share) { return lerp(first, last, (share - inset) / (1 - 2 * inset)); };
  const std::size_t samples = 7 * curve.breaks().size();
  for (std::size_t sample = 0; sample <= samples; ++sample) {
    const double share = static_cast<double>(sample) / static_cast<double>(samples);
    if (!(distance(surface.point(at(share)), curve.motion(std::lerp(range.from, range.to, share)).point) <= tolerance))
      return std::nullopt;
  }
  return std::array{at(0), at(1)};
}

class PcurveFitter {
 public:
  PcurveFitter(const EdgeCurve& curve, const FaceSurface& surface, double tolerance, Pcurve& result)
      : curve_(curve), surface_(surface), tolerance_(std::max(tolerance, surface.noise())), result_(result) {}

  void fit() {
    result_.degree = curve_.pcurve_degree();
    const std::vector<double> stops = breaks();
    reached_ = end_station(stops.front(), stops.back(), result_.start_pole);
    const Station last = end_station(stops.back(), stops.front(), result_.end_pole);
    result_.knots = {reached_.t};
    result_.points = {reached_.point};
    for (std::size_t stop = 1; stop < stops.size(); ++stop)
      advance(stop + 1 < stops.size() ? station(stops[stop]) : last, most_halvings);
    result_.points.push_back(reached_.point);
  }

 private:
  struct Station : PlaneMotion {
    double t = 0;
  };

  Station station(double t) const { return {surface_.motion(curve_.motion(t)), t}; }

  /// A pole has no u of its own, so the pcurve is continued to it from further in.
  Station end_station(double t, double other_end, const std::optional<Pole>& pole) {
    if (!pole) return station(t);
    const Station inner = station(t + tolerances::beside_pole * (other_end - t));
    const Point2 end{inner.point.x + (t - inner.t) * inner.velocity.x, pole->v};
    const double rise = 2 * (inner.point.y - end.y) / (inner.t - t) - inner.velocity.y;
    tolerance_ += distance(surface_.point(end), curve_.motion(t).point);
    return {{end, {inner.velocity.x, rise}}, t};
  }

  /// The curve's own, and those where it crosses a joint of the surface.
  std::vector<double> breaks() const {
    std::vector<double> all = curve_.breaks();
    const Interval range = curve_.range();
    const double margin = tolerances::beside_pole * (range.to - range.from);
    for (const double joint : surface_.joints()) {
      std::vector<double> found;
      const auto above = [&](double t) { return surface_.coordinates(curve_.motion(t).point).y - joint; };
      append_sign_changes(above, range.from + margin, range.to - margin, found);
      for (const double t : found) {
        const auto next = std::ranges::upper_bound(all, t);
        if (std::min(*next - t, t - *std::prev(next)) > margin) all.insert(next, t);
      }
    }
    return all;
  }

  /// Appends pieces from the station that has been reached to `to`.
  void advance(Station to, int halvings) {
    const auto degree = static_cast<std::size_t>(result_.degree);
    const Point2 start = reached_.point;
    const double width = to.t - reached_.t;
    const auto in_space = [&](double share) { return curve_.motion(reached_.t + share * width).point; };
    Point2 latest = start;
    const auto continued = [&](Point2 at) { return latest = at + surface_.periods_towards(at, latest); };
    Controls<Vector2> values{Vector2{}, width * reached_.velocity, Vector2{}, width * to.velocity};
    for (std::size_t node = end_nodes; node <= degree; ++node)
      values[node] = continued(surface_.coordinates(in_space(piece_nodes[node]))) - start;
    to.point = continued(to.point);
    values[2] = to.point - start;
    const Controls<Vector2> controls = interpolate(values, degree);
    double stray = 0;
    const auto strays = [&](double share) {
      const Point3 wanted = in_space(share), got = surface_.point(start + de_casteljau(controls, degree, share));
      stray = std::max(stray, distance(got, wanted));
      // The edge itself may be off the surface.
      return distance(got, wanted) > tolerance_ &&
             distance(got, surface_.point(surface_.coordinates(wanted))) > tolerance_;
    };
    if (std::ranges::any_of(std::array{0.5, 0.3, 0.7, 0.08, 0.92}, strays) && halvings > 0) {
      advance(station(reached_.t + width / 2), halvings - 1);
      advance(to, halvings - 1);
      return;
    }
    for (std::size_t control = 1; control < degree; ++control) result_.points.push_back(start + controls[control]);
    result_.knots.push_back(to.t);
    result_.stray = std::max(result_.stray, stray);
    reached_ = to;
  }

  const EdgeCurve& curve_;
  const FaceSurface& surface_;
  double tolerance_;
  Pcurve& result_;
  Station reached_;
};

}  // namespace

Pcurve fit_pcurve(const EdgeCurve& curve, const FaceSurface& surface, const PcurveTolerances& allowed) {
  const Interval range = curve.range();
  const auto pole_at = [&](double t, double other_end) {
    return surface.pole_at(curve.motion(t).point, curve.motion(t + tolerances::beside_pole * (other_end - t)).point,
                           allowed.pole);
  };
  Pcurve result;
  if (surface.has_poles()) {
    result.start_pole = pole_at(range.from, range.to);
    result.end_pole = pole_at(range.to, range.from);
  }
  const bool is_spline = curve.kind() == CurveKind::spline;
  const bool may_be_slanted = surface.is_free_form() || (is_spline && curve.pcurve_degree() == highest_degree);
  if (const auto ends = may_be_slanted ? straight_ends(curve, surface, allowed.edge + (is_spline ? allowed.fit : 0))
                                       : isoline_ends(curve, surface, allowed.edge)) {
    result.knots = {range.from, range.to};
    result.points = {ends->front(), ends->back()};
  } else {
    PcurveFitter(curve, surface, allowed.fit, result).fit();
  }
  return result;
}

}  // namespace tenon::step
