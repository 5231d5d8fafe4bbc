#include "kernel/boundary/measures/strips.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include <limits>
#include "kernel/base/tolerances/analytic.hpp"
#include "kernel/boundary/measures/quadrature.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon {
namespace {

class StripIntegrator {
 public:
  StripIntegrator(const Surface& surface, bool reversed, Point3 reference, Integrals wanted, double roughness)
      : surface_(surface),
        wanted_(wanted),
        roughness_(roughness),
        sense_(reversed ? -1 : 1),
        reference_(reference),
        domain_(surface.domain()),
        line_(surface.ability<TurnedLine>()),
        circle_(surface.ability<TurnedCircle>()),
        tiling_(surface.tiling()) {}

  Moments integrate(std::span<const Span> loop) && {
    if (const std::optional<Moments> cap = bulk_of_cap(loop)) return *cap;
    std::vector<int> poles;
    for (const Span& span : loop) poles.push_back(pole_at_start(span));
    const auto passes = [&](int pole) { return std::find(poles.begin(), poles.end(), pole) != poles.end(); };
    // A base at a pole makes the jump of u there add nothing.
    latest_v_ = surface_.coordinates(loop.front().point(0)).v;
    base_ = passes(-1) ? domain_.south : passes(1) ? domain_.north : grazed_pole(loop).value_or(latest_v_);
    for (std::size_t index = 0; index < loop.size(); ++index) {
      const std::size_t next = (index + 1) % loop.size();
      const Span& span = loop[index];
      add_span({span.curve, poles[index] != 0 ? clear_of_pole(span) : span.from,
                poles[next] != 0 ? clear_of_pole(span.reversed()) : span.to});
      if (poles[next] == 0) add_gap(span.point(1), loop[next].point(0));
      if (poles[next] == 1 && passes(-1))
        add_north_pole(u_of(span.curve.point(clear_of_pole(span.reversed()))),
                       u_of(loop[next].curve.point(clear_of_pole(loop[next]))));
    }
    // A file may give a loop that lacks a seam, and so encloses nothing.
    const bool is_clear_of_poles = base_ != domain_.south && base_ != domain_.north;
    if (roughness_ > 0 && is_clear_of_poles && domain_.closes_in_u && std::abs(whole_turn_) > pi) give_up();
    return sum_;
  }

 private:
  /// A step is halved so often in all, and so many times over. Beside a pole, only the half that passes it goes on.
  static constexpr int most_halvings = 1024, most_on_free_form = 160, deepest = 10, deepest_on_free_form = 40;

  /// The closed form for the commonest loop on a sphere: a whole circle, with both poles clearly on one side of it.
  std::optional<Moments> bulk_of_cap(std::span<const Span> loop) const {
    const Span& circle = loop.front();
    if (!is_bulk_enough() || !surface_.has_any_axis() || loop.size() != 1 || circle.curve.kind != CurveKind::circle)
      return std::nullopt;
    const Vector3 axis = (circle.to < circle.from ? -1 : 1) * circle.curve.axis();
    const double radius = surface_.radius(), height = dot(circle.curve.origin - surface_.origin, axis);
    const bool is_whole = std::abs(circle.high() - circle.low() - full_turn) <= angles::same;
    if (!is_whole || std::abs(height) <= (std::abs(dot(axis, surface_.z)) + angles::tangent) * radius)
      return std::nullopt;
    // The smaller cap, whose area is negative if the circle runs clockwise around it.
    const double area = full_turn * radius * (std::copysign(radius, height) - height);
    const Vector3 base = pi * squared_length(circle.curve.a) * axis;
    Moments cap;
    cap.area = sense_ * area;
    cap.volume = (dot(surface_.origin - reference_, base) + radius * area) / 3;
    return cap;
  }

  /// A parameter near the start of a span, at which it is far enough from its pole to have a u.
  double clear_of_pole(const Span& span) const {
    const bool is_horn = circle_ != nullptr && circle_->major > (1 - angles::tangent) * circle_->radius;
    double share = is_horn ? tolerances::integral_from_horn : tolerances::integral_from_pole;
    // A free form may be as thin as a needle there.
    const auto is_thin = [&] {
      const Foot foot = tiling_->foot(span.point(share));
      const double rise = std::min(foot.at.v - domain_.south, domain_.north - foot.at.v) * length(foot.jet.by_v);
      return foot.spacing(Iso::meridian) <=
             std::min(tolerances::twin_surfaces * rise, tolerances::integral_from_pole * tiling_->surface().scale());
    };
    while (tiling_ != nullptr && share < tolerances::off_pole && is_thin()) share *= 4;
    return span.parameter(share);
  }

  /// Whether it is a surface of revolution.
  bool has_closed_form_strips() const { return line_ != nullptr || circle_ != nullptr; }
  bool is_bulk_enough() const { return wanted_ == Integrals::area_and_volume && has_closed_form_strips(); }

  double u_of(Point3 point) const { return surface_.coordinates(point).u; }

  /// -1 for the lower pole, 1 for the upper, and 0 for any other point.
  int pole_at_start(const Span& span) const {
    if (!std::isfinite(domain_.south)) return 0;
    const auto off_pole = [&](double along) { return surface_.off_pole(span.point(along)); };
    // A free form's poles cannot be moved out of the way, so a vertex may lie just beside one.
    const double share = tiling_ != nullptr ? tolerances::integral_from_pole : tolerances::at_pole_share;
    if (off_pole(0) > share * off_pole(0.5)) return 0;
    return std::isinf(domain_.north) || surface_.coordinates(span.point(tolerances::off_pole)).v < 0 ? -1 : 1;
  }

  /// The v of a pole that a span passes between its ends, so near that u turns too fast to follow.
  std::optional<double> grazed_pole(std::span<const Span> loop) const {
    // A sphere's poles are put where its edges are not.
    if (surface_.has_any_axis()) return std::nullopt;
    for (const double v : {domain_.south, domain_.north}) {
      if (!std::isfinite(v)) continue;
      const Point3 pole = surface_.point({0, v});
      const auto grazes = [&](const Span& span) {
        const double reach = distance(pole, span.point(0)) + distance(pole, span.point(0.5));
        return distance(pole, span.curve.point(nearest_parameter(span, pole))) < tolerances::near_pole_share * reach;
      };
      if (std::ranges::any_of(loop, grazes)) return v;
    }
    return std::nullopt;
  }

  void add_north_pole(double arriving, double leaving) {
    const double turn =
        domain_.closes_in_u ? -sense_ * wrapped(sense_ * (arriving - leaving), angles::tangent) : leaving - arriving;
    const int steps = has_closed_form_strips() ? 8 : 64;
    for (int step = 0; step < steps; ++step) {
      for (const GaussNode& node : gauss8) {
        add_strip({arriving + turn * (step + node.share) / steps, domain_.north}, node.weight * turn / steps);
      }
    }
  }

  /// Edges meet only within their tolerance, and the strip under that gap is as long as any other.
  void add_gap(Point3 from, Point3 to) {
    if (distance(from, to) <= rounding::placement * length(as_vector(from))) return;
    const Uv start = surface_.coordinates(from);
    add_strip({start.u, unwrapped(start.v)}, surface_.coordinates(to, start).u - start.u);
  }

  bool is_parallel(const Curve& curve) const {
    const double off = std::abs(dot(curve.a, surface_.z)) + std::abs(dot(curve.b, surface_.z)) +
                       length(cross(curve.origin - surface_.origin, surface_.z));
    return curve.kind == CurveKind::circle && off <= rounding::placement * length(curve.a);
  }

  /// Whether u stays the same along a curve, so that its strips have no width. On a ring, v still has to be followed.
  bool is_meridian(const Span& span) const {
    const Curve& curve = span.curve;
    if (!has_closed_form_strips() || domain_.closes_in_v || !curve.is_line_or_circle()) return false;
    if (curve.kind == CurveKind::line) {
      // A short straight edge can lie within the tolerance of any surface, in any direction.
      const Vector3 start = span.point(0) - surface_.origin, end = span.point(1) - surface_.origin;
      return std::abs(dot(cross(start, end), surface_.z)) <= rounding::placement * length(start) * length(end);
    }
    const Vector3 normal = curve.axis();
    return std::abs(dot(normal, surface_.z)) + std::abs(dot(normal, curve.origin - surface_.origin)) / curve.radius() <=
           rounding::placement;
  }

  void add_parallel(const Span& span) {
    const double way = dot(cross(span.curve.a, span.curve.b), surface_.z) > 0 ? 1 : -1;
    const Vector3 radials = cross(span.point(1) - span.point(0), surface_.z) / length(span.curve.a);
    add_bulk(unwrapped(surface_.coordinates(span.point(0)).v), way * (span.to - span.from), radials);
  }

  /// On a ring, v goes on from where it last was.
  double unwrapped(double v) { return domain_.closes_in_v ? latest_v_ = wrapped(v, latest_v_ - pi) : v; }

  void add_span(const Span& span) {
    if (is_meridian(span)) return;
    if (is_bulk_enough() && is_parallel(span.curve)) return add_parallel(span);
    std::vector<double> steps = gentle_steps(span);
    if (span.to < span.from) std::reverse(steps.begin(), steps.end());
    for (std::size_t step = 1; step < steps.size(); ++step) {
      halvings_left_ = tiling_ != nullptr ? most_on_free_form : most_halvings;
      add_step(span.curve, steps[step - 1], steps[step], tiling_ != nullptr ? deepest_on_free_form : deepest);
    }
  }

  /// On a free form, the strips change with u and v however straight the edge is.
  bool passes_tiles(Uv from, Uv to) const {
    return tiling_ != nullptr && std::max(tiling_->tiles_between(Iso::meridian, from.u, to.u),
                                          tiling_->tiles_between(Iso::parallel, from.v, to.v)) > 2;
  }

  /// The coordinates of a point of an edge, and the gradient of u. On a free form, `near` saves a search.
  std::pair<Uv, Vector3> place_of(Point3 point, Uv near) {
    if (tiling_ == nullptr) return {surface_.coordinates(point), surface_.u_gradient(point)};
    Foot foot = tiling_->foot_from(point, near);
    if (foot.gap() > resolutions::script * tiling_->surface().scale() + roughness_) foot = tiling_->foot(point);
    if (roughness_ == 0 && foot.gap() > tolerances::twin_surfaces * tiling_->widest_tile()) give_up();
    widest_gap_ = std::max(widest_gap_, foot.gap());
    const double spacing = foot.spacing(Iso::meridian);
    return {foot.at, spacing > 0 ? foot.across(Iso::meridian) / spacing : Vector3{}};
  }

  /// Whether a step on a free form keeps to one meridian, so that its strips have no width.
  bool keeps_u(const Curve& curve, Interval step, Uv start, Uv end) {
    if (tiling_ == nullptr) return false;
    const double radius = std::min(length(surface_.jet(start).by_u), length(surface_.jet(end).by_u));
    const double noise =
        std::min(margins::vertex * rounding::construction + tiling_->noise() / radius, angles::tangent);
    const auto is_same = [&](Uv at) { return std::abs(at.u - start.u) <= noise; };
    return is_same(end) && is_same(place_of(curve.point(std::lerp(step.from, step.to, 0.382)), start).first);
  }

  /// How far the rule may be off in u, as a length on a parallel of this radius. The velocity of a fitted curve has
  /// fewer digits than its points. Beside the surface, the gradient of u is off by the gap times the curvature.
  double allowed_miss(double radius) const {
    if (tiling_ != nullptr && roughness_ > 0) return angles::tangent * radius + widest_gap_;
    if (tiling_ != nullptr) return angles::same * radius + tiling_->noise() / margins::box;
    return rounding::construction * (radius + length(as_vector(surface_.origin)));
  }

  /// Whether a step goes from one side of a free form to the other, which it takes to lie apart.
  bool leaps(Uv start, Uv end, double miss) const {
    const Interval core = tiling_->surface().core().u;
    return std::abs(miss) > (core.to - core.from) / 2 &&
           std::min(std::abs(start.v - base_), std::abs(end.v - base_)) > tiling_->stride().v / margins::distinct;
  }

  /// Leaves the loop without an area, so that it is not valid.
  void give_up() { sum_.area = std::numeric_limits<double>::quiet_NaN(); }

  /// Halves the step until the rule gets the change of u right, which is hard only close to the axis.
  void add_step(const Curve& curve, double from, double to, int depth) {
    const auto add_halves = [&] {
      --halvings_left_;
      add_step(curve, from, (from + to) / 2, depth - 1);
      add_step(curve, (from + to) / 2, to, depth - 1);
    };
    const Uv start = surface_.coordinates(curve.point(from)), end = surface_.coordinates(curve.point(to));
    if (keeps_u(curve, {from, to}, start, end)) {
      unwrapped(end.v);
      return;
    }
    if (depth > 0 && passes_tiles(start, end)) return add_halves();
    std::array<Uv, gauss8.size()> places;
    std::array<double, gauss8.size()> turns{};
    double error = start.u - end.u;
    double radius = 0;
    widest_gap_ = 0;
    for (std::size_t node = 0; node < gauss8.size(); ++node) {
      const Motion motion = curve.motion(from + gauss8[node].share * (to - from));
      const auto [at, gradient] = place_of(motion.point, node > 0 ? places[node - 1] : start);
      places[node] = at;
      if (gradient == Vector3{}) continue;
      turns[node] = gauss8[node].weight * (to - from) * dot(gradient, motion.velocity);
      error += turns[node];
      radius = std::max(radius, 1 / length(gradient));
    }
    const double miss = std::abs(wrapped(error, -pi));
    if (depth > 0 && halvings_left_ > 0 && miss * radius > allowed_miss(radius)) return add_halves();
    // Away from the base, the strips that a wrong turn stands for are long.
    if (tiling_ != nullptr && roughness_ == 0 &&
        miss * std::abs(end.v - base_) > tolerances::twin_surfaces * tiling_->stride().v)
      give_up();
    if (tiling_ != nullptr && roughness_ > 0 && !domain_.closes_in_u && leaps(start, end, error)) give_up();
    for (std::size_t node = 0; node < gauss8.size(); ++node) {
      if (tiling_ != nullptr && roughness_ > 0) turns[node] -= gauss8[node].weight * wrapped(error, -pi);
      places[node].v = unwrapped(places[node].v);
      if (std::abs(turns[node]) > rounding::operation) add_strip(places[node], turns[node]);
    }
  }

  /// The area and volume of a strip in closed form. `radials` is the integral of the radial direction over `turn`.
  void add_bulk(double top, double turn, Vector3 radials) {
    whole_turn_ += turn;
    const Vector3 centre = surface_.origin - reference_;
    const double radius = surface_.radius(), major = circle_ != nullptr ? circle_->major : 0;
    const double outward = dot(centre, radials) + turn * major, upward = turn * dot(centre, surface_.z);
    const double rise = top - base_;
    if (line_ != nullptr) {
      const double slope = line_->slope;
      const double size = rise * (radius + slope * (top + base_) / 2);
      sum_.area -= sense_ * turn * size * line_->speed();
      sum_.volume -= size * (outward + turn * radius - upward * slope) / 3;
      return;
    }
    const Vector2 high{std::cos(top), std::sin(top)}, low{std::cos(base_), std::sin(base_)}, change = high - low;
    sum_.area -= sense_ * turn * radius * (major * rise + radius * change.y);
    sum_.volume -= radius / 3 *
                   (outward * (major * change.y + radius * (rise + high.x * high.y - low.x * low.y) / 2) +
                    upward * (radius * change.y * (high.y + low.y) / 2 - major * change.x) +
                    turn * radius * (major * rise + radius * change.y));
  }

  void add_strip(Uv top, double turn) {
    if (is_bulk_enough()) return add_bulk(top.v, turn, turn * surface_.radial(top.u));
    whole_turn_ += turn;
    const auto add_jet = [&](const auto& jet, double weight) {
      const Vector3 normal = cross(jet.by_u, jet.by_v);
      add_element(sum_, jet.point - reference_, -turn * weight * normal, -sense_ * turn * weight * length(normal));
    };
    const auto add_node = [&](double v, double weight) { add_jet(surface_.jet({top.u, v}), weight); };
    const double rise = top.v - base_;
    if (std::abs(rise) <= rounding::formula * std::abs(base_)) return;
    if (surface_.is_turned_line()) {
      for (const GaussNode& node : gauss3) add_node(base_ + node.share * rise, node.weight * rise);
      return;
    }
    if (tiling_ != nullptr) {
      const std::vector<double> stops = tiling_->stops(Iso::parallel, {std::min(base_, top.v), std::max(base_, top.v)});
      const auto meridian = tiling_->surface().along_meridian(top.u);
      for (std::size_t stop = 1; stop < stops.size(); ++stop) {
        const double width = stops[stop] - stops[stop - 1];
        for (const GaussNode& node : gauss8)
          add_jet(meridian(stops[stop - 1] + node.share * width), node.weight * std::copysign(width, rise));
      }
      return;
    }
    const int steps = 1 + static_cast<int>(std::abs(rise) / 1.1);
    for (int step = 0; step < steps; ++step) {
      for (const GaussNode& node : gauss8)
        add_node(base_ + rise * (step + node.share) / steps, node.weight * rise / steps);
    }
  }

  const Surface& surface_;
  Integrals wanted_;
  double roughness_;
  double widest_gap_ = 0;  ///< Between the edge and a free form, within one step.
  double sense_;
  Point3 reference_;
  Domain domain_;
  const TurnedLine* line_;
  const TurnedCircle* circle_;
  const Tiling* tiling_;
  int halvings_left_ = 0;
  double base_ = 0, latest_v_ = 0, whole_turn_ = 0;
  Moments sum_;
};

}  // namespace

Moments strip_moments(const Surface& surface, bool reversed, std::span<const Span> loop, Point3 reference,
                      Integrals wanted, double roughness) {
  return StripIntegrator(surface, reversed, reference, wanted, roughness).integrate(loop);
}

}  // namespace tenon
