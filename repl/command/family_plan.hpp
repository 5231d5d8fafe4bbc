#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "repl/command/source.hpp"

namespace tenon {

/// A row of a table, as a design to build.
struct Member {
  std::size_t row = 0;
  std::vector<Setting> settings;
  std::vector<std::filesystem::path> outputs;
  std::string problem;  ///< Why it cannot be built, if it cannot.
};

/// Reads the table of `--table`. Throws for what is wrong with all of it. `workshop` is used to list the parameters.
std::vector<Member> plan_family(const DesignSource& source, const Options& options, Workshop& workshop);

}  // namespace tenon
