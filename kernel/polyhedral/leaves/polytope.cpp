#include "kernel/polyhedral/leaves/polytope.hpp"

#include <algorithm>
#include <utility>

#include "kernel/support/scatter.hpp"

namespace tenon::polyhedral {
namespace {

/// A vertex and its three faces, counter-clockwise seen from outside. Where more faces meet, vertices coincide.
struct Apex {
  Vertex vertex;
  std::array<Index, 3> faces;
};

/// An edge, seen from one end: the two faces in the order in which that end lists them.
using FacePair = std::pair<Index, Index>;

class Carver {
 public:
  /// The last six planes are the box's: for each axis the low one, then the high one.
  Carver(std::span<const ExactPlane> planes, Predicates& predicates) : planes_(planes), predicates_(predicates) {
    const auto first = static_cast<Index>(planes.size() - 6);
    apexes_.reserve(2 * planes.size());
    for (Index corner = 0; corner < 8; ++corner) {
      const Index x = corner & 1U;
      const Index y = (corner >> 1U) & 1U;
      const Index z = corner >> 2U;
      std::array faces{first + x, first + 2 + y, first + 4 + z};
      if ((x + y + z) % 2 == 0) std::swap(faces[0], faces[1]);
      add(faces);
    }
  }

  void cut(Index face) {
    const ExactPlane& plane = planes_[face];
    bool any_inside = false;
    severed_.clear();
    for (std::size_t index = 0; index < apexes_.size();) {
      const int side = predicates_.side(apexes_[index].vertex, plane);
      any_inside = any_inside || side < 0;
      if (side <= 0) {
        ++index;
        continue;
      }
      const auto [a, b, c] = apexes_[index].faces;
      severed_.insert(severed_.end(), {{a, b}, {b, c}, {c, a}});
      apexes_[index] = apexes_.back();
      apexes_.pop_back();
    }
    if (!any_inside) {
      apexes_.clear();
      return;
    }
    // An edge that lost only one of its ends gets a new one in the plane.
    std::ranges::sort(severed_);
    for (const auto& [a, b] : severed_) {
      if (!std::ranges::binary_search(severed_, FacePair{b, a})) add({a, b, face});
    }
  }

  Box box() const {
    Box box;
    for (const Apex& apex : apexes_) box.include(box_of(apex.vertex));
    return box;
  }

  Rows<Index> neighbours() const {
    const Rows<FacePair> turns = grouped<FacePair>(planes_.size(), [&](const auto& put) {
      for (const auto& [vertex, faces] : apexes_) {
        for (std::size_t own = 0; own < 3; ++own) put(faces[own], {faces[(own + 1) % 3], faces[(own + 2) % 3]});
      }
    });
    Rows<Index> rings{std::vector<Index>(turns.items.size()), turns.starts};
    std::vector<Index> following(planes_.size());
    for (std::size_t face = 0; face < turns.size(); ++face) {
      if (turns[face].empty()) continue;
      for (const auto& [from, to] : turns[face]) following[from] = to;
      Index neighbour = turns[face][0].first;
      for (Index& slot : rings[face]) slot = std::exchange(neighbour, following[neighbour]);
    }
    return rings;
  }

 private:
  void add(const std::array<Index, 3>& faces) {
    apexes_.push_back({predicates_.meet(planes_[faces[0]], planes_[faces[1]], planes_[faces[2]]), faces});
  }

  std::span<const ExactPlane> planes_;
  Predicates& predicates_;
  std::vector<Apex> apexes_;
  std::vector<FacePair> severed_;
};

/// Drops the planes from `first` on that have no face.
void drop_unused(Polytope& polytope, Index first) {
  Rows<Index>& neighbours = polytope.neighbours;
  Index kept = first;
  for (Index face = first; face < polytope.planes.size(); ++face) {
    if (neighbours[face].empty()) continue;
    std::ranges::replace(neighbours.items, face, kept);
    polytope.planes[kept] = polytope.planes[face];
    neighbours.starts[++kept] = neighbours.starts[face + 1];
  }
  polytope.planes.resize(kept);
  neighbours.starts.resize(kept + 1);
}

}  // namespace

Polytope polytope_of(std::span<const ExactPlane> planes, const Box& start, Predicates& predicates) {
  Polytope polytope;
  polytope.planes.reserve(planes.size() + 6);
  polytope.planes.assign(planes.begin(), planes.end());
  for (std::size_t axis = 0; axis < 3; ++axis) {
    polytope.planes.push_back(axis_plane(axis, start.min[axis], -1));
    polytope.planes.push_back(axis_plane(axis, start.max[axis], 1));
  }
  Carver carver(polytope.planes, predicates);
  for_scattered(planes.size(), [&](std::size_t face) { carver.cut(static_cast<Index>(face)); });
  polytope.box = carver.box();
  polytope.neighbours = carver.neighbours();
  drop_unused(polytope, static_cast<Index>(planes.size()));
  return polytope;
}

void add_face(const Polytope& polytope, Index face, Predicates& predicates, std::vector<Corner>& corners) {
  const std::span<const Index> ring = polytope.neighbours[face];
  const ExactPlane* arriving = &polytope.planes[ring.back()];
  for (const Index neighbour : ring) {
    const ExactPlane* leaving = &polytope.planes[neighbour];
    corners.push_back({predicates.meet(polytope.planes[face], *arriving, *leaving), leaving});
    arriving = leaving;
  }
}

}  // namespace tenon::polyhedral
