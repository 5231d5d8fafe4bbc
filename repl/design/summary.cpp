#include "repl/design/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "eval/interpreter/arithmetic.hpp"
#include "lang/wording.hpp"

namespace tenon {
namespace {

double number(const Value& record, std::string_view name) { return *record.field(name)->number(); }
bool holds(const Value& report, std::string_view name) { return *report.field(name)->boolean(); }
bool is_profile(const Value& report) { return report.field("volume") == nullptr; }
bool is_empty(const Value& report) { return report.field("bounds") == nullptr; }
std::string_view kind(const Value& report) { return is_profile(report) ? "profile" : "solid"; }

std::string count(const Value& record, std::string_view name, std::string_view singular) {
  return counted(static_cast<std::size_t>(number(record, name)), singular, name);
}

std::string rounded(double measure) { return to_text(std::stod(fmt::format("{:.7g}", measure))); }

// A coordinate that should be zero is off by rounding, which is not worth showing.
std::string joined(const Value& vector, std::string_view separator) {
  std::string text;
  for (const Value& item : *vector.list()) {
    if (!text.empty()) text += separator;
    text += rounded(std::abs(*item.number()) < 1e-11 ? 0 : *item.number());
  }
  return text;
}

std::string size(const Value& report) {
  const Value& bounds = *report.field("bounds");
  return joined(calculate(syntax::Operator::subtract, *bounds.field("max"), *bounds.field("min"), {}), " x ") + " mm";
}

std::string surface_list(const Value& report) {
  std::string text;
  for (const auto& [name, amount] : *report.field("surfaces")->record()) {
    text += text.empty() ? "" : ", ";
    text += counted(static_cast<std::size_t>(*amount.number()), name, name == "torus" ? "tori" : "");
  }
  return text;
}

std::string part_names(const Value& parts) {
  std::vector<std::string> names;
  std::map<std::string, std::size_t> counts;
  for (const Value& part : *parts.list()) {
    if (counts[to_text(*part.field("name"))]++ == 0) names.push_back(to_text(*part.field("name")));
  }
  std::string text;
  for (const std::string& name : names)
    text += (text.empty() ? "" : ", ") + (counts[name] > 1 ? fmt::format("{} x {}", counts[name], name) : name);
  return text;
}

}  // namespace

std::string brief_summary(const Value& report) {
  if (is_empty(report)) return fmt::format("empty {}\n", kind(report));
  if (is_profile(report))
    return fmt::format("profile: {}, area {} mm²\n", size(report), rounded(number(report, "area")));
  return fmt::format("solid: {}, volume {} mm³, {}{}{}{}\n", size(report), rounded(number(report, "volume")),
                     count(report, "faces", "face"),
                     number(report, "shells") > 1 ? ", " + count(report, "shells", "shell") : "",
                     holds(report, "exact") ? "" : ", faceted", holds(report, "valid") ? "" : ", NOT VALID");
}

std::string full_summary(const Value& report) {
  if (is_empty(report)) return brief_summary(report);
  std::string text;
  const auto line = [&](std::string_view label, const std::string& rest) {
    text += fmt::format("{:<11}{}\n", label, rest);
  };
  const Value& bounds = *report.field("bounds");
  line(kind(report), fmt::format("{}, from [{}] to [{}]", size(report), joined(*bounds.field("min"), ", "),
                                 joined(*bounds.field("max"), ", ")));
  if (const Value* parts = report.field("parts")) line("parts", part_names(*parts));
  if (!is_profile(report)) line("volume", rounded(number(report, "volume")) + " mm³");
  line("area", rounded(number(report, "area")) + " mm²");
  if (is_profile(report)) {
    line("boundary",
         fmt::format("{}, {} mm long", count(report, "contours", "contour"), rounded(number(report, "perimeter"))));
    return text;
  }
  line("boundary", fmt::format("{} ({}), {}, {}", count(report, "faces", "face"), surface_list(report),
                               count(report, "edges", "edge"), count(report, "vertices", "vertex")));
  line("topology", fmt::format("{}, genus {}, {}", count(report, "shells", "shell"), to_text(number(report, "genus")),
                               holds(report, "manifold") ? "manifold" : "not manifold: it touches itself"));
  const Value& primitives = *report.field("primitives");
  line("primitives",
       fmt::format("{} given, {} kept", to_text(number(primitives, "given")), to_text(number(primitives, "kept"))));
  line("checks", fmt::format("{}, {}", holds(report, "valid") ? "valid" : "NOT VALID",
                             holds(report, "exact") ? "exact" : "not exact: facets stand in for curved surfaces"));
  return text;
}

std::string shown(const Value& result) {
  const std::string* text = result.string();
  const auto is_control = [](unsigned char letter) { return (letter < ' ' && letter != '\n') || letter == 0x7f; };
  const bool is_page =
      text != nullptr && text->find('\n') != std::string::npos && std::ranges::none_of(*text, is_control);
  return is_page ? *text : to_text(result);
}

}  // namespace tenon
