#pragma once

#include <filesystem>
#include <vector>

#include "eval/openscad/read.hpp"

namespace tenon {

/// `read_openscad` with the readers of `io/`. Paths are relative to `folder`, and those read are added to `inputs`.
OpenScadDesign read_openscad_with_files(const SourceFile& file, const std::filesystem::path& folder, Dag& dag,
                                        OpenScadOptions options, std::vector<std::filesystem::path>& inputs);

}  // namespace tenon
