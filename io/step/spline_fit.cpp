#include "io/step/spline_fit.hpp"

#include <algorithm>
#include <cmath>

#include "io/step/bezier_pieces.hpp"
#include "kernel/base/support/ray.hpp"

namespace tenon::step {
namespace {

Controls<Vector3> piece_of(const Sampler& sample, Interval range, int degree) {
  if (degree == 1) return {sample(range.from, false), sample(range.to, false)};
  const double width = range.to - range.from;
  Controls<Vector3> values{sample(range.from, false), width * sample(range.from, true), sample(range.to, false),
                           width * sample(range.to, true)};
  const auto count = static_cast<std::size_t>(degree);
  for (std::size_t node = end_nodes; node <= count; ++node)
    values[node] = sample(range.from + piece_nodes[node] * width, false);
  return interpolate(values, count);
}

bool fits(std::span<const Sampler> functions, Interval range, int degree, double accuracy) {
  return std::ranges::all_of(functions, [&](const Sampler& function) {
    const Controls<Vector3> piece = piece_of(function, range, degree);
    return std::ranges::all_of(std::array{0.5, 0.21, 0.65, 0.06, 0.93}, [&](double share) {
      const Vector3 wanted = function(std::lerp(range.from, range.to, share), false);
      return length(de_casteljau(piece, static_cast<std::size_t>(degree), share) - wanted) <= accuracy;
    });
  });
}

}  // namespace

Knots knots_for(std::span<const Sampler> functions, const std::vector<double>& stops, double accuracy,
                std::size_t most_pieces) {
  if (stops.size() == 2 && fits(functions, {stops[0], stops[1]}, 1, accuracy)) return {1, stops};
  bool is_cubic = true;
  for (std::size_t stop = 1; stop < stops.size(); ++stop)
    is_cubic = is_cubic && fits(functions, {stops[stop - 1], stops[stop]}, 3, accuracy);
  if (is_cubic) return {3, stops};
  Knots knots{highest_degree, {stops.front()}};
  const auto advance = [&](const auto& again, double to, int halvings) -> void {
    const double from = knots.values.back();
    if (halvings == 0 || knots.values.size() > most_pieces || fits(functions, {from, to}, highest_degree, accuracy))
      return knots.values.push_back(to);
    again(again, (from + to) / 2, halvings - 1);
    again(again, to, halvings - 1);
  };
  constexpr int deepest = 16;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) advance(advance, stops[stop], deepest);
  return knots.values.size() - 1 > most_pieces ? Knots{} : knots;
}

std::vector<Vector3> controls_of(const Sampler& sample, const Knots& knots) {
  std::vector<Vector3> controls{sample(knots.values.front(), false)};
  for (std::size_t knot = 1; knot < knots.values.size(); ++knot) {
    const Controls<Vector3> piece = piece_of(sample, {knots.values[knot - 1], knots.values[knot]}, knots.degree);
    controls.insert(controls.end(), piece.begin() + 1, piece.begin() + knots.degree);
  }
  controls.push_back(sample(knots.values.back(), false));
  return controls;
}

}  // namespace tenon::step
