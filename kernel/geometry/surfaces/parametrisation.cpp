#include "kernel/geometry/surfaces/parametrisation.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon {
namespace {

/// Places along a side at which no symmetry could make different points agree.
constexpr std::array side_shares{0.0, 0.2918, 0.6180, 0.8541, 1.0};

/// The box around some points of the line on which one parameter is constant.
Box side_box(const Chart& chart, Chart::Way varying, double constant, Interval range) {
  Box box;
  for (const double share : side_shares) {
    const double along = std::lerp(range.from, range.to, share);
    box.include(varying == Chart::Way::section ? chart.point(along, constant) : chart.point(constant, along));
  }
  return box;
}

/// Sorted, and without any that is too near the one before it or an end for a piece between them to mean anything.
std::vector<double> well_apart(std::vector<double> values, Interval range) {
  const double least = angles::tangent * (range.to - range.from);
  std::ranges::sort(values);
  std::vector<double> kept;
  for (const double value : values) {
    if (value - (kept.empty() ? range.from : kept.back()) > least && range.to - value > least) kept.push_back(value);
  }
  return kept;
}

}  // namespace

Interval Parametrisation::Scale::coordinates(Interval range) const {
  const auto [from, to] = std::minmax({coordinate(range.from), coordinate(range.to)});
  return {from, to};
}

Interval Parametrisation::Scale::parameters(Interval range) const {
  const auto [from, to] = std::minmax({parameter(range.from), parameter(range.to)});
  return {from, to};
}

Parametrisation::Parametrisation(Chart chart, Interval s, Interval t, bool is_flipped)
    : chart_(std::move(chart)), is_flipped_(is_flipped) {
  using Way = Chart::Way;
  for (const double share : side_shares)
    scale_ = std::max(scale_, largest_coordinate(side_box(chart_, Way::section, std::lerp(t.from, t.to, share), s)));
  const auto is_pole = [&](Way varying, double constant) {
    const Box side = side_box(chart_, varying, constant, varying == Way::section ? s : t);
    return length(side.size()) <= tolerances::collapsed_side * scale_;
  };
  const auto goes_round = [&](Way way, Interval range) {
    return range.to - range.from >= full_turn - angles::same && chart_.is_periodic(way);
  };
  const std::array s_poles{is_pole(Way::path, s.from), is_pole(Way::path, s.to)};
  const std::array t_poles{is_pole(Way::section, t.from), is_pole(Way::section, t.to)};
  is_transposed_ = s_poles[0] || s_poles[1] || (!t_poles[0] && !t_poles[1] && goes_round(Way::path, t));
  const auto [has_low_pole, has_high_pole] = is_transposed_ ? s_poles : t_poles;
  const Interval across = is_transposed_ ? t : s, along = is_transposed_ ? s : t;

  if (has_high_pole) v_ = has_low_pole ? Scale{1, (along.from + along.to) / 2} : Scale{-1, 0};
  u_.sign = is_flipped != is_transposed_ ? -v_.sign : v_.sign;
  core_ = window_of(s, t);
  domain_.has_apexes = has_low_pole || has_high_pole;
  domain_.closes_in_u = goes_round(way_of(Iso::meridian), across);
  domain_.closes_in_v = domain_.closes_in_u && !domain_.has_apexes && goes_round(way_of(Iso::parallel), along);
  if (domain_.has_apexes) domain_.south = core_.v.from;
  if (has_low_pole && has_high_pole) domain_.north = core_.v.to;

  for (const Iso iso : both_isos) {
    if (closes(iso)) range_of(core_, iso) = {-pi, pi};
  }
  extent_ = core_;
  for (const Iso iso : both_isos) {
    const auto [from, to] = range_of(core_, iso);
    if (!closes(iso)) range_of(extent_, iso) = {from - margin_beyond(iso, from, -1), to + margin_beyond(iso, to, 1)};
  }
}

bool Parametrisation::is_periodic(Iso iso) const { return chart_.is_periodic(way_of(iso)); }

/// A small part of a plain stretch, or less if the surface would fold or come to a point within that.
double Parametrisation::margin_beyond(Iso iso, double side, double way) const {
  if (iso == Iso::parallel && (side == domain_.south || side == domain_.north)) return 0;
  const Interval own = range_of(core_, iso), along = range_of(core_, other(iso));
  const auto stays_regular = [&](double margin) {
    return std::ranges::all_of(std::array{0.05, 0.382, 0.95}, [&](double share) {
      const double place = std::lerp(along.from, along.to, share);
      const SecondJet inner = at(on_isoline(iso, side, place)), outer = at(on_isoline(iso, side + way * margin, place));
      const auto is_like = [](Vector3 one, Vector3 next) { return length(next - one) < length(one) / 2; };
      return is_like(inner.by_u, outer.by_u) && is_like(inner.by_v, outer.by_v) &&
             is_like(cross(inner.by_u, inner.by_v), cross(outer.by_u, outer.by_v));
    });
  };
  constexpr double share_of_stretch = 1.0 / 15.3;  // An odd one, so that the margin ends on nothing.
  constexpr int most_halvings = 10;
  double margin = share_of_stretch * (own.to - own.from) / static_cast<double>(breaks(iso, own).size() - 1);
  if (is_periodic(iso)) margin = std::clamp((full_turn - (own.to - own.from)) / 3, 0.0, margin);
  for (int halving = 0; halving < most_halvings; ++halving, margin /= 2) {
    if (stays_regular(margin)) return margin;
  }
  return 0;
}

SecondJet Parametrisation::at(Uv at) const {
  const double first = u_.parameter(at.u), second = v_.parameter(at.v);
  return in_coordinates(is_transposed_ ? chart_.at(second, first) : chart_.at(first, second));
}

std::function<SecondJet(double)> Parametrisation::along_meridian(double u) const {
  if (!is_transposed_ || chart_.net) return [this, u](double v) { return at({u, v}); };
  return [this, frames = chart_.frames_at(u_.parameter(u))](double v) {
    return in_coordinates(chart_.at(v_.parameter(v), frames));
  };
}

SecondJet Parametrisation::in_coordinates(SecondJet jet) const {
  if (is_transposed_) {
    std::swap(jet.by_u, jet.by_v);
    std::swap(jet.by_uu, jet.by_vv);
  }
  return {jet.point, u_.sign * jet.by_u, v_.sign * jet.by_v, jet.by_uu, u_.sign * v_.sign * jet.by_uv, jet.by_vv};
}

Window Parametrisation::utmost() const {
  Window window;
  for (const Iso iso : both_isos) {
    const Interval range = scale_of(iso).coordinates(chart_.range(way_of(iso)));
    const Interval own = range_of(extent_, iso);
    range_of(window, iso) = {std::min(range.from, own.from), std::max(range.to, own.to)};
  }
  window.v = {std::max(window.v.from, domain_.south), std::min(window.v.to, domain_.north)};
  return window;
}

Window Parametrisation::window_of(Interval s, Interval t) const {
  return {u_.coordinates(is_transposed_ ? t : s), v_.coordinates(is_transposed_ ? s : t)};
}

Interval Parametrisation::parameters(Chart::Way way, const Window& window) const {
  return way_of(Iso::meridian) == way ? u_.parameters(window.u) : v_.parameters(window.v);
}

std::vector<double> Parametrisation::breaks(Iso iso, Interval range) const {
  std::vector<double> found;
  chart_.add_breaks(way_of(iso), scale_of(iso).parameters(range), found);
  for (double& value : found) value = scale_of(iso).coordinate(value);
  found = well_apart(std::move(found), range);
  found.insert(found.begin(), range.from);
  found.push_back(range.to);
  return found;
}

std::vector<double> Parametrisation::joints(Iso iso, Interval range) const {
  std::vector<double> found;
  chart_.add_joints(way_of(iso), scale_of(iso).parameters(range), found);
  for (double& value : found) value = scale_of(iso).coordinate(value);
  return well_apart(std::move(found), range);
}

Span Parametrisation::isoline(Iso iso, double constant, Interval range) const {
  const Scale& varying = scale_of(other(iso));
  const Span span = chart_.isoline(way_of(other(iso)), scale_of(iso).parameter(constant), varying.parameters(range));
  if (varying.sign > 0) return span;
  if (span.curve.kind == CurveKind::line) return straight_span(span.point(1), span.point(0));
  if (span.curve.kind == CurveKind::spline) return as_spline(span.reversed());
  return {{span.curve.kind, span.curve.origin, span.curve.a, -span.curve.b}, -span.to, -span.from};
}

Parametrisation Parametrisation::over(const Window& window) const {
  return {chart_, parameters(Chart::Way::section, window), parameters(Chart::Way::path, window), is_flipped_};
}

Parametrisation Parametrisation::image(const Transform& map) const {
  return {transformed(map, chart_), parameters(Chart::Way::section, core_), parameters(Chart::Way::path, core_),
          is_flipped_ != (determinant(map) < 0)};
}

}  // namespace tenon
