#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace tenon::three_mf {

/// An element with the namespaces that are in force in it, which pugixml does not track. It must not outlive its
/// parent.
class Element {
 public:
  explicit Element(pugi::xml_node node, const Element* parent = nullptr);

  /// Without its prefix.
  std::string_view name() const { return name_; }
  std::string_view space() const { return space_; }
  std::string_view text() const;

  /// Empty for a prefix that is not declared.
  std::string_view namespace_of(std::string_view prefix) const;

  /// Without the space around it, and empty if it is missing.
  std::string_view attribute(const char* name) const;
  std::string_view attribute(std::string_view space, std::string_view name) const;

  /// The attribute, if it is a whole number that is not negative.
  std::optional<std::uint64_t> whole_number(const char* name) const;

  template <typename Visit>
  void each_child(const Visit& visit) const {
    for (const pugi::xml_node child : node_.children()) {
      if (child.type() == pugi::node_element) visit(Element(child, this));
    }
  }

  /// Visits the children of this name that are in this element's namespace.
  template <typename Visit>
  void each(std::string_view name, const Visit& visit) const {
    each_child([&](const Element& child) {
      if (child.name() == name && child.space() == space()) visit(child);
    });
  }

  /// The same for the children of those.
  template <typename Visit>
  void each(std::string_view list, std::string_view name, const Visit& visit) const {
    each(list, [&](const Element& child) { child.each(name, visit); });
  }

 private:
  pugi::xml_node node_;
  const Element* parent_;
  std::map<std::string_view, std::string_view> declared_;
  std::string_view name_, space_;
};

/// A parsed part, in UTF-8 or UTF-16. No entity is expanded, and nothing outside the part is read.
class Document {
 public:
  explicit Document(std::string bytes);

  /// Why it is not XML, or nothing if it is.
  std::optional<std::string> fault() const;
  Element root() const { return Element(document_.document_element()); }

 private:
  std::string bytes_;
  pugi::xml_document document_;
  pugi::xml_parse_result result_;
};

}  // namespace tenon::three_mf
