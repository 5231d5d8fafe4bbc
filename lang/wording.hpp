#pragma once

#include <span>
#include <string>
#include <string_view>

// Pieces of messages.

namespace tenon {

/// "; did you mean 'cylinder'?" for the candidate that `name` is most likely a slip for, or nothing if none is near.
std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates);

/// "'a', 'b' and 'c'", with `conjunction` before the last.
std::string quoted_list(std::span<const std::string_view> names, std::string_view conjunction = "and");

/// "1 face" or "2 faces".
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

}  // namespace tenon
