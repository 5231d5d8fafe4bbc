#pragma once

#include <Model/COM/NMR_DLLInterfaces.h>

#include <memory>

#include "io/files/file_error.hpp"
#include "io/files/shared_library.hpp"

namespace tenon {

/// Calls to lib3mf's C interface that throw on failure and release what they return.
class Lib3mf {
 public:
  using Object = std::shared_ptr<NMR::PLib3MFBase>;

  /// `failure` begins the message of any error.
  explicit Lib3mf(std::string failure) : failure_(std::move(failure)) {}

  Object new_model() const;

  /// Calls a function on an object.
  template <typename Function, typename... Arguments>
  void call(const char* name, const Object& object, Arguments... arguments) const {
    if (library_.function<Function>(name)(object.get(), arguments...) != LIB3MF_OK) fail(object);
  }

  /// The same for a function whose last argument receives a new object.
  template <typename Function, typename... Arguments>
  Object get(const char* name, const Object& object, Arguments... arguments) const {
    NMR::PLib3MFBase* result = nullptr;
    call<Function>(name, object, arguments..., &result);
    return owned(result);
  }

 private:
  Object owned(NMR::PLib3MFBase* object) const;
  [[noreturn]] void fail(const Object& object) const;

  std::string failure_;
  SharedLibrary library_{"lib3MF.so.1"};
};

}  // namespace tenon

#define LIB3MF_CALL(library, name, ...) (library).call<decltype(NMR::lib3mf_##name)>("lib3mf_" #name, __VA_ARGS__)
#define LIB3MF_GET(library, name, ...) (library).get<decltype(NMR::lib3mf_##name)>("lib3mf_" #name, __VA_ARGS__)
