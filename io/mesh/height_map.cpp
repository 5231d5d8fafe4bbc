#include "io/mesh/height_map.hpp"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <memory>

#include "io/files/input.hpp"
#include "io/files/lines.hpp"

namespace tenon {
namespace {

/// Row by row, from the lowest y.
struct Heights {
  std::vector<double> samples;
  Index columns = 0;
};

Heights read_picture(const std::filesystem::path& path, std::string_view bytes, bool inverted) {
  png_image image{.version = PNG_IMAGE_VERSION};
  const std::unique_ptr<png_image, decltype(&png_image_free)> owner(&image, png_image_free);
  const auto require = [&](int succeeded) {
    if (succeeded == 0) reject(path, fmt::format("it is not a valid PNG picture: {}", image.message));
  };
  require(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
  const std::size_t count = std::size_t{image.width} * image.height;
  check_limit(path, count, import_limits::height_samples, "samples");
  image.format = PNG_FORMAT_RGBA;
  image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  std::vector<std::array<png_byte, 4>> pixels(count);
  const auto bottom_up = -static_cast<png_int_32>(4 * image.width);
  require(png_image_finish_read(&image, nullptr, pixels.data(), bottom_up, nullptr));

  Heights heights{.columns = image.width};
  for (const auto& [red, green, blue, alpha] : pixels) {
    const double luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    // One, not 255, as in OpenSCAD 2021: an inverted picture hangs below zero.
    heights.samples.push_back((inverted ? 1 - luminance : luminance) * 100 / 255);
  }
  return heights;
}

Heights read_table(const std::filesystem::path& path, std::string_view text) {
  Heights heights;
  Lines lines(path, text, '#');
  while (lines.next()) {
    Index columns = 0;
    for (; !lines.rest().empty(); ++columns) {
      heights.samples.push_back(lines.number());
      if (std::abs(heights.samples.back()) > import_limits::coordinate) {
        lines.fail(fmt::format("a height is over the limit of {:g} mm", import_limits::coordinate));
      }
      check_limit(path, heights.samples.size(), import_limits::height_samples, "samples");
    }
    if (heights.columns == 0) heights.columns = columns;
    if (columns != heights.columns) {
      lines.fail(fmt::format("this row has {} heights, and the first has {}", columns, heights.columns));
    }
  }
  return heights;
}

/// Four triangles for each cell, around a point at the mean of its corners.
void add_top(PolygonMesh& mesh, Index columns, Index rows) {
  for (Index row = 0; row + 1 < rows; ++row) {
    for (Index at = row * columns; at + 1 < (row + 1) * columns; ++at) {
      const std::array corners{at, at + 1, at + columns + 1, at + columns};
      const auto middle = static_cast<Index>(mesh.points.size());
      Vector3 sum;
      for (std::size_t corner = 0; corner < 4; ++corner) {
        sum += as_vector(mesh.points[corners[corner]]);
        mesh.polygons.add({corners[corner], corners[(corner + 1) % 4], middle});
      }
      mesh.points.push_back(as_point(sum / 4));
    }
  }
}

void add_walls_and_base(PolygonMesh& mesh, Index columns, Index rows, double base) {
  std::vector<Index> rim;
  for (Index column = 0; column + 1 < columns; ++column) rim.push_back(column);
  for (Index row = 1; row < rows; ++row) rim.push_back(row * columns - 1);
  for (Index column = 1; column < columns; ++column) rim.push_back(rows * columns - column);
  for (Index row = rows - 1; row > 0; --row) rim.push_back(row * columns);

  const auto first_foot = static_cast<Index>(mesh.points.size());
  const auto count = static_cast<Index>(rim.size());
  for (Index at = 0; at < count; ++at) {
    const Index next = (at + 1) % count;
    mesh.points.push_back({mesh.points[rim[at]].x, mesh.points[rim[at]].y, base});
    mesh.polygons.add({first_foot + at, first_foot + next, rim[next], rim[at]});
  }
  for (Index at = count; at > 0; --at) mesh.polygons.items.push_back(first_foot + at - 1);
  mesh.polygons.end_row();
}

}  // namespace

PolygonMesh read_height_map(const std::filesystem::path& path, bool centred, bool inverted) {
  std::string bytes = read_import(path);
  const Heights heights = bytes.starts_with("\x89PNG") ? read_picture(path, bytes, inverted)
                                                       : read_table(path, plain_text(path, std::move(bytes)));
  const Index columns = heights.columns;
  if (columns < 2 || heights.samples.size() == columns) reject(path, "a height map needs two rows and two columns");
  const auto rows = static_cast<Index>(heights.samples.size() / columns);

  PolygonMesh mesh;
  const double left = centred ? (1.0 - columns) / 2 : 0;
  const double front = centred ? (1.0 - rows) / 2 : 0;
  for (Index row = 0; row < rows; ++row) {
    for (Index column = 0; column < columns; ++column) {
      mesh.points.push_back({left + column, front + row, heights.samples[row * columns + column]});
    }
  }
  add_top(mesh, columns, rows);
  const double lowest = *std::min_element(heights.samples.begin(), heights.samples.end());
  add_walls_and_base(mesh, columns, rows, std::min(0.0, lowest - 1));
  return mesh;
}

}  // namespace tenon
