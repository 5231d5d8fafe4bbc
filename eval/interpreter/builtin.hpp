#pragma once

#include <string_view>
#include <vector>

#include "eval/interpreter/value.hpp"

namespace tenon {

class Call;

/// A function that is written in C++. The one entry serves calls, `:help`, completion and the reference.
struct Builtin {
  /// As after `def`: "cone(r, h, top = 0)". A default may use the parameters before it. "name?" may be left out and
  /// has no default, and "name..." collects the remaining unnamed arguments in a list. Without brackets, as in "pi",
  /// the entry is a constant.
  std::string_view signature;
  std::string_view summary;  ///< Whole sentences, in Markdown.
  std::string_view example;  ///< A script of one line, which the tests run.
  Value (*run)(Call& call);

  std::string_view name() const { return signature.substr(0, signature.find('(')); }
  bool is_constant() const { return name() == signature; }
};

/// A section of the reference.
struct BuiltinGroup {
  std::string_view title;
  std::vector<Builtin> builtins;
};

/// One of the parameters in a signature.
struct BuiltinParameter {
  std::string_view name;
  std::string_view default_text;  ///< Empty if there is no default.
  bool optional = false;
  bool collects = false;
};

std::vector<BuiltinParameter> parameters_of(const Builtin& builtin);

}  // namespace tenon
