#include "kernel/geometry/curves/curve.hpp"

#include "kernel/geometry/curves/roots.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

/// Appends the end of each step from `from` to `to`, halving until the tangent turns by less than about 25°.
void append_steps(const Curve& curve, double from, double to, int depth, std::vector<double>& steps) {
  const auto way = [&](double share) { return curve.motion(from + share * (to - from)).velocity; };
  constexpr double cosine_of_half = 0.976;
  const auto agree = [](Vector3 a, Vector3 b) { return dot(a, b) >= cosine_of_half * length(a) * length(b); };
  const Vector3 middle = way(0.5);
  if (depth == 0 || (agree(way(0.01), middle) && agree(middle, way(0.99)))) {
    steps.push_back(to);
    return;
  }
  append_steps(curve, from, (from + to) / 2, depth - 1, steps);
  append_steps(curve, (from + to) / 2, to, depth - 1, steps);
}

/// De Casteljau's construction. Its last two points lie on the tangent.
Motion motion_on_bezier(std::vector<Point3> row, double t) {
  const auto degree = static_cast<double>(row.size() - 1);
  for (; row.size() > 2; row.pop_back()) {
    for (std::size_t index = 0; index + 1 < row.size(); ++index) row[index] = lerp(row[index], row[index + 1], t);
  }
  return {lerp(row[0], row[1], t), degree * (row[1] - row[0])};
}

/// Into how many parts a conic or a Bézier curve is cut before its turning is looked at, so that no bend can hide.
int first_parts(const Span& span) {
  if (span.curve.kind == CurveKind::bezier) return 2 * static_cast<int>(span.curve.controls->size());
  return span.curve.kind == CurveKind::parabola ? 1 : 1 + static_cast<int>((span.high() - span.low()) / 0.8);
}

/// An end of a span, or a place just inside if it comes to rest there, where a search would see no slope.
double moving_end(const Span& span, double end) {
  const double inner = end + tolerances::tangent_step * std::clamp(span.parameter(0.5) - end, -1.0, 1.0);
  const bool rests = 2 * length(span.curve.motion(end).velocity) < length(span.curve.motion(inner).velocity);
  return rests ? inner : end;
}

std::vector<double> search_steps(const Span& span) {
  std::vector<double> steps = gentle_steps(span);
  for (double* end : {&steps.front(), &steps.back()}) *end = moving_end(span, *end);
  return steps;
}

double nearest_by_search(const Span& span, Point3 point) {
  const auto approach = [&](double t) {
    const Motion motion = span.curve.motion(t);
    return dot(motion.point - point, motion.velocity);
  };
  Sample best{span.low(), distance(span.curve.point(span.low()), point)};
  const auto consider = [&](double t) {
    const double gap = distance(span.curve.point(t), point);
    if (gap < best.value) best = {t, gap};
  };
  consider(span.high());
  Sample before{span.low(), 0};
  for (const double step : search_steps(span)) {
    const Sample after{step, approach(step)};
    if (before.value < 0 && after.value >= 0) consider(zero_between(approach, before, after));
    before = after;
  }
  return best.at;
}

}  // namespace

Point3 Curve::point(double t) const { return motion(t).point; }

Motion Curve::motion(double t) const {
  switch (kind) {
    case CurveKind::line:
      return {origin + t * a, a};
    case CurveKind::circle:
    case CurveKind::ellipse: {
      const double cosine = std::cos(t);
      const double sine = std::sin(t);
      return {origin + (cosine * a + sine * b), cosine * b - sine * a};
    }
    case CurveKind::parabola:
      return {origin + (t * t * a + t * b), 2 * t * a + b};
    case CurveKind::hyperbola:
      return {origin + (std::cosh(t) * a + std::sinh(t) * b), std::sinh(t) * a + std::cosh(t) * b};
    case CurveKind::bezier:
      return motion_on_bezier(*controls, t);
    case CurveKind::spline:
      break;
  }
  const double piece = std::clamp(std::floor(t), 0.0, static_cast<double>(pieces->size() - 1));
  return motion_on((*pieces)[static_cast<std::size_t>(piece)], t - piece);
}

bool Curve::operator==(const Curve& other) const {
  return kind == other.kind && origin == other.origin && a == other.a && b == other.b &&
         (pieces == other.pieces || *pieces == *other.pieces) &&
         (kind != CurveKind::bezier || *controls == *other.controls);
}

Span straight_span(Point3 from, Point3 to) {
  const double size = distance(from, to);
  return {{CurveKind::line, from, size > 0 ? (to - from) / size : Vector3{1, 0, 0}}, 0, size};
}

Curve circle_about(Point3 centre, Vector3 axis, Vector3 radial) {
  return {CurveKind::circle, centre, radial, cross(axis, radial)};
}

Span bezier_span(std::vector<Point3> controls) {
  return {
      {.kind = CurveKind::bezier, .controls = std::make_shared<const std::vector<Point3>>(std::move(controls))}, 0, 1};
}

Curve transformed(const Transform& map, Curve curve) {
  if (curve.kind == CurveKind::bezier) {
    std::vector<Point3> controls = *curve.controls;
    for (Point3& control : controls) control = map(control);
    return bezier_span(std::move(controls)).curve;
  }
  curve.origin = map(curve.origin);
  curve.a = map(curve.a);
  curve.b = map(curve.b);
  if (curve.pieces) {
    std::vector<SplinePiece> pieces = *curve.pieces;
    for (SplinePiece& piece : pieces) {
      for (Vector3& coefficient : piece.coefficients) coefficient = map(coefficient);
      piece.coefficients[0] += as_vector(map.origin);
    }
    curve.pieces = spline_span(std::move(pieces)).curve.pieces;
  }
  return curve;
}

double nearest_parameter(const Span& span, Point3 point) {
  const Curve& curve = span.curve;
  const Vector3 offset = point - curve.origin;
  if (curve.kind == CurveKind::line) return std::clamp(dot(offset, curve.a), span.low(), span.high());
  if (curve.kind == CurveKind::spline || curve.kind == CurveKind::bezier) return nearest_by_search(span, point);
  const double along_b = dot(offset, curve.b) / squared_length(curve.b);
  double t = curve.kind == CurveKind::parabola ? along_b : std::asinh(along_b);
  if (curve.is_periodic()) {
    t = wrapped(std::atan2(along_b, dot(offset, curve.a) / squared_length(curve.a)), span.parameter(0.5) - pi);
  }
  // That is exact for a point on the conic, and near it a step along the tangent does the rest.
  for (int step = 0; step < 2 && curve.kind != CurveKind::circle; ++step) {
    const Motion motion = curve.motion(t);
    const double stride = dot(point - motion.point, motion.velocity) / squared_length(motion.velocity);
    if (distance(curve.point(t + stride), point) < distance(motion.point, point)) t += stride;
  }
  return std::clamp(t, span.low(), span.high());
}

std::vector<double> gentle_steps(const Span& span) {
  const CurveKind kind = span.curve.kind;
  const double low = span.low();
  const double high = span.high();
  if (kind == CurveKind::line) return {low, high};
  std::vector<double> steps{low};
  if (kind == CurveKind::spline) {
    while (steps.back() < high) {
      append_steps(span.curve, steps.back(), std::min(high, std::floor(steps.back()) + 1), 5, steps);
    }
    return steps;
  }
  const int count = first_parts(span);
  for (int step = 1; step <= count; ++step) {
    const double to = step == count ? high : low + (high - low) * step / count;
    append_steps(span.curve, steps.back(), to, kind == CurveKind::circle ? 0 : 10, steps);
  }
  return steps;
}

std::vector<double> inside(const Span& span, std::vector<double> parameters) {
  if (span.curve.is_periodic()) {
    for (double& t : parameters) t = wrapped(t, span.low());
  }
  std::erase_if(parameters, [&](double t) { return !(t > span.low() && t < span.high()); });
  std::sort(parameters.begin(), parameters.end());
  return parameters;
}

std::vector<double> extremes_along(const Span& span, Vector3 direction) {
  const Curve& curve = span.curve;
  const double a = dot(curve.a, direction);
  const double b = dot(curve.b, direction);
  if (curve.kind == CurveKind::line) return {};
  if (curve.is_periodic()) return inside(span, {std::atan2(b, a), std::atan2(b, a) + pi});
  if (curve.kind == CurveKind::parabola) return a == 0 ? std::vector<double>{} : inside(span, {-b / (2 * a)});
  if (curve.kind == CurveKind::hyperbola) {
    return std::abs(b) >= std::abs(a) ? std::vector<double>{} : inside(span, {std::atanh(-b / a)});
  }
  std::vector<double> found;
  const auto slope = [&](double t) { return dot(curve.motion(t).velocity, direction); };
  if (curve.kind == CurveKind::bezier) {
    const std::vector<double> steps = gentle_steps(span);
    for (std::size_t step = 1; step < steps.size(); ++step)
      append_sign_changes(slope, steps[step - 1], steps[step], found);
    return inside(span, std::move(found));
  }
  const double last = moving_end(span, span.high());
  for (double from = moving_end(span, span.low()); from < last;) {
    const double to = std::min(last, std::floor(2 * from) / 2 + 0.5);
    append_sign_changes(slope, from, to, found);
    from = to;
  }
  return found;
}

Box bounds(const Span& span) {
  Box box;
  box.include(span.curve.point(span.from));
  box.include(span.curve.point(span.to));
  for (std::size_t axis = 0; axis < 3 && span.curve.kind != CurveKind::line; ++axis) {
    for (const double t : extremes_along(span, axis_vector(axis))) box.include(span.curve.point(t));
  }
  return box;
}

double length(const Span& span) {
  const auto speed = [&](double t) { return length(span.curve.motion(t).velocity); };
  if (span.curve.is_line_or_circle()) return speed(span.from) * (span.high() - span.low());
  // Gauss's rule of three points, on short stretches.
  constexpr int stretches = 16;
  const std::vector<double> steps = gentle_steps(span);
  double sum = 0;
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    const double width = (steps[step + 1] - steps[step]) / stretches, node = width * std::sqrt(0.15);
    for (int stretch = 0; stretch < stretches; ++stretch) {
      const double middle = steps[step] + (stretch + 0.5) * width;
      sum += width * (5 * speed(middle - node) + 8 * speed(middle) + 5 * speed(middle + node)) / 18;
    }
  }
  return sum;
}

double distance(const Span& span, Point3 point) {
  const auto gap = [&](double t) { return distance(span.curve.point(t), point); };
  if (span.curve.kind == CurveKind::line) {
    return gap(std::clamp(dot(point - span.curve.origin, span.curve.a), span.low(), span.high()));
  }
  const auto recedes = [&](double t) {
    const Motion motion = span.curve.motion(t);
    return dot(motion.point - point, motion.velocity) > 0;
  };
  const std::vector<double> steps = search_steps(span);
  double least = gap(steps.back());
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    double low = steps[step], high = steps[step + 1];
    for (int halving = 0; halving < 52 && !recedes(low) && recedes(high); ++halving) {
      const double middle = (low + high) / 2;
      (recedes(middle) ? high : low) = middle;
    }
    least = std::min(least, gap(low));
  }
  return least;
}

}  // namespace tenon
