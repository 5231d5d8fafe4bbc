#include "io/step/surface_fit.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace tenon::step {
namespace {

Sampler along_isoline(const Parametrisation& surface, Iso iso, double constant) {
  return [&surface, iso, constant](double t, bool is_derivative) {
    const SecondJet jet = surface.at(on_isoline(iso, constant, t));
    return !is_derivative ? as_vector(jet.point) : iso == Iso::meridian ? jet.by_v : jet.by_u;
  };
}

}  // namespace

Knots knots_for(const Tiling& tiling, const Window& window, Iso iso, double accuracy) {
  const Interval range = range_of(window, iso), across = range_of(window, other(iso));
  std::vector<double> stops = tiling.surface().joints(iso, range);
  stops.insert(stops.begin(), range.from);
  stops.push_back(range.to);
  constexpr std::size_t most_lines = 16;
  const std::size_t count = std::min(most_lines, tiling.stops(other(iso), across).size());
  std::vector<Sampler> lines;
  for (std::size_t line = 0; line <= count; ++line) {
    const double share = static_cast<double>(line) / static_cast<double>(count);
    lines.push_back(along_isoline(tiling.surface(), other(iso), std::lerp(across.from, across.to, share)));
  }
  // The other direction has the other half of the accuracy.
  return knots_for(lines, stops, accuracy / 2, std::numeric_limits<std::size_t>::max());
}

std::vector<Vector3> isoline_controls(const Parametrisation& surface, Iso iso, double constant, const Knots& knots) {
  return controls_of(along_isoline(surface, iso, constant), knots);
}

std::vector<std::vector<Vector3>> surface_controls(const Parametrisation& surface, const Knots& u, const Knots& v) {
  // The controls in u of a parallel, or of the derivative by v along it.
  std::map<std::pair<double, bool>, std::vector<Vector3>> known;
  const auto controls_at = [&](double constant, bool by_v) -> const std::vector<Vector3>& {
    std::vector<Vector3>& controls = known[{constant, by_v}];
    const auto slope = [&](double t, bool is_derivative) {
      const SecondJet jet = surface.at({t, constant});
      return is_derivative ? jet.by_uv : jet.by_v;
    };
    if (controls.empty())
      controls = by_v ? controls_of(slope, u) : isoline_controls(surface, Iso::parallel, constant, u);
    return controls;
  };
  std::vector<std::vector<Vector3>> rows(controls_at(v.values.front(), false).size());
  for (std::size_t row = 0; row < rows.size(); ++row)
    rows[row] = controls_of([&](double t, bool is_derivative) { return controls_at(t, is_derivative)[row]; }, v);
  return rows;
}

}  // namespace tenon::step
