#pragma once

#include <functional>
#include <optional>

#include "io/profile/svg/document.hpp"
#include "io/profile/svg/values.hpp"

namespace tenon::svg {

/// An element in the place where it is drawn, with its style and the lengths that follow from that.
class Element {
 public:
  using Warn = std::function<void(std::string)>;

  /// The root. `warn` is told of styles that are ignored.
  Element(const Document& document, const Warn& warn);
  /// It inherits from `parent`, which must outlive it, and is a `use` for what that refers to.
  Element(pugi::xml_node node, const Element& parent);

  pugi::xml_node node() const { return node_; }
  std::string_view name() const { return name_of(node_); }
  const Document& document() const { return document_; }

  /// The element's own value of a property, or else that of the nearest ancestor that has one. Empty if there is none.
  std::string_view own(std::string_view property) const;
  std::string_view inherited(std::string_view property) const;

  /// In pixels, from CSS or from the attribute; `fallback` if neither gives it. A percentage is a share of `whole`.
  double length(const char* name, double whole, double fallback = 0) const;
  /// The same for a property's value, which is ignored with a warning if it is no length.
  std::optional<double> styled_length(std::string_view value, double whole) const;

  /// From CSS or from the attribute, about the `transform-origin`.
  Transform transform() const;

  Vector2 viewport;  ///< The size that percentages refer to.
  Units units;

 private:
  std::string_view declared(std::string_view property, bool inherits) const;
  std::string_view with_variables(std::string_view value) const;
  void find_font_size();
  Vector3 transform_origin() const;
  void ignore(std::string_view value) const;

  const Document& document_;
  const Warn& warn_;
  const Element* parent_ = nullptr;
  pugi::xml_node node_;
  Properties properties_;
};

/// What a percentage refers to for a length that is neither a width nor a height.
inline double mean_side(Vector2 viewport) { return length(viewport) / std::sqrt(2); }

}  // namespace tenon::svg
