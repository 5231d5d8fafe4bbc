#pragma once

#include <vector>

#include "eval/interpreter/host.hpp"

namespace tenon {

/// The scripts under `library/`, as text. None is parsed until it is imported.
const std::vector<LibraryFile>& library_files();

}  // namespace tenon
