#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "stdlib/groups.hpp"

namespace tenon {
namespace {

using Numbers = std::vector<double>;

Numbers numbers_of(const Argument& argument) {
  Numbers numbers;
  for (const Argument& item : argument.items()) numbers.push_back(item.number());
  return numbers;
}

Numbers numbers_like(const Numbers& first, const Argument& argument) {
  Numbers numbers = numbers_of(argument);
  if (numbers.size() != first.size()) argument.reject(fmt::format("a list of {} numbers, like 'a'", first.size()));
  return numbers;
}

double finite(const Call& call, double number) {
  if (!std::isfinite(number)) call.fail(fmt::format("the result of {} is too large for a number", call.name()));
  return number;
}

double length_of(const Call& call, const Numbers& vector) {
  return finite(call, std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0)));
}

Value dot_product(Call& call) {
  const Numbers a = numbers_of(call["a"]), b = numbers_like(a, call["b"]);
  return finite(call, std::inner_product(a.begin(), a.end(), b.begin(), 0.0));
}

Value cross_product(Call& call) {
  if (call["a"].list().size() == 2) return cross(call["a"].vector2(), call["b"].vector2());
  return cross(call["a"].vector3(), call["b"].vector3());
}

Value unit_vector(Call& call) {
  const Numbers vector = numbers_of(call["v"]);
  const double size = length_of(call, vector);
  if (size == 0) call["v"].reject("a direction, which is not zero");
  List result;
  for (const double number : vector) result.emplace_back(number / size);
  return result;
}

Value between(Call& call) {
  const double share = call["t"].number();
  const auto mixed = [&](double a, double b) { return finite(call, std::lerp(a, b, share)); };
  if (call["a"].value().list() == nullptr) return mixed(call["a"].number(), call["b"].number());
  const Numbers a = numbers_of(call["a"]), b = numbers_like(a, call["b"]);
  List result;
  for (std::size_t i = 0; i < a.size(); ++i) result.emplace_back(mixed(a[i], b[i]));
  return result;
}

}  // namespace

BuiltinGroup vector_builtins() {
  return {"Vectors",
          {
              {"norm(v)", "The length of a vector.", "norm([3, 4])",
               [](Call& call) -> Value { return length_of(call, numbers_of(call["v"])); }},
              {"unit(v)", "The vector of length 1 in the direction of `v`.", "unit([3, 4])", unit_vector},
              {"dot(a, b)", "The dot product.", "dot([1, 2, 3], [4, 5, 6])", dot_product},
              {"cross(a, b)", "The cross product: a vector in space, and a number in the plane.",
               "cross([1, 0, 0], [0, 1, 0])", cross_product},
              {"lerp(a, b, t)", "The number or vector that is `a` at `t` = 0 and `b` at `t` = 1.",
               "lerp([0, 0], [4, 2], 0.25)", between},
          }};
}

}  // namespace tenon
