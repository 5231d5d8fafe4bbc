#include "eval/interpreter/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lang/diagnostic.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

using Parameters = std::span<const syntax::Parameter>;

std::string title(std::string_view function) { return function.empty() ? "this function" : std::string(function); }

std::vector<std::string_view> names_of(Parameters parameters) {
  std::vector<std::string_view> names;
  for (const syntax::Parameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

std::string what_it_takes(Parameters parameters) {
  return parameters.empty() ? "it takes none" : "it takes " + quoted_list(names_of(parameters));
}

void collect_the_rest(std::vector<Passed>& arguments, std::size_t first, SourceRange range) {
  List rest;
  for (std::size_t i = first; i < arguments.size(); ++i) rest.push_back(std::move(arguments[i].value));
  arguments.resize(first);
  arguments.push_back({.value = std::move(rest), .range = range});
}

Value halved(std::string_view function, const Passed& diameter, const Value& value) {
  if (value.list() != nullptr) {
    List halves;
    for (const Value& item : *value.list()) halves.push_back(halved(function, diameter, item));
    return halves;
  }
  if (value.number() != nullptr && *value.number() >= 0) return *value.number() / 2;
  throw ScriptError(fmt::format("'{}' of {} must be a diameter, but is {}", diameter.name, function, describe(value)),
                    diameter.range);
}

/// Turns an argument that names a diameter into the radius that the function takes.
void take_as_radius(std::string_view function, Parameters parameters, Passed& argument) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> radii{
      {{"d", "r"}, {"top_d", "top"}, {"major_d", "major"}, {"minor_d", "minor"}, {"bend_d", "bend"}}};
  const auto takes = [&](std::string_view name) {
    return std::ranges::count(parameters, name, &syntax::Parameter::name) > 0;
  };
  for (const auto& [diameter, radius] : radii) {
    if (argument.name == diameter && takes(radius) && !takes(diameter))
      argument = {radius, halved(function, argument, argument.value), argument.range};
  }
}

void place_by_name(std::string_view function, Parameters parameters, Passed argument, std::vector<Passed>& placed,
                   Diameters diameters) {
  const std::string_view written = argument.name;
  const SourceRange name = range_of(*argument.range.file, written);
  if (diameters == Diameters::accepted) take_as_radius(function, parameters, argument);
  const auto parameter = std::ranges::find(parameters, argument.name, &syntax::Parameter::name);
  if (parameter == parameters.end() || parameter->collects) {
    std::string hint = did_you_mean(argument.name, names_of(parameters));
    if (hint.empty()) hint = "; " + what_it_takes(parameters);
    throw ScriptError(fmt::format("{} has no parameter '{}'{}", title(function), argument.name, hint), name);
  }
  Passed& place = placed[parameter - parameters.begin()];
  if (!place.name.empty()) {
    const std::string how = written == argument.name ? "" : fmt::format(", once as the diameter '{}'", written);
    throw ScriptError(fmt::format("{} is given '{}' twice{}", title(function), argument.name, how), name);
  }
  place = std::move(argument);
}

}  // namespace

void match_arguments(std::string_view function, Parameters parameters, std::vector<Passed>& arguments,
                     SourceRange range, Diameters diameters) {
  const auto first_named = std::ranges::find_if(arguments, [](const Passed& each) { return !each.name.empty(); });
  std::vector<Passed> named(std::make_move_iterator(first_named), std::make_move_iterator(arguments.end()));
  arguments.erase(first_named, arguments.end());

  const auto collector =
      static_cast<std::size_t>(std::ranges::find_if(parameters, &syntax::Parameter::collects) - parameters.begin());
  const bool collects = collector < parameters.size();
  if (collects && arguments.size() >= collector) collect_the_rest(arguments, collector, range);
  if (arguments.size() > parameters.size()) {
    throw ScriptError(fmt::format("{} is given {}, but {}", title(function), counted(arguments.size(), "argument"),
                                  what_it_takes(parameters)),
                      arguments[parameters.size()].range);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i].name = parameters[i].name;
  arguments.resize(parameters.size());
  if (collects && arguments[collector].name.empty()) arguments[collector] = {parameters[collector].name, List(), range};
  for (Passed& argument : named) place_by_name(function, parameters, std::move(argument), arguments, diameters);

  std::vector<std::string_view> missing;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (arguments[i].name.empty() && parameters[i].fallback == nullptr && !parameters[i].optional) {
      missing.push_back(parameters[i].name);
    }
  }
  if (!missing.empty()) throw ScriptError(fmt::format("{} needs {}", title(function), quoted_list(missing)), range);
}

}  // namespace tenon
