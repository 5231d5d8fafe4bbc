#pragma once

#include <cstdint>
#include <functional>

#include "lang/source.hpp"

namespace tenon {

/// Lets recursion go far deeper than a thread's stack would: where the stack runs low, the work goes on in a new one.
class Stack {
 public:
  Stack() { start_here(); }

  /// To be called where the recursion starts, if that is not where this was made.
  void start_here();

  /// Gives `work()`. Throws a `ScriptError` at `where` if the recursion has used up its memory.
  template <typename Work>
  auto with_room(const SourceRange& where, Work&& work) {
    if (position() > floor_) return work();
    decltype(work()) result{};
    in_new_segment(where, [&] { result = work(); });
    return result;
  }

 private:
  static std::uintptr_t position() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }
  void in_new_segment(SourceRange where, const std::function<void()>& work);

  std::uintptr_t floor_ = 0;
  int segments_ = 0;
};

}  // namespace tenon
