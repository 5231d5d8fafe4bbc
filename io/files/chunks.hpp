#pragma once

#include <functional>
#include <string>

#include "io/files/output.hpp"

namespace tenon {

/// Writes `count` records in order. `fill(begin, end, bytes)` replaces `bytes` with some of them, on any thread.
/// A few small buffers are reused, and some are filled while the others are written.
void write_in_chunks(std::size_t count, const std::function<void(std::size_t, std::size_t, std::string&)>& fill,
                     const Sink& sink);

}  // namespace tenon
