#pragma once

#include <vector>

#include "kernel/boundary/brep/brep.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"
#include "kernel/modelling/conversions/face_planes.hpp"

namespace tenon::conversion {

constexpr Index sides_of_box = 6;

/// A surface that cuts space into cells, in numbers that are short to write.
struct Divider {
  Surface surface;
  WrittenPlane plane;  ///< If it is flat.

  bool is_square() const { return surface.is_flat() && plane.is_square(); }
};

/// The surfaces of a solid's faces, and the *separators* that curved faces need. A cell of the faces' surfaces alone
/// may be in two pieces, one filled and one empty, as on the two sides of a fillet. A plane through the edges of each
/// curved face parts those (Shapiro and Vossler, Separation for Boundary to CSG Conversion, 1993).
class Dividers {
 public:
  /// Numbers within `tolerance` of far rounder ones become those. Throws a `GeometryError` for a face that no primitive
  /// has, and for too many surfaces.
  Dividers(const Brep& brep, double tolerance);

  /// The first six are the sides of the `box`, facing outward.
  const std::vector<Divider>& all() const { return dividers_; }
  const Box& box() const { return box_; }
  /// A length that was computed from their numbers, without the digits that are only rounding.
  double tidied(double length) const;

  /// Adds those that curved faces need if their edges do not lie in planes. False if that was done before.
  bool add_more_separators();

 private:
  double meant(double number, double tolerance) const;
  Vector3 meant_direction(Vector3 direction) const;
  void add_plane(Point3 point, Vector3 normal);
  void add_curved(const Surface& surface, Point3 near);
  void add(const Divider& divider);
  void add_separators(FaceId face);

  const Brep& brep_;
  double tolerance_;
  Box box_;
  double extent_;
  SurfaceTable known_;
  std::vector<Divider> dividers_;
  bool has_more_separators_ = false;
};

}  // namespace tenon::conversion
