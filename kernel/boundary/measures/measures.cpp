#include "kernel/boundary/measures/measures.hpp"

#include "kernel/boundary/trimming/trimmed_face.hpp"

namespace tenon {
namespace {

void include_edge(Box& box, const Brep& brep, const Edge& edge) {
  box.include(brep[edge.start].point);
  box.include(brep[edge.end].point);
  if (edge.curve) box.include(bounds(brep[edge.curve]));
}

/// A face reaches further than its edges only at a support point of its surface. Seams reach a pole or a whole
/// parallel.
void include_bulges(Box& box, const Brep& brep, FaceId id) {
  const Face& face = brep[id];
  const Surface& surface = face.surface;
  if (surface.is_flat() || surface.is_turned_line()) return;
  std::optional<TrimmedFace> trimmed;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const Vector3 way : {axis_vector(axis), -axis_vector(axis)}) {
      for (const Point3 support_point : surface.support_points(way)) {
        if (contains(box, {support_point, support_point})) continue;
        if (!trimmed) trimmed.emplace(brep, id);
        if (trimmed->covers(support_point)) box.include(support_point);
      }
    }
  }
}

/// To the 14th digit of `scale`.
double without_noise(double value, double scale) {
  const double digits = 13 - std::floor(std::log10(std::abs(scale)));
  // Only these powers of ten are exact.
  if (!(digits >= 0 && digits <= 22)) return value;
  const double power = std::pow(10.0, digits);
  return std::round(value * power) / power + 0.0;
}

MassProperties without_noise(MassProperties mass) {
  const double reach = length(as_vector(mass.centroid)) + std::sqrt(mass.area);
  const double trace = mass.inertia[0].x + mass.inertia[1].y + mass.inertia[2].z;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    mass.centroid[axis] = without_noise(mass.centroid[axis], reach);
    for (Vector3& row : mass.inertia) row[axis] = without_noise(row[axis], trace);
  }
  mass.volume = without_noise(mass.volume, mass.volume);
  mass.area = without_noise(mass.area, mass.area);
  return mass;
}

MassProperties properties_from(const Moments& sum, Point3 reference) {
  const Vector3 centre = sum.first / sum.volume;
  const Vector3 squares = sum.squares - Vector3{centre.x * sum.first.x, centre.y * sum.first.y, centre.z * sum.first.z};
  const Vector3 products =
      Vector3{centre.y * sum.first.z, centre.z * sum.first.x, centre.x * sum.first.y} - sum.products;
  return {sum.volume,
          sum.area,
          reference + centre,
          {{{squares.y + squares.z, products.z, products.y},
            {products.z, squares.z + squares.x, products.x},
            {products.y, products.x, squares.x + squares.y}}}};
}

}  // namespace

MassProperties mass_properties(const Brep& brep, Integrals wanted) {
  Moments sum;
  for (const Moments& moments : all_loop_moments(brep, wanted)) sum += moments;
  if (sum.volume == 0) return {};
  const MassProperties mass = wanted == Integrals::all ? properties_from(sum, brep.vertices.front().point)
                                                       : MassProperties{sum.volume, sum.area};
  return brep.curves.empty() ? without_noise(mass) : mass;
}

Box bounds(const Brep& brep) {
  Box box;
  for (const Edge& edge : brep.edges) include_edge(box, brep, edge);
  for (std::size_t face = 0; face < brep.faces.size(); ++face) include_bulges(box, brep, FaceId(face));
  return box;
}

Box bounds(const Brep& brep, FaceId face) {
  Box box;
  brep.each_coedge(brep[face].first_loop, [&](CoedgeId coedge) { include_edge(box, brep, brep[brep[coedge].edge]); });
  // On a sphere or a torus, the edge of a hole may be the furthest out.
  for (Index hole = 1; hole < brep[face].loop_count && !brep[face].surface.is_flat(); ++hole) {
    brep.each_coedge(LoopId(brep[face].first_loop.index + hole),
                     [&](CoedgeId coedge) { include_edge(box, brep, brep[brep[coedge].edge]); });
  }
  include_bulges(box, brep, face);
  return box;
}

}  // namespace tenon
