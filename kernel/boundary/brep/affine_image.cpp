#include "kernel/boundary/brep/affine_image.hpp"

#include "kernel/geometry/curves/curve_image.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tenon {

bool has_exact_image(const Brep& brep, const Transform& map, double tolerance) {
  const auto has_image = [&](const Face& face) { return face.surface.image(map, tolerance).has_value(); };
  return similarity_scale(map, tolerance) || std::ranges::all_of(brep.faces, has_image);
}

Brep affine_image(const Brep& original, const Transform& map, double tolerance) {
  Brep brep = transformed(original, map);
  // A map that does not keep angles may change a surface's kind.
  if (!similarity_scale(map, tolerance)) {
    for (std::size_t face = 0; face < brep.faces.size(); ++face)
      brep.faces[face].surface = original.faces[face].surface.image(map, tolerance).value();
  }
  for (Span& span : brep.curves) span = on_principal_axes(std::move(span), tolerance);
  // The tolerances have been scaled as the x axis is.
  const double further = std::max({length(map.x), length(map.y), length(map.z)}) / length(map.x);
  brep.tolerance *= further;
  for (Edge& edge : brep.edges) edge.tolerance *= further;
  return brep;
}

}  // namespace tenon
