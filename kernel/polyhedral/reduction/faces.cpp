#include "kernel/polyhedral/reduction/faces.hpp"

#include <algorithm>

#include "kernel/planar/nesting.hpp"
#include "kernel/polyhedral/reduction/loops.hpp"
#include "kernel/polyhedral/reduction/stitch.hpp"

namespace tenon::polyhedral {
namespace {

struct Faces {
  std::vector<Polyhedron::Face> faces;
  Rows<Index> loops;
};

class FaceBuilder {
 public:
  FaceBuilder(Sheets& sheets, const std::vector<bool>& idle, double scale, Faces& result)
      : sheets_(sheets), idle_(idle), scale_(scale), result_(result) {}

  void add_sheet(std::size_t sheet) {
    const std::span<HalfEdge> edges = sheets_.edges[sheet];
    if (edges.empty()) return;
    const Plane plane{sheets_.planes[sheet].normal, sheets_.planes[sheet].offset / scale_};
    flipped_ = sheets_.facings[sheet] == Sheets::against;
    add_faces(edges, flipped_ ? plane.flipped() : plane);
  }

 private:
  void add_faces(std::span<HalfEdge> edges, const Plane& plane) {
    const Projection view(plane.normal);
    loops_.clear();
    pieces_.clear();
    if (is_plain_loop(edges)) {
      add_loop(edges);
    } else {
      const Rows<HalfEdge>& loops = finder_.loops(edges, sheets_.points, view);
      for (std::size_t loop = 0; loop < loops.size(); ++loop) add_loop(loops[loop]);
    }
    if (loops_.size() == 1) add_face(std::array<Index, 1>{0}, plane);
    if (loops_.size() <= 1) return;
    const Rows<Index> nests = nested(sheets_.points, loops_, view);
    for (std::size_t nest = 0; nest < nests.size(); ++nest) add_face(nests[nest], plane);
  }

  void add_loop(std::span<const HalfEdge> loop) {
    Index piece = loop[0].piece;
    for (const HalfEdge& edge : loop) {
      if (!idle_[edge.from]) loops_.items.push_back(edge.from);
      piece = better(piece, edge.piece);
    }
    // Two corners are an edge and its opposite, which are closed by themselves.
    if (loops_.items.size() - loops_.starts.back() < 3) {
      loops_.items.resize(loops_.starts.back());
    } else {
      loops_.end_row();
      pieces_.push_back(piece);
    }
  }

  /// The piece that a face should take its label from: a truly flat one that faces its way, from the earliest source.
  Index better(Index a, Index b) const {
    const auto rank = [&](Index piece) {
      const Label& label = sheets_.labels[piece];
      return std::tuple(label.flipped != flipped_, label.approximate, label.source, piece);
    };
    return a == b || rank(a) < rank(b) ? a : b;
  }

  void add_face(std::span<const Index> loops, const Plane& plane) {
    const auto first_loop = static_cast<Index>(result_.loops.size());
    Index piece = pieces_[loops[0]];
    for (const Index loop : loops) {
      result_.loops.add(loops_[loop]);
      piece = better(piece, pieces_[loop]);
    }
    const Label& label = sheets_.labels[piece];
    result_.faces.push_back(
        {plane, first_loop, static_cast<Index>(loops.size()), label.source, label.surface, label.approximate});
  }

  Sheets& sheets_;
  const std::vector<bool>& idle_;
  double scale_;
  Faces& result_;
  bool flipped_ = false;
  LoopFinder finder_;
  Rows<Index> loops_;
  std::vector<Index> pieces_;  ///< The best of each loop.
};

/// Joins the parts, and keeps only the points that they use.
void gather(std::span<const Faces> parts, const Sheets& sheets, double scale, Polyhedron& solid) {
  std::size_t faces = 0;
  for (const Faces& part : parts) faces += part.faces.size();
  solid.faces.reserve(faces);
  solid.loops.starts.reserve(faces + 1);
  solid.loops.items.reserve(sheets.edges.items.size());
  solid.points.reserve(sheets.points.size());
  std::vector<Index> numbers(sheets.points.size(), no_index);
  for (const Faces& part : parts) {
    for (Polyhedron::Face face : part.faces) {
      face.first_loop += static_cast<Index>(solid.loops.size());
      solid.faces.push_back(face);
    }
    for (std::size_t loop = 0; loop < part.loops.size(); ++loop) {
      for (const Index point : part.loops[loop]) {
        if (numbers[point] == no_index) {
          numbers[point] = end_of(solid.points);
          // Adding to the origin turns a negative zero into a plain one.
          solid.points.push_back(Point3{} + as_vector(sheets.points[point]) / scale);
        }
        solid.loops.items.push_back(numbers[point]);
      }
      solid.loops.end_row();
    }
  }
}

}  // namespace

Polyhedron assemble_faces(Sheets sheets, double scale) {
  const std::vector<bool> idle = idle_points(sheets);
  const std::vector<Faces> parts = for_stretches<Faces>(sheets, [&](std::size_t begin, std::size_t end, Faces& part) {
    FaceBuilder builder(sheets, idle, scale, part);
    for (std::size_t sheet = begin; sheet < end; ++sheet) builder.add_sheet(sheet);
  });
  Polyhedron solid{.surfaces = std::move(sheets.surfaces), .tolerance = sheets.tolerance / scale};
  gather(parts, sheets, scale, solid);
  return solid;
}

}  // namespace tenon::polyhedral
