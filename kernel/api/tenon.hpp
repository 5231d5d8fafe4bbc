#pragma once

// Tenon's kernel for other programs. This is the only header that is installed, and what it declares will stay.

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace tenon {

struct Csg;

/// An immutable solid, in millimetres and degrees. It is only an expression until it is measured or meshed, so that
/// nothing is rounded between operations. Copies are cheap, and any number of threads may use one.
/// A size that is not positive, an axis of no length or a number beyond 10⁹ throws `std::invalid_argument`.
class Solid {
 public:
  using Vector = std::array<double, 3>;

  struct Measures {
    double volume = 0, area = 0;
    Vector centroid{};
    bool exact = true;  ///< False if facets had to stand in for a curved surface.
  };

  /// Closed, and counter-clockwise seen from outside.
  struct Mesh {
    std::vector<Vector> points;
    std::vector<std::array<std::uint32_t, 3>> triangles;
  };

  /// The empty solid.
  Solid();

  /// With a corner at the origin.
  static Solid block(double x, double y, double z);
  /// These stand on the origin, along z.
  static Solid cylinder(double radius, double height);
  static Solid cone(double radius, double height, double top_radius = 0);
  /// These are centred on the origin.
  static Solid sphere(double radius);
  static Solid torus(double major_radius, double minor_radius);

  /// Takes linear time, where a long chain of `+` would not.
  static Solid union_of(const std::vector<Solid>& solids);

  /// The regularized union, difference and intersection.
  Solid operator+(const Solid& other) const;
  Solid operator-(const Solid& other) const;
  Solid operator&(const Solid& other) const;

  Solid translated(Vector offset) const;
  /// Right-handed, about an axis through the origin.
  Solid rotated(double degrees, Vector axis = {0, 0, 1}) const;
  /// A negative factor mirrors.
  Solid scaled(Vector factors) const;

  /// On the true surfaces. This and `mesh` evaluate the expression, and throw `std::runtime_error` past a limit.
  Measures measures() const;
  /// `tolerance` is the largest distance of a facet from the true surface.
  Mesh mesh(double tolerance = 0.01) const;

 private:
  explicit Solid(Csg csg);

  std::shared_ptr<const Csg> csg_;
};

}  // namespace tenon
