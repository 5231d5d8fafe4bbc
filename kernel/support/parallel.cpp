#include "kernel/support/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace tenon {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  // Starting the thread pool takes longer than a small design does.
  if (count == 1) work(0);
  if (count > 1) tbb::parallel_for(std::size_t{0}, count, work);
}

void parallel_chunks(std::size_t count, std::size_t chunk_size,
                     const std::function<void(std::size_t, std::size_t)>& work) {
  parallel_for((count + chunk_size - 1) / chunk_size,
               [&](std::size_t chunk) { work(chunk * chunk_size, std::min(count, (chunk + 1) * chunk_size)); });
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads > 0) {
    tbb::task_arena(threads).execute(work);
  } else {
    work();
  }
}

}  // namespace tenon
