#include "kernel/boundary/tessellation/tessellate.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <unordered_map>

#include "kernel/base/support/limits.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/tessellation/edge_division.hpp"
#include "kernel/boundary/tessellation/face_grid.hpp"
#include "kernel/boundary/tessellation/refine.hpp"
#include "kernel/geometry/planar/triangulate.hpp"

namespace tenon {
namespace {

/// The loops of a curved face in its grid. A point of the mesh has several places there if it is on a seam or a pole.
class GridOutline {
 public:
  std::vector<Point2> places;
  std::vector<Index> points;  ///< Of the mesh, for each place.
  Rows<Index> loops;

  void add(Index point, Point2 place) {
    // Where loops touch, they must share a corner. Other places of one point are a good part of a facet apart.
    const auto [first, last] = known_.equal_range(point);
    const auto same = std::find_if(
        first, last, [&](const auto& entry) { return distance(places[entry.second], place) <= angles::tangent; });
    loops.items.push_back(same != last ? same->second : end_of(places));
    if (same != last) return;
    known_.emplace(point, end_of(places));
    places.push_back(place);
    points.push_back(point);
  }

  /// Adds a corner, or a row of corners a facet apart where a loop runs along a pole.
  void add_run(Index point, Point2 from, Point2 to) {
    constexpr double error_at_pole = 0.01;  // In facets. It must not add a corner.
    const int steps = from == to ? 0 : std::max(1, static_cast<int>(std::ceil(distance(from, to) - error_at_pole)));
    for (int step = 0; step < steps; ++step) add(point, lerp(from, to, 1.0 * step / steps));
    add(point, to);
  }

 private:
  std::multimap<Index, Index> known_;
};

/// The triangles of one face. Its own points are numbered on from those of the edges.
struct Filling {
  std::vector<Point3> inner_points;
  std::vector<Triangle> triangles;
};

class Tessellator {
 public:
  Tessellator(const Brep& brep, const Faceting& faceting, Cancellation cancellation)
      : brep_(brep),
        adjacency_(brep),
        faceting_(faceting),
        cancellation_(cancellation),
        grids_(brep.faces.size()),
        uses_(brep.coedges.size()),
        divisions_(brep.edges.size()) {}

  TriangleMesh run() && {
    each_of(brep_.faces.size(), [&](std::size_t face) { lay_grid(FaceId(face)); });
    each_of(brep_.edges.size(), [&](std::size_t edge) { divide(EdgeId(edge)); });
    place_corners();
    std::vector<Filling> fillings(brep_.faces.size());
    each_of(fillings.size(), [&](std::size_t face) {
      fillings[face] = grids_[face] ? curved_filling(*grids_[face]) : flat_filling(FaceId(face));
    });
    const Index shared = end_of(mesh_.points);
    for (Index face = 0; face < fillings.size(); ++face) append(fillings[face], face, shared);
    return std::move(mesh_);
  }

 private:
  template <typename Work>
  void each_of(std::size_t count, const Work& work) const {
    // The work on a free form is that on many plain faces.
    parallel_chunks(count, brep_.roughness > 0 ? 4 : 64, [&](std::size_t begin, std::size_t end) {
      for (std::size_t index = begin; index < end; ++index) {
        cancellation_.check();
        work(index);
      }
    });
  }

  void lay_grid(FaceId face) {
    if (brep_[face].surface.is_flat()) return;
    const FaceGrid& grid = grids_[face.index].emplace(brep_, face, faceting_);
    for (const std::vector<Trim>& loop : grid.face().loops()) {
      for (const Trim& trim : loop) uses_[trim.coedge.index] = {&grid, &trim};
    }
  }

  void divide(EdgeId edge) {
    std::vector<EdgeUse> uses;
    int fewest = 1;
    for (const CoedgeId coedge : adjacency_.coedges(edge)) {
      if (uses_[coedge.index].grid != nullptr) uses.push_back(uses_[coedge.index]);
      // A loop of fewer than three chords would have no area.
      const CoedgeId next = brep_[coedge].next;
      if (brep_[next].next == coedge) fewest = std::max(fewest, next == coedge ? 3 : 2);
    }
    // In a file, an edge may be shorter than its gaps, and its corners would lie in any order.
    if (brep_.roughness > 0 && fewest == 1 && rough_length(brep_, edge) <= margins::vertex * brep_.tolerance_of(edge) &&
        rough_length(brep_, edge) <= faceting_.tolerance)
      return;
    if (brep_[edge].curve || !uses.empty()) divisions_[edge.index] = divided(brep_.span(edge), uses, fewest, faceting_);
  }

  void place_corners() {
    for (std::size_t vertex = 0; vertex < brep_.vertices.size(); ++vertex) {
      add_corner(brep_.vertices[vertex].point, adjacency_.leaving(VertexId(vertex)));
    }
    for (std::size_t edge = 0; edge < brep_.edges.size(); ++edge) {
      first_corners_.push_back(end_of(mesh_.points));
      const Span span = brep_.span(EdgeId(edge));
      for (const double t : divisions_[edge]) add_corner(span.curve.point(t), adjacency_.coedges(EdgeId(edge)));
    }
  }

  /// Flat faces are kept flat to the last digit, so that others can lie flush on them.
  void add_corner(Point3 point, std::span<const CoedgeId> at) {
    for (const CoedgeId coedge : at) {
      const Surface& surface = adjacency_.left(coedge).surface;
      if (surface.is_flat()) point = point - surface.height(point) * surface.z;
    }
    mesh_.points.push_back(point);
  }

  /// Calls `visit(point, t)` for the corners between the ends of a coedge, in its direction.
  template <typename Visit>
  void each_corner(CoedgeId coedge, const Visit& visit) const {
    const Index edge = brep_[coedge].edge.index, count = end_of(divisions_[edge]);
    for (Index step = 0; step < count; ++step) {
      const Index corner = brep_[coedge].reversed ? count - 1 - step : step;
      visit(first_corners_[edge] + corner, divisions_[edge][corner]);
    }
  }

  Filling flat_filling(FaceId id) const {
    const Face& face = brep_[id];
    PolygonTriangulator triangulator;
    triangulator.start(outward_normal(face, face.surface.origin));
    for (Index loop = 0; loop < face.loop_count; ++loop) {
      std::vector<Index> corners;
      brep_.each_coedge(LoopId(face.first_loop.index + loop), [&](CoedgeId coedge) {
        corners.push_back(brep_.start(coedge).index);
        each_corner(coedge, [&](Index point, double /*t*/) { corners.push_back(point); });
      });
      triangulator.add_loop(mesh_.points, corners);
    }
    const std::span<const Triangle> triangles = triangulator.triangles();
    Filling filling{{}, {triangles.begin(), triangles.end()}};
    // Among many holes, a sweep leaves long slivers whose boxes each meet those of a whole row.
    constexpr Index many_loops = 16;
    if (face.loop_count >= many_loops) even_out(filling.triangles, outward_normal(face, face.surface.origin));
    return filling;
  }

  void even_out(std::vector<Triangle>& triangles, Vector3 normal) const {
    const Vector3 east = perpendicular(normal), north = cross(normal, east);
    std::unordered_map<Index, Index> numbers;
    std::vector<Index> points;
    std::vector<Point2> places;
    for (Triangle& triangle : triangles) {
      for (Index& corner : triangle) {
        const auto [known, is_new] = numbers.try_emplace(corner, end_of(points));
        if (is_new) {
          points.push_back(corner);
          const Vector3 offset = mesh_.points[corner] - mesh_.points[points.front()];
          places.push_back({dot(offset, east), dot(offset, north)});
        }
        corner = known->second;
      }
    }
    flip_to_delaunay(std::move(places), triangles);
    for (Triangle& triangle : triangles) {
      for (Index& corner : triangle) corner = points[corner];
    }
  }

  GridOutline outline_in(const FaceGrid& grid) const {
    GridOutline outline;
    for (const std::vector<Trim>& loop : grid.face().loops()) {
      Uv arrival = loop.back().points.back().at;
      for (const Trim& trim : loop) {
        outline.add_run(brep_.start(trim.coedge).index, grid.place(arrival), grid.place(trim.points.front().at));
        each_corner(trim.coedge, [&](Index point, double t) {
          const Point2 place = grid.place(trim, t);
          const auto last = std::ranges::find(trim.points.rbegin(), trim.points.rend(), t, &TrimPoint::t);
          outline.add_run(point, place, last != trim.points.rend() ? grid.place(last->at) : place);
        });
        arrival = trim.points.back().at;
      }
      outline.loops.end_row();
    }
    return outline;
  }

  Filling curved_filling(const FaceGrid& grid) const {
    GridOutline outline = outline_in(grid);
    std::vector<Triangle> triangles;
    triangulate(outline.places, outline.loops, triangles);
    if (!refine_to_unit_grid(outline.places, triangles) && brep_.roughness > 0)
      throw GeometryError("an imported face cannot be meshed, since its edges do not fit its surface");
    Filling filling;
    std::vector<Index>& points = outline.points;
    while (points.size() < outline.places.size()) {
      filling.inner_points.push_back(grid.point(outline.places[points.size()]));
      points.push_back(end_of(mesh_.points) + end_of(filling.inner_points) - 1);
    }
    for (const auto [a, b, c] : triangles) filling.triangles.push_back({points[a], points[b], points[c]});
    return filling;
  }

  void append(const Filling& filling, Index face, Index shared) {
    const Index moved = end_of(mesh_.points) - shared;
    mesh_.points.insert(mesh_.points.end(), filling.inner_points.begin(), filling.inner_points.end());
    for (Triangle triangle : filling.triangles) {
      if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0]) continue;
      for (Index& corner : triangle) corner += corner < shared ? 0 : moved;
      mesh_.triangles.push_back(triangle);
      mesh_.faces.push_back(face);
    }
    check_facet_count(static_cast<double>(mesh_.triangles.size()), "the mesh of this solid");
  }

  const Brep& brep_;
  Adjacency adjacency_;
  const Faceting& faceting_;
  Cancellation cancellation_;
  std::vector<std::optional<FaceGrid>> grids_;  ///< For each face that is curved.
  std::vector<EdgeUse> uses_;                   ///< For each coedge of such a face.
  std::vector<std::vector<double>> divisions_;  ///< For each edge, the parameters of its inner corners,
  std::vector<Index> first_corners_;            ///< and the first of them in the mesh.
  TriangleMesh mesh_;
};

}  // namespace

TriangleMesh tessellated(const Brep& brep, const Faceting& faceting, Cancellation cancellation) {
  return Tessellator(brep, faceting, cancellation).run();
}

}  // namespace tenon
