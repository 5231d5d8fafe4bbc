#include "kernel/polyhedral/reduction/cracks.hpp"

#include <stdexcept>

#include "kernel/planar/projection.hpp"
#include "kernel/polyhedral/reduction/loops.hpp"

namespace tenon::polyhedral {
namespace {

constexpr double widest_in_tolerances = 32;

std::array<Index, 3> ear_at(std::span<const HalfEdge> crack, std::size_t index) {
  return {crack[index].from, crack[index].to, crack[(index + 1) % crack.size()].to};
}

/// Always cuts off the smallest ear, so that the triangles follow the bends of the crack.
void fill(std::vector<HalfEdge> crack, Sheets& sheets) {
  double perimeter = 0;
  for (const HalfEdge& edge : crack) perimeter += distance(sheets.points[edge.from], sheets.points[edge.to]);
  double area = 0;
  while (crack.size() >= 3) {
    const auto size_of = [&](std::size_t index) {
      return squared_length(area_vector(sheets.points, ear_at(crack, index)));
    };
    std::size_t best = 0;
    for (std::size_t index = 1; index < crack.size(); ++index) best = size_of(index) < size_of(best) ? index : best;
    area += std::sqrt(size_of(best)) / 2;
    const auto [a, b, c] = ear_at(crack, best);
    if (a != b && b != c && c != a) {
      const Index piece = crack[best].piece;
      sheets.edges.add({{a, b, piece}, {b, c, piece}, {c, a, piece}});
      sheets.planes.push_back(plane_of(sheets.points, ear_at(crack, best)));
      sheets.facings.push_back(Sheets::along);
    }
    crack[best].to = c;
    crack.erase(crack.begin() + static_cast<std::ptrdiff_t>((best + 1) % crack.size()));
  }
  if (area > widest_in_tolerances * sheets.tolerance * perimeter / 2) {
    throw std::logic_error("the polyhedral evaluator left a hole in the boundary");
  }
}

}  // namespace

void fill_cracks(std::vector<HalfEdge> open, Sheets& sheets) {
  for (HalfEdge& edge : open) std::swap(edge.from, edge.to);
  LoopFinder finder;
  const Rows<HalfEdge>& cracks = finder.loops(open, sheets.points, Projection({0, 0, 1}));
  for (std::size_t crack = 0; crack < cracks.size(); ++crack)
    fill({cracks[crack].begin(), cracks[crack].end()}, sheets);
}

}  // namespace tenon::polyhedral
