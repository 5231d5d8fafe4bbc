#include <cstdio>
#include <stdexcept>
#include <tenon/tenon.hpp>

int main() {
  using tenon::Solid;
  const Solid plate = Solid::block(20, 10, 3) - Solid::cylinder(2, 3).translated({5, 5, 0});
  const Solid half_ring = Solid::torus(5, 1) & Solid::block(9, 18, 2).translated({0, -9, -1}).rotated(90);
  const Solid top = Solid::union_of({Solid::cone(3, 4).scaled({1, 1, -1}), Solid::sphere(1).translated({0, 0, 5})});
  for (const Solid& solid : {plate, half_ring, top + Solid(), Solid()}) std::printf("%.12f\n", solid.measures().volume);
  std::printf("%zu\n", (Solid::block(1, 1, 1) + Solid::block(1, 1, 1).translated({1, 0, 0})).mesh().triangles.size());
  try {
    Solid::sphere(-1);
  } catch (const std::invalid_argument&) {
    return 0;
  }
  return 1;
}
