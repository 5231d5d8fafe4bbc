#include "eval/openscad/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "eval/openscad/nodes.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/shapes/prism.hpp"
#include "lang/diagnostic.hpp"
#include "lang/openscad/recognise.hpp"

namespace tenon {
namespace {

/// Whether a map leaves something of this dimension without area or volume.
bool collapses(const Transform& map, Dimension dimension) {
  constexpr double flattest = rounding::construction * rounding::construction;
  const Transform used = dimension == Dimension::profile ? planar_part(map) : map;
  const double widest = std::max(squared_length(used.x), squared_length(used.y));
  const double longest = std::max(widest, squared_length(used.z));
  const double limit = dimension == Dimension::profile ? widest * widest : longest * longest * longest;
  return !(determinant(used) * determinant(used) > flattest * limit);
}

const char* dimension_name(Dimension dimension) { return dimension == Dimension::solid ? "3D" : "2D"; }

class Reader : public OpenScadListener {
 public:
  Reader(const SourceFile& file, Dag& dag, const OpenScadOptions& options) : file_(file), dag_(dag), options_(options) {
    parents_.push_back({{}, {&file, 0, 0}});
  }

  void open(const OpenScadCall& call) override {
    const auto is_marked = [&](char mark) { return call.modifiers.find(mark) != std::string_view::npos; };
    if (ignored_depth_ > 0 || is_marked('%') || is_marked('*')) {
      ++ignored_depth_;
      return;
    }
    const OpenScadArguments arguments(file_, call, options_.polygon_limit);
    const OpenScadNode node{arguments, dag_, options_.files, warnings_, parents_.back().hulls};
    const bool is_root = is_marked('!') && !std::exchange(has_root_, true);
    if (const OpenScadLeafReader leaf = openscad_leaf(call.name)) {
      add_child(shape_of(read_leaf(leaf, node)), is_root);
      ignored_depth_ = 1;
    } else if (const OpenScadOperationReader operation = openscad_operation(call.name)) {
      parents_.push_back({operation(node), arguments.range(), children_.size(), is_root});
      Parent& parent = parents_.back();
      parent.hulls = parent.recipe ? std::holds_alternative<recipes::Hull>(*parent.recipe)
                                   : node.hulled && parent.operation == Operation::unite && !is_root;
    } else {
      throw ScriptError(fmt::format("'{}' is no node of OpenSCAD's export", call.name), arguments.range(),
                        {{std::string(openscad_source_hint), {}}});
    }
  }

  void close() override {
    if (ignored_depth_ > 0) {
      --ignored_depth_;
      return;
    }
    Parent& parent = parents_.back();
    std::optional<Coated> result = result_of(parent);
    children_.resize(parent.first_child);
    add_child(std::move(result), parent.is_root);
    parents_.pop_back();
  }

  OpenScadDesign finish() {
    std::optional<Coated> result = has_root_ ? root_ : result_of(parents_.front());
    if (!result) return {dag_.empty(Dimension::solid, parents_.front().range), std::move(warnings_)};
    return {result->whole, std::move(warnings_), std::move(result->coats)};
  }

 private:
  struct Coated {
    Geometry whole;
    std::vector<Coat> coats;  ///< None unless colours are kept.
  };

  struct Parent : OpenScadOperation {
    SourceRange range;
    std::size_t first_child = 0;
    bool is_root = false;  ///< It is the first to be marked `!`, and so stands for the whole design.
    bool hulls = false;    ///< Only the hull of its children is taken.

    bool is_sum() const { return recipe && std::holds_alternative<recipes::Minkowski>(*recipe); }
  };

  static std::optional<Geometry> read_leaf(OpenScadLeafReader leaf, const OpenScadNode& node) {
    try {
      return leaf(node);
    } catch (const ScriptError&) {
      throw;
    } catch (const Cancelled&) {
      throw;
    } catch (const std::runtime_error& error) {
      throw ScriptError(error.what(), node.arguments.range());
    }
  }

  std::optional<Coated> shape_of(std::optional<Geometry> leaf) const {
    if (!leaf) return std::nullopt;
    return Coated{*leaf, std::vector(options_.keeps_colours ? 1 : 0, Coat{std::nullopt, *leaf})};
  }

  void add_child(std::optional<Coated> child, bool is_root) {
    if (is_root) root_ = child;
    children_.push_back(std::move(child));
  }

  /// Puts the children that count into `operands_`. False if one that the operation needs is empty.
  bool gather_operands(const Parent& parent) {
    operands_.clear();
    coats_.clear();
    std::optional<Dimension> dimension = parent.takes;
    for (const std::optional<Coated>& child : std::span(children_).subspan(parent.first_child)) {
      if (child && !dimension) dimension = child->whole.dimension;
      if (child && child->whole.dimension == dimension) {
        operands_.push_back(child->whole);
        if (options_.keeps_colours) coats_.push_back(child->coats);
        continue;
      }
      if (child) {
        warnings_.push_back(
            {fmt::format("this {} shape counts as empty in a {} operation", dimension_name(child->whole.dimension),
                         dimension_name(dimension.value_or(Dimension::solid))),
             child->whole.source});
      }
      if (parent.operation == Operation::intersect) return false;
      if (parent.operation == Operation::subtract && operands_.empty()) return false;
    }
    const bool lacks_first = !operands_.empty() && !children_[parent.first_child];
    return !operands_.empty() && !(lacks_first && parent.is_sum() && dimension == Dimension::profile);
  }

  std::optional<Coated> result_of(Parent& parent) {
    if (parent.empty || !gather_operands(parent)) return std::nullopt;
    std::vector<Coat> coats;
    if (options_.keeps_colours) coats = combined_coats(parent.operation, coats_, operands_, dag_, parent.range);
    if (!parent.is_sum()) {
      operands_.assign(1, dag_.combine(parent.operation, operands_, parent.range));
    }
    const Geometry result =
        parent.recipe ? dag_.construct(std::move(*parent.recipe), operands_, parent.range) : operands_.front();
    if (parent.recipe && !parent.colour && coats.size() > 1)
      warnings_.push_back(
          {"this makes one shape of several colours, which takes the first", dag_.source(parent.range)});
    if (options_.keeps_colours && (parent.colour || parent.recipe))
      coats = {{parent.colour ? parent.colour : coats.front().colour, result}};
    if (parent.placement == Transform{}) return Coated{result, std::move(coats)};
    if (collapses(parent.placement, result.dimension)) {
      warnings_.push_back({"the matrix flattens its children, so they are left out", dag_.source(parent.range)});
      return std::nullopt;
    }
    for (Coat& coat : coats) coat.geometry = dag_.placed(coat.geometry, parent.placement);
    return Coated{dag_.placed(result, parent.placement), std::move(coats)};
  }

  const SourceFile& file_;
  Dag& dag_;
  const OpenScadOptions& options_;
  std::vector<Parent> parents_;
  std::vector<std::optional<Coated>> children_;  ///< Of all the open nodes; nothing for an empty one.
  std::vector<Geometry> operands_;
  std::vector<std::vector<Coat>> coats_;  ///< For each operand, if colours are kept.
  std::vector<GeometryWarning> warnings_;
  std::size_t ignored_depth_ = 0;  ///< How many of the open nodes lie in a dropped node or in a leaf.
  bool has_root_ = false;
  std::optional<Coated> root_;
};

}  // namespace

OpenScadDesign read_openscad(const SourceFile& file, Dag& dag, const OpenScadOptions& options) {
  Reader reader(file, dag, options);
  parse_openscad(file, reader);
  return reader.finish();
}

}  // namespace tenon
