#include "kernel/boundary/trimming/affine_image.hpp"

#include "kernel/geometry/curves/curve_image.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include "kernel/boundary/trimming/trimmed_face.hpp"

namespace tenon {

bool has_plain_image(const Brep& brep, const Transform& map, double tolerance) {
  const auto has_image = [&](const Face& face) {
    return face.surface.is_turned() && face.surface.image(map, tolerance);
  };
  return std::ranges::all_of(brep.faces, has_image);
}

Brep affine_image(const Brep& original, const Transform& map, double tolerance) {
  Brep brep = transformed(original, map);
  // A map that does not keep angles may change a surface's kind.
  if (!similarity_scale(map, tolerance)) {
    for (std::size_t face = 0; face < brep.faces.size(); ++face) {
      const Surface& surface = original.faces[face].surface;
      const std::optional<Surface> image = surface.image(map, tolerance);
      brep.faces[face].surface =
          image ? *image : free_image(surface, TrimmedFace(original, FaceId(face)).window(), map);
    }
  }
  for (Span& span : brep.curves) span = on_principal_axes(std::move(span), tolerance);
  // The tolerances have been scaled as the x axis is.
  const double further = std::max({length(map.x), length(map.y), length(map.z)}) / length(map.x);
  brep.tolerance *= further;
  brep.roughness *= further;
  for (Edge& edge : brep.edges) edge.tolerance *= further;
  return brep;
}

}  // namespace tenon
