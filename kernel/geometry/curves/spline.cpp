#include "kernel/geometry/curves/spline.hpp"

#include <utility>

#include "kernel/base/tolerances/policy.hpp"

namespace tenon {
namespace {

constexpr std::size_t order = SplinePiece::order;

void append_pieces(const Span& span, std::vector<SplinePiece>& pieces) {
  const bool forward = span.from < span.to;
  for (double from = span.from; from != span.to;) {
    const double to = forward ? std::min(span.to, std::floor(from) + 1) : std::max(span.to, std::ceil(from) - 1);
    // The velocity of a very short piece would be all rounding error.
    if (std::abs(to - from) > angles::same) {
      PieceSamples samples;
      for (std::size_t node = 0; node < order; ++node) {
        samples[node] = span.curve.point(from + piece_node(node) * (to - from));
      }
      pieces.push_back(interpolated(samples));
    }
    from = to;
  }
}

}  // namespace

double piece_node(std::size_t index) {
  static const std::array<double, order> nodes = [] {
    std::array<double, order> all{};
    for (std::size_t node = 0; node < order; ++node) all[node] = (1 - std::cos(pi * (node + 0.5) / order)) / 2;
    return all;
  }();
  return nodes[index];
}

SplinePiece interpolated(const PieceSamples& samples) {
  SplinePiece piece;
  for (std::size_t node = 0; node < order; ++node) {
    const Vector3 offset = (2.0 / order) * (samples[node] - samples[0]);
    const double x = 2 * piece_node(node) - 1;
    double before = x;
    double current = 1;
    for (Vector3& coefficient : piece.coefficients) {
      coefficient += current * offset;
      before = std::exchange(current, 2 * x * current - before);
    }
  }
  piece.coefficients[0] = as_vector(samples[0]) + piece.coefficients[0] / 2;
  return piece;
}

double truncation_error(const SplinePiece& piece) {
  return length(piece.coefficients[order - 1]) + length(piece.coefficients[order - 2]) / 4;
}

Motion motion_on(const SplinePiece& piece, double share) {
  // Clenshaw's recurrence, and its derivative.
  const double x = 2 * share - 1;
  Vector3 sum, sum_before, slope, slope_before;
  constexpr std::size_t cubic = 3;
  const auto is_zero = [](Vector3 coefficient) { return coefficient == Vector3{}; };
  const bool is_cubic = std::all_of(piece.coefficients.begin() + cubic + 1, piece.coefficients.end(), is_zero);
  for (std::size_t degree = is_cubic ? cubic : order - 1; degree > 0; --degree) {
    slope_before = std::exchange(slope, 2 * sum + 2 * x * slope - slope_before);
    sum_before = std::exchange(sum, piece.coefficients[degree] + 2 * x * sum - sum_before);
  }
  return {as_point(piece.coefficients[0] + (x * sum - sum_before)), 2 * (sum + x * slope - slope_before)};
}

SplinePiece pinned(SplinePiece piece, double end, Point3 point) {
  const Vector3 half = (point - motion_on(piece, end).point) / 2;
  piece.coefficients[0] += half;
  piece.coefficients[1] += (2 * end - 1) * half;
  return piece;
}

SplinePiece reversed_piece(SplinePiece piece) {
  for (std::size_t degree = 1; degree < order; degree += 2) piece.coefficients[degree] = -piece.coefficients[degree];
  return piece;
}

Span spline_span(std::vector<SplinePiece> pieces) {
  const auto count = static_cast<double>(pieces.size());
  return {{.kind = CurveKind::spline, .pieces = std::make_shared<const std::vector<SplinePiece>>(std::move(pieces))},
          0,
          count};
}

double widest_gap(const Span& span) {
  if (span.curve.kind != CurveKind::spline) return 0;
  const std::vector<SplinePiece>& pieces = *span.curve.pieces;
  double widest = 0;
  for (std::size_t joint = 1; joint < pieces.size(); ++joint) {
    if (const auto t = static_cast<double>(joint); t <= span.low() || t >= span.high()) continue;
    widest = std::max(widest, distance(motion_on(pieces[joint - 1], 1).point, motion_on(pieces[joint], 0).point));
  }
  return widest;
}

Span straight_spline(Point3 from, Point3 to) {
  return spline_span({{{as_vector(lerp(from, to, 0.5)), (to - from) / 2}}});
}

Span joined_splines(const Span& first, const Span& second) {
  std::vector<SplinePiece> pieces;
  append_pieces(first, pieces);
  append_pieces(second, pieces);
  return pieces.empty() ? first : spline_span(std::move(pieces));
}

}  // namespace tenon
