#include "io/profile/profile_file.hpp"

#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/profile/dxf/read_dxf.hpp"
#include "io/profile/dxf/write_dxf.hpp"
#include "io/profile/svg/read_svg.hpp"
#include "io/profile/svg/write_svg.hpp"

namespace tenon {

std::optional<ProfileFormat> profile_format_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".svg") return ProfileFormat::svg;
  if (extension == ".dxf") return ProfileFormat::dxf;
  return std::nullopt;
}

void write_profile(ProfileFormat format, const Outline& outline, const Sink& sink) {
  sink(format == ProfileFormat::svg ? svg_text(outline) : dxf_text(outline));
}

Drawing read_drawing(const std::filesystem::path& path, const DrawingOptions& options) {
  const std::optional<ProfileFormat> format = profile_format_of(path);
  if (!format) reject(path, "the name of a drawing must end in .svg or .dxf");
  Drawing drawing = (format == ProfileFormat::svg ? read_svg : read_dxf)(path, read_import(path), options);
  if (drawing.figures.empty()) {
    std::string cause = "it has no closed shape";
    if (!options.layer.empty()) cause += fmt::format(" on the layer '{}'", options.layer);
    for (const std::string& warning : drawing.warnings) cause += "; " + warning;
    reject(path, cause);
  }
  for (std::string& warning : drawing.warnings) warning = fmt::format("'{}': {}", path.string(), warning);
  return drawing;
}

}  // namespace tenon
