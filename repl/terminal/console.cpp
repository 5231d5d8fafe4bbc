#include "repl/terminal/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <utility>

namespace tenon {
namespace {

constexpr const char* erase_line = "\r\x1b[K";

}  // namespace

void Console::write(std::FILE* stream, std::string_view text) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(status_shown_, false)) std::fputs(erase_line, stderr);
  const bool written = std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
  if (!written && stream == stdout) output_error_ = errno;
}

void Console::set_status(std::string_view line) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(status_shown_, !line.empty())) std::fputs(erase_line, stderr);
  if (!line.empty()) std::fwrite(line.data(), 1, line.size(), stderr);
}

bool Console::is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool Console::is_coloured(std::FILE* stream) { return std::getenv("NO_COLOR") == nullptr && is_terminal(stream); }

Console::Size Console::size() {
  winsize window{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col == 0 || window.ws_row == 0) return {};
  return {window.ws_col, window.ws_row};
}

}  // namespace tenon
