#include "io/profile/dxf/read_dxf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/profile/dxf/entities.hpp"
#include "io/profile/dxf/hatch.hpp"

namespace tenon {
namespace {

using dxf::Entity;

constexpr double survey_foot = 1200000.0 / 3937;

/// For each value of $INSUNITS. A drawing without a unit is taken as millimetres.
constexpr std::array millimetres_per_unit{1.0,
                                          25.4,
                                          304.8,
                                          1609344.0,
                                          1.0,
                                          10.0,
                                          1e3,
                                          1e6,
                                          2.54e-5,
                                          0.0254,
                                          914.4,
                                          1e-7,
                                          1e-6,
                                          1e-3,
                                          100.0,
                                          1e4,
                                          1e5,
                                          1e12,
                                          1.495978707e14,
                                          9.4607304725808e18,
                                          3.0856775814913673e19,
                                          survey_foot,
                                          survey_foot / 12,
                                          3 * survey_foot,
                                          5280 * survey_foot};

/// Kinds that are never part of an outline, so that leaving them out needs no warning.
constexpr auto annotations =
    std::to_array<std::string_view>({"attdef", "attrib", "dimension", "leader", "multileader", "point", "ray", "seqend",
                                     "tolerance", "viewport", "xline"});

constexpr unsigned frozen_flag = 1, external_flag = 4;

struct Block {
  Point2 base;
  bool external = false;  ///< It is in another file.
  std::vector<const Entity*> entities;
};

enum class LayerState : std::uint8_t { shown, unplotted, off, frozen };

LayerState state_of(const Entity& layer) {
  if (layer.has_flag(frozen_flag)) return LayerState::frozen;
  if (layer.number(62) < 0) return LayerState::off;
  return layer.number(290, 1) == 0 ? LayerState::unplotted : LayerState::shown;
}

class DxfReader {
 public:
  /// Layers in a state beyond `last_read` are left out.
  DxfReader(const std::filesystem::path& path, std::span<const Entity> entities, const DrawingOptions& options,
            LayerState last_read)
      : path_(path), options_(options), entities_(entities), last_read_(last_read), canvas_(path, options) {}

  Drawing read() {
    sort_into_blocks();
    draw(model_, scaling({scale_, scale_, scale_}), "0", 0);
    dxf::add_hatches(std::move(hatches_), canvas_);
    for (const auto& [kind, count] : left_out_) {
      canvas_.warn(fmt::format("left out {} of the kind {}; turn them into lines or polylines to use them", count,
                               quoted_excerpt(kind)));
    }
    if (!options_.layer.empty() && !layers_.contains(lower_case(options_.layer))) {
      std::string names;
      for (const std::string& layer : layers_) names += (names.empty() ? "" : ", ") + quoted_excerpt(layer);
      canvas_.warn("its layers are " + names);
    }
    return canvas_.finish(options_.as_openscad ? LooseEnds::close : LooseEnds::drop);
  }

  bool left_out_unplotted() const { return left_out_unplotted_; }

 private:
  void sort_into_blocks() {
    Block* block = nullptr;
    for (const Entity& entity : entities_) {
      if (entity.kind == "$insunits" && !options_.as_openscad) {
        const double unit = entity.number(70);
        if (unit < 0 || unit >= millimetres_per_unit.size()) reject(path_, "its unit is not known", entity.line);
        scale_ = millimetres_per_unit[static_cast<std::size_t>(unit)];
      } else if (entity.kind == "section" || entity.kind == "endsec" || entity.kind == "endblk") {
        block = entity.name == "entities" ? &model_ : nullptr;
      } else if (entity.kind == "block") {
        block = &blocks_[entity.name];
        block->base = entity.point(10);
        block->external = entity.has_flag(external_flag);
      } else if (entity.kind == "layer") {
        layer_states_[entity.name] = std::max(layer_states_[entity.name], state_of(entity));
      } else if (const bool on_paper = entity.number(67) == 1, invisible = entity.number(60) == 1;
                 block != nullptr && !on_paper && !invisible) {
        block->entities.push_back(&entity);
      }
    }
  }

  void draw(const Block& block, const Transform& placement, const std::string& inherited_layer, std::size_t depth) {
    check_limit(path_, depth, import_limits::nesting, "levels of blocks within blocks");
    canvas_.count_element();
    for (const Entity* entity : block.entities) {
      const std::string& layer = entity->layer.empty() || entity->layer == "0" ? inherited_layer : entity->layer;
      layers_.insert(layer);
      const bool wanted = options_.layer.empty() || equal_ignoring_case(layer, options_.layer);
      const bool inserts = entity->kind == "insert";
      if ((!wanted && !inserts) || std::ranges::count(annotations, entity->kind) > 0 || is_hidden(layer, inserts)) {
        canvas_.count_element();
        continue;
      }
      if (dxf::is_tilted(*entity)) canvas_.warn("some entities are tilted, and are taken as seen from above");
      if (inserts) {
        insert(*entity, placement, layer, depth);
      } else if (dxf::is_curve(*entity)) {
        draw_curve(*entity, placement * dxf::curve_frame(*entity));
      } else if (entity->kind == "hatch" && !options_.as_openscad) {
        draw_hatch(*entity, placement);
      } else {
        canvas_.count_element();
        ++left_out_[entity->kind];
      }
    }
  }

  void draw_curve(const Entity& curve, const Transform& placement) {
    const Canvas::Sketch sketch = [&](Pen& pen) { dxf::draw_curve(path_, curve, pen); };
    const std::optional<double> width = options_.as_openscad ? 0 : dxf::width_of(curve);
    if (!width) canvas_.warn("polylines whose width varies are read as outlines without width");
    if (options_.strokes && width > 0)
      return canvas_.add_strokes(canvas_.stroked(sketch, placement, {.width = width.value_or(0)}));
    canvas_.ignore_width(width.value_or(0) * mean_scale(placement));
    canvas_.add_lines(canvas_.traced(sketch, placement));
  }

  /// A hatch is often mere decoration, so a faulty one does not spoil the file.
  void draw_hatch(const Entity& hatch, const Transform& placement) {
    canvas_.count_element();
    try {
      hatches_.push_back(dxf::hatch_borders(path_, hatch, placement, options_.tolerance, canvas_));
    } catch (const FileError& error) {
      canvas_.warn(fmt::format("left out a hatch that cannot be read ({})", error.what()));
    }
  }

  /// Only a frozen layer hides what its blocks have on other layers.
  bool is_hidden(const std::string& layer, bool inserts) {
    const LayerState state = layer_states_[layer];
    if (state <= last_read_ || (inserts && state != LayerState::frozen)) return false;
    left_out_unplotted_ |= state == LayerState::unplotted;
    canvas_.warn(fmt::format("left out the layer {}, which is {}", quoted_excerpt(layer),
                             state == LayerState::unplotted ? "not plotted" : "frozen or off"));
    return true;
  }

  void insert(const Entity& entity, const Transform& placement, const std::string& layer, std::size_t depth) {
    const auto found = blocks_.find(entity.name);
    if (found == blocks_.end()) reject(path_, "there is no block " + quoted_excerpt(entity.name), entity.line);
    const Block& block = found->second;
    if (block.external) canvas_.warn(fmt::format("left out {}, which is in another file", quoted_excerpt(entity.name)));
    const Transform outer = placement * own_frame(entity) * translation({entity.number(10), entity.number(20), 0}) *
                            rotation(entity.number(50), {0, 0, 1});
    const Transform inner =
        scaling({entity.number(41, 1), entity.number(42, 1), 1}) * translation({-block.base.x, -block.base.y, 0});
    for (int column = 0; column < std::max(1.0, entity.number(70)); ++column) {
      for (int row = 0; row < std::max(1.0, entity.number(71)); ++row) {
        draw(block, outer * translation({column * entity.number(44), row * entity.number(45), 0}) * inner, layer,
             depth + 1);
      }
    }
  }

  std::filesystem::path path_;
  DrawingOptions options_;
  std::span<const Entity> entities_;
  LayerState last_read_;
  Canvas canvas_;
  double scale_ = 1;
  Block model_;
  std::map<std::string, Block> blocks_;
  std::set<std::string> layers_;
  std::map<std::string, LayerState> layer_states_{{"defpoints", LayerState::unplotted}};
  bool left_out_unplotted_ = false;
  std::vector<std::vector<Contour>> hatches_;
  std::map<std::string, std::size_t> left_out_;
};

}  // namespace

Drawing read_dxf(const std::filesystem::path& path, std::string bytes, const DrawingOptions& options) {
  const std::vector<Entity> entities = dxf::parse(path, std::move(bytes));
  const bool reads_all = options.as_openscad || !options.layer.empty();
  DxfReader reader(path, entities, options, reads_all ? LayerState::frozen : LayerState::shown);
  Drawing drawing = reader.read();
  // A part that is drawn on nothing but such layers is still meant.
  if (!drawing.figures.empty() || !reader.left_out_unplotted()) return drawing;
  return DxfReader(path, entities, options, LayerState::unplotted).read();
}

}  // namespace tenon
