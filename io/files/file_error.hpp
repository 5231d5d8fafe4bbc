#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace tenon {

/// A file cannot be read or written. The message is written for the user, and names the file, the place and the cause.
struct FileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// What the user should know about a file that was read or written all the same, a sentence each.
using Warnings = std::vector<std::string>;

}  // namespace tenon
