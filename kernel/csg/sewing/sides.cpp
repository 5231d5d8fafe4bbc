#include "kernel/csg/sewing/sides.hpp"

#include <cmath>
#include <vector>

namespace tenon::sewing {

bool is_inside_out(const analytic::CoedgeGraph& graph, const analytic::PendingFace& face) {
  const Surface& surface = face.surface;
  // The area in (u, v) is the integral of -v du. From a base at a pole, the jump of u there adds nothing.
  const double base = std::isfinite(surface.south()) ? surface.south() : 0;
  double area = 0;
  for (const Index loop : face.loops) {
    std::vector<Uv> places;
    for (const Span& span : graph.spans_of(graph.loop(loop))) {
      constexpr int samples = 64;
      for (int sample = 0; sample < samples; ++sample) {
        const Point3 point = span.point((sample + 0.5) / samples);
        places.push_back(places.empty() ? surface.coordinates(point) : surface.coordinates(point, places.back()));
      }
    }
    places.push_back(surface.coordinates(surface.point(places.front()), places.back()));
    const bool winds = std::abs(places.back().u - places.front().u) + std::abs(places.back().v - places.front().v) > pi;
    if (winds && surface.domain().is_closed()) return false;
    for (std::size_t place = 1; place < places.size(); ++place)
      area -= ((places[place - 1].v + places[place].v) / 2 - base) * (places[place].u - places[place - 1].u);
  }
  return face.surface_side.reversed ? area > 0 : area < 0;
}

}  // namespace tenon::sewing
