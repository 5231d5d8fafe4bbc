#include "io/files/input.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <tuple>

#include "io/files/descriptor.hpp"
#include "io/files/letters.hpp"

namespace tenon {
namespace {

[[noreturn]] void refuse(const std::filesystem::path& path, std::string_view cause) {
  throw FileError(fmt::format("cannot read '{}': {}", path.string(), cause));
}

/// Without a byte-order mark, the zero half of the first letters tells.
const char* wide_encoding_of(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0)) return "UTF-16BE";
  return nullptr;
}

/// Bytes that are not valid in the encoding are returned as they are, for the parser to reject.
std::string as_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return bytes;
  std::string text(2 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  ::iconv(converter, &from, &unread, &to, &room);
  ::iconv_close(converter);
  text.resize(text.size() - room);
  return unread > 1 ? bytes : text;
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  // Without O_NONBLOCK, opening a pipe would wait for a writer.
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (!file || ::fstat(file.number(), &status) != 0) refuse(path, lower_case(std::generic_category().message(errno)));
  if (!S_ISREG(status.st_mode)) refuse(path, S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  const auto size = static_cast<std::size_t>(status.st_size);
  check_limit(path, size, import_limits::file_bytes, "bytes");

  std::string bytes(size, '\0');
  for (std::size_t filled = 0; filled < size;) {
    const ssize_t count = ::read(file.number(), &bytes[filled], size - filled);
    if (count == 0) refuse(path, "it shrank while it was being read");
    if (count < 0 && errno != EINTR) refuse(path, lower_case(std::generic_category().message(errno)));
    if (count > 0) filled += static_cast<std::size_t>(count);
  }
  if (bytes.empty()) refuse(path, "it is empty");
  return bytes;
}

std::string plain_text(std::string bytes) {
  if (const char* encoding = wide_encoding_of(bytes)) bytes = as_utf8(std::move(bytes), encoding);
  constexpr auto replacements = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"\r\n", "\n"}, {"\r", "\n"}, {"\x1A", ""}, {"\uFEFF", ""}, {"\u00A0", " "}, {"\u2212", "-"}});
  std::size_t kept = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    std::string_view from(&bytes[at], 1);
    std::string_view to = from;
    if (from[0] != '\n' && (from[0] < ' ' || from[0] > '~')) {
      for (const auto& replacement : replacements) {
        if (!std::string_view(bytes).substr(at).starts_with(replacement.first)) continue;
        std::tie(from, to) = replacement;
        break;
      }
    }
    if (!to.empty()) bytes[kept++] = to[0];
    at += from.size();
  }
  bytes.resize(kept);
  return bytes;
}

void reject(const std::filesystem::path& path, std::string_view cause, std::size_t line) {
  throw FileError(fmt::format("'{}'{}: {}", path.string(), line > 0 ? fmt::format(", line {}", line) : "", cause));
}

void check_limit(const std::filesystem::path& path, std::size_t count, std::size_t limit, std::string_view things) {
  if (count > limit) reject(path, fmt::format("it has more than {} {}, the limit for an imported file", limit, things));
}

}  // namespace tenon
