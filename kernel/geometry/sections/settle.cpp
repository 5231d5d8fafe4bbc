#include "kernel/geometry/sections/settle.hpp"

#include <algorithm>
#include <array>

namespace tenon::sections {

double misfit_at(Point3 point, Surfaces surfaces) {
  double misfit = 0;
  for (const Surface* surface : surfaces) misfit = std::max(misfit, std::abs(surface->height(point)));
  return misfit;
}

Point3 settled_on(Point3 point, Surfaces surfaces, double least_sine, int steps) {
  for (int step = 0; step < steps; ++step) {
    std::array<Vector3, 3> taken;
    std::size_t count = 0;
    Vector3 move;
    for (const Surface* surface : surfaces) {
      const Vector3 normal = surface->normal(point);
      Vector3 free = normal;
      for (const Vector3 way : std::span(taken).first(count)) free += -dot(free, way) * way;
      if (count == taken.size() || length(free) < least_sine) continue;
      move += -(surface->height(point) + dot(move, normal)) / squared_length(free) * free;
      taken[count++] = unit(free);
    }
    if (point + move == point) break;
    point = point + move;
  }
  return point;
}

}  // namespace tenon::sections
