#include "kernel/editing/move_faces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernel/construction/contours.hpp"
#include "kernel/construction/expressions.hpp"
#include "kernel/csg/alignment.hpp"
#include "kernel/editing/clearance.hpp"
#include "kernel/editing/face_outline.hpp"
#include "kernel/flat/to_brep.hpp"
#include "kernel/measures/measures.hpp"
#include "kernel/numbers/point_text.hpp"

namespace tenon::editing {
namespace {

/// What a face sweeps over as it moves.
class FaceSweep {
 public:
  FaceSweep(const Topology& topology, FaceId face, const FaceMove& move)
      : topology_(topology), brep_(topology.brep()), face_(face), move_(move), frame_(face_frame(brep_, face)) {}

  Csg solid() const {
    std::vector<Csg> loops;
    for (Index loop = 0; loop < brep_[face_].loop_count; ++loop) {
      loops.push_back(within(move_of(LoopId(brep_[face_].first_loop.index + loop))));
    }
    return combined(Operation::subtract, std::move(loops));
  }

  /// What the solid's area gains if its neighbours only grow and shrink. All edges must be straight.
  double area_gain() const {
    double gain = 0;
    for (Index index = 0; index < brep_[face_].loop_count; ++index) {
      const LoopMove loop = move_of(LoopId(brep_[face_].first_loop.index + index));
      const Contour top = slid(loop);
      gain += signed_area(top) - signed_area(loop.base);
      for (std::size_t side = 0; side < top.size(); ++side) {
        const double lengths =
            distance(loop.base[side].start, end_of(loop.base, side)) + distance(top[side].start, end_of(top, side));
        const bool grows = (outward_share(loop.coedges[side]) > 0) == (move_.distance > 0);
        gain += (grows ? 1 : -1) * lengths / 2 * std::hypot(move_.distance, loop.slides[side]);
      }
    }
    return gain;
  }

 private:
  struct LoopMove {
    Contour base;
    std::vector<CoedgeId> coedges;
    std::vector<double> slides;
  };

  [[noreturn]] void refuse(CoedgeId coedge, std::string_view reason) const {
    throw GeometryError(fmt::format("cannot move a face with {}: {}", topology_.describe(brep_[coedge].edge), reason));
  }

  /// How much the neighbour's normal points away from the face's inside.
  double outward_share(CoedgeId coedge) const {
    const Span span = brep_.span(coedge);
    return dot(outward_normal(topology_.right(coedge), span.point(0.5)),
               cross(span.tangent(span.parameter(0.5)), frame_.z));
  }

  /// How far an edge moves away from the face's inside, as it slides along the neighbour.
  double slide(CoedgeId coedge) const {
    const Span span = brep_.span(coedge);
    if (span.curve.kind > CurveKind::circle) refuse(coedge, "only lines and circles can follow");
    if (move_.straight) return 0;
    const Face& neighbour = topology_.right(coedge);
    const double across = outward_share(coedge);
    const bool is_upright = neighbour.surface.is_ruled() && length(cross(neighbour.surface.z, frame_.z)) < 1e-7;
    if (std::abs(across) < 1e-6 || !(neighbour.surface.is_flat() || is_upright)) {
      refuse(coedge, "the neighbour cannot be made longer; `straight = true` raises new walls");
    }
    const double lean = dot(outward_normal(neighbour, span.point(0.5)), frame_.z);
    return std::abs(lean) < 1e-9 ? 0 : -move_.distance * lean / across;
  }

  LoopMove move_of(LoopId id) const {
    LoopMove loop;
    brep_.each_coedge(id, [&](CoedgeId coedge) {
      loop.coedges.push_back(coedge);
      loop.slides.push_back(slide(coedge));
    });
    loop.base = loop_contour(brep_, id, frame_).value_or(Contour{});
    return loop;
  }

  /// What a loop encloses on its way, whether it is the outer one or a hole.
  Csg within(const LoopMove& loop) const {
    const Contour& base = loop.base;
    const std::vector<double>& slides = loop.slides;
    const bool approximate =
        std::ranges::any_of(loop.coedges, [&](CoedgeId coedge) { return topology_.right(coedge).approximate; });
    const bool is_hole = signed_area(base) < 0;
    const auto as_outline = [&](const Contour& contour) { return Outline{{is_hole ? reversed(contour) : contour}}; };
    const double height = std::abs(move_.distance);
    const Transform low = frame_ * translation({0, 0, std::min(move_.distance, 0.0)});
    if (std::ranges::count(slides, 0.0) == std::ssize(slides)) {
      Outline outline = as_outline(base);
      for (Segment& side : outline.contours.front()) side.approximate = approximate;
      return transformed(csg_of(std::move(outline), height), low);
    }
    if (is_circle(base)) {
      const double from = radius_of(base.front()), to = from + (is_hole ? -1 : 1) * slides.front();
      if (to < -brep_.tolerance) throw Misfit{frame_(lifted(base.front().centre))};
      shapes::Frustum frustum{from, std::max(to, 0.0), height};
      if (move_.distance < 0) std::swap(frustum.bottom, frustum.top);
      return csg_of({frustum, low * translation(as_vector(lifted(base.front().centre)))});
    }
    return prismatoid(as_outline(base), as_outline(slid(loop)), move_.distance, frame_, approximate);
  }

  Contour slid(const LoopMove& loop) const {
    const auto& [base, coedges, slides] = loop;
    Contour top = base;
    for (std::size_t side = 0; side < base.size(); ++side) {
      if (base[side].is_arc())
        refuse(coedges[side], "arcs cannot follow sloping sides; `straight = true` raises new walls");
      const std::size_t before = (side + base.size() - 1) % base.size();
      const Vector2 in = direction_at_start(base, before), out = direction_at_start(base, side);
      const double turn = cross(in, out);
      if (std::abs(turn) < 1e-9 && std::abs(slides[before] - slides[side]) > brep_.tolerance) {
        refuse(coedges[side], "it is in line with the next edge, whose face slopes differently");
      }
      top[side].start = base[side].start + (std::abs(turn) < 1e-9 ? -slides[side] * turned_left(out)
                                                                  : (slides[side] * in - slides[before] * out) / turn);
    }
    for (std::size_t side = 0; side < base.size(); ++side) {
      if (dot(end_of(top, side) - top[side].start, direction_at_start(base, side)) < -brep_.tolerance) {
        throw Misfit{frame_(lifted(top[side].start, move_.distance))};
      }
    }
    return top;
  }

  const Topology& topology_;
  const Brep& brep_;
  FaceId face_;
  const FaceMove& move_;
  Transform frame_;
};

std::vector<Csg> sweeps_of(const Topology& topology, const FaceMove& move) {
  std::vector<Csg> sweeps;
  for (const FaceId face : move.faces) sweeps.push_back(FaceSweep(topology, face, move).solid());
  return sweeps;
}

/// The solid with the facets that it has now, whatever it is combined with later, and the move on those facets.
struct FacetMove {
  FacetMove(Csg whole, const Brep& brep, const FaceMove& given, const ConstructionContext& context)
      : solid(std::move(whole)), move{{}, given.distance, given.straight} {
    const std::vector<Alignment> alignments = aligned(solid, context.faceting, largest_coordinate(bounds(brep)));
    for (std::size_t index = 0; index < alignments.size(); ++index)
      fix_facets(solid.primitives[index], alignments[index]);
    const Polyhedron mesh = boundary_of(solid, context);
    facets = to_brep(mesh);
    const std::vector<bool> chosen = facets_on(mesh, brep, given.faces);
    for (std::size_t face = 0; face < chosen.size(); ++face) {
      if (chosen[face]) move.faces.emplace_back(face);
    }
  }

  static void fix_facets(Primitive& primitive, const Alignment& alignment) {
    if (alignment.sides == 0) return;
    Shape shape = *primitive.shape;
    if (auto* frustum = std::get_if<shapes::Frustum>(&shape)) frustum->sides = alignment.sides;
    if (auto* turned = std::get_if<shapes::Revolution>(&shape); turned != nullptr && turned->degrees == 360) {
      turned->steps = alignment.sides;
    }
    primitive = {std::make_shared<const Shape>(std::move(shape)), alignment.placement, primitive.source};
  }

  Csg solid;
  FaceMove move;
  Brep facets;
};

Csg with_sweeps(const Csg& solid, std::vector<Csg> sweeps, double distance) {
  sweeps.insert(sweeps.begin(), solid);
  return combined(distance > 0 ? Operation::unite : Operation::subtract, std::move(sweeps));
}

}  // namespace

void check_face_move(const Csg& solid, const Topology& topology, const FaceMove& move,
                     const ConstructionContext& context) {
  const Brep& brep = topology.brep();
  for (const FaceId face : move.faces) {
    const std::string place = point_text(bounds(brep, face).centre());
    if (!brep[face].surface.is_flat()) {
      throw GeometryError(fmt::format("cannot move the {} around {}: only flat faces can be moved",
                                      name_of(brep[face].surface.kind), place));
    }
    brep.each_coedge(face, [&](CoedgeId coedge) {
      if (move.straight || std::ranges::count(move.faces, brep.face_of(brep[coedge].partner)) == 0) return;
      throw GeometryError(fmt::format("the face around {} and its neighbour must be moved one after the other", place));
    });
  }
  const FacetMove faceted(solid, brep, move, context);
  const Topology facets(faceted.facets);
  const MassProperties before = mass_properties(faceted.facets);
  insist_on_fit(
      std::abs(move.distance), move.distance > 0 ? "pull" : "push", context.cancellation, [&](double distance) {
        FaceMove trial = move;
        trial.distance = std::copysign(distance, move.distance);
        sweeps_of(topology, trial);
        trial.faces = faceted.move.faces;
        // What a face is pushed into must all be solid, and what it is pulled into must all be empty.
        Csg changed = faceted.solid;
        for (const Csg& sweep : sweeps_of(facets, trial)) {
          const Polyhedron clash = boundary_of(
              combined(move.distance > 0 ? Operation::intersect : Operation::subtract, {sweep, changed}), context);
          if (volume(clash) > brep.tolerance * area(clash)) throw Misfit{bounds(clash).centre()};
          changed = with_sweeps(changed, {sweep}, move.distance);
        }
        const Polyhedron after = boundary_of(changed, context);
        const Point3 middle = bounds(brep, move.faces.front()).centre();
        if (volume(after) <= 1e-9 * before.volume) throw Misfit{middle};
        if (move.straight) return;
        // A neighbour that has shrunk to nothing would come back inside out, which shows in the area.
        double expected = before.area;
        for (const FaceId face : trial.faces) expected += FaceSweep(facets, face, trial).area_gain();
        if (area(after) > expected * (1 + 10 * solid.resolution)) throw Misfit{middle};
      });
}

Csg with_faces_moved(const Csg& solid, const Brep& brep, const FaceMove& move, const ConstructionContext& context) {
  if (context.purpose == Purpose::exact) return with_sweeps(solid, sweeps_of(Topology(brep), move), move.distance);
  const FacetMove faceted(solid, brep, move, context);
  return with_sweeps(faceted.solid, sweeps_of(Topology(faceted.facets), faceted.move), move.distance);
}

}  // namespace tenon::editing
