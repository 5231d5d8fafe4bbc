#pragma once

#include <span>
#include <vector>

#include <optional>
#include "kernel/base/support/id.hpp"
#include "kernel/base/tolerances/sections.hpp"
#include "kernel/geometry/curves/curve.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/surfaces/surface.hpp"

namespace tenon {

/// A line of constant u or of constant v on a surface. Its crossings with a face's boundary tell where the face is.
class Scanline {
 public:
  /// Where the scanline crosses a span that has a face on its left.
  struct Hit {
    double at = 0;  ///< The coordinate that varies along the scanline.
    Index span = 0;
    double t = 0;         ///< On the span.
    bool enters = false;  ///< The face lies ahead.
  };

  /// `reversed` says that the face is seen from behind the surface's normal.
  Scanline(const Surface& surface, bool reversed, Iso way, double constant);

  double constant() const { return constant_; }
  bool is_closed() const { return way_ == Iso::parallel ? surface_.closes_in_u() : surface_.closes_in_v(); }
  /// Over a rising range of the coordinate that varies.
  Span span(Interval range) const { return surface_.isoline_span(way_, constant_, range); }

  /// For a point of the surface: how far it is to the side on which the constant is greater, and the unit direction in
  /// which that grows. The height is zero on the scanline, and may also be so opposite it.
  double height(Point3 point) const;
  Vector3 across(Point3 point) const;
  /// Where that height is zero along a span on the surface.
  Crossings zeros(const Span& span, double tolerance) const;
  /// False only if it is nowhere zero in the box.
  bool may_pass(const Box& box) const;

  /// Whether a point of the surface with the height zero lies on the scanline, and not opposite or at a pole.
  bool holds(Point3 point, double tolerance) const { return surface_.is_on_isoline(way_, constant_, point, tolerance); }

  /// `rise` is the sign of the span's direction of travel `across` the scanline.
  Hit hit(const Span& span, Index index, double t, int rise) const;

  /// Appends the crossings with a span. The scanline should pass clear of its ends, but for one that is within
  /// `pole_reach` of a pole, where every meridian passes.
  void cross(const Span& span, Index index, std::vector<Hit>& hits, double pole_reach = 0) const;

  /// Orders hits along the scanline. Where two coincide, one face ends before the next begins.
  static double rank(const Hit& hit) {
    return hit.at + (hit.enters ? tolerances::entering_delay * (tolerances::least_coordinate + std::abs(hit.at)) : 0);
  }
  static void sort(std::vector<Hit>& hits);

 private:
  Surface surface_;
  std::optional<Surface> plane_;  ///< That holds the scanline. A free form has none.
  bool reversed_;
  Iso way_;
  double constant_;
};

/// Whether the face to the left of `boundary` covers a point of its surface. Near the boundary, it may say either.
/// This is for loops that have no seams or frame yet. A face of a B-rep is asked as a `TrimmedFace`.
bool covers(const Surface& surface, bool reversed, std::span<const Span> boundary, Point3 point);

}  // namespace tenon
