#pragma once

#include <algorithm>

#include "eval/interpreter/value.hpp"

namespace tenon {

/// A part is a record with a `solid`. The record of a face or an edge has one too, but stands for less.
inline bool is_part(const Value& value) { return value.field("solid") != nullptr && value.field("element") == nullptr; }

/// A drawing is a record with the `solid` that it shows, which may be parts, and a record of how it does so.
inline bool is_drawing(const Value& value) {
  const Value* settings = is_part(value) ? value.field("drawing") : nullptr;
  return settings != nullptr && settings->field("views") != nullptr && settings->field("projection") != nullptr;
}

/// The parts that an assembly is made of. Null for a single part, even if its record has a list called `parts`.
inline const List* components_of(const Value& part) {
  const Value* field = part.field("assembly") != nullptr ? part.field("parts") : nullptr;
  const List* items = field != nullptr ? field->list() : nullptr;
  return items != nullptr && !items->empty() && std::ranges::all_of(*items, is_part) ? items : nullptr;
}

}  // namespace tenon
