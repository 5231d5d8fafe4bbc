#pragma once

#include <span>
#include <vector>

#include "io/part.hpp"

namespace tenon {

/// Parts as they are drawn, here and in the browser. A patch is a smooth piece of surface: a flat face, or the facets
/// of a curved one. Lines are drawn where patches meet, and so not between facets.
struct Scene {
  struct Vertex {
    Point3 position;
    Vector3 normal;  ///< Of the true surface, as far as that is known.
    Index patch = 0;
    Index part = 0;
    SourceId source;

    bool operator==(const Vertex&) const = default;
  };

  std::vector<Vertex> vertices;
  std::vector<Triangle> triangles;
  std::vector<Colour> colours;  ///< For each part.
  Box box;
};

Scene scene_of(std::span<const Part> parts);

}  // namespace tenon
