#pragma once

#include <vector>

#include "io/picture/picture.hpp"

namespace tenon {

/// Row by row from the top. A pixel's alpha is the share of it that the parts cover.
struct Image {
  int width = 0, height = 0;
  std::vector<Colour> pixels;
};

Image rendered(std::span<const Part> parts, const PictureOptions& options);

}  // namespace tenon
