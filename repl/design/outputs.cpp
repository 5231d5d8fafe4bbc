#include "repl/design/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "eval/evaluation/explain.hpp"
#include "io/grid/write_vtk.hpp"
#include "io/mesh/mesh_file.hpp"
#include "io/parts_list.hpp"
#include "io/profile/profile_file.hpp"
#include "io/sheet/formats/writers.hpp"
#include "io/step/step_file.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "lang/wording.hpp"
#include "repl/design/drawing.hpp"
#include "repl/design/failure.hpp"
#include "repl/design/layout.hpp"
#include "repl/design/page.hpp"
#include "stdlib/topology/conversions.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

struct Job {
  const fs::path& path;
  const Model& model;
  Workshop& workshop;
  const OutputOptions& options;
  const Sink& sink;

  std::vector<Part> parts() const { return parts_of(model, workshop.dag(), workshop.evaluator()); }

  Cancellation cancellation() const { return workshop.evaluator().settings().cancellation; }

  void warn(const Warnings& warnings) const {
    for (const std::string& warning : warnings) workshop.interpreter().warn(warning, {});
  }

  void require_solid() const {
    if (!model.is_profile()) return;
    throw ScriptError(fmt::format("'{}' needs a solid, but the result is a profile; 'extrude' makes a solid of it",
                                  path.filename().string()),
                      model.range);
  }
};

/// Nothing if no part repeats.
std::vector<Part> repeated_parts(const Job& job) {
  const Layout layout = layout_of(job.model, job.workshop.dag());
  if (layout.solids.size() == job.model.pieces.size()) return {};
  std::vector<Repeats> repeats = repeats_in(layout);
  std::vector<Part> parts;
  for (std::size_t solid = 0; solid < repeats.size(); ++solid) {
    auto mesh = job.workshop.evaluator().polyhedron(layout.solids[solid]);
    if (mesh->faces.empty()) continue;
    // Single precision has too few digits for a part that was built far away and then brought near.
    std::vector<Transform>& placements = repeats[solid].placements;
    const Transform first = placements.front();
    if (largest_coordinate(bounds(*mesh)) > 2 * largest_coordinate(transformed(first, bounds(*mesh)))) {
      mesh = job.workshop.evaluator().polyhedron(job.workshop.dag().placed(layout.solids[solid], first));
      for (Transform& placement : placements) placement = placement * inverse(first);
      placements.front() = {};
    }
    parts.push_back({repeats[solid].label, std::move(mesh), std::move(placements)});
  }
  return parts;
}

void produce_mesh(const Job& job) {
  job.require_solid();
  MeshFormat format = mesh_format_of(job.path).value_or(MeshFormat::stl);
  if (format == MeshFormat::stl && job.options.ascii_stl) format = MeshFormat::ascii_stl;
  // A format that cannot tell parts apart gets their union, so that no faces lie inside the solid.
  Model model = job.model;
  if ((format == MeshFormat::stl || format == MeshFormat::off) && model.pieces.size() > 1)
    model.pieces = {{{}, model.whole}};
  std::vector<Part> parts = format == MeshFormat::three_mf ? repeated_parts(job) : std::vector<Part>();
  if (parts.empty()) parts = parts_of(model, job.workshop.dag(), job.workshop.evaluator());
  job.warn(write_mesh(format, parts, job.sink));
}

std::vector<Hazard> write_step_assembly(const Job& job, const Layout& layout) {
  std::vector<std::shared_ptr<const Brep>> solids;
  std::vector<bool> is_filled;
  for (const Geometry solid : layout.solids)
    is_filled.push_back(!solids.emplace_back(job.workshop.evaluator().brep(solid))->faces.empty());
  Assembly assembly = layout.assembly.with_only(is_filled);
  if (assembly.roots.empty()) refuse_empty(job.model);
  return write_step(std::move(assembly), solids, job.path.stem().string(), job.sink, job.cancellation());
}

std::vector<Hazard> write_step_parts(const Job& job) {
  std::vector<BrepPart> parts;
  for (const auto& [label, geometry] : job.model.pieces) {
    auto solid = job.workshop.evaluator().brep(geometry);
    if (!solid->faces.empty()) parts.push_back({label, std::move(solid)});
  }
  if (parts.empty()) refuse_empty(job.model);
  return write_step(parts, job.path.stem().string(), job.sink, job.cancellation());
}

void produce_step(const Job& job) {
  job.require_solid();
  const Layout layout = layout_of(job.model, job.workshop.dag());
  for (const Hazard& hazard : layout.is_assembly() ? write_step_assembly(job, layout) : write_step_parts(job)) {
    job.workshop.interpreter().warn(
        fmt::format("{}, so other programs may misread the STEP file; compare the volume after importing it",
                    hazard.reason),
        hazard.source ? job.workshop.dag().range(hazard.source) : job.model.range);
  }
}

void produce_parts_list(const Job& job) {
  job.require_solid();
  std::vector<PartsListRow> rows;
  for (const Item& item : items_of(job.model, job.workshop.dag(), job.workshop.evaluator())) rows.push_back(item.row);
  write_parts_list(rows, job.sink);
}

template <void (*write)(std::span<const drawings::Sheet>, const Sink&)>
void produce_sheets(const Job& job) {
  write(sheets_of(job.model, job.workshop, job.path.stem().string(), job.options.projection), job.sink);
}

/// A bare profile is written at its true size, for cutting. Anything else gets a sheet.
template <void (*write)(std::span<const drawings::Sheet>, const Sink&)>
void produce_outline_or_sheets(const Job& job) {
  if (!job.model.is_profile() || !job.model.drawings.empty()) return produce_sheets<write>(job);
  const Outline outline = job.workshop.evaluator().outline(job.model.whole);
  if (outline.contours.empty()) refuse_empty(job.model);
  if (!is_exact(outline)) {
    job.workshop.interpreter().warn(
        fmt::format("chords stand in for a curve in '{}'; --tolerance decides how fine they are",
                    job.path.filename().string()),
        job.model.range);
  }
  write_profile(profile_format_of(job.path).value_or(ProfileFormat::svg), outline, job.sink);
}

void produce_picture(const Job& job) { write_png(job.parts(), job.options.picture, job.sink); }

void produce_page(const Job& job) {
  const SourceFile* script = job.model.range.file;
  const bool named = script != nullptr && script->origin() == SourceFile::Origin::disk;
  job.sink(static_page(named ? script->name() : job.path.stem().string(), job.parts(), job.workshop.dag()));
}

void produce_graph(const Job& job) {
  const auto report = job.workshop.evaluator().redundancy(job.model.whole);
  job.sink(dot_drawing(job.workshop.dag(), job.model.whole, *report));
}

void produce_script(const Job& job) {
  job.require_solid();
  if (job.workshop.evaluator().polyhedron(job.model.whole)->faces.empty()) refuse_empty(job.model);
  job.sink(script_for(job.model.whole, job.workshop.dag(), job.workshop.evaluator()) + "\n");
}

void produce_cubes(const Job& job) {
  job.require_solid();
  if (job.options.voxels && job.options.depth > deepest_grid) {
    throw UsageError(fmt::format("the depth of a grid of voxels can be at most {}", deepest_grid));
  }
  const Octree octree = octree_for(job.model.whole, job.options.depth, job.workshop.interpreter());
  if (octree.cubes.empty()) refuse_empty(job.model);
  (job.options.voxels ? write_vtk_voxels : write_vtk_octree)(octree, job.sink);
}

struct Format {
  std::string_view extension;
  void (*produce)(const Job&);
  bool exact = false;
};

constexpr std::array formats{
    Format{".stl", produce_mesh},                                    //
    Format{".3mf", produce_mesh},                                    //
    Format{".obj", produce_mesh},                                    //
    Format{".off", produce_mesh},                                    //
    Format{".step", produce_step, true},                             //
    Format{".stp", produce_step, true},                              //
    Format{".pdf", produce_sheets<drawings::write_pdf>, true},       //
    Format{".svg", produce_outline_or_sheets<drawings::write_svg>},  //
    Format{".dxf", produce_outline_or_sheets<drawings::write_dxf>},  //
    Format{".png", produce_picture},                                 //
    Format{".html", produce_page},                                   //
    Format{".csv", produce_parts_list, true},                        //
    Format{".csg", produce_script},                                  //
    Format{".vtk", produce_cubes, true},                             //
    Format{".dot", produce_graph, true},
};

const Format& format_of(const fs::path& path) {
  const auto* format = std::ranges::find(formats, extension_of(path), &Format::extension);
  if (format != formats.end()) return *format;
  throw UsageError(fmt::format("cannot tell the format of '{}'; its extension must be {}", path.string(),
                               quoted_list(output_extensions(), "or")));
}

}  // namespace

std::vector<std::string_view> output_extensions() {
  std::vector<std::string_view> known;
  for (const Format& each : formats) known.push_back(each.extension);
  return known;
}

void check_output_format(const fs::path& path) { format_of(path); }

bool needs_exact_boundary(const fs::path& path) { return format_of(path).exact; }

void refuse_to_overwrite(const fs::path& path, std::span<const fs::path> inputs) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return;
  if (std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(path, input, ignored); })) {
    throw FileError(fmt::format("will not write over '{}': it is an input of the design", path.string()));
  }
}

void write_output(const fs::path& path, const Model& model, Workshop& workshop, const OutputOptions& options) {
  refuse_to_overwrite(path, workshop.inputs());
  write_file(
      path, [&](const Sink& sink) { produce_output(path, model, workshop, options, sink); },
      workshop.evaluator().settings().cancellation);
}

void produce_output(const fs::path& path, const Model& model, Workshop& workshop, const OutputOptions& options,
                    const Sink& sink) {
  format_of(path).produce({path, model, workshop, options, sink});
  workshop.interpreter().report_evaluator_warnings();
}

}  // namespace tenon
