#include "io/files/shared_library.hpp"

#include <dlfcn.h>

#include "io/files/file_error.hpp"

namespace tenon {
namespace {

void* loaded(void* result) {
  if (result == nullptr) throw FileError(std::string("a library that this needs cannot be loaded: ") + ::dlerror());
  return result;
}

}  // namespace

SharedLibrary::SharedLibrary(const char* file) : handle_(loaded(::dlopen(file, RTLD_LAZY))) {}

void* SharedLibrary::symbol(const char* name) const { return loaded(::dlsym(handle_, name)); }

}  // namespace tenon
