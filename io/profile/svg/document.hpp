#pragma once

#include <filesystem>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/profile/svg/styles.hpp"

namespace tenon::svg {

/// The XML of an SVG file. Entities in attributes are expanded, and elements of other namespaces are renamed
/// "metadata", which draws nothing.
class Document : private pugi::xml_tree_walker {
 public:
  /// The text must outlive it.
  Document(std::filesystem::path path, std::string_view text);

  pugi::xml_node root() const { return xml_.document_element(); }
  const Styles& styles() const { return styles_; }

  /// The element that a reference such as "#lid" names, or an empty node.
  pugi::xml_node find(std::string_view reference) const;

  /// Rejects the file, with the line of an offset into its text.
  [[noreturn]] void fail(std::string_view cause, std::ptrdiff_t offset) const;

 private:
  struct Binding {
    int depth = 0;
    std::string prefix, name;
  };

  bool for_each(pugi::xml_node& node) override;
  void declare_entities(std::string_view doctype);
  void expand_entities(pugi::xml_attribute attribute);
  bool is_foreign(pugi::xml_node element);

  std::filesystem::path path_;
  std::string_view text_;
  pugi::xml_document xml_;
  Styles styles_;
  std::map<std::string, pugi::xml_node, std::less<>> by_reference_;
  std::map<std::string_view, std::string_view> entities_;
  std::size_t expanded_bytes_ = 0;
  std::vector<Binding> bindings_;  ///< The namespaces that are declared around the element being visited.
  std::string root_namespace_;
};

/// The `href`, with any prefix or none.
const char* reference_of(pugi::xml_node element);

}  // namespace tenon::svg
