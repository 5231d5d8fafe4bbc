#include "io/mesh/three_mf/xml.hpp"

#include <fmt/core.h>

#include <charconv>
#include <new>

#include "io/files/letters.hpp"

namespace tenon::three_mf {
namespace {

struct QualifiedName {
  std::string_view prefix, local;
};

QualifiedName qualified(std::string_view name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) return {"", name};
  return {name.substr(0, colon), name.substr(colon + 1)};
}

}  // namespace

Element::Element(pugi::xml_node node, const Element* parent) : node_(node), parent_(parent) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    const std::string_view name = attribute.name();
    if (name == "xmlns" || name.starts_with("xmlns:")) {
      declared_.emplace(name == "xmlns" ? "" : qualified(name).local, trimmed(attribute.value()));
    }
  }
  const auto [prefix, local] = qualified(node.name());
  name_ = local;
  space_ = namespace_of(prefix);
}

std::string_view Element::text() const { return trimmed(node_.text().get()); }

std::string_view Element::namespace_of(std::string_view prefix) const {
  for (const Element* element = this; element != nullptr; element = element->parent_) {
    if (const auto found = element->declared_.find(prefix); found != element->declared_.end()) return found->second;
  }
  return {};
}

std::string_view Element::attribute(const char* name) const { return trimmed(node_.attribute(name).value()); }

std::string_view Element::attribute(std::string_view space, std::string_view name) const {
  for (const pugi::xml_attribute attribute : node_.attributes()) {
    const auto [prefix, local] = qualified(attribute.name());
    if (local == name && !prefix.empty() && namespace_of(prefix) == space) return trimmed(attribute.value());
  }
  return {};
}

std::optional<std::uint64_t> Element::whole_number(const char* name) const {
  std::string_view digits = attribute(name);
  if (digits.starts_with('+')) digits.remove_prefix(1);
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

Document::Document(std::string bytes)
    : bytes_(std::move(bytes)), result_(document_.load_buffer_inplace(bytes_.data(), bytes_.size())) {
  if (result_.status == pugi::status_out_of_memory) throw std::bad_alloc();
}

std::optional<std::string> Document::fault() const {
  if (result_) return std::nullopt;
  return fmt::format("{} at byte {}", lower_case(result_.description()), result_.offset);
}

}  // namespace tenon::three_mf
