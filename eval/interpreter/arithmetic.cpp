#include "eval/interpreter/arithmetic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

using syntax::Operator;

[[noreturn]] void refuse(Operator operation, const Value& left, const Value& right, SourceRange place) {
  const std::string a = describe(left), b = describe(right);
  const bool some_string = left.string() != nullptr || right.string() != nullptr;
  const bool some_solid = left.geometry() != nullptr || right.geometry() != nullptr;
  std::string message;
  switch (operation) {
    case Operator::add:
      message = fmt::format("cannot add {} and {}{}", a, b, some_string ? "; str(...) makes a string of anything" : "");
      break;
    case Operator::subtract:
      message = fmt::format("cannot subtract {} from {}", b, a);
      break;
    case Operator::multiply:
      message = fmt::format("cannot multiply {} by {}{}", a, b,
                            some_solid                                          ? "; see 'scale' and '&'"
                            : left.list() != nullptr && right.list() != nullptr ? "; see 'dot' and 'cross'"
                                                                                : "");
      break;
    case Operator::intersect:
      message = fmt::format("'&' intersects solids or profiles, and not {} and {}", a, b);
      break;
    case Operator::step:
      message = fmt::format("'step' stands between a range and a number, and not {} and {}", a, b);
      break;
    default:
      message = fmt::format("cannot use '{}' on {} and {}", place.text(), a, b);
  }
  throw ScriptError(message, place);
}

double calculate_numbers(Operator operation, double a, double b, SourceRange place) {
  if ((operation == Operator::divide || operation == Operator::remainder) && b == 0) {
    throw ScriptError("division by zero", place);
  }
  switch (operation) {
    case Operator::add:
      return a + b;
    case Operator::subtract:
      return a - b;
    case Operator::multiply:
      return a * b;
    case Operator::divide:
      return a / b;
    case Operator::remainder: {
      const double rest = std::fmod(a, b);
      return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }
    case Operator::power:
      if (a == 0 && b < 0) throw ScriptError("division by zero: 0 has no negative power", place);
      return std::pow(a, b);
    default:
      refuse(operation, a, b, place);
  }
}

template <typename Change>
Value for_each_item(const List& items, Change change) {
  List result;
  result.reserve(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) result.push_back(change(i));
  return result;
}

Value calculate_arithmetic(Operator operation, const Value& left, const Value& right, SourceRange place) {
  if (left.number() != nullptr && right.number() != nullptr) {
    const double result = calculate_numbers(operation, *left.number(), *right.number(), place);
    if (std::isfinite(result)) return result;
    throw ScriptError(fmt::format("({}) {} ({}) is {}", to_text(left), place.text(), to_text(right),
                                  std::isnan(result) ? "not a real number" : "too large for a number"),
                      place);
  }
  const auto part = [&](const Value& a, const Value& b) { return calculate_arithmetic(operation, a, b, place); };
  const List *first = left.list(), *second = right.list();
  if (first != nullptr && second != nullptr && (operation == Operator::add || operation == Operator::subtract)) {
    if (first->size() != second->size()) {
      throw ScriptError(
          fmt::format("'{}' needs vectors of one length, but they have {} and {} items{}", place.text(), first->size(),
                      second->size(), operation == Operator::add ? "; 'concat' joins lists" : ""),
          place);
    }
    return for_each_item(*first, [&](std::size_t i) { return part((*first)[i], (*second)[i]); });
  }
  if (first != nullptr && right.number() != nullptr &&
      (operation == Operator::multiply || operation == Operator::divide)) {
    return for_each_item(*first, [&](std::size_t i) { return part((*first)[i], right); });
  }
  if (left.number() != nullptr && second != nullptr && operation == Operator::multiply) {
    return for_each_item(*second, [&](std::size_t i) { return part(left, (*second)[i]); });
  }
  if (left.string() != nullptr && right.string() != nullptr && operation == Operator::add) {
    return *left.string() + *right.string();
  }
  refuse(operation, left, right, place);
}

std::partial_ordering order(Operator operation, const Value& left, const Value& right, SourceRange place) {
  if (left.number() != nullptr && right.number() != nullptr) return *left.number() <=> *right.number();
  if (left.string() != nullptr && right.string() != nullptr) return *left.string() <=> *right.string();
  refuse(operation, left, right, place);
}

Value make_range(Operator operation, const Value& left, const Value& right, SourceRange place) {
  if (right.number() == nullptr) refuse(operation, left, right, place);
  if (operation != Operator::step) {
    if (left.number() == nullptr) refuse(operation, left, right, place);
    return Range{.first = *left.number(), .last = *right.number(), .includes_last = operation == Operator::range};
  }
  if (left.range() == nullptr) refuse(operation, left, right, place);
  if (*right.number() == 0) throw ScriptError("a range's step cannot be zero", place);
  Range range = *left.range();
  range.step = *right.number();
  return range;
}

std::size_t checked_index(const Value& index, double size, const Value& target, SourceRange place) {
  const double* number = index.number();
  if (number == nullptr || *number != std::floor(*number)) {
    throw ScriptError(fmt::format("an index must be a whole number, but is {}", describe(index)), place);
  }
  if (*number < 0 || *number >= std::min(size, 0x1p53)) {
    const std::string bounds = size == 0 ? "is empty" : fmt::format("has the indices 0 to {}", to_text(size - 1));
    throw ScriptError(fmt::format("there is no index {}: the {} {}", to_text(index), name_of(target.type()), bounds),
                      place);
  }
  return static_cast<std::size_t>(*number);
}

std::string characters_at(const Value& target, const List& indices, SourceRange place) {
  const std::string& text = *target.string();
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (starts_character(text[at])) starts.push_back(at);
  }
  std::string result;
  for (const Value& index : indices) {
    const std::size_t i = checked_index(index, static_cast<double>(starts.size() - 1), target, place);
    result.append(text, starts[i], starts[i + 1] - starts[i]);
  }
  return result;
}

}  // namespace

Value calculate(Operator operation, const Value& left, const Value& right, SourceRange place) {
  switch (operation) {
    case Operator::equal:
      return left == right;
    case Operator::unequal:
      return left != right;
    case Operator::less:
      return std::is_lt(order(operation, left, right, place));
    case Operator::less_or_equal:
      return std::is_lteq(order(operation, left, right, place));
    case Operator::greater:
      return std::is_gt(order(operation, left, right, place));
    case Operator::greater_or_equal:
      return std::is_gteq(order(operation, left, right, place));
    case Operator::range:
    case Operator::open_range:
    case Operator::step:
      return make_range(operation, left, right, place);
    default:
      return calculate_arithmetic(operation, left, right, place);
  }
}

Value negated(const Value& value, SourceRange place) {
  if (const double* number = value.number()) return -*number;
  const List* items = value.list();
  if (items == nullptr) throw ScriptError(fmt::format("cannot negate {}", describe(value)), place);
  return for_each_item(*items, [&](std::size_t i) { return negated((*items)[i], place); });
}

bool truth_of(const Value& value, std::string_view what, SourceRange place) {
  if (const bool* truth = value.boolean()) return *truth;
  throw ScriptError(fmt::format("{} must be true or false, but is {}", what, describe(value)), place);
}

Value item_of(const Value& target, const Value& index, SourceRange place) {
  if (target.record() != nullptr && index.string() != nullptr) {
    if (const Value* field = target.field(*index.string())) return *field;
    throw ScriptError(fmt::format("the record has no field '{}'", *index.string()), place);
  }
  const std::optional<Value> slice = index.range() != nullptr ? as_list(index) : std::nullopt;
  if (target.string() != nullptr) return characters_at(target, slice ? *slice->list() : List{index}, place);
  if (target.list() == nullptr && target.range() == nullptr) {
    throw ScriptError(fmt::format("cannot take an item of {}", describe(target)), place);
  }
  if (slice) {
    return for_each_item(*slice->list(), [&](std::size_t i) { return item_of(target, (*slice->list())[i], place); });
  }
  if (const Range* range = target.range()) return range->item(checked_index(index, range->count(), target, place));
  return (*target.list())[checked_index(index, static_cast<double>(target.list()->size()), target, place)];
}

std::optional<Value> field_of(const Value& target, std::string_view name) {
  if (const Value* field = target.field(name)) return *field;
  const std::size_t axis = name.size() == 1 ? std::string_view("xyz").find(name) : std::string_view::npos;
  if (target.list() != nullptr && axis < target.list()->size()) return (*target.list())[axis];
  return std::nullopt;
}

}  // namespace tenon
