#pragma once

#include <filesystem>
#include <string>

#include "io/profile/drawing/drawing.hpp"

namespace tenon {

/// The bytes may be text or binary.
Drawing read_dxf(const std::filesystem::path& path, std::string bytes, const DrawingOptions& options);

}  // namespace tenon
