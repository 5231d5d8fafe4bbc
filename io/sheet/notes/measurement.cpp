#include "io/sheet/notes/measurement.hpp"

#include <fmt/core.h>

#include "kernel/base/tolerances/drawings.hpp"

namespace tenon::drawings {
namespace {

std::string with_decimals(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", number, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

}  // namespace

bool are_parallel(Vector3 one, Vector3 other) { return length(cross(one, other)) < tolerances::edge_on; }
bool are_square(Vector3 one, Vector3 other) { return std::abs(dot(one, other)) < tolerances::edge_on; }

bool Measurement::is_true_in(const Transform& frame) const {
  if (kind == Kind::distance) return are_square(direction, frame.z);
  return axis == Vector3{} || are_parallel(axis, frame.z) || (kind == Kind::diameter && are_square(axis, frame.z));
}

std::string Measurement::text() const {
  const bool is_round = kind == Kind::radius || kind == Kind::diameter;
  // A tolerance may be finer than a rounded figure.
  return fmt::format("{}{}{}{}{}{}{}", count > 1 ? fmt::format("{}× ", count) : "",
                     is_round && axis == Vector3{} ? "S" : "",
                     kind == Kind::radius ? "R"
                     : is_round           ? "⌀"
                                          : "",
                     tolerance.empty() ? figure(value) : with_decimals(value, 4), kind == Kind::angle ? "°" : "",
                     tolerance.empty() ? "" : " ", tolerance);
}

std::string figure(double number) {
  constexpr double rounding = 0.01;  // In thousandths: what a file with six digits may be off by.
  const bool ends_there = std::abs(std::remainder(1000 * number, 1.0)) < rounding;
  if (std::abs(number) < 0.1 && !ends_there) return fmt::format("{:.2g}", number);
  return with_decimals(number, ends_there || std::abs(number) < 1 ? 3 : 2);
}

std::string tolerance_text(double lower, double upper, std::string_view unit) {
  constexpr int decimals = 6;
  if (lower == -upper) return fmt::format("±{}{}", with_decimals(upper, decimals), unit);
  const auto with_sign = [&](double limit) {
    return fmt::format("{}{}{}", limit > 0 ? "+" : "", with_decimals(limit, decimals), unit);
  };
  return with_sign(upper) + "/" + with_sign(lower);
}

}  // namespace tenon::drawings
