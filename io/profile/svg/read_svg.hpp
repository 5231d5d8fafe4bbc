#pragma once

#include <filesystem>
#include <string>

#include "io/profile/drawing/drawing.hpp"

namespace tenon {

Drawing read_svg(const std::filesystem::path& path, std::string bytes, const DrawingOptions& options);

}  // namespace tenon
