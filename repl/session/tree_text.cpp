#include "repl/session/tree_text.hpp"

#include <fmt/core.h>

#include <set>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/value.hpp"

namespace tenon {
namespace {

constexpr std::size_t most_operands = 12, deepest = 16, most_lines = 200, longest_quoted = 50;

// A primitive is shown as it was written, if that is short.
std::string label(const Dag& dag, Geometry geometry) {
  const Recipe& recipe = dag.node(geometry.node).recipe;
  std::string text(recipe_name(recipe));
  if (const auto* leaf = std::get_if<recipes::Leaf>(&recipe)) {
    const SourceRange range = dag.range(geometry.source);
    const bool is_short =
        range && range.text().size() <= longest_quoted && range.text().find('\n') == std::string_view::npos;
    const std::string_view kind = geometry.dimension == Dimension::profile ? "profile" : shape_name(*leaf->shape);
    text = is_short ? range.text() : kind;
  }
  const Transform& map = dag.placement(geometry.placement);
  if (map != Transform{.origin = map.origin}) text += ", transformed";
  const auto rounded = [&](std::size_t axis) { return std::round(1000 * map.origin[axis]) / 1000; };
  return map.origin == Point3{} ? text : text + ", at " + to_text(Point3{rounded(0), rounded(1), rounded(2)});
}

std::string without_folder(const std::string& place) { return place.substr(place.rfind('/') + 1); }

class TreeWriter {
 public:
  explicit TreeWriter(const Dag& dag) : dag_(dag) {}

  void write(Geometry geometry, const std::string& branch, const std::string& margin, std::size_t depth) {
    const std::size_t count = dag_.operand_count(geometry.node);
    const bool repeated = count > 0 && !spelt_out_.insert(geometry.node).second;
    text += fmt::format("{}{}{}  [{}]\n", branch, label(dag_, geometry), repeated ? ", as above" : "",
                        without_folder(place_of(dag_.range(geometry.source))));
    ++lines_;
    for (std::size_t i = 0; i < count && !repeated; ++i) {
      if (i == most_operands || depth == deepest || lines_ >= most_lines) {
        text += fmt::format("{}└─ {} more\n", margin, count - i);
        return;
      }
      const bool last = i + 1 == count;
      write(dag_.operand(geometry.node, i), margin + (last ? "└─ " : "├─ "), margin + (last ? "   " : "│  "),
            depth + 1);
    }
  }

  std::string text;

 private:
  const Dag& dag_;
  std::set<NodeId> spelt_out_;
  std::size_t lines_ = 0;
};

}  // namespace

std::string tree_text(const Dag& dag, Geometry root) {
  TreeWriter writer(dag);
  writer.write(root, "", "", 0);
  return writer.text;
}

}  // namespace tenon
