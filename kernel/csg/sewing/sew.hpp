#pragma once

#include <vector>

#include "kernel/base/support/errors.hpp"
#include "kernel/boundary/brep/brep.hpp"
#include "kernel/csg/sewing/face_set.hpp"

namespace tenon {

struct SewnSolid {
  Brep brep;                      ///< Valid, and empty if no shell closes.
  double resolution = 0;          ///< The tolerance, as a share of its largest coordinate.
  double widest_gap = 0;          ///< Between an edge and its faces, as far as samples show.
  std::vector<Index> open_faces;  ///< Of the set: those that are left out, since their shells do not close.
  /// Of the set: faces on closed surfaces whose side was mended or looks wrong. The rest of the surface may be meant.
  std::vector<Index> doubtful_faces;
};

/// The solid within another program's faces, as a B-rep of the kernel's own form: its faces are maximal, its seams
/// are the kernel's, and each edge has the tolerance that it is measured to need. Throws a `SewingFailure`.
///
/// Which face meets which is taken from the shared edges, so a gap between an edge and its faces decides nothing.
/// Points and surfaces within `tolerance` are the same.
SewnSolid sewn(FaceSet set, double tolerance, Cancellation cancellation);

}  // namespace tenon
