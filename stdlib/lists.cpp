#include <algorithm>
#include <cmath>

#include "stdlib/groups.hpp"

namespace tenon {
namespace {

Value length_of(Call& call) {
  const Argument argument = call["items"];
  const Value& value = argument.value();
  if (value.list() != nullptr) return value.list()->size();
  if (value.range() != nullptr && std::isfinite(value.range()->count())) return value.range()->count();
  if (value.string() != nullptr) return count_characters(*value.string());
  if (value.record() != nullptr) return value.record()->size();
  argument.reject("a list, a range, a string or a record");
}

List joined(const Argument& lists) {
  List all;
  for (const Argument& each : lists.items()) {
    const List items = each.list();
    check_list_length(static_cast<double>(all.size() + items.size()));
    all.insert(all.end(), items.begin(), items.end());
  }
  return all;
}

Value reversed(Call& call) {
  List items = call["items"].list();
  std::ranges::reverse(items);
  return items;
}

template <typename KeyOf>
List sorted_by(const Call& call, const std::vector<Argument>& keys, KeyOf key_of) {
  std::vector<std::pair<decltype(key_of(keys.front())), std::size_t>> order;
  for (const Argument& key : keys) order.emplace_back(key_of(key), order.size());
  std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
    call.check_cancellation();
    return a < b;
  });
  const List values = call["items"].list();
  List result;
  for (const auto& [key, index] : order) result.push_back(values[index]);
  return result;
}

Value sorted(Call& call) {
  std::vector<Argument> keys = call["items"].items();
  if (call.has("key")) {
    for (Argument& key : keys) key = call["key"]({key.value()});
  }
  if (!keys.empty() && keys.front().value().string() != nullptr) {
    return sorted_by(call, keys, [](const Argument& key) { return std::string_view(key.text()); });
  }
  return sorted_by(call, keys, [](const Argument& key) { return key.number(); });
}

Value mapped(Call& call) {
  const Argument function = call["f"];
  List items = call["items"].list();
  for (Value& item : items) item = function({item}).value();
  return items;
}

Value filtered(Call& call) {
  const Argument test = call["test"];
  List items = call["items"].list();
  std::erase_if(items, [&](const Value& item) { return !test({item}).boolean(); });
  return items;
}

Value folded(Call& call) {
  const Argument function = call["f"];
  Value result = call["start"].value();
  for (const Value& item : call["items"].list()) result = function({result, item}).value();
  return result;
}

Value total(const std::vector<Argument>& items, const Call& call) {
  if (items.empty() || items.front().value().list() == nullptr) {
    double sum = 0;
    for (const Argument& item : items) sum += item.number();
    if (!std::isfinite(sum)) call.fail("the sum is too large for a number");
    return sum;
  }
  std::vector<std::vector<Argument>> columns(items.front().list().size());
  for (const Argument& item : items) {
    const std::vector<Argument> row = item.items();
    if (row.size() != columns.size()) item.reject("as long as the first vector");
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
  }
  List sums;
  for (const std::vector<Argument>& column : columns) sums.push_back(total(column, call));
  return sums;
}

template <bool wanted>
bool includes_truth(const Call& call) {
  return std::ranges::count(call["items"].items(), wanted, &Argument::boolean) > 0;
}

Value holds(Call& call) {
  const Value whole = call["items"].value(), part = call["item"].value();
  if (whole.string() != nullptr) return whole.string()->find(call["item"].text()) != std::string::npos;
  if (whole.record() != nullptr) return whole.field(call["item"].text()) != nullptr;
  return std::ranges::count(call["items"].list(), part) > 0;
}

Value field_names(Call& call) {
  const Argument argument = call["record"];
  if (argument.value().record() == nullptr) argument.reject("a record");
  List names;
  for (const auto& [name, value] : *argument.value().record()) names.emplace_back(name);
  return names;
}

}  // namespace

BuiltinGroup list_builtins() {
  return {
      "Lists and records",
      {
          {"len(items)", "The number of items, characters or fields.", "len(0..<4)", length_of},
          {"concat(lists...)", "The items of several lists or ranges, one after another.", "concat([9], 1..3)",
           [](Call& call) -> Value { return joined(call["lists"]); }},
          {"flatten(lists)", "The items of the lists in a list, one after another.", "flatten([[1, 2], [3]])",
           [](Call& call) -> Value { return joined(call["lists"]); }},
          {"reverse(items)", "The items from last to first.", "reverse(1..3)", reversed},
          {"sort(items, key?)",
           "Numbers or strings in rising order, or any items by `key(item)`. Equal ones keep their order.",
           "sort([3, -1, -2], key = abs)", sorted},
          {"map(items, f)", "`f(item)` for each item.", "map([1, 4, 9], sqrt)", mapped},
          {"filter(items, test)", "The items for which `test(item)` is true.", "filter(1..6, (n) => n % 2 == 0)",
           filtered},
          {"fold(items, start, f)", "Starts with `start`, and replaces the result by `f(result, item)` for each item.",
           "fold(1..5, 1, (product, n) => product * n)", folded},
          {"sum(items)", "The sum of numbers or of vectors; 0 for none.", "sum([[1, 2], [3, 4]])",
           [](Call& call) { return total(call["items"].items(), call); }},
          {"any(items)", "Whether one of the booleans is true.", "any([false, true])",
           [](Call& call) -> Value { return includes_truth<true>(call); }},
          {"all(items)", "Whether none of the booleans is false.", "all([false, true])",
           [](Call& call) -> Value { return !includes_truth<false>(call); }},
          {"contains(items, item)",
           "Whether a list has this item, a string this piece, or a record a field of this name.",
           "contains([3, 4, 5], 4)", holds},
          {"keys(record)", "The names of a record's fields. `record[name]` gives a field by its name.",
           "keys({r: 2, h: 5})", field_names},
      }};
}

}  // namespace tenon
