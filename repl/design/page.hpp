#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "eval/dag/dag.hpp"
#include "eval/interpreter/value.hpp"
#include "io/part.hpp"

// What the viewer's page is given. `repl/view/page/types.d.ts` describes it from the other side.

namespace tenon {

/// The fields that every design has.
Record design_record(const std::filesystem::path& script);

/// The triangles, and the lines of script that their faces come from.
Value scene_record(std::span<const Part> parts, const Dag& dag);

/// The page as one file. With "null" for its design, it asks the program that serves it.
std::string page_with(std::string_view design_json);

/// The page with a design built in.
std::string static_page(const std::filesystem::path& script, std::span<const Part> parts, const Dag& dag);

}  // namespace tenon
