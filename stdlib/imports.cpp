#include "stdlib/imports.hpp"

#include "io/mesh/mesh_file.hpp"
#include "io/step/reading/read_step.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/imported_parts.hpp"
#include "stdlib/parts.hpp"

namespace tenon {
namespace {

Value with_warnings_given(const Call& call, const Imported& imported) {
  for (const std::string& warning : imported.warnings) call.warn(warning);
  return imported.geometry;
}

Value import_mesh(Call& call) {
  const std::filesystem::path path = call["path"].input_path();
  if (is_step_file(path)) call["path"].reject("a mesh ('import_step' reads STEP)");
  return with_warnings_given(call, imported_solid(path, call.dag(), call.range()));
}

Value import_profile(Call& call) {
  const DrawingOptions options{.layer = call.has("layer") ? call["layer"].text() : "",
                               .tolerance = call.evaluator().settings().faceting.tolerance,
                               .strokes = call["strokes"].boolean()};
  return with_warnings_given(call, imported_profile(call["path"].input_path(), options, call.dag(), call.range()));
}

Value import_step(Call& call) {
  const std::filesystem::path path = call["path"].input_path();
  if (mesh_format_of(path)) call["path"].reject("a STEP file ('import_mesh' reads meshes)");
  return Argument(call, imported_parts(call, path), "path", call.range()).solid();
}

Value import_parts(Call& call) {
  const std::filesystem::path path = call["path"].input_path();
  if (mesh_format_of(path).value_or(MeshFormat::three_mf) != MeshFormat::three_mf)
    call["path"].reject("a STEP or 3MF file, since other meshes have no parts");
  const Value nested = imported_parts(call, path);
  if (call["nested"].boolean()) return nested;
  List parts;
  for (const Value& part : *nested.list())
    each_single_part(part, {}, call.range(),
                     [&](const PartLabel& /*label*/, const Value& single) { parts.push_back(single); });
  return parts;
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
  return {"Files",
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
              {"import_step(path)",
               "The solid in a STEP file, on its true surfaces: the union of all that the file places, in millimetres. "
               "What is left out gets a warning.",
               R"(import_step("examples/files/motor.step"))", import_step},
              {"import_parts(path, nested = false)",
               "A part for each solid that a STEP or 3MF file places, with its name and colour. With `nested = true`, "
               "the assemblies of a STEP file stay assemblies.",
               R"([for p in import_parts("examples/files/motor.step"): p.name])", import_parts},
          }};
}

}  // namespace tenon
