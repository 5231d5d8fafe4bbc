#include "kernel/geometry/curves/b_spline.hpp"

#include <algorithm>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/curves/track.hpp"

namespace tenon {

std::vector<double> SplineBasis::stops() const {
  const std::span<const double> inner = std::span(knots).subspan(degree, count() - degree + 1);
  std::vector<double> found(inner.begin(), inner.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

/// The number of the knot that starts the stretch around t, which is never an empty one.
std::size_t SplineBasis::stretch_at(double t) const {
  const auto first = knots.begin() + static_cast<long>(degree), last = knots.begin() + static_cast<long>(count());
  const auto end =
      t < *last ? std::upper_bound(first, last, std::max(t, *first)) : std::lower_bound(first, last, *last);
  return end - knots.begin() - 1;
}

SplineBasis::Values SplineBasis::at(double t) const {
  const std::size_t stretch = stretch_at(t);
  Values values;  // NOLINT(*-member-init): only the first few are used, and this is the innermost loop.
  values.first = stretch - degree;
  values.value[0] = 1;
  values.rate[0] = values.acceleration[0] = 0;
  // The recurrence of Cox and de Boor, and its two derivatives.
  for (std::size_t level = 1; level <= degree; ++level) {
    double value = 0, rate = 0, acceleration = 0;
    for (std::size_t index = 0; index < level; ++index) {
      const double low = knots[stretch + index + 1 - level], high = knots[stretch + index + 1];
      const double slope = 1 / (high - low), rising = (t - low) * slope, falling = (high - t) * slope;
      const double own = values.value[index], own_rate = values.rate[index], own_bend = values.acceleration[index];
      values.value[index] = value + falling * own;
      values.rate[index] = rate + falling * own_rate - slope * own;
      values.acceleration[index] = acceleration + falling * own_bend - 2 * slope * own_rate;
      value = rising * own;
      rate = rising * own_rate + slope * own;
      acceleration = rising * own_bend + 2 * slope * own_rate;
    }
    values.value[level] = value;
    values.rate[level] = rate;
    values.acceleration[level] = acceleration;
  }
  return values;
}

SplineBasis SplineBasis::over(Interval part) const {
  SplineBasis clamped{degree, std::vector(degree + 1, part.from)};
  std::ranges::copy_if(knots, std::back_inserter(clamped.knots),
                       [&](double knot) { return knot > part.from && knot < part.to; });
  clamped.knots.insert(clamped.knots.end(), degree + 1, part.to);
  return clamped;
}

/// Each new control is the curve's blossom at its knots (the Oslo algorithm).
std::vector<WeightedPoint> SplineBasis::controls_in(const SplineBasis& part,
                                                    std::span<const WeightedPoint> controls) const {
  std::vector<WeightedPoint> found;
  for (std::size_t control = 0; control < part.count(); ++control) {
    const std::size_t stretch = stretch_at(part.knots[control]);
    const std::span<const WeightedPoint> own = controls.subspan(stretch - degree, degree + 1);
    std::vector<WeightedPoint> row(own.begin(), own.end());
    for (std::size_t level = degree; level > 0; --level) {
      for (std::size_t index = 0; index < level; ++index) {
        const double low = knots[stretch + index + 1 - level], high = knots[stretch + index + 1];
        const double share = (part.knots[control + level] - low) / (high - low);
        WeightedPoint blend;
        blend.add(1 - share, row[index]);
        blend.add(share, row[index + 1]);
        row[index] = blend;
      }
    }
    found.push_back(row.front());
  }
  return found;
}

Span b_spline_span(const SplineBasis& basis, std::span<const WeightedPoint> controls) {
  const auto point = [&](double t) {
    const SplineBasis::Values shares = basis.at(t);
    WeightedPoint sum;
    for (std::size_t index = 0; index <= basis.degree; ++index)
      sum.add(shares.value[index], controls[shares.first + index]);
    return sum.place();
  };
  Box box;
  for (const WeightedPoint& control : controls) box.include(control.place());
  const double accuracy = tolerances::fitted_definition * largest_coordinate(box);
  std::vector<SplinePiece> pieces = *fitted_spline(point, basis.stops(), accuracy).curve.pieces;
  // Repeated controls leave pieces that are one point, and have no direction.
  const auto is_point = [&](const SplinePiece& piece) {
    return length(piece.coefficients[1]) + length(piece.coefficients[2]) <= resolutions::script * length(box.size());
  };
  if (!std::ranges::all_of(pieces, is_point)) std::erase_if(pieces, is_point);
  return spline_span(std::move(pieces));
}

}  // namespace tenon
