#include "kernel/modelling/edit_tools/free_forms.hpp"

#include <algorithm>

#include "kernel/csg/analytic/model/primitive_boundary.hpp"

namespace tenon::editing {

bool has_free_faces(const Brep& brep) { return std::ranges::any_of(brep.faces, is_free); }

bool has_free_primitives(const Csg& csg) {
  return std::ranges::any_of(csg.primitives, [&](const Primitive& primitive) {
    return analytic::roundness(primitive, csg.resolution) == analytic::Roundness::free_form;
  });
}

}  // namespace tenon::editing
