#include "repl/view/watched_files.hpp"

#include <utility>

namespace tenon {

void WatchedFiles::add(std::span<const std::filesystem::path> paths, Time read_at) {
  const std::scoped_lock lock(mutex_);
  for (const std::filesystem::path& path : paths) {
    const Stamp stamp = stamp_of(path);
    stamps_.try_emplace(path, stamp.first < read_at ? stamp : Stamp());
  }
}

std::string WatchedFiles::revision() {
  const std::scoped_lock lock(mutex_);
  for (auto& [path, stamp] : stamps_) {
    const Stamp present = stamp_of(path);
    if (std::exchange(stamp, present) != present) last_change_ = Time::clock::now();
  }
  return std::to_string(last_change_.time_since_epoch().count());
}

WatchedFiles::Stamp WatchedFiles::stamp_of(const std::filesystem::path& path) {
  std::error_code missing;
  return {std::filesystem::last_write_time(path, missing), std::filesystem::file_size(path, missing)};
}

}  // namespace tenon
