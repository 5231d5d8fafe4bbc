#include <fmt/core.h>

#include <array>

#include "eval/interpreter/function.hpp"
#include "eval/interpreter/value.hpp"
#include "lang/script/literals.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

constexpr std::size_t longest_quoted = 60;

void append(std::string& text, const Value& value);

void append(std::string& text, const Record::value_type& field) {
  text += field.first + ": ";
  append(text, field.second);
}

template <typename Items>
void append_all(std::string& text, char open, const Items& items, char close) {
  text += open;
  for (const auto& item : items) {
    if (&item != items.data()) text += ", ";
    append(text, item);
  }
  text += close;
}

void append(std::string& text, const Value& value) {
  if (const double* number = value.number()) {
    text += to_text(*number);
  } else if (const bool* truth = value.boolean()) {
    text += *truth ? "true" : "false";
  } else if (const std::string* string = value.string()) {
    text += string_literal(*string);
  } else if (const List* list = value.list()) {
    append_all(text, '[', *list, ']');
  } else if (const Record* record = value.record()) {
    append_all(text, '{', *record, '}');
  } else if (const Range* range = value.range()) {
    text += to_text(range->first) + (range->includes_last ? ".." : "..<") + to_text(range->last);
    if (range->step) text += " step " + to_text(*range->step);
  } else if (value.function() != nullptr && !value.function()->name.empty()) {
    text += fmt::format("<function {}>", value.function()->name);
  } else {
    text += fmt::format("<{}>", name_of(value.type()));
  }
}

}  // namespace

std::string_view name_of(Value::Type type) {
  constexpr std::array names{"number", "boolean", "string", "list", "range", "record", "function", "profile", "solid"};
  return names[static_cast<std::size_t>(type)];
}

std::string describe(const Value& value) {
  const std::string_view type = name_of(value.type());
  if (value.geometry() != nullptr || value.function() != nullptr) return fmt::format("a {}", type);
  const List* list = value.list();
  if (list == nullptr || list->size() < longest_quoted) {
    if (const std::string text = to_text(value); text.size() <= longest_quoted) {
      return fmt::format("the {} {}", type, text);
    }
  }
  return list != nullptr ? "a list of " + counted(list->size(), "item") : fmt::format("a {}", type);
}

std::string to_text(const Value& value) {
  std::string text;
  append(text, value);
  return text;
}

std::string to_text(double number) { return fmt::format("{:.12g}", number == 0 ? 0.0 : number); }

}  // namespace tenon
