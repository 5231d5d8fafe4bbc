#include "io/mesh/lib3mf.hpp"

#include <new>

namespace tenon {

using NMR::lib3mf_createmodel;
using NMR::lib3mf_getlasterror;
using NMR::lib3mf_release;

Lib3mf::Object Lib3mf::new_model() const {
  NMR::PLib3MFBase* model = nullptr;
  if (TENON_FUNCTION_IN(library_, lib3mf_createmodel)(&model) != LIB3MF_OK) throw std::bad_alloc();
  return owned(model);
}

Lib3mf::Object Lib3mf::owned(NMR::PLib3MFBase* object) const {
  return {object, TENON_FUNCTION_IN(library_, lib3mf_release)};
}

void Lib3mf::fail(const Object& object) const {
  DWORD code = 0;
  const char* message = nullptr;
  TENON_FUNCTION_IN(library_, lib3mf_getlasterror)(object.get(), &code, &message);
  throw FileError(failure_ + ": " + (message != nullptr ? message : "lib3mf gives no reason"));
}

}  // namespace tenon
