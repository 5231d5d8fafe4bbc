#include "kernel/csg/exchange/uncertainty.hpp"

#include <algorithm>

#include "kernel/base/tolerances/exchange.hpp"

namespace tenon {
namespace {

/// The diagonal of the box around a few of its points.
double size_of(const Span& span) {
  constexpr int steps = 4;
  Box box;
  for (int step = 0; step <= steps; ++step) box.include(span.point(static_cast<double>(step) / steps));
  return length(box.size());
}

/// How far an edge is likely to be from its faces. `Brep::tolerance_of` is the most that it can be.
double own_misfit(const Brep& brep, const Edge& edge) { return edge.tolerance > 0 ? edge.tolerance : brep.tolerance; }

}  // namespace

Precision::Precision(const Brep& brep) : brep_(brep) {
  for (std::size_t edge = 0; edge < brep.edges.size(); ++edge) {
    shortest_edge_ = std::min(shortest_edge_, rough_length(brep, EdgeId(edge)));
    // Readers give a rough edge a tolerance of its own, so it takes no room from the others.
    const double misfit = own_misfit(brep, brep.edges[edge]);
    largest_tolerance_ = std::max(largest_tolerance_, brep.roughness > 0 ? std::min(misfit, brep.tolerance) : misfit);
  }
}

double Precision::shortest_readable_edge() const { return std::max(largest_tolerance_, tolerances::reader_clearance); }

double Precision::fit_tolerance(const Span& span) const {
  if (span.curve.kind == CurveKind::line) return tolerances::least_fit;
  return std::max(tolerances::least_fit,
                  std::min(tolerances::written_spline * size_of(span), tolerances::fit_beside_edge * shortest_edge_));
}

double Precision::misfit(EdgeId id, bool has_fitted_pcurve) const {
  const Edge& edge = brep_[id];
  const bool is_spline = edge.curve && brep_[edge.curve].curve.kind == CurveKind::spline;
  const int fits = (is_spline ? 1 : 0) + (has_fitted_pcurve ? 1 : 0);
  return own_misfit(brep_, edge) + (fits > 0 ? fits * fit_tolerance(brep_.span(id)) : 0);
}

double Precision::uncertainty(double pcurve_misfit) const {
  double largest = std::max(pcurve_misfit, tolerances::reader_confusion);
  for (std::size_t edge = 0; edge < brep_.edges.size(); ++edge)
    largest = std::max(largest, misfit(EdgeId(edge), false));
  const double room = shortest_edge_ / margins::pair;
  return room > 0 ? std::min(largest, room) : largest;
}

}  // namespace tenon
