#include "io/profile/svg/styles.hpp"

#include <algorithm>
#include <set>

#include "io/files/letters.hpp"
#include "io/profile/svg/values.hpp"

namespace tenon::svg {
namespace {

constexpr auto presentation_attributes = std::to_array<std::string_view>({"clip-path",
                                                                          "color",
                                                                          "display",
                                                                          "fill",
                                                                          "fill-opacity",
                                                                          "fill-rule",
                                                                          "font-size",
                                                                          "marker-end",
                                                                          "marker-mid",
                                                                          "marker-start",
                                                                          "mask",
                                                                          "opacity",
                                                                          "stop-color",
                                                                          "stop-opacity",
                                                                          "stroke",
                                                                          "stroke-dasharray",
                                                                          "stroke-dashoffset",
                                                                          "stroke-linecap",
                                                                          "stroke-linejoin",
                                                                          "stroke-miterlimit",
                                                                          "stroke-opacity",
                                                                          "stroke-width",
                                                                          "transform-origin",
                                                                          "vector-effect",
                                                                          "visibility"});

/// Case matters only in path data and in references.
std::string normal_value(std::string_view value) {
  return value.starts_with("url(") || value.starts_with("path(") ? std::string(value) : lower_case(value);
}

/// Removes and returns what comes before the brace that closes an open block.
std::string_view take_block(std::string_view& text) {
  std::size_t size = 0;
  for (int depth = 1; size < text.size(); ++size) {
    depth += static_cast<int>(text[size] == '{') - static_cast<int>(text[size] == '}');
    if (depth == 0) break;
  }
  const std::string_view block = text.substr(0, size);
  text.remove_prefix(std::min(text.size(), size + 1));
  return block;
}

std::string without_comments(std::string_view text) {
  std::string kept;
  for (std::size_t start = 0; (start = text.find("/*")) != std::string_view::npos;) {
    kept += text.substr(0, start);
    text.remove_prefix(std::min(text.find("*/", start + 2), text.size() - 2) + 2);
  }
  return kept.append(text);
}

/// Takes the declarations that are marked "!important", or else the others.
void declare(std::string_view declarations, bool important, Properties& properties) {
  while (!declarations.empty()) {
    std::string_view declaration = take_until(declarations, ";");
    const std::string name = lower_case(take_until(declaration, ":"));
    const std::string_view value = take_until(declaration, "!");
    if (declaration.empty() != important && !value.empty()) properties[name] = normal_value(value);
  }
}

bool bears_on_outline(std::string_view declarations) {
  // An at-rule holds whole rules.
  if (declarations.find('{') != std::string_view::npos) return true;
  return std::ranges::any_of(declared_in(declarations), [](const auto& property) {
    constexpr std::array geometry{"cx", "cy", "d", "height", "r", "rx", "ry", "transform", "width", "x", "y"};
    return std::ranges::count(presentation_attributes, property.first) + std::ranges::count(geometry, property.first) >
           0;
  });
}

/// The simple selectors that an element matches.
using Marks = std::set<std::string>;

Marks marks_of(pugi::xml_node element) {
  Marks marks{"*", std::string(name_of(element)), std::string("#") + element.attribute("id").value()};
  if (element.parent() == element.root()) marks.insert(":root");
  for (std::string_view classes = element.attribute("class").value(); !classes.empty();) {
    marks.insert(std::string(".").append(take_until(classes, " ")));
  }
  return marks;
}

/// Both lists begin with the element, and go on with its ancestors.
bool matches(const std::vector<Marks>& elements, const std::vector<std::vector<std::string>>& lineage) {
  auto wanted = lineage.begin();
  for (auto marks = elements.begin(); marks != elements.end() && wanted != lineage.end(); ++marks) {
    if (std::ranges::all_of(*wanted, [&](const std::string& mark) { return marks->contains(mark); })) ++wanted;
    if (wanted == lineage.begin()) return false;
  }
  return wanted == lineage.end();
}

}  // namespace

std::string_view name_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

Properties declared_in(std::string_view declarations) {
  Properties properties;
  for (const bool important : {false, true}) declare(declarations, important, properties);
  return properties;
}

void Styles::add_sheet(std::string_view sheet) {
  const std::string plain = without_comments(sheet);
  for (std::string_view rest = plain; !rest.empty();) {
    std::string_view selectors = take_until(rest, "{");
    selectors = trimmed(selectors.substr(selectors.rfind(';') + 1));  // After such as "@charset".
    blocks_.emplace_back(take_block(rest));
    if (selectors.starts_with("@font-face")) continue;
    while (!selectors.empty()) add_rule(take_until(selectors, ","));
  }
}

void Styles::add_rule(std::string_view selector) {
  if (selector != ":root" && selector.find_first_of("@[:>+~|\\") != std::string_view::npos) {
    if (ignored_.empty() && bears_on_outline(blocks_.back())) ignored_ = selector;
    return;
  }
  Rule rule{.block = blocks_.size() - 1};
  while (!selector.empty()) {
    Compound compound;
    for (std::string_view word = take_until(selector, " \t\n"); !word.empty();) {
      const std::string& mark = compound.emplace_back(word.substr(0, word.find_first_of(".#", 1)));
      word.remove_prefix(mark.size());
      if (mark != "*") ++rule.specificity[mark[0] == '#' ? 0 : mark[0] == '.' || mark[0] == ':' ? 1 : 2];
    }
    if (!compound.empty()) rule.lineage.push_back(std::move(compound));
  }
  std::ranges::reverse(rule.lineage);
  if (!rule.lineage.empty()) rules_[rule.lineage.front().back()].push_back(rule);
}

Properties Styles::of(pugi::xml_node element) const {
  Properties properties;
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view name = attribute.name(), value = trimmed(attribute.value());
    if (!value.empty() && std::ranges::count(presentation_attributes, name) > 0)
      properties.emplace(name, normal_value(value));
  }
  std::set<std::pair<std::array<int, 3>, std::size_t>> ranked;
  std::vector<Marks> elements;
  for (pugi::xml_node node = element; !node.empty() && !rules_.empty(); node = node.parent())
    elements.push_back(marks_of(node));
  for (const std::string& mark : elements.empty() ? Marks() : elements.front()) {
    const auto candidates = rules_.find(mark);
    if (candidates == rules_.end()) continue;
    for (const Rule& rule : candidates->second) {
      if (matches(elements, rule.lineage)) ranked.emplace(rule.specificity, rule.block);
    }
  }
  const std::string own = without_comments(element.attribute("style").value());
  for (const bool important : {false, true}) {
    for (const auto& [specificity, block] : ranked) declare(blocks_[block], important, properties);
    declare(own, important, properties);
  }
  std::erase_if(properties,
                [](const auto& property) { return property.second == "inherit" || property.second == "unset"; });
  return properties;
}

}  // namespace tenon::svg
