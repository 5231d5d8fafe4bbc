#include <png.h>

#include "io/picture/render.hpp"

namespace tenon {

void write_png(std::span<const Part> parts, const PictureOptions& options, const Sink& sink) {
  const Image image = rendered(parts, options);
  std::vector<png_byte> on_white;
  on_white.reserve(3 * image.pixels.size());
  for (const auto [red, green, blue, alpha] : image.pixels) {
    for (const int channel : {red, green, blue})
      on_white.push_back(static_cast<png_byte>(255 - (255 - channel) * alpha / 255));
  }

  png_image png{.version = PNG_IMAGE_VERSION,
                .width = static_cast<png_uint_32>(image.width),
                .height = static_cast<png_uint_32>(image.height),
                .format = PNG_FORMAT_RGB};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0, on_white.data(), 0, nullptr) == 0) {
    throw FileError(std::string("cannot write PNG: ") + png.message);
  }
  sink({bytes.data(), size});
}

}  // namespace tenon
