#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/files/output.hpp"
#include "io/profile/drawing/drawing.hpp"

namespace tenon {

enum class ProfileFormat : std::uint8_t { svg, dxf };

/// By the extension.
std::optional<ProfileFormat> profile_format_of(const std::filesystem::path& path);

/// In millimetres, with arcs and curves as what they are. The outline must not be empty.
void write_profile(ProfileFormat format, const Outline& outline, const Sink& sink);

/// Reads SVG or DXF. Arcs stay arcs, and curves stay curves. Throws a `FileError`.
Drawing read_drawing(const std::filesystem::path& path, const DrawingOptions& options = {});

}  // namespace tenon
