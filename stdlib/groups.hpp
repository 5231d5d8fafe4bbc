#pragma once

#include "eval/interpreter/builtin.hpp"
#include "eval/interpreter/call.hpp"

// Each group of built-ins has a file of its own, a line here and a line in `table.cpp`.

namespace tenon {

BuiltinGroup primitive_builtins();
BuiltinGroup transform_builtins();
BuiltinGroup boolean_builtins();
BuiltinGroup number_builtins();
BuiltinGroup vector_builtins();
BuiltinGroup list_builtins();
BuiltinGroup string_builtins();
BuiltinGroup profile_builtins();
BuiltinGroup step_builtins();
BuiltinGroup sketch_builtins();
BuiltinGroup plane_builtins();
BuiltinGroup sweep_builtins();
BuiltinGroup shaping_builtins();
BuiltinGroup query_builtins();
BuiltinGroup element_builtins();
BuiltinGroup edit_builtins();
BuiltinGroup sheet_builtins();
BuiltinGroup topology_builtins();
BuiltinGroup euler_builtins();
BuiltinGroup conversion_builtins();
BuiltinGroup file_builtins();
BuiltinGroup part_builtins();
BuiltinGroup drawing_builtins();
BuiltinGroup checking_builtins();
BuiltinGroup textbook_builtins();

}  // namespace tenon
