#include "io/profile/profile_file.hpp"

#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/profile/formats.hpp"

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
  std::string bytes = read_import(path);
  if (bytes.starts_with("AutoCAD Binary DXF")) reject(path, "binary DXF cannot be read; save it as ASCII DXF");
  const std::string text = plain_text(path, std::move(bytes));

  Drawing drawing = format == ProfileFormat::svg ? read_svg(path, text, options) : read_dxf(path, text, options);
  std::erase_if(drawing.figures, [](const Figure& figure) { return figure.contours.empty(); });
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
