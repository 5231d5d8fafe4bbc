#include "kernel/geometry/surfaces/control_net.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/imports.hpp"

namespace tenon {
namespace {

/// A periodic net written out for the periods that a range reaches into.
ControlNet unrolled(const ControlNet& net, std::size_t way, Interval range) {
  const SplineBasis& own = net.bases[way];
  const double first = std::floor((range.from - own.range().from) / full_turn);
  const auto periods = static_cast<std::size_t>(std::ceil((range.to - own.range().from) / full_turn) - first);
  ControlNet row{net.bases, {}, net.is_periodic};
  std::vector<double>& knots = row.bases[way].knots = {own.knots.front() + first * full_turn};
  for (std::size_t period = 0; period < periods; ++period) {
    for (std::size_t knot = 1; knot < own.count(); ++knot)
      knots.push_back(own.knots[knot] + (first + static_cast<double>(period)) * full_turn);
  }
  knots.insert(knots.end(), own.degree + 1, own.knots.front() + (first + static_cast<double>(periods)) * full_turn);
  // The weights at the end of a period may be a multiple of those at its start.
  const double gain = net.control(way, own.count() - 1, 0).weight / net.control(way, 0, 0).weight;
  row.controls.resize(row.bases[0].count() * row.bases[1].count());
  for (std::size_t along = 0; along < row.bases[way].count(); ++along) {
    const std::size_t period = along / (own.count() - 1);
    for (std::size_t across = 0; across < net.bases[1 - way].count(); ++across)
      row.control(way, along, across).add(std::pow(gain, period), net.control(way, along % (own.count() - 1), across));
  }
  return row;
}

/// Along one parameter, the furthest that a row of controls gets from its start.
double width_along(const ControlNet& net, std::size_t way) {
  double width = 0;
  for (std::size_t across = 0; across < net.bases[1 - way].count(); ++across) {
    for (std::size_t along = 1; along < net.bases[way].count(); ++along)
      width = std::max(width, distance(net.control(way, along, across).place(), net.control(way, 0, across).place()));
  }
  return width;
}

/// False, and no change, if the controls at one end of a parameter are not all within the tolerance.
bool collapse_side(ControlNet& net, std::size_t way, std::size_t along, double tolerance) {
  const std::size_t count = net.bases[1 - way].count();
  const Point3 pole = net.control(way, along, 0).place();
  for (std::size_t across = 1; across < count; ++across) {
    if (distance(net.control(way, along, across).place(), pole) > tolerance) return false;
  }
  for (std::size_t across = 1; across < count; ++across)
    net.control(way, along, across) = WeightedPoint::at(pole, net.control(way, along, across).weight);
  return true;
}

/// Likewise for the controls at both ends of a parameter, pair by pair.
bool join_sides(ControlNet& net, std::size_t way, double tolerance) {
  const std::size_t last = net.bases[way].count() - 1, count = net.bases[1 - way].count();
  for (std::size_t across = 0; across < count; ++across) {
    if (distance(net.control(way, 0, across).place(), net.control(way, last, across).place()) > tolerance) return false;
  }
  for (std::size_t across = 0; across < count; ++across) {
    WeightedPoint& end = net.control(way, last, across);
    end = WeightedPoint::at(net.control(way, 0, across).place(), end.weight);
  }
  return true;
}

}  // namespace

SecondJet ControlNet::at(double s, double t) const {
  const auto shares_at = [&](std::size_t way, double place) {
    return bases[way].at(is_periodic[way] ? wrapped(place, bases[way].knots.front()) : place);
  };
  const SplineBasis::Values by_s = shares_at(0, s), by_t = shares_at(1, t);
  WeightedPoint sum, u, v, uu, uv, vv;
  for (std::size_t row = 0; row <= bases[0].degree; ++row) {
    WeightedPoint value, rate, acceleration;
    const WeightedPoint* own = &control(0, by_s.first + row, by_t.first);
    for (std::size_t column = 0; column <= bases[1].degree; ++column) {
      value.add(by_t.value[column], own[column]);
      rate.add(by_t.rate[column], own[column]);
      acceleration.add(by_t.acceleration[column], own[column]);
    }
    sum.add(by_s.value[row], value);
    u.add(by_s.rate[row], value);
    uu.add(by_s.acceleration[row], value);
    v.add(by_s.value[row], rate);
    uv.add(by_s.rate[row], rate);
    vv.add(by_s.value[row], acceleration);
  }
  // The rule for a quotient.
  const double scale = 1 / sum.weight;
  const Vector3 point = scale * sum.moment;
  const Vector3 by_u = scale * (u.moment - u.weight * point), by_v = scale * (v.moment - v.weight * point);
  return {as_point(point),
          by_u,
          by_v,
          scale * (uu.moment - 2 * u.weight * by_u - uu.weight * point),
          scale * (uv.moment - u.weight * by_v - v.weight * by_u - uv.weight * point),
          scale * (vv.moment - 2 * v.weight * by_v - vv.weight * point)};
}

ControlNet ControlNet::over(std::size_t way, Interval part) const {
  const ControlNet whole = is_periodic[way] ? unrolled(*this, way, part) : *this;
  ControlNet result{bases, {}, is_periodic};
  result.bases[way] = whole.bases[way].over(part);
  result.is_periodic[way] = false;
  result.controls.resize(result.bases[0].count() * result.bases[1].count());
  std::vector<WeightedPoint> row(whole.bases[way].count());
  for (std::size_t across = 0; across < bases[1 - way].count(); ++across) {
    for (std::size_t along = 0; along < row.size(); ++along) row[along] = whole.control(way, along, across);
    const std::vector<WeightedPoint> found = whole.bases[way].controls_in(result.bases[way], row);
    for (std::size_t along = 0; along < found.size(); ++along) result.control(way, along, across) = found[along];
  }
  return result;
}

ControlNet with_poles_and_periods(ControlNet net, double tolerance) {
  for (std::size_t way = 0; way < 2; ++way) {
    const SplineBasis& basis = net.bases[way];
    const Interval range = basis.range();
    if (basis.knots.front() < range.from || basis.knots.back() > range.to) net = net.over(way, range);
  }
  for (std::size_t way = 0; way < 2; ++way) {
    SplineBasis& basis = net.bases[way];
    // The sides of a sliver are near each other without being meant to meet.
    const auto reach = [&](std::size_t along) {
      return std::min(tolerance, tolerances::closing_share * width_along(net, along));
    };
    const bool has_low_pole = collapse_side(net, way, 0, reach(1 - way));
    const bool has_high_pole = collapse_side(net, way, basis.count() - 1, reach(1 - way));
    net.is_periodic[way] = !has_low_pole && !has_high_pole && basis.count() > 2 && join_sides(net, way, reach(way));
    const auto [from, to] = basis.range();
    for (double& knot : basis.knots) knot = (knot - from) / (to - from) * (net.is_periodic[way] ? full_turn : 1);
  }
  return net;
}

}  // namespace tenon
