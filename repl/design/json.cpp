#include "repl/design/json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "eval/interpreter/limits.hpp"
#include "io/files/text.hpp"
#include "lang/script/syntax.hpp"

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

/// Builds values from the parser's events. The library's own builder takes quadratic time when it must limit the depth.
class ValueBuilder : public Json::json_sax_t {
 public:
  Value result() { return open_[0].items.empty() ? List() : open_[0].items[0]; }

  bool null() override { return true; }
  bool boolean(bool truth) override { return add(truth); }
  bool number_integer(std::int64_t number) override { return add(number); }
  bool number_unsigned(std::uint64_t number) override { return add(number); }
  bool number_float(double number, const std::string&) override { return add(number); }
  bool string(std::string& text) override { return add(std::move(text)); }
  bool binary(Json::binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(); }
  bool start_array(std::size_t) override { return open(); }
  bool end_object() override { return add(close().fields); }
  bool end_array() override { return add(close().items); }

  bool key(std::string& name) override {
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t, const std::string&, const Json::exception& error) override {
    const std::string_view message = error.what();
    throw std::runtime_error(std::string(message.substr(message.find("] ") + 2)));
  }

 private:
  struct Container {
    List items;
    Record fields;
    std::unordered_map<std::string, std::size_t> places;  ///< Of the fields.
    std::optional<std::string> key;
  };

  bool open() {
    if (open_.size() > limits::value_depth)
      throw std::runtime_error(fmt::format("it is nested over the limit of {} deep", limits::value_depth));
    open_.emplace_back();
    return true;
  }

  Container close() {
    Container closed = std::move(open_.back());
    open_.pop_back();
    return closed;
  }

  /// Of two fields with one name, the last counts.
  bool add(Value value) {
    auto& [items, fields, places, name] = open_.back();
    if (!name) {
      items.push_back(std::move(value));
      check_list_length(static_cast<double>(items.size()));
      return true;
    }
    const std::size_t place = places.emplace(*name, fields.size()).first->second;
    if (place == syntax::most_names)
      throw std::runtime_error(fmt::format("an object is over the limit of {} keys", syntax::most_names));
    if (place == fields.size()) fields.emplace_back(*name, Value());
    fields[place].second = std::move(value);
    return true;
  }

  std::vector<Container> open_{Container()};  ///< The first holds the whole document.
};

}  // namespace

std::string to_json(const Value& value) {
  return converted(value).dump(-1, ' ', false, Json::error_handler_t::replace);
}

Value read_json(const std::filesystem::path& path) {
  const std::string text = read_text(path, limits::script_bytes);
  ValueBuilder builder;
  try {
    Json::sax_parse(text, &builder, Json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
  } catch (const std::runtime_error& error) {
    throw FileError(fmt::format("cannot read '{}' as JSON: {}", path.string(), error.what()));
  }
  return builder.result();
}

}  // namespace tenon
