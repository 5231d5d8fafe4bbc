#include "repl/terminal/process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "io/files/descriptor.hpp"

namespace tenon {
namespace {

constexpr rlim_t mebibyte = 1 << 20;

/// Sanitizers map terabytes that they never touch.
#ifdef TENON_SANITIZED
constexpr bool can_limit_memory = false;
#else
constexpr bool can_limit_memory = true;
#endif

rlim_t number_in_file(const char* path) {
  const Descriptor file(::open(path, O_RDONLY | O_CLOEXEC));
  std::array<char, 32> text{};
  rlim_t number = RLIM_INFINITY;
  if (file && ::read(file.number(), text.data(), text.size()) > 0) std::from_chars(text.begin(), text.end(), number);
  return number;
}

rlim_t usable_memory() {
  struct sysinfo machine {};
  if (::sysinfo(&machine) != 0) return RLIM_INFINITY;
  const rlim_t present = std::min({(rlim_t{machine.totalram} + machine.totalswap) * machine.mem_unit,
                                   number_in_file("/sys/fs/cgroup/memory.max"),
                                   number_in_file("/sys/fs/cgroup/memory/memory.limit_in_bytes")});
  // The limit also counts what each thread reserves for its stack and its heap, and may never touch.
  const rlim_t reserves = 72 * mebibyte * static_cast<rlim_t>(::get_nprocs());
  return present / 10 * 9 + reserves;
}

}  // namespace

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0) ::open("/dev/null", O_RDONLY);  // Writing to it still fails.
  }
}

void limit_memory(std::size_t mebibytes) {
  rlimit limit{};
  if (!can_limit_memory || ::getrlimit(RLIMIT_DATA, &limit) != 0) return;
  limit.rlim_cur =
      mebibytes > 0 ? std::min(mebibytes * mebibyte, limit.rlim_max) : std::min(usable_memory(), limit.rlim_cur);
  ::setrlimit(RLIMIT_DATA, &limit);
}

std::optional<std::size_t> memory_limit() {
  rlimit data{}, addresses{};
  if (::getrlimit(RLIMIT_DATA, &data) != 0 || ::getrlimit(RLIMIT_AS, &addresses) != 0) return std::nullopt;
  const rlim_t least = std::min(data.rlim_cur, addresses.rlim_cur);
  return least != RLIM_INFINITY ? std::optional(least / mebibyte) : std::nullopt;
}

}  // namespace tenon
