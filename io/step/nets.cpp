#include "io/step/nets.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/surfaces/control_net.hpp"

namespace tenon::step {
namespace {

/// One parameter of a net, as a coordinate of the kernel.
struct NetWay {
  std::size_t number = 0;
  bool is_backward = false;
  std::vector<std::string> knots;
  std::vector<int> repeats;

  NetWay(const ControlNet& net, const Parametrisation& surface, Iso iso)
      : number(static_cast<std::size_t>(surface.way_of(iso))),
        is_backward(surface.coordinate_at(iso, 1) < surface.coordinate_at(iso, 0)) {
    const SplineBasis& basis = net.bases[number];
    for (const double knot : basis.stops()) {
      knots.push_back(real(surface.coordinate_at(iso, knot)));
      const auto [first, last] = std::equal_range(basis.knots.begin(), basis.knots.end(), knot);
      repeats.push_back(static_cast<int>(last - first));
    }
    if (!is_backward) return;
    std::ranges::reverse(knots);
    std::ranges::reverse(repeats);
  }
};

/// An end beside a knot would leave a stretch that is all rounding.
ControlNet within(ControlNet net, std::size_t way, Interval part) {
  if (!net.is_periodic[way]) return net;
  for (double* end : {&part.from, &part.to}) {
    for (const double knot : net.bases[way].stops()) {
      const double nearest = wrapped(knot, *end - pi);
      if (std::abs(nearest - *end) < angles::tangent) *end = nearest;
    }
  }
  return net.over(way, part);
}

}  // namespace

Reference add_net(Entities& entities, const Parametrisation& surface, const Window& window) {
  ControlNet net = *surface.chart().net;
  for (const Chart::Way way : {Chart::Way::section, Chart::Way::path})
    net = within(std::move(net), static_cast<std::size_t>(way), surface.parameters(way, window));
  const NetWay u(net, surface, Iso::meridian), v(net, surface, Iso::parallel);
  const std::size_t rows = net.bases[u.number].count(), columns = net.bases[v.number].count();
  std::vector<std::string> point_rows, weight_rows;
  for (std::size_t row = 0; row < rows; ++row) {
    std::vector<Reference> points;
    std::vector<std::string> weights;
    for (std::size_t column = 0; column < columns; ++column) {
      const WeightedPoint& control =
          net.control(u.number, u.is_backward ? rows - 1 - row : row, v.is_backward ? columns - 1 - column : column);
      points.push_back(entities.point(control.place()));
      weights.push_back(real(control.weight));
    }
    point_rows.push_back(list(points));
    weight_rows.push_back(fmt::format("({})", fmt::join(weights, ",")));
  }
  const std::string controls = fmt::format("{},{},({}),.UNSPECIFIED.,.F.,.F.,.F.", net.bases[u.number].degree,
                                           net.bases[v.number].degree, fmt::join(point_rows, ",\n"));
  const std::string knots = fmt::format("({}),({}),\n({}),\n({}),.UNSPECIFIED.", fmt::join(u.repeats, ","),
                                        fmt::join(v.repeats, ","), fmt::join(u.knots, ","), fmt::join(v.knots, ","));
  const auto is_weighted = [](const WeightedPoint& control) {
    return std::abs(control.weight - 1) > rounding::formula;
  };
  if (std::ranges::none_of(net.controls, is_weighted))
    return entities.add("B_SPLINE_SURFACE_WITH_KNOTS('',{},{})", controls, knots);
  return entities.add(
      "(BOUNDED_SURFACE() B_SPLINE_SURFACE({})\nB_SPLINE_SURFACE_WITH_KNOTS({}) GEOMETRIC_REPRESENTATION_ITEM()\n"
      "RATIONAL_B_SPLINE_SURFACE(({})) REPRESENTATION_ITEM('') SURFACE())",
      controls, knots, fmt::join(weight_rows, ",\n"));
}

}  // namespace tenon::step
