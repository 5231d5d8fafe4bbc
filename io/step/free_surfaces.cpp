#include "io/step/free_surfaces.hpp"

#include <algorithm>
#include <vector>

#include <cmath>
#include "io/step/curves.hpp"
#include "io/step/nets.hpp"
#include "io/step/surface_fit.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::step {
namespace {

/// A little more than the face has, so that its pcurves stay inside however they stray. But seams and poles stay sides.
Window written_window(const Tiling& tiling, Window window) {
  const Parametrisation& surface = tiling.surface();
  for (const Iso iso : both_isos) {
    Interval& range = range_of(window, iso);
    const double margin = std::min(range.to - range.from, coordinate(tiling.stride(), iso)) / 64;
    if (!surface.closes(iso)) {
      const Interval extent = range_of(surface.extent(), iso);
      range = {std::max(range.from - margin, extent.from), std::min(range.to + margin, extent.to)};
    } else if (const double gap = full_turn - (range.to - range.from); std::abs(gap) < angles::tangent) {
      range.to = range.from + full_turn;
    } else {
      const double room = gap > 0 ? std::min(margin, gap / 3) : margin;
      range = {range.from - room, range.to + room};
    }
  }
  return window;
}

/// Without the digits that are far below the accuracy, which would be a third of a thread's file.
std::vector<Reference> add_points(Entities& entities, const std::vector<Vector3>& points, double accuracy) {
  const double steps = std::pow(10.0, std::ceil(-std::log10(accuracy / margins::vertex)));
  const auto rounded = [&](double value) { return std::round(value * steps) / steps; };
  std::vector<Reference> references;
  references.reserve(points.size());
  for (const Vector3 point : points)
    references.push_back(entities.point(Point3{rounded(point.x), rounded(point.y), rounded(point.z)}));
  return references;
}

Reference add_isoline(Entities& entities, const Tiling& tiling, const Window& window, Iso iso, double constant,
                      double accuracy) {
  const Knots knots = knots_for(tiling, window, other(iso), accuracy);
  const std::vector<Vector3> points = isoline_controls(tiling.surface(), iso, constant, knots);
  return add_b_spline(entities, knots.degree, add_points(entities, points, accuracy), knots.values);
}

Reference add_b_spline_surface(Entities& entities, const Tiling& tiling, const Window& window, double accuracy) {
  const Knots u = knots_for(tiling, window, Iso::meridian, accuracy),
              v = knots_for(tiling, window, Iso::parallel, accuracy);
  std::string rows;
  for (const std::vector<Vector3>& row : surface_controls(tiling.surface(), u, v))
    rows += (rows.empty() ? "(" : ",\n") + list(add_points(entities, row, accuracy));
  return entities.item("B_SPLINE_SURFACE_WITH_KNOTS", u.degree, v.degree, std::string_view(rows += ")"),
                       ".UNSPECIFIED.", false, false, false, multiplicities(u.degree, u.values.size()),
                       multiplicities(v.degree, v.values.size()), u.values, v.values, ".UNSPECIFIED.");
}

}  // namespace

FreeSurface::FreeSurface(const Brep& brep, FaceId face)
    : tiling_(*brep[face].surface.tiling()),
      window_(written_window(tiling_, TrimmedFace(brep, face).window())),
      accuracy_(std::max(tolerances::least_fit / margins::pair,
                         margins::vertex * rounding::construction * tiling_.surface().scale())) {
  const Parametrisation& surface = tiling_.surface();
  if (surface.chart().net) return;
  const Uv centre = middle();
  // Readers integrate over a swept curve without a look at its knots, and miss by percents where those are many.
  const auto has_few_knots = [&](Iso iso) {
    constexpr std::size_t most_knots = 5;
    return knots_for(tiling_, window_, iso, accuracy_).values.size() <= most_knots;
  };
  rise_ = surface.at(centre).by_v;
  if (agrees_with([&](Uv at) { return surface.at({at.u, 0}).point + at.v * rise_; })) {
    parallel_ = surface.isoline(Iso::parallel, 0, window_.u);
    if (parallel_.curve.is_periodic() || has_few_knots(Iso::meridian)) form_ = Form::extrusion;
    if (parallel_.curve.is_periodic()) u_shift_ = wrapped(parallel_.from, -angles::tangent) - window_.u.from;
    return;
  }
  parallel_ = surface.isoline(Iso::parallel, centre.v, window_.u);
  const Curve& circle = parallel_.curve;
  const auto turned = [&](Uv at) {
    return rotation(to_degrees(at.u - window_.u.from), circle.axis(),
                    circle.origin)(surface.at({window_.u.from, at.v}).point);
  };
  if (circle.kind == CurveKind::circle && agrees_with(turned) && has_few_knots(Iso::parallel)) {
    form_ = Form::revolution;
    u_shift_ = -window_.u.from;
  }
}

template <typename Place>
bool FreeSurface::agrees_with(const Place& place) const {
  const std::vector<double> columns = tiling_.stops(Iso::meridian, window_.u);
  for (const double v : tiling_.stops(Iso::parallel, window_.v)) {
    const auto is_off = [&](double u) {
      return !(distance(tiling_.surface().at({u, v}).point, place({u, v})) <= accuracy_);
    };
    if (is_off(middle().u) || std::ranges::any_of(columns, is_off)) return false;
  }
  return distance(tiling_.surface().at(middle()).point, place(middle())) <= accuracy_;
}

Reference FreeSurface::write(Entities& entities) const {
  if (tiling_.surface().chart().net) return add_net(entities, tiling_.surface(), window_);
  if (form_ == Form::b_spline) return add_b_spline_surface(entities, tiling_, window_, accuracy_);
  if (form_ == Form::extrusion) {
    const Reference curve = parallel_.curve.is_periodic()
                                ? add_conic(entities, parallel_.curve)
                                : add_isoline(entities, tiling_, window_, Iso::parallel, 0, accuracy_);
    return entities.item("SURFACE_OF_LINEAR_EXTRUSION", curve,
                         entities.item("VECTOR", entities.direction(unit(rise_)), "1."));
  }
  const Reference curve = add_isoline(entities, tiling_, window_, Iso::meridian, window_.u.from, accuracy_);
  const Reference origin = entities.point(parallel_.curve.origin);
  return entities.item("SURFACE_OF_REVOLUTION", curve,
                       entities.item("AXIS1_PLACEMENT", origin, entities.direction(parallel_.curve.axis())));
}

}  // namespace tenon::step
