#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>

#include "eval/interpreter/value.hpp"
#include "lang/diagnostic.hpp"

namespace tenon {

/// A `param` of a design, as it came out in one run.
struct Parameter {
  std::string_view name;
  std::string_view description;
  SourceRange range;
  std::optional<Value> allowed;   ///< A range or a list.
  std::optional<Value> fallback;  ///< Its default.
  std::optional<Value> value;     ///< Nothing while it is open, or follows from one that is.
};

/// A value for a parameter, from outside the design.
struct Setting {
  /// An expression, which may use what is defined before the parameter.
  struct Code {
    std::string text;
  };
  /// A cell of a table. It is read as a number, a boolean, a list or plain text, to suit the parameter, and never run.
  struct Data {
    std::string text;
  };

  std::string name;
  std::variant<Code, Data, Value> content;
  SourceRange range;  ///< Where a script passed it.
};

/// Something needs a parameter that has no value yet.
struct OpenParameter : ScriptError {
  OpenParameter(std::span<const std::string_view> names, SourceRange range);

  std::string_view name;
};

/// Whether `text` is one of the strings that the parameter lists.
bool offers_text(const Parameter& parameter, const std::string& text);

/// Throws at `place` unless `value` has the type of the default and is allowed.
void check_value(const Parameter& parameter, const Value& value, SourceRange place);

}  // namespace tenon
