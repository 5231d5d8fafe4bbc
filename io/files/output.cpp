#include "io/files/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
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
    case EDQUOT:
      return "the disk quota is used up";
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

void write_all(const Descriptor& file, std::string_view bytes, const fs::path& path, Cancellation cancellation) {
  constexpr int milliseconds_between_checks = 100;
  while (!bytes.empty()) {
    cancellation.check();
    const ssize_t written = ::write(file.number(), bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (pollfd room{file.number(), POLLOUT}; errno == EAGAIN) {
      ::poll(&room, 1, milliseconds_between_checks);
    } else if (errno != EINTR) {
      cannot_write(path, cause_of(errno));
    }
  }
}

/// Network file systems report a full disk only now.
void close_written(Descriptor& file, const fs::path& path) {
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

/// A file that is to take another's place. It is in the same folder, since a rename is atomic only within one file
/// system. Where that allows, it has no name until it is whole, so that nothing is left of it if the process is killed.
class Successor {
 public:
  explicit Successor(const fs::path& path) : shown_(path), target_(link_target(path)), file_(created()) {}
  Successor(const Successor&) = delete;
  Successor& operator=(const Successor&) = delete;
  ~Successor() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  const Descriptor& file() const { return file_; }

  void take_place() {
    const std::string open_file = fmt::format("{}/{}", open_files, file_.number());
    if (name_.empty()) {
      take_name(
          [&](const char* name) { return ::linkat(AT_FDCWD, open_file.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW); });
    }
    close_written(file_, shown_);
    if (::rename(name_.c_str(), target_.c_str()) != 0) cannot_write(shown_, cause_of(errno));
    name_.clear();
  }

 private:
  static constexpr const char* open_files = "/proc/self/fd";

  int created() {
    constexpr int flags = O_WRONLY | O_CLOEXEC;
    const fs::path folder = target_.parent_path() / ".";
    const int nameless = ::access(open_files, F_OK) == 0 ? ::open(folder.c_str(), flags | O_TMPFILE, 0666) : -1;
    if (nameless >= 0) return nameless;
    return take_name([](const char* name) { return ::open(name, flags | O_CREAT | O_EXCL, 0666); });
  }

  /// Tries hidden names until `make` succeeds with one, and gives its result.
  int take_name(const std::function<int(const char*)>& make) {
    for (int attempt = 0;; ++attempt) {
      fs::path name = target_.parent_path() / fmt::format(".tenon-{}-{}.tmp", ::getpid(), attempt);
      if (const int result = make(name.c_str()); result >= 0) {
        name_ = std::move(name);
        return result;
      }
      if (errno == EACCES || errno == EROFS) cannot_write(shown_, "its folder is not writable");
      if (errno != EEXIST) cannot_write(shown_, cause_of(errno));
    }
  }

  fs::path shown_, target_, name_;
  Descriptor file_;
};

}  // namespace

void write_file(const fs::path& path, const std::function<void(const Sink&)>& produce, Cancellation cancellation) {
  const auto fill = [&](const Descriptor& file) {
    produce([&](std::string_view bytes) { write_all(file, bytes, path, cancellation); });
  };
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) cannot_write(path, cause_of(errno));
  if (exists && !S_ISREG(old.st_mode)) {
    Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device) cannot_write(path, cause_of(errno));
    ::fcntl(device.number(), F_SETFL, O_NONBLOCK);
    fill(device);
    close_written(device, path);
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) cannot_write(path, "it is write-protected");

  Successor successor(path);
  // Some file systems have no permissions, and that is no reason to fail.
  if (exists) ::fchmod(successor.file().number(), old.st_mode & ACCESSPERMS);
  fill(successor.file());
  successor.take_place();
}

void write_file(const fs::path& path, std::string_view content) {
  write_file(path, [&](const Sink& sink) { sink(content); });
}

std::string extension_of(const fs::path& path) { return lower_case(path.extension().string()); }

}  // namespace tenon
