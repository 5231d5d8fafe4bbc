#include "lang/stack.hpp"

#include <fmt/core.h>
#include <pthread.h>

#include <exception>
#include <new>

#include "lang/diagnostic.hpp"

namespace tenon {
namespace {

constexpr std::size_t mebibyte = 1 << 20;
constexpr std::size_t first_room = mebibyte;  // Of a stack that is not ours, and whose size we do not know.
constexpr std::size_t segment_size = 32 * mebibyte;
constexpr std::size_t reserve = 4 * mebibyte;  // For what the deepest level calls, such as the kernel.
constexpr int most_segments = 24;

// `std::thread` cannot be given a stack size.
void run_and_wait(std::function<void()> work) {
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, segment_size);
  pthread_t thread;
  const int failure = pthread_create(&thread, &attributes, start, &work);
  pthread_attr_destroy(&attributes);
  if (failure != 0) throw std::bad_alloc();
  pthread_join(thread, nullptr);
}

}  // namespace

void Stack::start_here() { floor_ = position() - first_room; }

void Stack::in_new_segment(SourceRange where, const std::function<void()>& work) {
  if (segments_ == most_segments) {
    throw ScriptError(fmt::format("calls and brackets are nested too deeply here, over the limit of {} MiB of stack",
                                  most_segments * segment_size / mebibyte),
                      where);
  }
  const Stack before = *this;
  std::exception_ptr thrown;
  run_and_wait([&] {
    floor_ = position() - (segment_size - reserve);
    ++segments_;
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
  });
  *this = before;
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace tenon
