#include "eval/interpreter/call.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/interpreter.hpp"
#include "eval/interpreter/limits.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

bool is_coordinate(const Value& value) {
  return value.number() != nullptr && std::abs(*value.number()) <= limits::coordinate;
}

template <std::size_t size>
std::array<double, size> coordinates(const Argument& argument) {
  const List* items = argument.value().list();
  if (items == nullptr || items->size() != size) argument.reject(fmt::format("a list of {} numbers", size));
  std::array<double, size> numbers{};
  for (std::size_t i = 0; i < size; ++i) {
    numbers[i] = is_coordinate((*items)[i]) ? *(*items)[i].number() : argument.items()[i].coordinate();
  }
  return numbers;
}

}  // namespace

double Argument::number() const {
  if (value_.number() == nullptr) reject("a number");
  return *value_.number();
}

double Argument::coordinate() const {
  if (std::abs(number()) > limits::coordinate)
    reject(fmt::format("within the limit of ±{}", to_text(limits::coordinate)));
  return number();
}

double Argument::positive() const {
  if (number() <= 0) reject("positive");
  if (number() < limits::least_size) reject(fmt::format("at least {}", limits::least_size));
  return coordinate();
}

double Argument::not_negative() const {
  if (number() < 0) reject("zero or more");
  return coordinate();
}

double Argument::not_zero() const {
  if (std::abs(number()) < limits::least_size) reject("a number that is not zero");
  return coordinate();
}

int Argument::whole(int least, int most) const {
  const double nearest = std::round(number());
  constexpr double arithmetic_error = 1e-9;  // So that 0.3 / 0.1 is a whole number.
  if (std::abs(number() - nearest) > arithmetic_error || nearest < least || nearest > most) {
    reject(fmt::format("a whole number from {} to {}", least, most));
  }
  return static_cast<int>(nearest);
}

bool Argument::boolean() const {
  if (value_.boolean() == nullptr) reject("true or false");
  return *value_.boolean();
}

const std::string& Argument::text() const {
  if (value_.string() == nullptr) reject("a string");
  return *value_.string();
}

std::size_t Argument::choice(std::initializer_list<std::string_view> options) const {
  const auto* found = value_.string() != nullptr ? std::ranges::find(options, text()) : options.end();
  if (found == options.end()) reject("one of the strings " + quoted_list(options, "or"));
  return static_cast<std::size_t>(found - options.begin());
}

std::filesystem::path Argument::input_path() const {
  std::filesystem::path path = Scripts::resolved(text(), call_->range());
  call_->interpreter().scripts().note_input(path);
  return path;
}

Vector2 Argument::vector2() const {
  const auto [x, y] = coordinates<2>(*this);
  return {x, y};
}

Point2 Argument::point2() const { return Point2{} + vector2(); }

Vector3 Argument::vector3() const {
  const auto [x, y, z] = coordinates<3>(*this);
  return {x, y, z};
}

Point3 Argument::point3() const { return as_point(vector3()); }

Vector3 Argument::direction() const {
  const Vector3 vector = vector3();
  if (length(vector) < limits::least_direction) reject("a direction, which is not zero");
  return vector;
}

std::vector<Geometry> Argument::geometries() const {
  std::vector<Geometry> found;
  if (gather_geometry(value_, found) == nullptr) return found;
  if (value_.list() != nullptr && holds_geometry(value_)) {
    for (const Argument& item : items()) item.geometries();  // Names the item at fault.
  }
  reject("a solid or a profile");
}

Geometry Argument::geometry() const {
  if (const Geometry* single = value_.geometry()) return *single;
  return combined(call_->dag(), Operation::unite, geometries(), call_->range());
}

Geometry Argument::of_dimension(Dimension dimension, std::string_view wanted) const {
  const bool possible = holds_geometry(value_) || value_ == List();
  const std::optional<Geometry> found = possible ? with_dimension(call_->dag(), geometry(), dimension) : std::nullopt;
  if (!found) reject(wanted);
  return *found;
}

Geometry Argument::solid() const { return of_dimension(Dimension::solid, "a solid"); }
Geometry Argument::profile_anywhere() const { return of_dimension(Dimension::profile, "a profile"); }

Geometry Argument::profile() const {
  const Geometry found = profile_anywhere();
  if (!is_on_plane(call_->dag(), found)) return found;
  throw ScriptError(
      fmt::format("'{}{}' of {} must be a profile that is not 'on' a plane yet", name_, path_, call_->name()), range_);
}

List Argument::list() const {
  const std::optional<Value> items = as_list(value_);
  if (!items) reject("a list");
  return *items->list();
}

std::vector<Argument> Argument::items() const {
  List values = list();
  std::vector<Argument> parts;
  parts.reserve(values.size());
  for (Value& item : values) {
    call_->check_cancellation();
    parts.push_back(part(std::move(item), fmt::format("[{}]", parts.size())));
  }
  return parts;
}

Argument Argument::field(std::string_view name) const {
  const Value* found = value_.field(name);
  if (found == nullptr) reject(fmt::format("a record with the field '{}'", name));
  return part(*found, fmt::format(".{}", name));
}

Argument Argument::operator()(List arguments) const {
  if (value_.function() == nullptr) reject("a function");
  std::vector<Passed> passed;
  for (Value& argument : arguments) passed.push_back({.value = std::move(argument), .range = range_});
  return part(call_->interpreter().call(value_, std::move(passed), range_), "(...)");
}

void Argument::reject(std::string_view wanted) const {
  throw ScriptError(
      fmt::format("'{}{}' of {} must be {}, but is {}", name_, path_, call_->name(), wanted, describe(value_)), range_);
}

Argument Argument::part(Value value, std::string_view step) const {
  Argument result(*call_, std::move(value), name_, range_);
  result.path_.append(path_).append(step);
  return result;
}

Argument Call::operator[](std::string_view parameter) const {
  const auto found = std::ranges::find(arguments_, parameter, &Passed::name);
  if (found == arguments_.end()) fail(fmt::format("{} needs '{}'", name(), parameter));
  return {*this, found->value, found->name, found->range};
}

bool Call::has(std::string_view parameter) const {
  return std::ranges::find(arguments_, parameter, &Passed::name) != arguments_.end();
}

SourceRange Call::range() const { return interpreter_.user_range(range_); }
Dag& Call::dag() const { return interpreter_.dag(); }
Evaluator& Call::evaluator() const { return interpreter_.evaluator(); }
void Call::check_cancellation() const { evaluator().settings().cancellation.check(); }
void Call::warn(const std::string& message) const { interpreter_.warn(message, range_); }
void Call::fail(const std::string& message) const { throw ScriptError(message, range_); }

}  // namespace tenon
