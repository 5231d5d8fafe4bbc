#include "io/step/reading/read_faces.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/files/input.hpp"
#include "io/step/reading/read_curves.hpp"
#include "io/step/reading/read_surfaces.hpp"
#include "kernel/base/support/first_error.hpp"
#include "kernel/geometry/planar/projection.hpp"

namespace tenon::step {
namespace {

/// What an `ORIENTED_FACE`, an oriented shell or an `ORIENTED_EDGE` stands for.
struct Oriented {
  Entity entity;
  bool is_along = true;
};

/// Their last two attributes are the element and its orientation.
Oriented unwrapped(Oriented item) {
  for (std::size_t depth = 0; item.entity.type().starts_with("ORIENTED_"); ++depth) {
    const Entity& entity = item.entity;
    entity.check_depth(depth);
    item = {entity[entity.size() - 2].entity(), item.is_along == entity[entity.size() - 1].truth()};
  }
  return item;
}

/// Reads the topology first, and then all curves and all surfaces side by side.
class FaceReader {
 public:
  FaceReader(const Units& units, Cancellation cancellation) : units_(units), cancellation_(cancellation) {}

  FileFaces read(std::span<const Entity> shells) && {
    for (const Entity& entity : shells) {
      const Oriented shell = unwrapped({entity});
      if (!shell.entity.is_any({"OPEN_SHELL", "CONNECTED_FACE_SET"})) shell.entity.required("CLOSED_SHELL");
      for (const Entity& face : shell.entity[1].entities()) add_face(unwrapped({face, shell.is_along}));
    }
    constexpr std::size_t edges_in_a_task = 32, surfaces_in_a_task = 4;
    parallel_with_first_error(curves_.size(), edges_in_a_task, [&](std::size_t index) { read_curve(curves_[index]); });
    parallel_with_first_error(surfaces_.size(), surfaces_in_a_task,
                              [&](std::size_t index) { read_surface(surfaces_[index]); });
    return {std::move(set_), std::move(faces_)};
  }

 private:
  struct PendingCurve {
    Entity edge;
    Index number = 0;
  };
  struct PendingSurface {
    Entity entity;
    std::vector<Index> faces;
  };

  void add_face(const Oriented& oriented) {
    cancellation_.check();
    const Entity& entity = oriented.entity;
    const bool has_surface = entity.type() != "FACE";
    if (has_surface && entity.type() != "FACE_SURFACE") entity.required("ADVANCED_FACE");
    if (!seen_.insert(entity.name()).second) return;
    FaceSet::Face face{.reversed = has_surface && entity[3].truth() != oriented.is_along};
    for (const Entity& bound : entity[1].entities()) {
      if (!seen_.insert(bound.name()).second) bound.reject("bounds more than one face");
      FaceSet::Loop loop = loop_of(bound[1].entity());
      if (bound[2].truth() != oriented.is_along) turn_round(loop);
      if (!loop.empty()) face.loops.push_back(std::move(loop));
    }
    if (has_surface) {
      note_surface(entity[2].entity());
    } else {
      face.surface = plane_through(entity, face.loops);
    }
    set_.faces.push_back(std::move(face));
    faces_.push_back(entity);
  }

  /// Faces on one free form must share it, to be known as parts of one face.
  void note_surface(const Entity& surface) {
    const Index next = end_of(surfaces_);
    const Index number =
        is_plain_surface(surface) ? next : surface_numbers_.try_emplace(surface.name(), next).first->second;
    if (number == next) surfaces_.push_back({surface});
    surfaces_[number].faces.push_back(end_of(set_.faces));
  }

  Surface plane_through(const Entity& face, std::span<const FaceSet::Loop> loops) const {
    Vector3 area;
    for (const FaceSet::Loop& loop : loops) {
      std::vector<Index> corners;
      for (const Index coedge : loop) corners.push_back(set_.start(coedge));
      area += area_vector(set_.points, corners);
    }
    if (!(length(area) > 0)) face.leave_out("has neither a surface nor an area");
    return flat_surface(set_.points[set_.start(loops.front().front())], unit(area));
  }

  FaceSet::Loop loop_of(const Entity& entity) {
    FaceSet::Loop loop;
    if (entity.is("VERTEX_LOOP")) return loop;
    if (!entity.is("POLY_LOOP")) entity.required("EDGE_LOOP");
    const std::vector<Entity> items = entity[1].entities();
    if ((coedges_ += items.size()) > import_limits::faces) entity.reject("takes the solid over the limit of edges");
    for (std::size_t item = 0; item < items.size(); ++item) {
      if (entity.is("EDGE_LOOP")) {
        const Oriented use = unwrapped({items[item]});
        loop.push_back(2 * edge_number(use.entity.required("EDGE_CURVE")) + (use.is_along ? 0 : 1));
        continue;
      }
      const Index from = point_number(items[item]), to = point_number(items[(item + 1) % items.size()]);
      loop.push_back(2 * end_of(set_.edges));
      set_.edges.push_back({straight_span(set_.points[from], set_.points[to]), {from, to}});
    }
    return loop;
  }

  Index edge_number(const Entity& edge) {
    if (const auto known = edge_numbers_.find(edge.name()); known != edge_numbers_.end()) return known->second;
    const Index number = edge_numbers_[edge.name()] = end_of(set_.edges);
    set_.edges.push_back({{}, {point_number(edge[1].entity()), point_number(edge[2].entity())}});
    curves_.push_back({edge, number});
    return number;
  }

  /// Of a vertex, or of a corner of a polygon.
  Index point_number(const Entity& entity) {
    const auto [known, is_new] = point_numbers_.try_emplace(entity.name(), end_of(set_.points));
    if (is_new) set_.points.push_back(units_.point(entity.type() == "VERTEX_POINT" ? entity[1].entity() : entity));
    return known->second;
  }

  void read_curve(const PendingCurve& pending) {
    cancellation_.check();
    FaceSet::Edge& edge = set_.edges[pending.number];
    const Point3 start = set_.points[edge.ends[0]], end = set_.points[edge.ends[1]];
    edge.span = pending.edge[3].is_set()
                    ? edge_span_of(pending.edge[3].entity(), units_, start, end, pending.edge[4].truth())
                    : straight_span(start, end);
  }

  std::vector<Point3> samples_of(std::span<const Index> faces) const {
    std::vector<Point3> samples;
    for (const Index face : faces) {
      for (const FaceSet::Loop& loop : set_.faces[face].loops) {
        for (const Index coedge : loop) {
          const Span& span = set_.edges[coedge / 2].span;
          const int steps = span.curve.kind == CurveKind::line ? 1 : 8;
          for (int step = 0; step <= steps; ++step) samples.push_back(span.point(1.0 * step / steps));
        }
      }
    }
    return samples;
  }

  void read_surface(const PendingSurface& pending) {
    cancellation_.check();
    const bool needs_samples = !pending.entity.is_any({"PLANE", "CYLINDRICAL_SURFACE"});
    const DefinedSurface defined =
        surface_of(pending.entity, units_, needs_samples ? samples_of(pending.faces) : std::vector<Point3>(),
                   faces_[pending.faces.front()][3].truth());
    for (const Index number : pending.faces) {
      set_.faces[number].surface = defined.surface;
      set_.faces[number].reversed = set_.faces[number].reversed != defined.is_flipped;
    }
  }

  const Units& units_;
  Cancellation cancellation_;
  FaceSet set_;
  std::vector<Entity> faces_;
  std::vector<PendingCurve> curves_;
  std::vector<PendingSurface> surfaces_;
  std::unordered_set<std::uint64_t> seen_;  ///< Faces and their bounds.
  std::unordered_map<std::uint64_t, Index> point_numbers_, edge_numbers_, surface_numbers_;
  std::size_t coedges_ = 0;
};

}  // namespace

bool is_solid_brep(const Entity& item) {
  return item.is_any({"MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"});
}

bool is_surface_model(const Entity& item) {
  return item.is_any({"SHELL_BASED_SURFACE_MODEL", "FACE_BASED_SURFACE_MODEL"});
}

std::vector<Entity> shells_of(const Entity& item) {
  if (is_surface_model(item)) return item[1].entities();
  std::vector<Entity> shells{item.is_complex() ? item.required("MANIFOLD_SOLID_BREP")[0].entity() : item[1].entity()};
  if (const std::optional<Entity> hollow = item.as("BREP_WITH_VOIDS")) {
    for (const Entity& shell : (*hollow)[hollow->size() - 1].entities()) shells.push_back(shell);
  }
  return shells;
}

FileFaces faces_of(std::span<const Entity> shells, const Units& units, Cancellation cancellation) {
  return FaceReader(units, cancellation).read(shells);
}

}  // namespace tenon::step
