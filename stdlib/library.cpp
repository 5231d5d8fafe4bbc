#include "stdlib/library.hpp"

namespace tenon {

const std::vector<LibraryFile>& library_files() {
  static const std::vector<LibraryFile> files{
#include <library_files.inc>
  };
  return files;
}

}  // namespace tenon
