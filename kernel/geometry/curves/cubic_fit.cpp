#include "kernel/geometry/curves/cubic_fit.hpp"

#include <optional>
#include "kernel/base/tolerances/curves.hpp"
#include "kernel/geometry/curves/spline.hpp"

namespace tenon {
namespace {

struct Station {
  double t = 0;
  Point3 point;
  Vector3 tangent;
};

/// The Bézier curve between two stations, with handles that would be right for an arc of a circle.
struct Bezier {
  Bezier(const Station& from, const Station& to) {
    const double half_turn_cosine = length(from.tangent + to.tangent) / 2;
    size = 2 * distance(from.point, to.point) / (1 + half_turn_cosine);
    points = {from.point, from.point + (size / 3) * from.tangent, to.point - (size / 3) * to.tangent, to.point};
  }

  Point3 point(double share) const {
    const Point3 middle = lerp(points[1], points[2], share);
    return lerp(lerp(lerp(points[0], points[1], share), middle, share),
                lerp(middle, lerp(points[2], points[3], share), share), share);
  }

  double size = 0;
  std::array<Point3, 4> points;
};

class Fitter {
 public:
  Fitter(const Span& span, double tolerance) : span_(span), tolerance_(tolerance) {}

  CubicSpline fit() && {
    constexpr int first_parts = 4;
    Station from = station(span_.from);
    spline_ = {{0}, {from.point}};
    for (int part = 1; part <= first_parts; ++part) {
      const Station to = station(span_.parameter(static_cast<double>(part) / first_parts));
      cover(from, to, 12);
      from = to;
    }
    spline_.control_points.push_back(from.point);
    return std::move(spline_);
  }

 private:
  Station station(double t) const {
    const double step = tolerances::tangent_step * (span_.high() - span_.low());
    const Vector3 velocity = span_.curve.motion(t + step < span_.high() ? t + step : t - step).velocity;
    return {t, span_.curve.point(t), (span_.to < span_.from ? -1 : 1) * unit(velocity)};
  }

  bool follows(const Bezier& bezier, const Span& part) const {
    const Point3 chord_middle = lerp(bezier.points[0], bezier.points[3], 0.5);
    if (distance(part.point(0.5), chord_middle) > bezier.size) return false;
    return std::ranges::all_of(std::array{0.25, 0.5, 0.75}, [&](double share) {
      const Point3 point = bezier.point(share);
      return distance(point, part.curve.point(nearest_parameter(part, point))) <= tolerance_;
    });
  }

  void cover(const Station& from, const Station& to, int depth) {
    const Bezier bezier(from, to);
    const Span part{span_.curve, from.t, to.t};
    if (depth > 0 && bezier.size > margins::distinct * tolerance_ && !follows(bezier, part)) {
      const double halfway = (nearest_parameter(part, bezier.point(0.5)) - from.t) / (to.t - from.t);
      const Station middle = station(part.parameter(std::clamp(halfway, 0.1, 0.9)));
      cover(from, middle, depth - 1);
      cover(middle, to, depth - 1);
    } else if (bezier.size > tolerances::negligible_piece * tolerance_) {
      spline_.knots.push_back(spline_.knots.back() + bezier.size);
      spline_.control_points.insert(spline_.control_points.end(), {bezier.points[1], bezier.points[2]});
    }
  }

  const Span& span_;
  double tolerance_;
  CubicSpline spline_;
};

/// A spline whose pieces are cubics, as those of Bézier curves and glyphs are, needs no fit.
std::optional<CubicSpline> own_cubics(const Span& span, double tolerance) {
  if (span.curve.kind != CurveKind::spline || span.to < span.from) return std::nullopt;
  CubicSpline spline{{0}, {span.point(0)}};
  double arriving = 0;  // The speed at the latest knot.
  for (double from = span.from, to = from; from < span.to; from = to) {
    const double index =
        std::clamp(std::floor(from + angles::tangent), 0.0, static_cast<double>(span.curve.pieces->size() - 1));
    to = span.to < index + 1 + angles::tangent || index + 1 == static_cast<double>(span.curve.pieces->size())
             ? span.to
             : index + 1;
    const SplinePiece& piece = (*span.curve.pieces)[static_cast<std::size_t>(index)];
    double rest = 0;
    for (std::size_t degree = 4; degree < SplinePiece::order; ++degree) rest += length(piece.coefficients[degree]);
    const Motion start = motion_on(piece, from - index), end = motion_on(piece, to - index);
    const double leaving = (to - from) * length(start.velocity), size = distance(start.point, end.point);
    if (rest > tolerances::negligible_piece * tolerance ||
        std::min(leaving, (to - from) * length(end.velocity)) <= size / 16)
      return std::nullopt;
    const double width = arriving > 0 ? leaving / arriving : leaving;
    spline.knots.push_back(spline.knots.back() + width);
    spline.control_points.insert(spline.control_points.end(), {start.point + (to - from) / 3 * start.velocity,
                                                               end.point - (to - from) / 3 * end.velocity});
    arriving = (to - from) * length(end.velocity) / width;
  }
  spline.control_points.push_back(span.point(1));
  return spline;
}

}  // namespace

CubicSpline cubic_fit(const Span& span, double tolerance) {
  if (std::optional<CubicSpline> own = own_cubics(span, tolerance)) return std::move(*own);
  return Fitter(span, tolerance).fit();
}

}  // namespace tenon
