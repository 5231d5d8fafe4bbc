#include "kernel/csg/analytic/cross_check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/rows.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/measures/moments.hpp"
#include "kernel/csg/analytic/free_walls.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/csg/analytic/witnesses.hpp"
#include "kernel/csg/polyhedral/evaluate.hpp"
#include "kernel/geometry/planar/projection.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::analytic {
namespace {

/// Finer facets make a sharper check, as long as they cost little beside the rest.
int segments_for(const Csg& csg) {
  const std::size_t count = csg.primitives.size();
  return count <= 24 ? 32 : count <= 200 ? 20 : count <= 1000 ? 12 : 8;
}

/// What the true solid and the coarse one each have on every surface.
class Comparison {
 public:
  Comparison(const Model& model, const MeasuredBrep& solid, const Polyhedron& coarse, int segments, SurfaceTable table)
      : free_walls_(model),
        brep_(solid.brep),
        coarse_(coarse),
        half_step_(pi / segments),
        sag_(1 - std::cos(half_step_)) {
    const std::vector<Index> of_face = add_faces(solid.loops, table), of_facet = add_facets(table);
    surfaces_ = std::move(table).surfaces();
    faces_ = grouped<FaceId>(surfaces_.size(), [&](const auto& put) {
      for (std::size_t face = 0; face < of_face.size(); ++face) put(of_face[face], FaceId(face));
    });
    facets_ = grouped<Index>(surfaces_.size(), [&](const auto& put) {
      for (Index facet = 0; facet < of_facet.size(); ++facet) put(of_facet[facet], facet);
    });
  }

  /// `hidden` is the volume that may lie within the layers of surfaces on which neither solid has a face.
  bool volumes_agree(double hidden) const {
    const double excess = true_volume_ - volume(coarse_);
    return excess >= excess_.from - hidden && excess <= excess_.to + hidden;
  }

  double thickest_layer(const Model& model) const {
    double radius = 0;
    for (const Patch& patch : model.patches) {
      const Tiling* free_form = patch.own_surface.tiling();
      radius = std::max(radius, free_form != nullptr ? length(free_form->box().size())
                                                     : model.surfaces[patch.surface].sag_radius(patch.box));
    }
    return std::max(sag_ * radius, margins::pair * free_layer_);
  }

  /// Those of the faces and of the facets on a surface.
  std::pair<double, double> areas_on(Index surface) const {
    std::pair<double, double> areas;
    for (const FaceId face : faces_[surface]) areas.first += face_areas_[face.index];
    for (const Index facet : facets_[surface]) areas.second += facet_areas_[facet];
    return areas;
  }

  /// The surfaces whose two areas differ by more than chords and ragged edges usually explain.
  std::vector<Index> suspects() const {
    constexpr double ragged_share = 0.05;
    std::vector<Index> found;
    for (Index surface = 0; surface < surfaces_.size(); ++surface) {
      const auto [exact, faceted] = areas_on(surface);
      if (std::abs(exact - faceted) > (ragged_share + half_step_ * half_step_) * std::max(exact, faceted))
        found.push_back(surface);
    }
    return found;
  }

  /// Witnesses on a surface, from a few points of its facets and of its faces.
  std::vector<Point3> witnesses_on(Index index, Witnesses& witnesses) const {
    const Surface& surface = surfaces_[index];
    constexpr std::size_t samples = 4;
    std::vector<Point3> points;
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const auto pick = [&](const auto& items) { return items[(2 * sample + 1) * items.size() / (2 * samples)]; };
      if (!facets_[index].empty()) points.push_back(point_on_facet(pick(facets_[index]), sample));
      if (!faces_[index].empty()) points.push_back(point_on_face(pick(faces_[index]), sample));
    }
    for (Point3& point : points) point = surface.point(surface.coordinates(point));
    std::erase_if(points, [&](Point3 point) { return !witnesses.is_witness(surface, faces_[index], point); });
    return points;
  }

 private:
  /// Allows for the layer on a face or a facet. Facets have their corners on their surface, so those of a convex one
  /// lie behind it, and can err only one way. `is_reversed` says that the surface's normal points into the solid.
  void allow_for(double area, const Surface* surface, bool is_reversed, const Box& box) {
    const double noise = area * (brep_.tolerance + coarse_.tolerance);
    excess_ = {excess_.from - noise, excess_.to + noise};
    if (surface == nullptr) return;
    const double layer = area * sag_ * surface->sag_radius(box);
    if (is_reversed || !surface->traits().is_convex) excess_.from -= layer;
    if (!is_reversed || !surface->traits().is_convex) excess_.to += layer;
  }

  std::vector<Index> add_faces(std::span<const Moments> moments, SurfaceTable& table) {
    std::vector<Index> surfaces;
    for (std::size_t index = 0; index < brep_.faces.size(); ++index) {
      const Face& face = brep_.faces[index];
      Moments sum;
      for (Index loop = 0; loop < face.loop_count; ++loop) sum += moments[face.first_loop.index + loop];
      true_volume_ += sum.volume;
      face_areas_.push_back(std::abs(sum.area));
      surfaces.push_back(table.intern(face.surface).index);

      const bool needs_box = !face.surface.is_flat() && face.surface.radius() == 0;
      allow_for(face_areas_.back(), &face.surface, face.reversed,
                needs_box ? tenon::bounds(brep_, FaceId(index)) : Box{});
    }
    return surfaces;
  }

  std::vector<Index> add_facets(SurfaceTable& table) {
    const std::size_t face_surface_count = table.size();
    std::vector<Index> curved, surfaces, strays;
    for (const Surface& surface : coarse_.surfaces) curved.push_back(table.intern(surface).index);
    for (const Polyhedron::Face& facet : coarse_.faces) {
      Vector3 twice;
      for (Index loop = 0; loop < facet.loop_count; ++loop)
        twice += area_vector(coarse_.points, coarse_.loops[facet.first_loop + loop]);
      facet_areas_.push_back(length(twice) / 2);
      Box box;
      for (const Index corner : coarse_.loops[facet.first_loop]) box.include(coarse_.points[corner]);
      const Surface* surface = facet.surface == no_index ? nullptr : &coarse_.surfaces[facet.surface];
      surfaces.push_back(surface == nullptr ? table.intern(Surface(facet.plane)).index : curved[facet.surface]);
      if (surface == nullptr && facet.approximate && surfaces.back() >= face_surface_count)
        strays.push_back(end_of(surfaces) - 1);
      const bool is_reversed =
          surface != nullptr && dot(surface->normal(point_on_facet(facet, 0)), facet.plane.normal) < 0;
      allow_for(facet_areas_.back(), surface, is_reversed, box);
    }
    place_on_free_walls(strays, table, surfaces);
    return surfaces;
  }

  /// Finds the walls of the facets that stand in for free forms, and allows for the layer between them. Where a wall
  /// has hundreds of facets, one of them speaks for the next few.
  void place_on_free_walls(std::span<const Index> facets, SurfaceTable& table, std::vector<Index>& surfaces) {
    if (free_walls_.size() == 0) return;
    constexpr std::size_t samples_for_a_wall = 128;
    const std::size_t stride = (facets.size() / (samples_for_a_wall * free_walls_.size())) | 1U;
    std::optional<FreeWalls::Nearest> wall;
    double area = 0, layer = 0;
    for (std::size_t count = 0; count < facets.size(); ++count) {
      const Index facet = facets[count];
      if (count % stride == 0) wall = free_walls_.nearest(point_on_facet(facet, count));
      if (!wall) continue;
      surfaces[facet] = table.intern(*wall->surface).index;
      area += facet_areas_[facet];
      layer += facet_areas_[facet] * wall->gap;
      free_layer_ = std::max(free_layer_, wall->gap);
    }
    // The samples give the layer on average, and a few of them may all be where it is thin.
    const double allowed = layer + area * free_layer_ / 2 * (1 + 16.0 / static_cast<double>(facets.size() + 1));
    excess_ = {excess_.from - allowed, excess_.to + allowed};
  }

  /// Within one of its corners. It is off the facet if that corner is concave, which only wastes the sample.
  Point3 point_on_facet(const Polyhedron::Face& facet, std::size_t sample) const {
    const std::span<const Index> corners = coarse_.loops[facet.first_loop];
    const auto corner = [&](std::size_t step) { return coarse_.points[corners[(sample + step) % corners.size()]]; };
    return lerp(corner(1), lerp(corner(0), corner(2), odd_share), spread_share(sample));
  }
  Point3 point_on_facet(Index facet, std::size_t sample) const { return point_on_facet(coarse_.faces[facet], sample); }

  /// Inward from one of its edges, by about a quarter of the face's width.
  Point3 point_on_face(FaceId face, std::size_t sample) const {
    const LoopId outer = brep_[face].first_loop;
    CoedgeId coedge = brep_[outer].first;
    for (std::size_t step = 0; step < sample; ++step) coedge = brep_[coedge].next;
    const Span span = brep_.span(coedge);
    const double t = span.parameter(spread_share(sample));
    const Point3 point = span.curve.point(t);
    const double depth = face_areas_[face.index] / (2 * rough_perimeter(brep_, outer));
    return point + depth * cross(outward_normal(brep_[face], point), span.tangent(t));
  }

  FreeWalls free_walls_;
  double free_layer_ = 0;  ///< How far the facets of those walls are from them.
  const Brep& brep_;
  const Polyhedron& coarse_;
  double half_step_, sag_;  ///< Half the angle of a facet, and its sagitta for a radius of one.
  double true_volume_ = 0;
  Interval excess_{0, 0};  ///< What the true volume may have more than the coarse one.
  std::vector<double> face_areas_, facet_areas_;
  std::vector<Surface> surfaces_;
  Rows<FaceId> faces_;  ///< For each surface.
  Rows<Index> facets_;
};

}  // namespace

CrossCheck::CrossCheck(const Csg& csg, Cancellation cancellation)
    : segments_(segments_for(csg)),
      resolution_(csg.resolution),
      coarse_(evaluate_polyhedral(csg, {.segments = segments_}, cancellation, Contacts::unmarked)) {}

void CrossCheck::require_agreement(const Model& model, const Cells& cells, const MeasuredBrep& solid) const {
  const Comparison comparison(model, solid, coarse_, segments_, SurfaceTable(margins::box * resolution_, model.extent));
  Witnesses witnesses(model, cells, solid.brep, resolution_);
  std::vector<Index> at;
  double unconfirmed_area = 0;
  for (const Index surface : comparison.suspects()) {
    const auto [exact, faceted] = comparison.areas_on(surface);
    unconfirmed_area += std::abs(exact - faceted);
    const std::vector<Point3> found = comparison.witnesses_on(surface, witnesses);
    // One alone may lie where a ray slips between two faces.
    if (found.size() < 2) continue;
    for (const Index patch : witnesses.patches_at(found.front())) at.push_back(patch);
    if (at.empty()) throw Unresolved("it has a face where the solid has none", {});
  }
  if (!at.empty()) throw Unresolved("its faces are not those of its facets", std::move(at));
  // A thin feature has two sides.
  if (!comparison.volumes_agree(unconfirmed_area / 2 * comparison.thickest_layer(model)))
    throw Unresolved("its volume is not that of its facets", {});
}

}  // namespace tenon::analytic
