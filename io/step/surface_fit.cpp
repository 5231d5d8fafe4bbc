#include "io/step/surface_fit.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "io/step/bezier_pieces.hpp"

namespace tenon::step {
namespace {

/// The value of a function, or its derivative.
using Sampler = std::function<Vector3(double t, bool is_derivative)>;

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

std::vector<Vector3> controls_of(const Sampler& sample, const Knots& knots) {
  std::vector<Vector3> controls{sample(knots.values.front(), false)};
  for (std::size_t knot = 1; knot < knots.values.size(); ++knot) {
    const Controls<Vector3> piece = piece_of(sample, {knots.values[knot - 1], knots.values[knot]}, knots.degree);
    controls.insert(controls.end(), piece.begin() + 1, piece.begin() + knots.degree);
  }
  controls.push_back(sample(knots.values.back(), false));
  return controls;
}

Sampler along_isoline(const Parametrisation& surface, Iso iso, double constant) {
  return [&surface, iso, constant](double t, bool is_derivative) {
    const SecondJet jet = surface.at(on_isoline(iso, constant, t));
    return !is_derivative ? as_vector(jet.point) : iso == Iso::meridian ? jet.by_v : jet.by_u;
  };
}

class KnotFinder {
 public:
  KnotFinder(const Tiling& tiling, const Window& window, Iso iso, double accuracy) : accuracy_(accuracy) {
    const Interval range = range_of(window, iso);
    stops_ = tiling.surface().joints(iso, range);
    stops_.insert(stops_.begin(), range.from);
    stops_.push_back(range.to);
    const Interval across = range_of(window, other(iso));
    constexpr std::size_t most_lines = 16;
    const std::size_t count = std::min(most_lines, tiling.stops(other(iso), across).size());
    for (std::size_t line = 0; line <= count; ++line) {
      const double share = static_cast<double>(line) / static_cast<double>(count);
      lines_.push_back(along_isoline(tiling.surface(), other(iso), std::lerp(across.from, across.to, share)));
    }
  }

  Knots run() const {
    if (stops_.size() == 2 && fits({stops_[0], stops_[1]}, 1)) return {1, stops_};
    bool is_cubic = true;
    for (std::size_t stop = 1; stop < stops_.size(); ++stop)
      is_cubic = is_cubic && fits({stops_[stop - 1], stops_[stop]}, 3);
    if (is_cubic) return {3, stops_};
    constexpr int deepest = 16;
    Knots knots{highest_degree, {stops_.front()}};
    for (std::size_t stop = 1; stop < stops_.size(); ++stop) advance(knots.values, stops_[stop], deepest);
    return knots;
  }

 private:
  void advance(std::vector<double>& knots, double to, int halvings) const {
    if (halvings == 0 || fits({knots.back(), to}, highest_degree)) return knots.push_back(to);
    advance(knots, (knots.back() + to) / 2, halvings - 1);
    advance(knots, to, halvings - 1);
  }

  bool fits(Interval range, int degree) const {
    return std::ranges::all_of(lines_, [&](const Sampler& line) {
      const Controls<Vector3> piece = piece_of(line, range, degree);
      return std::ranges::all_of(std::array{0.5, 0.21, 0.65, 0.06, 0.93}, [&](double share) {
        const Vector3 miss = de_casteljau(piece, static_cast<std::size_t>(degree), share) -
                             line(std::lerp(range.from, range.to, share), false);
        return length(miss) <= accuracy_ / 2;  // The other direction has the other half.
      });
    });
  }

  double accuracy_;
  std::vector<double> stops_;
  std::vector<Sampler> lines_;
};

}  // namespace

Knots knots_for(const Tiling& tiling, const Window& window, Iso iso, double accuracy) {
  return KnotFinder(tiling, window, iso, accuracy).run();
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
