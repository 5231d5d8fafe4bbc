#include "kernel/geometry/curves/track.hpp"

#include <algorithm>
#include <utility>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

/// Clenshaw's recurrence and its two derivatives, for a piece of this width.
Track::State state_on(const SplinePiece& piece, double share, double width) {
  const double x = 2 * share - 1;
  std::size_t degree = SplinePiece::order - 1;
  while (degree > 0 && piece.coefficients[degree] == Vector3{}) --degree;
  Vector3 sum, sum_before, slope, slope_before, bend, bend_before;
  for (; degree > 0; --degree) {
    bend_before = std::exchange(bend, 4 * slope + 2 * x * bend - bend_before);
    slope_before = std::exchange(slope, 2 * sum + 2 * x * slope - slope_before);
    sum_before = std::exchange(sum, piece.coefficients[degree] + 2 * x * sum - sum_before);
  }
  const double pace = 2 / width;
  return {piece.coefficients[0] + (x * sum - sum_before), pace * (sum + x * slope - slope_before),
          pace * pace * (2 * slope + x * bend - bend_before)};
}

/// Clears the last coefficients where they are only rounding, which would spoil the derivatives of a plain polynomial.
SplinePiece without_rounding(SplinePiece piece) {
  const double noise = rounding::operation * (length(piece.coefficients[0]) + length(piece.coefficients[1]));
  for (std::size_t degree = SplinePiece::order - 1; degree > 1 && length(piece.coefficients[degree]) <= 4 * noise;
       --degree) {
    piece.coefficients[degree] = {};
  }
  return piece;
}

void cover_with_pieces(const std::function<Vector3(double)>& function, Interval range, double accuracy, int halvings,
                       Track::Pieces& fit) {
  PieceSamples samples;
  for (std::size_t node = 0; node < samples.size(); ++node)
    samples[node] = as_point(function(std::lerp(range.from, range.to, piece_node(node))));
  const SplinePiece piece = without_rounding(interpolated(samples));
  constexpr std::size_t most_pieces = 20'000;  // Only a function that is noise needs more.
  if (truncation_error(piece) <= accuracy || halvings == 0 || fit.pieces.size() > most_pieces) {
    fit.pieces.push_back(piece);
    fit.knots.push_back(range.to);
    return;
  }
  const double middle = (range.from + range.to) / 2;
  cover_with_pieces(function, {range.from, middle}, accuracy, halvings - 1, fit);
  cover_with_pieces(function, {middle, range.to}, accuracy, halvings - 1, fit);
}

Track::Pieces pieces_along(const std::function<Vector3(double)>& function, const std::vector<double>& stops,
                           double accuracy) {
  constexpr int most_halvings = 16;
  Track::Pieces fit{.knots = {stops.front()}, .joints = {stops.begin() + 1, stops.end() - 1}};
  for (std::size_t stop = 1; stop < stops.size(); ++stop)
    cover_with_pieces(function, {stops[stop - 1], stops[stop]}, accuracy, most_halvings, fit);
  return fit;
}

bool closes_smoothly(const std::vector<SplinePiece>& pieces) {
  const Motion start = motion_on(pieces.front(), 0), end = motion_on(pieces.back(), 1);
  const double size = length(as_vector(start.point)) + length(start.velocity);
  return distance(start.point, end.point) <= resolutions::script * size &&
         radians_between(start.velocity, end.velocity) < angles::tangent && dot(start.velocity, end.velocity) > 0;
}

/// Knots with which each piece starts at the speed with which the one before it ends, unless that is rest.
std::vector<double> even_knots(const std::vector<SplinePiece>& pieces) {
  std::vector<double> knots{0, 1};
  for (std::size_t piece = 1; piece < pieces.size(); ++piece) {
    const double arriving = length(motion_on(pieces[piece - 1], 1).velocity);
    const double leaving = length(motion_on(pieces[piece], 0).velocity);
    const double sizes = length(pieces[piece].coefficients[1]) / length(pieces[piece - 1].coefficients[1]);
    constexpr double widest_ratio = 16;
    const bool is_moving = leaving < widest_ratio * sizes * arriving && sizes * arriving < widest_ratio * leaving;
    knots.push_back(knots.back() + (knots[piece] - knots[piece - 1]) * (is_moving ? leaving / arriving : sizes));
  }
  return knots;
}

TrackSpan spline_track(const Span& span, bool is_closed = false) {
  Track::Pieces fit{.pieces = *span.curve.pieces};
  Interval range{span.from, span.to};
  const auto count = static_cast<double>(fit.pieces.size());
  if (range.empty()) {
    std::ranges::reverse(fit.pieces);
    std::ranges::transform(fit.pieces, fit.pieces.begin(), reversed_piece);
    range = {count - span.from, count - span.to};
  }
  fit.is_periodic = is_closed || closes_smoothly(fit.pieces);
  fit.knots = even_knots(fit.pieces);
  const double scale = (fit.is_periodic ? full_turn : count) / fit.knots.back();
  for (double& knot : fit.knots) knot *= scale;
  fit.joints.assign(fit.knots.begin() + (fit.is_periodic ? 0 : 1), fit.knots.end() - 1);
  for (double* t : {&range.from, &range.to}) {
    const double piece = std::clamp(std::floor(*t), 0.0, count - 1);
    const auto index = static_cast<std::size_t>(piece);
    *t = std::lerp(fit.knots[index], fit.knots[index + 1], *t - piece);
  }
  return {Track(std::move(fit)), range};
}

}  // namespace

Track::Track(const Harmonic& harmonic)
    : harmonic_(harmonic), turns_(harmonic.cosine != Vector3{} || harmonic.sine != Vector3{}) {}

Track::Track(Pieces pieces) : pieces_(std::make_shared<const Pieces>(std::move(pieces))) {}

Track::State Track::at(double t) const {
  if (!pieces_) {
    const auto& [constant, drift, cosine, sine] = harmonic_;
    if (!turns_) return {constant + t * drift, drift, {}};
    // The axes of a turning frame are asked for the same angle, one after the other.
    thread_local std::pair<double, Vector2> latest{0, {1, 0}};
    if (t != latest.first) latest = {t, {std::cos(t), std::sin(t)}};
    const auto [x, y] = latest.second;
    const Vector3 spoke = x * cosine + y * sine;
    return {constant + t * drift + spoke, drift + (x * sine - y * cosine), -spoke};
  }
  const std::vector<double>& knots = pieces_->knots;
  if (pieces_->is_periodic) t = wrapped(t, knots.front());
  const auto end = std::upper_bound(knots.begin() + 1, knots.end() - 1, t);
  const double start = *std::prev(end);
  return state_on(pieces_->pieces[end - knots.begin() - 1], (t - start) / (*end - start), *end - start);
}

Interval Track::range() const {
  return pieces_ && !pieces_->is_periodic ? Interval{pieces_->knots.front(), pieces_->knots.back()} : Interval{};
}

void Track::add_breaks(Interval range, std::vector<double>& breaks) const {
  if (pieces_) return add_inside(pieces_->knots, pieces_->is_periodic, range, breaks);
  if (!turns_) return;
  const int count = 1 + static_cast<int>((range.to - range.from) / (pi / 4) - angles::tangent);
  for (int step = 1; step < count; ++step) breaks.push_back(std::lerp(range.from, range.to, 1.0 * step / count));
}

void Track::add_joints(Interval range, std::vector<double>& joints) const {
  if (pieces_) add_inside(pieces_->joints, pieces_->is_periodic, range, joints);
}

Track Track::mapped(const Transform& map) const {
  if (!pieces_) {
    const auto& [constant, drift, cosine, sine] = harmonic_;
    return Track(Harmonic{as_vector(map(as_point(constant))), map(drift), map(cosine), map(sine)});
  }
  Pieces image = *pieces_;
  for (SplinePiece& piece : image.pieces) {
    for (Vector3& coefficient : piece.coefficients) coefficient = map(coefficient);
    piece.coefficients[0] += as_vector(map.origin);
  }
  return Track(std::move(image));
}

TrackSpan track_of(const Span& span) {
  const Curve& curve = span.curve;
  if (curve.kind == CurveKind::spline) return spline_track(span);
  if (curve.kind == CurveKind::line)
    return {straight_track(as_vector(span.point(0)), as_vector(span.point(1))), {0, 1}};
  if (!curve.is_periodic()) return spline_track(as_spline(span));
  const double way = span.to < span.from ? -1 : 1;
  return {Track({.constant = as_vector(curve.origin), .cosine = curve.a, .sine = way * curve.b}),
          {way * span.from, way * span.to}};
}

TrackSpan track_closed_within(const Span& span, double gap) {
  if (span.curve.kind != CurveKind::spline) return track_of(span);
  const std::vector<SplinePiece>& pieces = *span.curve.pieces;
  return spline_track(span, distance(motion_on(pieces.front(), 0).point, motion_on(pieces.back(), 1).point) <= gap);
}

Track straight_track(Vector3 from, Vector3 to) { return Track({.constant = from, .drift = to - from}); }

void add_inside(const std::vector<double>& values, bool repeats, Interval range, std::vector<double>& found) {
  for (const double value : values) {
    for (double t = repeats ? wrapped(value, range.from) : value; t < range.to; t += repeats ? full_turn : infinity) {
      if (t > range.from) found.push_back(t);
    }
  }
}

std::vector<double> stops_within(Interval range, std::vector<double> inner) {
  std::ranges::sort(inner);
  // The velocity of a very short piece would be all rounding error.
  const double shortest = angles::tangent * (range.to - range.from);
  std::vector<double> stops{range.from};
  for (const double stop : inner) {
    if (stop - stops.back() > shortest && range.to - stop > shortest) stops.push_back(stop);
  }
  stops.push_back(range.to);
  return stops;
}

Track fitted_track(const std::function<Vector3(double)>& function, const std::vector<double>& stops, double accuracy,
                   bool is_periodic) {
  Track::Pieces fit = pieces_along(function, stops, accuracy);
  fit.is_periodic = is_periodic;
  if (is_periodic) fit.joints.push_back(stops.front());
  return Track(std::move(fit));
}

Span fitted_spline(const std::function<Point3(double)>& function, const std::vector<double>& stops, double accuracy) {
  return spline_span(pieces_along([&](double t) { return as_vector(function(t)); }, stops, accuracy).pieces);
}

Span as_spline(const Span& span) {
  if (span.curve.kind == CurveKind::spline && span.from <= span.to) return span;
  std::vector<double> stops{0, 1};
  for (double t = std::floor(span.low()) + 1; span.curve.kind == CurveKind::spline && t < span.high(); ++t) {
    if (std::min(t - span.low(), span.high() - t) > angles::same)
      stops.push_back((t - span.from) / (span.to - span.from));
  }
  std::ranges::sort(stops);
  return fitted_spline([&](double share) { return span.point(share); }, stops,
                       tolerances::fitted_definition * largest_coordinate(bounds(span)));
}

}  // namespace tenon
