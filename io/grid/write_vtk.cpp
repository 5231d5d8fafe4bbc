#include "io/grid/write_vtk.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/chunks.hpp"

namespace tenon {
namespace {

using GridPoint = std::array<std::uint16_t, 3>;

constexpr int vtk_voxel = 11;

/// Writes `count` records, each of which `append(index, bytes)` gives.
template <typename Append>
void write_each(std::size_t count, const Sink& sink, const Append& append) {
  const auto fill = [&](std::size_t begin, std::size_t end, std::string& bytes) {
    bytes.clear();
    for (std::size_t index = begin; index < end; ++index) append(index, bytes);
  };
  write_in_chunks(count, fill, sink);
}

void write_heading(const Octree& octree, const char* dataset, const Sink& sink) {
  sink(fmt::format("# vtk DataFile Version 3.0\nTenon: volume from {} to {} mm^3\nASCII\nDATASET {}\n", octree.lower,
                   octree.upper, dataset));
}

template <typename OccupancyOf>
void write_occupancy(std::size_t count, const Sink& sink, const OccupancyOf& occupancy_of) {
  sink(fmt::format("CELL_DATA {}\nSCALARS occupancy int 1\nLOOKUP_TABLE default\n", count));
  write_each(count, sink, [&](std::size_t cell, std::string& bytes) {
    bytes += {static_cast<char>('0' + static_cast<int>(occupancy_of(cell))), '\n'};
  });
}

/// VTK numbers the corners of a voxel with x in the lowest bit.
GridPoint corner_of(Octree::Cube cube, std::size_t which) {
  for (std::size_t axis = 0; axis < 3; ++axis) cube.corner[axis] += ((which >> axis) & 1) * cube.side;
  return cube.corner;
}

}  // namespace

void write_vtk_octree(const Octree& octree, const Sink& sink) {
  const std::vector<Octree::Cube>& cubes = octree.cubes;
  std::vector<GridPoint> points;
  points.reserve(8 * cubes.size());
  for (const Octree::Cube cube : cubes) {
    for (std::size_t which = 0; which < 8; ++which) points.push_back(corner_of(cube, which));
  }
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());

  write_heading(octree, "UNSTRUCTURED_GRID", sink);
  sink(fmt::format("POINTS {} double\n", points.size()));
  write_each(points.size(), sink, [&](std::size_t index, std::string& bytes) {
    const Point3 point = octree.point(points[index]);
    bytes += fmt::format("{:.13g} {:.13g} {:.13g}\n", point.x, point.y, point.z);
  });
  sink(fmt::format("CELLS {} {}\n", cubes.size(), 9 * cubes.size()));
  write_each(cubes.size(), sink, [&](std::size_t cube, std::string& bytes) {
    bytes += '8';
    for (std::size_t which = 0; which < 8; ++which) {
      bytes += ' ' + std::to_string(std::ranges::lower_bound(points, corner_of(cubes[cube], which)) - points.begin());
    }
    bytes += '\n';
  });
  sink(fmt::format("CELL_TYPES {}\n", cubes.size()));
  write_each(cubes.size(), sink, [](std::size_t, std::string& bytes) { bytes += std::to_string(vtk_voxel) + '\n'; });
  write_occupancy(cubes.size(), sink, [&](std::size_t cube) { return cubes[cube].occupancy; });
}

void write_vtk_voxels(const Octree& octree, const Sink& sink) {
  const VoxelGrid grid = voxels_of(octree);
  write_heading(octree, "STRUCTURED_POINTS", sink);
  sink(fmt::format("DIMENSIONS {} {} {}\n", grid.counts[0] + 1, grid.counts[1] + 1, grid.counts[2] + 1));
  sink(fmt::format("ORIGIN {:.13g} {:.13g} {:.13g}\n", octree.origin.x, octree.origin.y, octree.origin.z));
  sink(fmt::format("SPACING {0:.13g} {0:.13g} {0:.13g}\n", octree.unit));
  write_occupancy(grid.voxels.size(), sink, [&](std::size_t voxel) { return grid.voxels[voxel]; });
}

}  // namespace tenon
