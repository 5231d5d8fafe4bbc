#pragma once

#include <array>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace tenon::svg {

/// Without the prefix of its namespace.
std::string_view name_of(pugi::xml_node element);

/// Values by the name of their property. They are in lower case, but for references and path data.
using Properties = std::map<std::string, std::string, std::less<>>;

/// Of a list such as "fill: none; stroke: red".
Properties declared_in(std::string_view declarations);

/// The cascade of CSS 2.1, for the properties that bear on an outline, and for the selectors that drawing programs
/// write: element names, classes and ids, alone, combined or as ancestors.
class Styles {
 public:
  void add_sheet(std::string_view sheet);

  /// What attributes, rules and `style` say of the element itself. What it leaves to its parent is absent.
  Properties of(pugi::xml_node element) const;

  /// The first selector that matters and was not understood, if any.
  const std::string& ignored() const { return ignored_; }

 private:
  /// Such as {"rect", ".cut", "#lid"}, all of which one element must match.
  using Compound = std::vector<std::string>;

  struct Rule {
    std::vector<Compound> lineage;  ///< The element first, and then its ancestors.
    std::array<int, 3> specificity{};
    std::size_t block = 0;
  };

  void add_rule(std::string_view selector);

  std::vector<std::string> blocks_;                 ///< Declarations, in the order of the sheets.
  std::map<std::string, std::vector<Rule>> rules_;  ///< By one thing that the element must match.
  std::string ignored_;
};

}  // namespace tenon::svg
