#include "eval/openscad/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/diagnostic.hpp"
#include "lang/openscad/recognise.hpp"

namespace tenon {
namespace {

using Kind = OpenScadCall::Argument::Kind;

constexpr double largest_number = 1e15;
constexpr double most_sides = 1e6;

/// OpenSCAD raises a smaller `$fa` or `$fs` to this.
constexpr double finest = 0.01;

}  // namespace

void OpenScadArguments::expect(std::initializer_list<std::string_view> names) const {
  for (const Argument& argument : call_.arguments) {
    const std::string_view name = argument.name;
    if (name.starts_with('$') || std::ranges::find(names, name) != names.end() || name == "convexity") continue;
    throw ScriptError(name.empty() ? fmt::format("the arguments of {} have names in an export", call_.name)
                                   : fmt::format("{} has no argument '{}' in an export", call_.name, name),
                      range_of(file_, name.empty() ? argument.text : name), {{std::string(openscad_source_hint), {}}});
  }
  const auto is_huge = [](double number) { return std::abs(number) > largest_number && std::isfinite(number); };
  if (std::ranges::any_of(call_.numbers, is_huge)) {
    throw ScriptError(fmt::format("{} has a number beyond the limit of {:g}", call_.name, largest_number), range());
  }
}

const OpenScadCall::Argument* OpenScadArguments::find(std::string_view name) const {
  const auto found = std::ranges::find(call_.arguments, name, &Argument::name);
  return found == call_.arguments.end() || found->kind == Kind::undefined ? nullptr : &*found;
}

void OpenScadArguments::reject(std::string_view name, std::string_view wanted) const {
  const Argument* argument = find(name);
  throw ScriptError(
      fmt::format("{} of {} must be {}", name.empty() ? "the argument" : fmt::format("'{}'", name), call_.name, wanted),
      argument != nullptr ? range_of(file_, argument->text) : range());
}

double OpenScadArguments::number(std::string_view name, double otherwise) const {
  const Argument* argument = find(name);
  if (argument == nullptr) return otherwise;
  if (argument->kind != Kind::number) reject(name, "a number");
  return call_.numbers[argument->first_number];
}

std::string_view OpenScadArguments::text(std::string_view name, std::string_view otherwise) const {
  const Argument* argument = find(name);
  if (argument == nullptr) return otherwise;
  if (argument->kind != Kind::string) reject(name, "a string");
  return argument->text;
}

Vector3 OpenScadArguments::vector(std::string_view name, Vector3 otherwise) const {
  const Argument* argument = find(name);
  if (argument == nullptr) return otherwise;
  const std::span<const double> numbers = call_.numbers_of(*argument);
  if (argument->kind == Kind::number) return {numbers[0], numbers[0], numbers[0]};
  if (argument->kind != Kind::list || argument->row_count > 0 || numbers.size() > 3) reject(name, "a vector");
  for (std::size_t axis = 0; axis < numbers.size(); ++axis) otherwise[axis] = numbers[axis];
  return otherwise;
}

std::span<const double> OpenScadArguments::numbers(std::string_view name) const {
  const Argument* argument = find(name);
  const bool is_plain = argument != nullptr && argument->kind == Kind::list && argument->row_count == 0;
  return is_plain ? call_.numbers_of(*argument) : std::span<const double>();
}

std::vector<std::span<const double>> OpenScadArguments::rows(std::string_view name) const {
  const Argument* argument = find(name);
  if (argument == nullptr) return {};
  if (argument->kind != Kind::list || (argument->row_count == 0 && argument->number_count > 0)) {
    reject(name, "a list of lists");
  }
  std::vector<std::span<const double>> all(argument->row_count);
  for (std::size_t row = 0; row < all.size(); ++row) all[row] = call_.row_of(*argument, row);
  return all;
}

FacetRule OpenScadArguments::facet_rule() const {
  const FacetRule usual;
  const double count = number("$fn", usual.count);
  if (count > most_sides && std::isfinite(count)) reject("$fn", fmt::format("at most {:.0f}", most_sides));
  return {count > 0 || std::isfinite(count) ? count : 3, std::max(finest, number("$fa", usual.degrees)),
          std::max(finest, number("$fs", usual.length)), polygon_limit_};
}

}  // namespace tenon
