// Replaces the program's `new`, to ask for huge pages for large arrays. Linux often grants them only on request, and
// without them a large design spends a fifth of its time in page faults.

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

void prefer_huge_pages(void* block, std::size_t size) {
  if (std::align(huge_page, huge_page, block, size) != nullptr) madvise(block, size - size % huge_page, MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size > 0 ? size : 1);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= huge_page) prefer_huge_pages(block, size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
