#pragma once

#include <filesystem>

#include "eval/interpreter/call.hpp"

namespace tenon {

/// The list of the parts that a STEP or 3MF file places, with its assemblies as parts of parts. The warnings are given
/// at the call. A file is read once, so that its parts are the same ones in every call. Throws a `FileError`.
Value imported_parts(const Call& call, const std::filesystem::path& path);

}  // namespace tenon
