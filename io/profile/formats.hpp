#pragma once

#include "io/profile/profile_file.hpp"

// One function for each format, behind `read_drawing` and `write_profile`.

namespace tenon {

Drawing read_svg(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options);
Drawing read_dxf(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options);

std::string svg_text(const Outline& outline);
std::string dxf_text(const Outline& outline);

}  // namespace tenon
