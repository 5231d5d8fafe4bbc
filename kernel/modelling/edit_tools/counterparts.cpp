#include "kernel/modelling/edit_tools/counterparts.hpp"

#include <algorithm>
#include <map>

#include "kernel/base/numbers/simplex.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/tessellation/tessellate.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/planar/projection.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"

namespace tenon::editing {
namespace {

double shared_tolerance(const Brep& one, const Brep& other) {
  return margins::box * std::max(one.tolerance, other.tolerance);
}

/// No more than the distance from a point to anything in the box.
double least_gap(const Box& box, Point3 point) {
  double gap = 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    gap = std::max({gap, box.min[axis] - point[axis], point[axis] - box.max[axis]});
  return gap;
}

/// The edges that a boundary and its stand-in both have, be it as curves or as chords.
class Creases {
 public:
  struct Nearest {
    Index edge = no_index;
    Point3 point;
    double gap = infinity;
  };

  explicit Creases(const Adjacency& adjacency) : brep_(adjacency.brep()) {
    const auto is_faceted = [](const Face& face) { return face.approximate || is_free(face); };
    for (Index index = 0; index < brep_.edges.size(); ++index) {
      const EdgeId edge(index);
      const CoedgeId coedge = adjacency.coedges(edge).front();
      const bool is_inside_curve = adjacency.bend(edge) == Bend::smooth && is_faceted(adjacency.left(coedge)) &&
                                   is_faceted(adjacency.right(coedge));
      if (is_inside_curve || adjacency.bend(edge) == Bend::seam) continue;
      edges_.push_back(index);
      boxes_.push_back(bounds(brep_.span(edge)));
    }
  }

  const std::vector<Index>& edges() const { return edges_; }

  Nearest nearest_to(Point3 point) const {
    Nearest best;
    if (edges_.empty()) return best;
    const auto consider = [&](std::size_t crease) {
      const Span span = brep_.span(EdgeId(edges_[crease]));
      const Point3 foot = span.curve.point(nearest_parameter(span, point));
      if (distance(foot, point) < best.gap) best = {edges_[crease], foot, distance(foot, point)};
    };
    // The nearest box leaves few others in the running.
    const auto gap_of = [&](const Box& box) { return least_gap(box, point); };
    const std::size_t first = std::ranges::min_element(boxes_, {}, gap_of) - boxes_.begin();
    consider(first);
    for (std::size_t crease = 0; crease < edges_.size(); ++crease) {
      if (crease != first && gap_of(boxes_[crease]) < best.gap) consider(crease);
    }
    return best;
  }

 private:
  const Brep& brep_;
  std::vector<Index> edges_;
  std::vector<Box> boxes_;
};

/// The middle of a face's largest triangle, which is well inside it.
struct FaceSample {
  Point3 point;
  Vector3 area;
  double width = 0;
};

std::vector<FaceSample> face_samples(const Brep& brep) {
  std::vector<FaceSample> samples(brep.faces.size());
  const TriangleMesh mesh = tessellated(brep, {});
  for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
    const Triangle& corners = mesh.triangles[index];
    const Vector3 area = area_vector(mesh.points, corners);
    FaceSample& sample = samples[mesh.faces[index]];
    if (length(area) <= length(sample.area)) continue;
    sample = {centroid_of(mesh.points[corners[0]], mesh.points[corners[1]], mesh.points[corners[2]]), area,
              length(longest_side(mesh.points, corners))};
  }
  return samples;
}

/// Tells how far a sample of the stand-in lies over or under each true face.
class TrueFaces {
 public:
  TrueFaces(const Brep& brep, double tolerance) : brep_(brep), tolerance_(tolerance) {
    for (Index face = 0; face < brep.faces.size(); ++face) boxes_.push_back(bounds(brep, FaceId(face)));
  }

  bool is_nearest(Index face, const FaceSample& sample) {
    // A plane needs no stand-in, and a facet is nearer to its surface than it is wide.
    const bool is_plane = brep_.faces[face].surface.is_flat() && !brep_.faces[face].approximate;
    const std::optional<double> own = gap_within(face, sample, is_plane ? tolerance_ : sample.width);
    if (!own) return false;
    for (Index other = 0; other < boxes_.size() && *own > tolerance_; ++other) {
      if (other != face && gap_within(other, sample, *own)) return false;
    }
    return true;
  }

 private:
  std::optional<double> gap_within(Index index, const FaceSample& sample, double most) {
    if (least_gap(boxes_[index], sample.point) > most) return std::nullopt;
    const Face& face = brep_.faces[index];
    const Point3 foot = face.surface.point(face.surface.coordinates(sample.point));
    const double gap = distance(foot, sample.point);
    if (gap > most || dot(outward_normal(face, foot), sample.area) <= 0) return std::nullopt;
    const TrimmedFace& trimmed = trimmed_.try_emplace(index, brep_, FaceId(index)).first->second;
    return trimmed.covers(foot) ? std::optional(gap) : std::nullopt;
  }

  const Brep& brep_;
  double tolerance_;
  std::vector<Box> boxes_;
  std::map<Index, TrimmedFace> trimmed_;
};

}  // namespace

std::set<Index> counterpart_faces(const Brep& truth, const std::set<Index>& faces, const Brep& stand_in) {
  if (faces.empty()) return {};
  TrueFaces true_faces(truth, shared_tolerance(truth, stand_in));
  const std::vector<FaceSample> samples = face_samples(stand_in);
  std::set<Index> found;
  for (Index facet = 0; facet < samples.size(); ++facet) {
    if (std::ranges::any_of(faces, [&](Index face) { return true_faces.is_nearest(face, samples[facet]); }))
      found.insert(facet);
  }
  return found;
}

std::set<Index> counterpart_edges(const Adjacency& truth, const std::set<Index>& edges, const Adjacency& stand_in) {
  if (edges.empty()) return {};
  const Creases curves(truth);
  const Creases chords(stand_in);
  const double tolerance = shared_tolerance(truth.brep(), stand_in.brep());
  std::set<Index> found;
  for (const Index chord : chords.edges()) {
    const Creases::Nearest curve = curves.nearest_to(stand_in.brep().span(EdgeId(chord)).point(0.5));
    // Coarse facets have sharp edges between them as well. Other chords are far nearer to the curve than those.
    if (edges.contains(curve.edge) && curve.gap <= 2 * chords.nearest_to(curve.point).gap + tolerance)
      found.insert(chord);
  }
  return found;
}

std::set<Index> counterpart_vertices(const Brep& truth, const std::set<Index>& vertices, const Brep& stand_in) {
  std::set<Index> found;
  for (const Index vertex : vertices) {
    const auto gap_of = [&](const Vertex& corner) { return distance(corner.point, truth.vertices[vertex].point); };
    const auto nearest = std::ranges::min_element(stand_in.vertices, {}, gap_of);
    if (nearest != stand_in.vertices.end()) found.insert(static_cast<Index>(nearest - stand_in.vertices.begin()));
  }
  return found;
}

}  // namespace tenon::editing
