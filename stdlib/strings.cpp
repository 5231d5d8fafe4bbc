#include <fmt/core.h>

#include "eval/interpreter/interpreter.hpp"
#include "eval/interpreter/limits.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

std::string joined(const Call& call, const List& values, std::string_view separator) {
  std::string text;
  for (const Value& value : values) {
    if (&value != values.data()) text += separator;
    text += value.string() != nullptr ? *value.string() : to_text(value);
    if (text.size() > limits::string_bytes) {
      call.fail(fmt::format("this string would be over the limit of {} bytes", limits::string_bytes));
    }
  }
  return text;
}

Value split(Call& call) {
  const std::string text = call["text"].text(), separator = call["separator"].text();
  if (separator.empty()) call["separator"].reject("at least one character");
  List pieces;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    check_list_length(static_cast<double>(pieces.size() + 1));
    pieces.emplace_back(text.substr(start, end - start));
    start = end + separator.size();
  }
  return pieces;
}

Value check(Call& call) {
  if (call["condition"].boolean()) return true;
  call.fail(call.has("message") ? "assertion failed: " + joined(call, {call["message"].value()}, "")
                                : "assertion failed");
}

Value print(Call& call) {
  call.interpreter().host().print(joined(call, call["values"].list(), " "));
  return true;
}

bool near(const Argument& a, const Argument& b, double tolerance) {
  if (a.value().list() == nullptr) {
    return std::abs(a.number() - b.number()) <= tolerance * std::max({1.0, std::abs(a.number()), std::abs(b.number())});
  }
  return std::ranges::equal(a.items(), b.items(), [&](auto& x, auto& y) { return near(x, y, tolerance); });
}

}  // namespace

BuiltinGroup string_builtins() {
  return {
      "Strings",
      {
          {"str(values...)", "The values as text, run together.", R"(str("M", 3, " x ", 0.5))",
           [](Call& call) -> Value { return joined(call, call["values"].list(), ""); }},
          {"join(items, separator)", "The items as text, with `separator` between them.", R"(join([40, 20, 3], " x "))",
           [](Call& call) -> Value { return joined(call, call["items"].list(), call["separator"].text()); }},
          {"split(text, separator)", "The pieces of `text` between the separators.", R"(split("a,b,c", ","))", split},
      }};
}

BuiltinGroup checking_builtins() {
  return {
      "Checking",
      {
          {"assert(condition, message?)", "Stops with an error unless `condition` is true.",
           R"(assert(2 >= 1.2, "the wall is too thin"))", check},
          {"print(values...)", "Writes the values on a line of standard error, with spaces between them.",
           R"(print("wall", 2))", print},
          {"near(a, b, tolerance = 1e-9)",
           "Whether two numbers or vectors are equal but for rounding. Above 1, `tolerance` is relative.",
           "near(0.1 + 0.2, 0.3)",
           [](Call& call) -> Value { return near(call["a"], call["b"], call["tolerance"].not_negative()); }},
          {"type(value)",
           R"(`"number"`, `"boolean"`, `"string"`, `"list"`, `"range"`, `"record"`, `"function"`, `"profile"` or `"solid"`.)",
           "type(sphere(1))", [](Call& call) -> Value { return std::string(name_of(call["value"].value().type())); }},
      }};
}

}  // namespace tenon
