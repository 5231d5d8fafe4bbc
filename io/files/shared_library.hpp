#pragma once

namespace tenon {

/// A library that is loaded when it is first needed, because linking it would slow down every start. It stays loaded.
class SharedLibrary {
 public:
  /// Throws a `FileError` if the library is not installed.
  explicit SharedLibrary(const char* file);

  template <typename Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(symbol(name));
  }

 private:
  void* symbol(const char* name) const;

  void* handle_;
};

}  // namespace tenon

/// The library's function of this name, with the type that its header declares.
#define TENON_FUNCTION_IN(library, name) (library).template function<decltype(name)>(#name)
