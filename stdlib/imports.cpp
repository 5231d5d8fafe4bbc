#include "stdlib/imports.hpp"

#include "io/mesh/mesh_file.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

Value with_warnings_given(const Call& call, const Imported& imported) {
  for (const std::string& warning : imported.warnings) call.warn(warning);
  return imported.geometry;
}

Value import_mesh(Call& call) {
  return with_warnings_given(call, imported_solid(call["path"].input_path(), call.dag(), call.range()));
}

Value import_profile(Call& call) {
  const DrawingOptions options{.layer = call.has("layer") ? call["layer"].text() : "",
                               .tolerance = call.evaluator().settings().faceting.tolerance,
                               .strokes = call["strokes"].boolean()};
  return with_warnings_given(call, imported_profile(call["path"].input_path(), options, call.dag(), call.range()));
}

Value part(Call& call) {
  Record fields{{"solid", call["solid"].solid()}, {"name", call["name"].text()}};
  if (call.has("color")) {
    if (!parse_colour(call["color"].text())) call["color"].reject(R"(a colour such as "teal" or "#008080")");
    fields.emplace_back("color", call["color"].value());
  }
  return fields;
}

}  // namespace

Imported imported_solid(const std::filesystem::path& path, Dag& dag, SourceRange range) {
  ImportedMesh mesh = read_mesh(path);
  const auto solid = [&](PolygonMesh& boundary) {
    return dag.solid(shapes::Mesh{std::move(boundary)}, range, mesh.resolution);
  };
  std::vector<Geometry> pieces;
  if (!mesh.boundary.polygons.empty()) pieces.push_back(solid(mesh.boundary));
  for (CutMesh& cut : mesh.cut_meshes) {
    pieces.push_back(dag.combine(Operation::subtract, std::array{solid(cut.boundary), solid(cut.negative)}, range));
  }
  return {dag.combine(Operation::unite, pieces, range), std::move(mesh.warnings)};
}

Imported imported_profile(const std::filesystem::path& path, const DrawingOptions& options, Dag& dag,
                          SourceRange range) {
  Drawing drawing = read_drawing(path, options);
  std::vector<Geometry> figures;
  for (const Figure& figure : drawing.figures) {
    Outline outline = filled(figure.contours, figure.rule, {.tolerance = options.tolerance});
    figures.push_back(outline.contours.empty() ? dag.empty(Dimension::profile, range)
                                               : dag.profile(std::move(outline), range, resolutions::six_digits));
  }
  return {dag.combine(Operation::unite, figures, range), std::move(drawing.warnings)};
}

BuiltinGroup file_builtins() {
  return {"Files and parts",
          {
              {"import_mesh(path)",
               "The solid in an STL, OBJ, OFF or 3MF file. The path is relative to the script. An open or inside-out "
               "mesh is repaired, with a warning. A slicer's negative parts are subtracted.",
               R"(import_mesh("examples/files/wedge.stl"))", import_mesh},
              {"import_profile(path, layer?, strokes = false)",
               "The profile in an SVG or DXF file, or on one of its layers. Arcs and curves stay true. A stroke is "
               "an outline without width; with `strokes = true` it has its width, caps, joins and dashes, as a browser "
               "draws them.",
               R"(extrude(import_profile("examples/files/key.svg"), 2))", import_profile},
              {"part(solid, name, color?)",
               "A solid with a name and a colour, for 3MF, STEP and pictures. A script's result may be a list of "
               "parts. The colour is a basic CSS name, `\"#rgb\"`, `\"#rrggbb\"` or `\"#rrggbbaa\"`.",
               R"([part(block(9, 9, 2), "base", "teal"), part(cylinder(1, 5).translate(20, 0, 0), "pin")])", part},
          }};
}

}  // namespace tenon
