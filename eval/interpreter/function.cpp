#include "eval/interpreter/function.hpp"

namespace tenon {

std::vector<std::string_view> parameter_names(const Function& function) {
  std::vector<std::string_view> names;
  if (const auto* closure = std::get_if<Closure>(&function.body)) {
    for (const syntax::Parameter& parameter : closure->lambda->parameters) names.push_back(parameter.name);
  } else if (const auto* design = std::get_if<ImportedDesign>(&function.body)) {
    for (const syntax::Statement& statement : design->program->statements()) {
      if (statement.kind == syntax::Statement::Kind::param) names.push_back(statement.name);
    }
  } else {
    for (const BuiltinParameter& parameter : parameters_of(*std::get<Native*>(function.body)->builtin)) {
      if (!parameter.collects) names.push_back(parameter.name);
    }
  }
  return names;
}

}  // namespace tenon
