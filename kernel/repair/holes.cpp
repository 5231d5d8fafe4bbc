// Repairs that close cracks and holes.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "kernel/planar/projection.hpp"
#include "kernel/repair/stages.hpp"
#include "kernel/support/box_tree.hpp"
#include "kernel/support/errors.hpp"
#include "kernel/support/ray.hpp"

namespace tenon::repairs {
namespace {

/// The starts of open sides that lie along `side`, in its order.
std::vector<Index> points_along(const PolygonMesh& mesh, Side side, std::span<const Index> starts, const BoxTree& tree,
                                double tolerance) {
  const Point3 from = mesh.points[side.from];
  const Vector3 step = mesh.points[side.to] - from;
  std::map<double, Index> by_share;
  const auto is_near = [&](const Box& box) { return !clipped({0, 1}, from, step, grown(box, tolerance)).empty(); };
  tree.search(is_near, [&](Index start) {
    const Index point = starts[start];
    const double share = dot(mesh.points[point] - from, step) / squared_length(step);
    if (point != side.to && share > 0 && share < 1 && distance(from + share * step, mesh.points[point]) <= tolerance) {
      by_share.emplace(share, point);
    }
  });
  std::vector<Index> points;
  for (const auto& [share, point] : by_share) points.push_back(point);
  return points;
}

/// Simple cycles that run against the open sides. As many of those enter each point as leave it.
Rows<Index> rims(std::span<const Side> open) {
  std::multimap<Index, Index> steps;
  for (const Side side : open) steps.emplace(side.to, side.from);
  Rows<Index> cycles;
  while (!steps.empty()) {
    std::vector<Index> path{steps.begin()->first};
    std::map<Index, std::size_t> positions{{path.front(), 0}};
    while (const auto step = steps.extract(path.back())) {
      const auto [earlier, is_new] = positions.emplace(step.mapped(), path.size());
      if (is_new) {
        path.push_back(step.mapped());
        continue;
      }
      const std::size_t start = earlier->second;
      cycles.add(std::span(path).subspan(start));
      for (; path.size() > start + 1; path.pop_back()) positions.erase(path.back());
    }
  }
  return cycles;
}

struct Hole {
  Box box;
  Point3 corner;
  Vector3 normal;  ///< Zero for a hole without area.
  bool flat = true;
};

Hole measured(const PolygonMesh& mesh, std::span<const Index> rim, double tolerance) {
  Hole hole{.corner = mesh.points[rim.front()], .normal = area_vector(mesh.points, rim)};
  for (const Index point : rim) hole.box.include(mesh.points[point]);
  if (length(hole.normal) == 0) {
    hole.flat = rim.size() == 3;
    return hole;
  }
  hole.normal = unit(hole.normal);
  hole.flat = std::all_of(rim.begin(), rim.end(), [&](Index point) {
    return std::abs(dot(mesh.points[point] - hole.corner, hole.normal)) <= tolerance;
  });
  return hole;
}

/// Two rims in one plane could be closed by a ring, or by two discs.
bool surrounds(const Hole& outer, const Hole& inner, double tolerance) {
  return dot(outer.normal, inner.normal) < -0.999 && contains(grown(outer.box, tolerance), inner.box) &&
         std::abs(dot(inner.corner - outer.corner, outer.normal)) <= tolerance;
}

[[noreturn]] void refuse(const Hole& hole, std::size_t sides, std::string_view reason, std::size_t hole_count) {
  throw GeometryError(fmt::format("the mesh is not closed: a hole with {} edges, {:.3g} mm across, at {} {}{}", sides,
                                  length(hole.box.size()), place_of(hole.corner), reason,
                                  hole_count > 1 ? fmt::format(" (there are {} holes)", hole_count) : ""));
}

}  // namespace

std::size_t split_at_junctions(PolygonMesh& mesh, std::span<const Side> open, double tolerance) {
  std::vector<Index> starts;
  std::vector<Box> boxes;
  std::vector<bool> is_listed(mesh.points.size());
  for (const Side side : open) {
    if (is_listed[side.from]) continue;
    is_listed[side.from] = true;
    starts.push_back(side.from);
    boxes.push_back({mesh.points[side.from], mesh.points[side.from]});
  }
  const BoxTree tree(boxes);
  std::map<std::pair<Index, Index>, std::vector<Index>> insertions;
  for (const Side side : open) {
    std::vector<Index> points = points_along(mesh, side, starts, tree, tolerance);
    if (!points.empty()) insertions[{side.from, side.to}] = std::move(points);
  }

  Rows<Index> split;
  for (std::size_t polygon = 0; polygon < mesh.polygons.size(); ++polygon) {
    const std::span<const Index> corners = mesh.polygons[polygon];
    for (std::size_t at = 0; at < corners.size(); ++at) {
      split.items.push_back(corners[at]);
      if (const auto found = insertions.extract({corners[at], corners[(at + 1) % corners.size()]})) {
        split.items.insert(split.items.end(), found.mapped().begin(), found.mapped().end());
      }
    }
    split.end_row();
  }
  const std::size_t inserted = split.items.size() - mesh.polygons.items.size();
  mesh.polygons = std::move(split);
  return inserted;
}

std::size_t fill_flat_holes(PolygonMesh& mesh, std::span<const Side> open, double tolerance) {
  const Rows<Index> cycles = rims(open);
  std::vector<Hole> holes;
  std::vector<Box> boxes;
  for (std::size_t at = 0; at < cycles.size(); ++at) {
    holes.push_back(measured(mesh, cycles[at], tolerance));
    boxes.push_back(holes.back().box);
    if (!holes.back().flat) refuse(holes.back(), cycles[at].size(), "is not flat", cycles.size());
  }
  const BoxTree tree(boxes);
  for (std::size_t at = 0; at < cycles.size(); ++at) {
    tree.near(grown(boxes[at], tolerance), [&](Index other) {
      if (surrounds(holes[at], holes[other], tolerance)) {
        refuse(holes[at], cycles[at].size(), "has another within it", cycles.size());
      }
    });
    mesh.polygons.add(cycles[at]);
  }
  return cycles.size();
}

}  // namespace tenon::repairs
