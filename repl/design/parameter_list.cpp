#include "repl/design/parameter_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace tenon {
namespace {

std::string value_text(const Parameter& parameter) {
  if (!parameter.value) return "(open)";
  const bool changed = parameter.fallback && *parameter.fallback != *parameter.value;
  return "= " + to_text(*parameter.value) + (changed ? fmt::format(" (default {})", to_text(*parameter.fallback)) : "");
}

Record record_of(const Parameter& parameter) {
  Record fields{{"name", std::string(parameter.name)}, {"open", !parameter.value}};
  if (parameter.fallback) fields.emplace_back("default", *parameter.fallback);
  if (parameter.value) {
    fields.emplace_back("value", *parameter.value);
    fields.emplace_back("type", std::string(name_of(parameter.value->type())));
  }
  if (const Range* range = parameter.allowed ? parameter.allowed->range() : nullptr) {
    Record limits{{"min", std::min(range->first, range->last)}, {"max", std::max(range->first, range->last)}};
    if (range->step) limits.emplace_back("step", std::abs(*range->step));
    if (!range->includes_last) limits.emplace_back("excludes", range->last);
    fields.emplace_back("range", std::move(limits));
  } else if (parameter.allowed) {
    fields.emplace_back("choices", *parameter.allowed);
  }
  fields.emplace_back("description", std::string(parameter.description));
  return fields;
}

}  // namespace

std::string parameter_lines(std::span<const Parameter> parameters) {
  if (parameters.empty()) return "no parameters\n";
  std::vector<std::array<std::string, 4>> rows;
  std::array<std::size_t, 4> widths{};
  for (const Parameter& parameter : parameters) {
    rows.push_back({std::string(parameter.name), value_text(parameter),
                    parameter.allowed ? "in " + to_text(*parameter.allowed) : "", std::string(parameter.description)});
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], count_characters(rows.back()[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] > 0) line += row[i] + std::string(widths[i] + 2 - count_characters(row[i]), ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

Value parameter_records(std::span<const Parameter> parameters) {
  List records;
  for (const Parameter& parameter : parameters) records.emplace_back(record_of(parameter));
  return Record{{"parameters", std::move(records)}};
}

}  // namespace tenon
