#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <span>
#include <string>

namespace tenon {

/// Notices when files are saved, removed or created. It is for any thread.
class WatchedFiles {
 public:
  using Time = std::filesystem::file_time_type;

  /// `read_at` is no later than when they were read, so that a save in between is not missed.
  void add(std::span<const std::filesystem::path> paths, Time read_at);

  /// Text that is different after any of the files has changed.
  std::string revision();

 private:
  using Stamp = std::pair<Time, std::uintmax_t>;

  static Stamp stamp_of(const std::filesystem::path& path);

  std::mutex mutex_;
  std::map<std::filesystem::path, Stamp> stamps_;
  Time last_change_ = Time::clock::now();
};

}  // namespace tenon
