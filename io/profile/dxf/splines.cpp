#include "io/profile/dxf/splines.hpp"

#include <algorithm>

#include "io/files/input.hpp"

namespace tenon::dxf {
namespace {

/// A NURBS curve.
struct Spline {
  std::size_t degree = 0;
  std::vector<double> knots;
  std::vector<Vector3> controls;  ///< Each is (x, y, 1) times its weight.

  /// By de Boor's algorithm, between the knots `span` and `span + 1`.
  Point2 at(std::size_t span, double share) const {
    const double parameter = std::lerp(knots[span], knots[span + 1], share);
    std::vector<Vector3> blend(&controls[span - degree], &controls[span] + 1);
    for (std::size_t round = 1; round <= degree; ++round) {
      for (std::size_t step = degree; step >= round; --step) {
        const double low = knots[span - degree + step];
        const double weight = (parameter - low) / (knots[span + step + 1 - round] - low);
        blend[step] = (1 - weight) * blend[step - 1] + weight * blend[step];
      }
    }
    return {blend[degree].x / blend[degree].z, blend[degree].y / blend[degree].z};
  }
};

Spline spline_of(const std::filesystem::path& path, const Entity& entity) {
  constexpr double highest_degree = 25;
  const std::vector<double> xs = entity.numbers(10);
  const std::vector<double> ys = entity.numbers(20);
  std::vector<double> weights = entity.numbers(41);
  if (weights.empty()) weights.assign(xs.size(), 1);
  Spline spline{static_cast<std::size_t>(std::clamp(entity.number(71), 1.0, highest_degree)), entity.numbers(40), {}};
  if (ys.size() != xs.size() || weights.size() != xs.size() || spline.knots.size() != xs.size() + spline.degree + 1 ||
      !std::is_sorted(spline.knots.begin(), spline.knots.end())) {
    reject(path, "a spline's degree, knots, weights and control points do not agree", entity.line);
  }
  for (std::size_t at = 0; at < xs.size(); ++at) spline.controls.push_back(weights[at] * Vector3{xs[at], ys[at], 1});
  return spline;
}

void draw_by_controls(const Spline& spline, Pen& pen) {
  std::vector<std::size_t> spans;
  for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
    if (spline.knots[span] != spline.knots[span + 1]) spans.push_back(span);
  }
  if (spans.empty()) return;
  pen.move_to(spline.at(spans.front(), 0));
  pen.curves_to(spans.size(), [&](std::size_t index, double share) { return spline.at(spans[index], share); });
}

/// The cubic spline that CAD programs lay through fit points. Its parameter is the length of the chords, and its
/// curvature is continuous. An end has the given tangent, or else no curvature.
class FittedSpline {
 public:
  explicit FittedSpline(const Entity& entity)
      : closed_(entity.has_flag(1)), first_(entity.point(12) - Point2{}), last_(entity.point(13) - Point2{}) {
    for (const auto [code, number] : entity.groups) {
      if (code == 11) points_.push_back({number, 0});
      if (code == 21 && !points_.empty()) points_.back().y = number;
    }
    if (closed_ && !points_.empty()) points_.push_back(points_.front());
    points_.erase(std::unique(points_.begin(), points_.end()), points_.end());
    // Each equation's own unknown weighs twice the others, so every round at least halves the error.
    constexpr int rounds = 60;
    derivatives_.resize(points_.size());
    for (int round = 0; round < rounds && points_.size() > 1; ++round) {
      for (std::size_t at = 0; at < points_.size(); ++at) derivatives_[at] = derivative_at(at);
    }
  }

  void draw(Pen& pen) const {
    if (points_.empty()) return;
    pen.move_to(points_.front());
    pen.curves_to(points_.size() - 1, [&](std::size_t span, double share) {
      const double third = length(chord(span)) / 3;
      return on_cubic({points_[span], points_[span] + third * derivatives_[span],
                       points_[span + 1] - third * derivatives_[span + 1], points_[span + 1]},
                      share);
    });
  }

 private:
  Vector2 chord(std::size_t span) const { return points_[span + 1] - points_[span]; }

  /// What its neighbours' derivatives require.
  Vector2 derivative_at(std::size_t at) const {
    const std::size_t spans = points_.size() - 1;
    if (at == 0 && length(first_) > 0) return unit(first_);
    if (at == spans && length(last_) > 0) return unit(last_);
    const std::size_t before = (at + spans - 1) % spans, after = at % spans;
    const Vector2 from_before = (3 * unit(chord(before)) - derivatives_[before]) / 2;
    const Vector2 from_after = (3 * unit(chord(after)) - derivatives_[after + 1]) / 2;
    if (!closed_ && after == 0) return at == 0 ? from_after : from_before;
    const double share = length(chord(before)) / (length(chord(before)) + length(chord(after)));
    return (1 - share) * from_before + share * from_after;
  }

  bool closed_;
  Vector2 first_, last_;
  std::vector<Point2> points_;
  std::vector<Vector2> derivatives_;
};

}  // namespace

void draw_spline(const std::filesystem::path& path, const Entity& entity, Pen& pen) {
  if (entity.numbers(10).empty()) return FittedSpline(entity).draw(pen);
  draw_by_controls(spline_of(path, entity), pen);
}

}  // namespace tenon::dxf
