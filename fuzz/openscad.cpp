// Reads OpenSCAD's export into the DAG, and evaluates nothing.

#include "eval/openscad/read.hpp"
#include "fuzz/target.hpp"
#include "io/files/text.hpp"
#include "lang/diagnostic.hpp"
#include "lang/openscad/recognise.hpp"

namespace tenon::fuzz {

void take(std::string_view bytes) {
  const std::optional<std::string> text = decode_text(std::string(bytes));
  if (!text) return;
  is_openscad(*text);
  const SourceFile file("input", *text);
  Dag dag;
  try {
    for (const GeometryWarning& warning : read_openscad(file, dag).warnings) {
      render({Severity::warning, warning.message, dag.range(warning.source)});
    }
  } catch (const ScriptError& error) {
    require(!error.diagnostic.message.empty() && error.diagnostic.range);
    render(error.diagnostic);
  }
}

}  // namespace tenon::fuzz
