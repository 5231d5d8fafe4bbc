#pragma once

#include <cstdio>
#include <mutex>
#include <string_view>

#include "lang/diagnostic.hpp"

namespace tenon {

/// Standard output and standard error, for any thread.
class Console {
 public:
  void out(std::string_view text) { write(stdout, text); }
  void err(std::string_view text) { write(stderr, text); }
  void report(const Diagnostic& diagnostic) { err(render(diagnostic, is_coloured(stderr))); }

  /// Shows a line on standard error until something else is written. An empty one takes it away.
  void set_status(std::string_view line);

  /// The `errno` of a write to standard output that failed, or zero.
  int output_error() const { return output_error_; }

  /// Whether `stream` is a terminal that can move its cursor.
  static bool is_terminal(std::FILE* stream);
  static bool is_coloured(std::FILE* stream);

  struct Size {
    int columns = 80, rows = 24;
  };
  static Size size();

 private:
  void write(std::FILE* stream, std::string_view text);

  std::mutex mutex_;
  bool status_shown_ = false;
  int output_error_ = 0;
};

}  // namespace tenon
