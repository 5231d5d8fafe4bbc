#pragma once

#include <exception>
#include <stdexcept>
#include <vector>

#include "kernel/base/support/parallel.hpp"

namespace tenon {

/// Calls `work(0)` to `work(count - 1)` on all threads. If several throw a `std::runtime_error`, that of the lowest
/// number is passed on, whichever thread is quicker.
template <typename Work>
void parallel_with_first_error(std::size_t count, std::size_t chunk_size, const Work& work) {
  std::vector<std::exception_ptr> errors(count / chunk_size + 1);
  parallel_chunks(count, chunk_size, [&](std::size_t begin, std::size_t end) {
    try {
      for (std::size_t index = begin; index < end; ++index) work(index);
    } catch (const std::runtime_error&) {
      errors[begin / chunk_size] = std::current_exception();
    }
  });
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace tenon
