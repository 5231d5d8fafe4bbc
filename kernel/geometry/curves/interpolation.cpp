#include "kernel/geometry/curves/interpolation.hpp"

#include <vector>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

/// before · (the derivative at the knot before) + own · (that at this knot) + after · (that at the next) = sum
struct KnotEquation {
  double before = 0, own = 1, after = 0;
  Vector3 sum;
};

KnotEquation between_chords(Vector3 arriving, Vector3 leaving) {
  const double in = length(arriving), out = length(leaving);
  return {out, 2 * (in + out), in, 3 * (out * unit(arriving) + in * unit(leaving))};
}

/// Its `after` is for the neighbour, at either end. Too few points for a cubic give a parabola.
KnotEquation at_free_end(Vector3 chord, std::optional<Vector3> next) {
  if (!next) return {0, 1, 1, 2 * unit(chord)};
  const double near = length(chord), far = length(*next);
  return {0, far, near + far, ((3 * near + 2 * far) * far * unit(chord) + near * near * unit(*next)) / (near + far)};
}

std::vector<Vector3> open_derivatives(std::span<const Vector3> chords, std::optional<Vector3> start,
                                      std::optional<Vector3> end) {
  const std::size_t count = chords.size();
  if (count == 1 && !start && !end) start = chords.front();
  const bool is_cubic = count > (start || end ? 1 : 2);
  const auto at_end = [&](std::optional<Vector3> direction, std::size_t chord, std::size_t next) {
    if (direction) return KnotEquation{.sum = unit(*direction)};
    return at_free_end(chords[chord], is_cubic ? std::optional(chords[next]) : std::nullopt);
  };
  std::vector<KnotEquation> rows{at_end(start, 0, 1)};
  for (std::size_t knot = 1; knot < count; ++knot) rows.push_back(between_chords(chords[knot - 1], chords[knot]));
  rows.push_back(at_end(end, count - 1, count - 2));
  std::swap(rows.back().before, rows.back().after);

  for (std::size_t knot = 1; knot <= count; ++knot) {
    const double share = rows[knot].before / rows[knot - 1].own;
    rows[knot].own -= share * rows[knot - 1].after;
    rows[knot].sum = rows[knot].sum - share * rows[knot - 1].sum;
  }
  std::vector<Vector3> derivatives(count + 1);
  Vector3 next;
  for (std::size_t knot = count + 1; knot-- > 0;)
    next = derivatives[knot] = (rows[knot].sum - rows[knot].after * next) / rows[knot].own;
  return derivatives;
}

std::vector<Vector3> closed_derivatives(std::span<const Vector3> chords) {
  const std::size_t count = chords.size();
  std::vector<KnotEquation> rows;
  for (std::size_t knot = 0; knot < count; ++knot)
    rows.push_back(between_chords(chords[(knot + count - 1) % count], chords[knot]));
  // Each equation's own unknown weighs twice the others, so every round at least halves the error.
  constexpr int rounds = 60;
  std::vector<Vector3> derivatives(count + 1);
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t knot = 0; knot < count; ++knot) {
      const auto& [before, own, after, sum] = rows[knot];
      derivatives[knot] =
          (sum - before * derivatives[(knot + count - 1) % count] - after * derivatives[(knot + 1) % count]) / own;
    }
  }
  derivatives.back() = derivatives.front();
  return derivatives;
}

}  // namespace

Span spline_through(std::span<const Point3> points, std::optional<Vector3> start, std::optional<Vector3> end) {
  std::vector<Vector3> chords;
  for (std::size_t next = 1; next < points.size(); ++next) chords.push_back(points[next] - points[next - 1]);
  const bool closes = points.front() == points.back() && !start && !end;
  const std::vector<Vector3> derivatives = closes ? closed_derivatives(chords) : open_derivatives(chords, start, end);
  std::vector<SplinePiece> pieces;
  for (std::size_t knot = 0; knot < chords.size(); ++knot) {
    const double third = length(chords[knot]) / 3;
    pieces.push_back(bezier_piece(CubicControls{points[knot], points[knot] + third * derivatives[knot],
                                                points[knot + 1] - third * derivatives[knot + 1], points[knot + 1]}));
  }
  return spline_span(std::move(pieces));
}

std::optional<Point3> turning_back(const Span& spline) {
  constexpr int looks = 8;  // In each piece.
  const auto velocity = [&](double t) { return spline.curve.motion(t).velocity; };
  for (int look = 0; look < looks * spline.to; ++look) {
    const double from = 1.0 * look / looks, to = (look + 1.0) / looks;
    const Vector3 before = velocity(from), after = velocity(to);
    const double slow = angles::tangent * std::max(length(before), length(after));
    if (length(after) <= slow) return spline.curve.point(to);
    if (dot(before, after) >= 0) continue;
    const auto advance = [&](double t) { return dot(velocity(t), before); };
    const double turn = zero_between(advance, {from, advance(from)}, {to, advance(to)});
    if (length(velocity(turn)) <= slow) return spline.curve.point(turn);
  }
  return std::nullopt;
}

}  // namespace tenon
