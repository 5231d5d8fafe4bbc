#include "io/files/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "io/files/descriptor.hpp"
#include "io/files/letters.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const fs::path& path, std::string_view cause) {
  throw FileError(fmt::format("cannot write '{}': {}", path.string(), cause));
}

std::string cause_of(int error) {
  switch (error) {
    case ENOSPC:
      return "the disk is full";
    case EPIPE:
      return "the program that reads it has stopped";
    case ENOENT:
      return "its folder does not exist";
    case EISDIR:
      return "it is a folder";
    default:
      return lower_case(std::generic_category().message(error));
  }
}

void fill(Descriptor file, const fs::path& path, const std::function<void(const Sink&)>& produce) {
  produce([&](std::string_view bytes) {
    while (!bytes.empty()) {
      const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
      if (written < 0 && errno != EINTR) cannot_write(path, cause_of(errno));
      if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
  });
  // Network file systems report a full disk only now.
  if (!file.close()) cannot_write(path, cause_of(errno));
}

/// The end of a chain of symbolic links, which need not exist yet.
fs::path link_target(fs::path path) {
  constexpr int longest_chain = 40;
  std::error_code not_a_link;
  for (int hop = 0; hop < longest_chain; ++hop) {
    const fs::path next = fs::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

/// A new, hidden file in the target's folder, since a rename is atomic only within one file system.
std::pair<Descriptor, fs::path> create_beside(const fs::path& target, const fs::path& shown) {
  for (int attempt = 0;; ++attempt) {
    fs::path name = target.parent_path() / fmt::format(".tenon-{}-{}.tmp", ::getpid(), attempt);
    Descriptor file(::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file) return {std::move(file), std::move(name)};
    if (errno == EACCES || errno == EROFS) cannot_write(shown, "its folder is not writable");
    if (errno != EEXIST) cannot_write(shown, cause_of(errno));
  }
}

}  // namespace

void write_file(const fs::path& path, const std::function<void(const Sink&)>& produce) {
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) cannot_write(path, cause_of(errno));
  if (exists && !S_ISREG(old.st_mode)) {
    Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device) cannot_write(path, cause_of(errno));
    fill(std::move(device), path, produce);
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) cannot_write(path, "it is write-protected");

  const fs::path target = link_target(path);
  auto [file, temporary] = create_beside(target, path);
  try {
    // Some file systems have no permissions, and that is no reason to fail.
    if (exists) ::fchmod(file.number(), old.st_mode & ACCESSPERMS);
    fill(std::move(file), path, produce);
    if (::rename(temporary.c_str(), target.c_str()) != 0) cannot_write(path, cause_of(errno));
  } catch (...) {
    ::unlink(temporary.c_str());
    throw;
  }
}

void write_file(const fs::path& path, std::string_view content) {
  write_file(path, [&](const Sink& sink) { sink(content); });
}

std::string extension_of(const fs::path& path) { return lower_case(path.extension().string()); }

}  // namespace tenon
