#pragma once

#include <limits>
#include <vector>

#include "io/picture/picture.hpp"
#include "io/picture/scene.hpp"

namespace tenon {

/// What is seen at one place of a picture. Its coordinates are x to the right, y down and z toward the eye.
struct Sample {
  static constexpr Index cut_face = no_index - 1;

  float z = -std::numeric_limits<float>::infinity();
  Index patch = no_index;  ///< None for the background, and `cut_face` on a section.
  std::array<std::int16_t, 3> packed_normal{};
  std::uint16_t part = 0;

  bool is_background() const { return patch == no_index; }
  Vector3 normal() const {
    return Vector3{1.0 * packed_normal[0], 1.0 * packed_normal[1], 1.0 * packed_normal[2]} * (1.0 / 32767);
  }
};

struct Raster {
  int width = 0, height = 0;
  std::vector<Sample> samples;

  const Sample& at(int x, int y) const {
    return samples[static_cast<std::size_t>(std::clamp(y, 0, height - 1) * width + std::clamp(x, 0, width - 1))];
  }
};

/// The nearest surface at each sample, with the scene filling the picture. Depths are in the same unit as x and y.
Raster rasterised(const Scene& scene, View view, const std::optional<Section>& section, int width, int height);

}  // namespace tenon
