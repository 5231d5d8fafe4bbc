#include "io/profile/svg/document.hpp"

#include <algorithm>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"

namespace tenon::svg {

Document::Document(std::filesystem::path path, std::string_view text) : path_(std::move(path)), text_(text) {
  const pugi::xml_parse_result parsed =
      xml_.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (!parsed) fail("it is not valid XML: " + lower_case(parsed.description()), parsed.offset);
  if (name_of(root()) != "svg") fail("it is XML, but not SVG", root().offset_debug());
  xml_.traverse(*this);
}

pugi::xml_node Document::find(std::string_view reference) const {
  const auto found = by_reference_.find(trimmed(reference));
  return found != by_reference_.end() ? found->second : pugi::xml_node();
}

void Document::fail(std::string_view cause, std::ptrdiff_t offset) const {
  const std::string_view before = text_.substr(0, static_cast<std::size_t>(offset));
  reject(path_, cause, 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')));
}

bool Document::for_each(pugi::xml_node& node) {
  if (node.type() == pugi::node_doctype) declare_entities(node.value());
  if (name_of(node.parent()) == "style") styles_.add_sheet(node.value());
  if (node.type() != pugi::node_element) return true;
  for (const pugi::xml_attribute attribute : node.attributes()) expand_entities(attribute);
  if (is_foreign(node)) node.set_name("metadata");
  if (const pugi::xml_attribute id = node.attribute("id")) by_reference_.emplace(std::string("#") + id.value(), node);
  return true;
}

/// Illustrator declares its namespaces and styles so: <!ENTITY st0 "fill:none;">.
void Document::declare_entities(std::string_view doctype) {
  constexpr std::string_view keyword = "<!ENTITY";
  for (std::size_t start = 0; (start = doctype.find(keyword)) != std::string_view::npos;) {
    doctype.remove_prefix(start + keyword.size());
    const std::size_t open = doctype.find_first_of("\"'");
    const std::size_t close = open < doctype.size() ? doctype.find(doctype[open], open + 1) : open;
    if (close == std::string_view::npos) return;
    entities_.emplace(trimmed(doctype.substr(0, open)), doctype.substr(open + 1, close - open - 1));
    doctype.remove_prefix(close);
  }
}

/// One level deep, so that a small file cannot swell.
void Document::expand_entities(pugi::xml_attribute attribute) {
  std::string_view rest = attribute.value();
  if (entities_.empty() || rest.find('&') == std::string_view::npos) return;
  std::string expanded;
  for (std::size_t end = 0; (end = rest.find(';')) != std::string_view::npos; rest.remove_prefix(end + 1)) {
    const std::size_t start = rest.rfind('&', end);
    const auto found = start < end ? entities_.find(rest.substr(start + 1, end - start - 1)) : entities_.end();
    expanded += rest.substr(0, found != entities_.end() ? start : end + 1);
    if (found == entities_.end()) continue;
    check_limit(path_, expanded_bytes_ += found->second.size(), import_limits::file_bytes, "bytes in entities");
    expanded += found->second;
  }
  attribute.set_value(expanded.append(rest).c_str());
}

/// Files that declare no namespace, or a wrong one throughout, are still read.
bool Document::is_foreign(pugi::xml_node element) {
  while (!bindings_.empty() && bindings_.back().depth >= depth()) bindings_.pop_back();
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view name = attribute.name();
    if (name == "xmlns") bindings_.push_back({depth(), "", attribute.value()});
    if (name.starts_with("xmlns:"))
      bindings_.push_back({depth(), std::string(name.substr(6)) + ':', attribute.value()});
  }
  const std::string_view name = element.name();
  const std::string_view prefix = name.substr(0, name.find(':') + 1);
  const auto binding = std::ranges::find(bindings_.rbegin(), bindings_.rend(), prefix, &Binding::prefix);
  if (binding == bindings_.rend()) return element != root() && !prefix.empty() && prefix != "svg:";
  if (element == root()) root_namespace_ = binding->name;
  return !binding->name.empty() && binding->name != root_namespace_ && binding->name != "http://www.w3.org/2000/svg";
}

const char* reference_of(pugi::xml_node element) {
  for (const pugi::xml_attribute attribute : element.attributes()) {
    if (std::string_view(attribute.name()).ends_with(":href"))
      return element.attribute("href").as_string(attribute.value());
  }
  return element.attribute("href").value();
}

}  // namespace tenon::svg
