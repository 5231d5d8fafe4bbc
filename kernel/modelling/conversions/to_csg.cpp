#include "kernel/modelling/conversions/to_csg.hpp"

#include <fmt/core.h>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/topology/lumps.hpp"
#include "kernel/csg/analytic/model/interior.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/modelling/context.hpp"
#include "kernel/modelling/conversions/convex_cell.hpp"
#include "kernel/modelling/conversions/minimise.hpp"

namespace tenon {
namespace {

constexpr std::size_t most_planes = 256;
constexpr std::size_t most_cells = 100'000;
constexpr std::size_t most_pieces = 500;

/// A cell that is no thicker than the tolerance may go either way, so it is left out.
std::vector<Point3> centres_of_cells(const FacePlanes& planes, double tolerance, Cancellation cancellation) {
  ConvexCell whole(planes.box);
  for (const WrittenPlane& support : planes.supports) {
    if (whole.is_cut_by(support.plane(), tolerance)) whole = whole.behind(support.plane(), tolerance);
  }
  std::vector<Plane> cuts;
  for (const WrittenPlane& cut : planes.cuts) cuts.push_back(cut.plane());
  std::vector<Point3> centres;
  each_cell(whole, cuts, tolerance, [&](Point3 centre) {
    cancellation.check();
    if (centres.size() == most_cells) {
      throw GeometryError(
          fmt::format("the planes of this solid's faces make more cells than the limit of {}", most_cells));
    }
    const auto is_near = [&](const Plane& cut) { return std::abs(cut.height(centre)) <= tolerance; };
    if (std::ranges::none_of(cuts, is_near)) centres.push_back(centre);
  });
  return centres;
}

CellTable table_of(const FacePlanes& planes, const Csg& mesh, double tolerance, Cancellation cancellation) {
  CellTable table{.centres = centres_of_cells(planes, tolerance, cancellation)};
  const auto cells_where = [&](const auto& holds) {
    CellSet cells(table.centres.size());
    for (std::size_t cell = 0; cell < cells.size(); ++cell) cells[cell] = holds(table.centres[cell]);
    return cells;
  };
  for (const WrittenPlane& cut : planes.cuts) {
    const CellSet behind = cells_where([plane = cut.plane()](Point3 centre) { return plane.height(centre) < 0; });
    const std::size_t way = cut.is_square() ? dominant_axis(cut.normal) : CellTable::slanted;
    for (const bool is_behind : {true, false}) {
      const auto height = [plane = (is_behind ? cut : cut.flipped()).plane()](Point3 point) {
        return plane.height(point);
      };
      table.halfspaces.push_back({way, cut.is_square(), height, is_behind ? behind : ~behind});
    }
  }
  // All the half-spaces that are square to the axes make one block.
  table.cost = [&planes](const Product& product) {
    const auto slanted = static_cast<std::size_t>(std::ranges::count_if(
        product.halfspaces, [&](Index halfspace) { return !planes.cuts[halfspace / 2].is_square(); }));
    return slanted + (product.subtracted && slanted == product.halfspaces.size() ? 0 : 1);
  };
  const Primitive& boundary = mesh.primitives.front();
  const analytic::Interior interior(
      boundary,
      analytic::primitive_boundary(boundary, resolutions::script, resolutions::script, tolerance, cancellation));
  table.filled = cells_where([&, pose = planes.pose.transform()](Point3 at) { return interior.contains(pose(at)); });
  return table;
}

Description::Piece piece_of(const Product& product, const FacePlanes& planes) {
  Box box = planes.box;
  Description::Piece piece{product.subtracted};
  for (const Index halfspace : product.halfspaces) {
    const WrittenPlane& cut = planes.cuts[halfspace / 2];
    const WrittenPlane plane = halfspace % 2 == 0 ? cut : cut.flipped();
    const std::size_t axis = dominant_axis(plane.normal);
    if (!plane.is_square()) {
      piece.halfspaces.push_back(plane);
    } else if (plane.normal[axis] > 0) {
      box.max[axis] = std::min(box.max[axis], plane.offset);
    } else {
      box.min[axis] = std::max(box.min[axis], -plane.offset);
    }
  }
  if (piece.subtracted && piece.halfspaces.size() == product.halfspaces.size()) return piece;
  piece.block = {as_vector(box.min), box.size()};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    piece.block->size[axis] = shortened(box.size()[axis], rounding::operation * largest_coordinate(box));
  }
  return piece;
}

/// Whether the difference has any part that is thicker than the tolerance. Rounded planes may leave thinner films.
bool reaches_out(const Csg& solid, const Csg& other, double tolerance, Cancellation cancellation) {
  const Polyhedron left = boundary_of(combined(Operation::subtract, {solid, other}), {.cancellation = cancellation});
  return std::ranges::any_of(lumps_of(left),
                             [&](const Polyhedron& lump) { return 2 * volume(lump) > tolerance * area(lump); });
}

}  // namespace

Description to_csg(const Polyhedron& solid, double resolution, Cancellation cancellation) {
  if (solid.faces.empty()) return {};
  const auto curved = std::ranges::find_if(solid.faces, &Polyhedron::Face::approximate);
  if (curved != solid.faces.end()) {
    throw GeometryError("facets stand in for a curved face here, so no primitive is known for it", curved->source);
  }
  const FacePlanes planes = face_planes(solid, most_planes);
  Csg mesh = csg_of(solid);
  mesh.resolution = resolution;
  const CellTable table = table_of(planes, mesh, solid.tolerance, cancellation);

  Description description{.pose = planes.pose};
  for (const Product& product : minimised(table, most_pieces, cancellation)) {
    description.pieces.push_back(piece_of(product, planes));
  }
  for (const WrittenPlane& support : planes.supports) description.pieces.push_back({true, {}, {support.flipped()}});

  const Csg made = csg_of(description);
  if (reaches_out(mesh, made, solid.tolerance, cancellation) ||
      reaches_out(made, mesh, solid.tolerance, cancellation)) {
    throw GeometryError(
        "no blocks and half-spaces were found that match this solid; it may have features that are "
        "about as small as its resolution");
  }
  return description;
}

}  // namespace tenon
