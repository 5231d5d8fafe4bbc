#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/profile/contours.hpp"
#include "io/profile/dxf_entities.hpp"
#include "io/profile/formats.hpp"

namespace tenon {
namespace {

using dxf::Entity;

/// For each value of $INSUNITS up to the hectometre. A drawing without a unit is taken as millimetres.
constexpr std::array millimetres_per_unit{1.0,    25.4,  304.8, 1609344.0, 1.0,  10.0,  1e3, 1e6, 2.54e-5,
                                          0.0254, 914.4, 1e-7,  1e-6,      1e-3, 100.0, 1e4, 1e5};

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

class DxfReader {
 public:
  DxfReader(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options)
      : path_(path), options_(options), entities_(dxf::parse(path, text)), pen_(path, options.tolerance) {}

  Drawing read() {
    sort_into_blocks();
    draw(model_, scaling({scale_, scale_, scale_}), "0", 0);
    Drawing drawing;
    for (const auto& [kind, count] : left_out_) {
      drawing.warnings.push_back(fmt::format(
          "left out {} of the kind {}; turn them into lines or polylines to use them", count, quoted_excerpt(kind)));
    }
    drawing.warnings.insert(drawing.warnings.end(), warnings_.begin(), warnings_.end());
    if (!options_.layer.empty() && !layers_.contains(lower_case(options_.layer))) {
      std::string names;
      for (const std::string& layer : layers_) names += (names.empty() ? "" : ", ") + quoted_excerpt(layer);
      drawing.warnings.push_back("its layers are " + names);
    }
    const LooseEnds loose_ends = options_.as_openscad ? LooseEnds::close : LooseEnds::drop;
    drawing.figures.push_back({joined_contours(path_, pen_.take_strokes(), loose_ends, drawing.warnings)});
    return drawing;
  }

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
        const bool switched_off = entity.number(62) < 0;
        if (entity.has_flag(frozen_flag) || switched_off) hidden_layers_[entity.name] = entity.has_flag(frozen_flag);
      } else if (const bool on_paper = entity.number(67) == 1, invisible = entity.number(60) == 1;
                 block != nullptr && !on_paper && !invisible) {
        block->entities.push_back(&entity);
      }
    }
  }

  void draw(const Block& block, const Transform& placement, const std::string& inherited_layer, std::size_t depth) {
    check_limit(path_, depth, import_limits::nesting, "levels of blocks within blocks");
    pen_.place(placement);
    for (const Entity* entity : block.entities) {
      const std::string& layer = entity->layer.empty() || entity->layer == "0" ? inherited_layer : entity->layer;
      layers_.insert(layer);
      const bool wanted = options_.layer.empty() || equal_ignoring_case(layer, options_.layer);
      const bool inserts = entity->kind == "insert";
      if ((!wanted && !inserts) || std::ranges::count(annotations, entity->kind) > 0 || is_hidden(layer, inserts)) {
        pen_.place(placement);  // Skipped entities count toward the limit too.
        continue;
      }
      if (dxf::is_tilted(*entity)) warnings_.insert("some entities are tilted, and are taken as seen from above");
      if (inserts) {
        insert(*entity, placement, layer, depth);
      } else if (!dxf::draw(path_, *entity, placement, pen_)) {
        ++left_out_[entity->kind];
      }
    }
  }

  /// A layer that is only switched off does not hide what its blocks have on other layers.
  bool is_hidden(const std::string& layer, bool inserts) {
    const auto found = hidden_layers_.find(layer);
    if (found == hidden_layers_.end() || (inserts && !found->second)) return false;
    if (options_.as_openscad || !options_.layer.empty()) return false;
    warnings_.insert(fmt::format("left out the layer {}, which is frozen or off", quoted_excerpt(layer)));
    return true;
  }

  void insert(const Entity& entity, const Transform& placement, const std::string& layer, std::size_t depth) {
    const auto found = blocks_.find(entity.name);
    if (found == blocks_.end()) reject(path_, "there is no block " + quoted_excerpt(entity.name), entity.line);
    const Block& block = found->second;
    if (block.external)
      warnings_.insert(fmt::format("left out {}, which is in another file", quoted_excerpt(entity.name)));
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
  std::vector<Entity> entities_;
  Pen pen_;
  double scale_ = 1;
  Block model_;
  std::map<std::string, Block> blocks_;
  std::set<std::string> layers_;
  std::map<std::string, bool> hidden_layers_;  ///< Whether each is frozen.
  std::map<std::string, std::size_t> left_out_;
  std::set<std::string> warnings_;
};

}  // namespace

Drawing read_dxf(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options) {
  return DxfReader(path, text, options).read();
}

}  // namespace tenon
