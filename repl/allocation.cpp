// Puts the program's heap on huge pages. Linux often grants them only on request, and without them a design spends a
// third of its time in page faults. The C library's allocator cannot be told to ask, and mimalloc can.

#include <mimalloc.h>

#include <exception>
#include <new>

#include "repl/design/failure.hpp"

namespace {

void prepare_heap() {
  // Until `main` sets another, the only failure is that of the first allocation, which reserves 32 MiB.
  std::set_terminate(tenon::end_out_of_memory);
  mi_option_enable(mi_option_large_os_pages);
  mi_option_set(mi_option_eager_commit_delay, 0);
  // One stage frees what the next needs, and the system would hand it back only after clearing it.
  mi_option_disable(mi_option_allow_decommit);
}

// Libraries allocate while they start, and so would get the first part of the heap before `main` could ask.
// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): it points to a function.
[[gnu::used, gnu::section(".preinit_array")]] void (*const before_all_else)() = prepare_heap;

}  // namespace

// mimalloc's own `new` aborts where ours must throw.
void* operator new(std::size_t size) {
  void* const block = mi_malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* block) noexcept { mi_free(block); }
void operator delete[](void* block) noexcept { mi_free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { mi_free(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { mi_free(block); }
