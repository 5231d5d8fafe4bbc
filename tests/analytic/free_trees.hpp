#pragma once

#include <functional>
#include <random>

#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/modelling/sweeps/extrude.hpp"
#include "tests/analytic/solids.hpp"

namespace tenon::testing {

/// A solid, and which points are in it by inequalities that owe nothing to the kernel.
struct KnownSolid {
  Csg csg;
  std::function<bool(Point3)> holds;
};

/// The region between the x axis and the parabola y = 1 − x², from x = `from` to 1, with chords within `sag`.
inline Outline under_parabola(double from, double sag) {
  const Point3 start{1, 0, 0}, end{from, 1 - from * from, 0}, foot{from, 0, 0};
  Path path{{bezier_leg({start, {(1 + from) / 2, 1 - from, 0}, end})}};
  if (end != foot) path.legs.push_back(line_leg(end, foot));
  path.legs.push_back(line_leg(foot, start));
  return {{contour_of(path, sag)}};
}

/// Random expressions with free-form leaves. Every second one is on a coarse grid, so that contact is the rule.
class FreeTrees {
 public:
  /// The seed alone decides the solid. `sag` is how fine the facets of its free forms are.
  FreeTrees(unsigned seed, double sag) : engine_(seed), coarse_(seed % 2 == 0), sag_(sag) {}

  KnownSolid tree(unsigned leaves) {
    if (leaves == 1) return placed(leaf());
    const unsigned left = 1 + pick(leaves - 1), operation = pick(5);
    const KnownSolid first = tree(left), second = tree(leaves - left);
    if (operation < 2) return {first.csg + second.csg, [=](Point3 at) { return first.holds(at) || second.holds(at); }};
    if (operation < 4) return {first.csg - second.csg, [=](Point3 at) { return first.holds(at) && !second.holds(at); }};
    return {first.csg & second.csg, [=](Point3 at) { return first.holds(at) && second.holds(at); }};
  }

 private:
  unsigned pick(unsigned count) { return static_cast<unsigned>(engine_() % count); }
  double real(double low, double high) { return low + (high - low) * 0x1p-32 * static_cast<double>(engine_()); }
  double size() { return coarse_ ? 1 + pick(2) : real(0.6, 2); }

  /// Each is about two units across, before it is stretched.
  KnownSolid leaf() {
    const auto is_level = [](Point3 at) { return at.z > 0 && at.z < 1; };
    const auto off_axis = [](Point3 at) { return std::hypot(at.x, at.y); };
    switch (pick(8)) {
      case 0:
        return {ball(1), [](Point3 at) { return length(as_vector(at)) < 1; }};
      case 1:
        return {cylinder(1, 1), [=](Point3 at) { return is_level(at) && off_axis(at) < 1; }};
      case 2:
        return {cone(1, 1), [=](Point3 at) { return is_level(at) && off_axis(at) < 1 - at.z; }};
      case 3:
        return {torus(0.75, 0.25), [=](Point3 at) { return std::hypot(off_axis(at) - 0.75, at.z) < 0.25; }};
      case 4:
        return {csg_of(under_parabola(-1, sag_)),
                [=](Point3 at) { return is_level(at) && at.y > 0 && at.y < 1 - at.x * at.x; }};
      case 5:
        return {solid(shapes::Revolution{under_parabola(0, sag_)}),
                [=](Point3 at) { return at.z > 0 && at.z < 1 - off_axis(at) * off_axis(at); }};
      case 6:
        return {extrude(csg_of(Outline{{rectangle_contour({-1, -0.5}, {1, 0.5})}}), {.twist = 90},
                        {Purpose::exact, {.tolerance = sag_}}),
                [=](Point3 at) {
                  const double cosine = std::cos(pi / 2 * at.z), sine = std::sin(pi / 2 * at.z);
                  return is_level(at) && std::abs(cosine * at.x + sine * at.y) < 1 &&
                         std::abs(cosine * at.y - sine * at.x) < 0.5;
                }};
      default:
        return {solid(shapes::Block{{1, 1, 1}}), [](Point3 at) { return contains({{}, {1, 1, 1}}, {at, at}); }};
    }
  }

  KnownSolid placed(const KnownSolid& leaf) {
    const Transform stretch = scaling({size(), size(), size()});
    const Vector3 axis = coarse_ ? axis_vector(pick(3)) : Vector3{real(-1, 1), real(-1, 1), real(-1, 1)};
    const double degrees = coarse_ ? 90 * pick(4) : real(0, 360);
    const auto shift = [&] { return coarse_ ? (pick(2) == 0 ? 0 : pick(3) - 1.0) : real(-0.7, 0.7); };
    const Transform map = translation({shift(), shift(), shift()}) * rotation(degrees, axis) * stretch;
    return {map * leaf.csg, [holds = leaf.holds, back = inverse(map)](Point3 at) { return holds(back(at)); }};
  }

  std::mt19937 engine_;
  bool coarse_;
  double sag_;
};

}  // namespace tenon::testing
