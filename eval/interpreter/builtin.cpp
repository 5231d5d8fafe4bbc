#include "eval/interpreter/builtin.hpp"

namespace tenon {
namespace {

BuiltinParameter read_parameter(std::string_view text) {
  const std::size_t equals = text.find(" = ");
  return {.name = text.substr(0, text.find_first_of(" ?.")),
          .default_text = equals == std::string_view::npos ? "" : text.substr(equals + 3),
          .optional = text.ends_with('?'),
          .collects = text.ends_with("...")};
}

}  // namespace

std::vector<BuiltinParameter> parameters_of(const Builtin& builtin) {
  std::vector<BuiltinParameter> parameters;
  const std::string_view text = builtin.signature;
  std::size_t start = builtin.name().size() + 1;
  int depth = 0;
  for (std::size_t at = start; at < text.size(); ++at) {
    if (text[at] == '(' || text[at] == '[') ++depth;
    if (text[at] == ')' || text[at] == ']') --depth;
    if (at > start && (depth < 0 || (depth == 0 && text[at] == ','))) {
      parameters.push_back(read_parameter(text.substr(start, at - start)));
      start = at + 2;
    }
  }
  return parameters;
}

}  // namespace tenon
