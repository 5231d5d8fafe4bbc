#include <fmt/core.h>

#include "repl/command/reference.hpp"
#include "stdlib/table.hpp"

namespace tenon {

std::string vim_syntax() {
  std::string text = R"vim(" Tenon's scripts, from `tenon --reference vim`.
if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "tenon"

syntax keyword tenonStatement def import let param
syntax keyword tenonConditional if then else for in
syntax keyword tenonOperator and or not
syntax keyword tenonBoolean true false
syntax match tenonKeyword /\<\%(as\|step\)\>\ze\s\+[[:alnum:](_]/
syntax match tenonNumber /\<\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\%(mm\|cm\|m\|inch\|deg\|rad\)\=\>/
syntax region tenonString start=/"/ skip=/\\./ end=/"/ oneline
syntax match tenonComment "\%(//\|#\).*"
syntax region tenonComment start="/\*" end="\*/"

)vim";
  for (const BuiltinGroup& group : builtin_table()) {
    for (const Builtin& builtin : group.builtins) {
      text += builtin.is_constant() ? fmt::format("syntax keyword tenonConstant {}\n", builtin.name())
                                    : fmt::format("syntax match tenonFunction /\\<{}\\ze\\s*(/\n", builtin.name());
    }
  }
  for (const char* kind : {"Statement", "Conditional", "Operator", "Boolean", "Keyword", "Number", "String", "Comment",
                           "Constant", "Function"}) {
    text += fmt::format("highlight default link tenon{0} {0}\n", kind);
  }
  return text;
}

}  // namespace tenon
