#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace tenon {

// The path of a family's output has names in braces, as in "bolt-{size}.stl".

std::vector<std::string> names_in_pattern(const std::filesystem::path& pattern);

/// What is filled in can neither add a folder to the path nor leave one. Throws a `FileError` where it would.
std::filesystem::path fill_pattern(const std::filesystem::path& pattern,
                                   const std::function<std::string(const std::string& name)>& text_for);

}  // namespace tenon
