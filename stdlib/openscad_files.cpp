#include "stdlib/openscad_files.hpp"

#include "io/mesh/height_map.hpp"
#include "io/text/lettering.hpp"
#include "stdlib/imports.hpp"

namespace tenon {

OpenScadDesign read_openscad_with_files(const SourceFile& file, const std::filesystem::path& folder, Dag& dag,
                                        OpenScadOptions options, std::vector<std::filesystem::path>& inputs) {
  std::vector<GeometryWarning> warnings;
  const auto note = [&](const Warnings& messages, SourceRange range) {
    for (const std::string& message : messages) warnings.push_back({message, dag.source(range)});
  };
  options.files.import = [&](const OpenScadImport& request) {
    const std::filesystem::path path = inputs.emplace_back(folder / request.path);
    const DrawingOptions drawing{.layer = request.layer, .dots_per_inch = request.dots_per_inch, .as_openscad = true};
    const Imported imported = profile_format_of(path) ? imported_profile(path, drawing, dag, request.range)
                                                      : imported_solid(path, dag, request.range);
    note(imported.warnings, request.range);
    return imported.geometry;
  };
  options.files.surface = [&](const std::string& path, bool centred, bool inverted) {
    return read_height_map(inputs.emplace_back(folder / path), centred, inverted);
  };
  options.files.text = [&](Lettering lettering, SourceRange range) {
    Warnings messages;
    Outline outline;
    try {
      outline = lettered(lettering, messages);
    } catch (const FileError& error) {
      messages = {std::string(error.what()) + ", so the default font is used, as in OpenSCAD"};
      lettering.font.clear();
      outline = lettered(lettering, messages);
    }
    note(messages, range);
    return outline;
  };
  OpenScadDesign design = read_openscad(file, dag, options);
  design.warnings.insert(design.warnings.end(), warnings.begin(), warnings.end());
  return design;
}

}  // namespace tenon
