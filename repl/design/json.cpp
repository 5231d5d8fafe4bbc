#include "repl/design/json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "eval/interpreter/limits.hpp"
#include "io/files/text.hpp"

namespace tenon {
namespace {

using Json = nlohmann::ordered_json;

Json converted(const Value& value) {
  if (const double* number = value.number()) {
    const bool whole = *number == std::floor(*number) && std::abs(*number) < 0x1p53;
    return whole ? Json(static_cast<std::int64_t>(*number)) : Json(*number);
  }
  if (const bool* truth = value.boolean()) return *truth;
  if (const std::string* text = value.string()) return *text;
  if (const List* items = value.list()) {
    Json array = Json::array();
    for (const Value& item : *items) array.push_back(converted(item));
    return array;
  }
  if (value.record() == nullptr) return to_text(value);
  Json object = Json::object();
  for (const auto& [name, field] : *value.record()) object[name] = converted(field);
  return object;
}

Value value_of(const Json& json) {
  if (json.is_number()) return json.get<double>();
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_string()) return json.get<std::string>();
  if (json.is_object()) {
    Record fields;
    for (auto field = json.begin(); field != json.end(); ++field) {
      if (!field->is_null()) fields.emplace_back(field.key(), value_of(*field));
    }
    return fields;
  }
  List items;
  for (const Json& item : json) {
    if (!item.is_null()) items.push_back(value_of(item));
  }
  return items;
}

}  // namespace

std::string to_json(const Value& value) {
  return converted(value).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Value read_json(const std::filesystem::path& path) {
  const auto refuse = [&](std::string_view cause) {
    throw FileError(fmt::format("cannot read '{}' as JSON: {}", path.string(), cause));
  };
  const auto limit_depth = [&](int depth, Json::parse_event_t, Json&) {
    if (depth >= static_cast<int>(limits::value_depth))
      refuse(fmt::format("it is nested over the limit of {} deep", limits::value_depth));
    return true;
  };
  Json json;
  try {
    json = Json::parse(read_text(path, limits::script_bytes), limit_depth, true, true);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    refuse(message.substr(message.find("] ") + 2));
  }
  return value_of(json);
}

}  // namespace tenon
