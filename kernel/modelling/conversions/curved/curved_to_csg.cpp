#include "kernel/modelling/conversions/curved/curved_to_csg.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/csg/analytic/evaluate.hpp"
#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/modelling/conversions/curved/cell_samples.hpp"
#include "kernel/modelling/conversions/curved/pieces.hpp"

namespace tenon {
namespace {

using namespace conversion;

constexpr std::size_t most_curved_pieces = 200;
constexpr int most_searches = 8;

bool is_on_boundary(const IndexedBrep& solid, Point3 point, double tolerance) {
  bool is_on = false;
  solid.rays.faces_near(grown({point, point}, tolerance + solid.brep.roughness), [&](Index number) {
    const TrimmedFace& face = solid.rays.trimmed(FaceId(number));
    is_on = is_on || (std::abs(face.surface().height(point)) <= tolerance && face.covers(point)) ||
            !face.borders_near(point, tolerance).empty();
  });
  return is_on;
}

/// Points of the faces of one solid that are not on the boundary of another: a few for each face at most.
void add_stray_points(const IndexedBrep& own, const IndexedBrep& other, double tolerance, std::vector<Point3>& strays,
                      Cancellation cancellation) {
  constexpr int segments = 32, most_for_a_face = 2;
  const TriangleMesh mesh = tessellated(own.brep, {.segments = segments}, cancellation);
  std::vector<int> counts(own.brep.faces.size());
  for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
    cancellation.check();
    const TrimmedFace& face = own.rays.trimmed(FaceId(mesh.faces[triangle]));
    const auto [a, b, c] = mesh.triangles[triangle];
    for (const auto& [corner, share] : {std::pair(a, 0.0), std::pair(a, 0.9), std::pair(b, 0.9), std::pair(c, 0.9)}) {
      const Point3 middle = lerp(mesh.points[a], lerp(mesh.points[b], mesh.points[c], 0.5), 2.0 / 3);
      const Point3 point = face.surface().point(face.surface().coordinates(lerp(middle, mesh.points[corner], share)));
      if (counts[mesh.faces[triangle]] == most_for_a_face || is_on_boundary(other, point, tolerance)) continue;
      if (!face.covers(point) || !face.borders_near(point, 0).empty()) continue;
      strays.push_back(point);
      ++counts[mesh.faces[triangle]];
    }
  }
}

/// An edge from a file leaves its volume open by the strip that it may stray over.
bool volumes_agree(const Brep& solid, const Brep& made, double tolerance) {
  const MassProperties own = mass_properties(solid, Integrals::area_and_volume);
  double allowed = own.area * tolerance;
  const double size = length(bounds(solid).size());
  for (std::size_t edge = 0; edge < solid.edges.size() && solid.roughness > 0; ++edge)
    allowed += length(solid.span(EdgeId(edge))) * solid.edges[edge].tolerance * size / margins::distinct;
  return std::abs(own.volume - mass_properties(made, Integrals::area_and_volume).volume) <= allowed;
}

Description description_of(CellSamples::Cells cells, const Dividers& dividers, Cancellation cancellation) {
  cells.inside.cost = [&](const Product& product) { return primitive_count(product, dividers); };
  Description description;
  for (Product& product : minimised(cells.inside, most_curved_pieces, cancellation))
    description.pieces.push_back(curved_piece(std::move(product), dividers, cells.outside));
  return description;
}

}  // namespace

Description curved_to_csg(const Brep& solid, Cancellation cancellation) {
  const IndexedBrep original(solid);
  const double tolerance =
      std::max(solid.tolerance / analytic::brep_tolerances, resolutions::script * largest_coordinate(original.box));
  const double clearance = margins::distinct * tolerance;
  Dividers dividers(original.brep, tolerance);
  CellSamples samples(original, dividers, clearance, cancellation);
  std::string reason;
  for (int search = 0; search < most_searches; ++search) {
    CellSamples::Cells cells = samples.cells();
    if (cells.mixed) {
      reason =
          fmt::format("no surfaces were found that part its inside from its outside near {}", point_text(*cells.mixed));
      if (dividers.add_more_separators()) continue;
      break;
    }
    if (cells.inside.filled.none()) throw GeometryError("this is about as thin as its resolution");
    Description description = description_of(std::move(cells), dividers, cancellation);
    BrepResult result = evaluate_brep(csg_of(description), {}, cancellation);
    if (!is_exact(result.brep) || result.brep.faces.empty()) {
      reason = "its surfaces all but touch somewhere, and as primitives they do not join";
      break;
    }
    const IndexedBrep made(std::move(result.brep));
    std::vector<Point3> strays;
    add_stray_points(made, original, margins::pair * clearance, strays, cancellation);
    add_stray_points(original, made, margins::pair * clearance, strays, cancellation);
    if (strays.empty() && volumes_agree(solid, made.brep, clearance)) return description;
    reason = strays.empty()
                 ? "the best that were found have another volume"
                 : fmt::format("the best that were found differ from it near {}", point_text(strays.front()));
    if (strays.empty()) break;
    for (const Point3 stray : strays) samples.add_lines_near(stray);
  }
  throw GeometryError("this cannot be written as primitives: " + reason);
}

}  // namespace tenon
