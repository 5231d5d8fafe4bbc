#pragma once

#include <filesystem>
#include <optional>

#include "repl/history/history.hpp"

namespace tenon {

/// Where Tenon keeps what lasts from one session to the next, made if need be. Empty if there is no such place.
std::filesystem::path state_folder();

/// A copy of the history tree on disk that is current after every change, and so survives a killed process.
class Journal {
 public:
  /// Keeps nothing.
  Journal() = default;

  /// In the user's own file.
  static Journal in_file(const std::filesystem::path& path) { return {path, false}; }

  /// In the state folder, under the process's number.
  static Journal automatic();

  bool keeps_anything() const { return !path_.empty(); }

  /// Throws a `FileError`.
  void record(const History& history) const;

  /// Marks an automatic journal as that of the last session to end in order.
  void close() const;

  /// The newest automatic journal whose process ended without closing it.
  static std::optional<std::filesystem::path> abandoned();

  /// That one, or else the last that was closed.
  static std::optional<std::filesystem::path> latest();

 private:
  Journal(std::filesystem::path path, bool automatic) : path_(std::move(path)), automatic_(automatic) {}

  std::filesystem::path path_;
  bool automatic_ = false;
};

}  // namespace tenon
