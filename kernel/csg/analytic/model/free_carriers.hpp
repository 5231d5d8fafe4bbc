#pragma once

#include <span>
#include <unordered_map>

#include "kernel/base/support/errors.hpp"
#include "kernel/csg/analytic/model/patch.hpp"

namespace tenon::analytic {

/// Decides which surface of the table each free-form patch lies on: a plain one if that is the truth, and otherwise one
/// free form for all patches that overlap or continue each other. That is what makes free forms sit flush.
class FreeCarriers {
 public:
  struct Carrier {
    Surface surface;
    bool is_flipped = false;  ///< Its normal is opposite to that of the patch's own surface.
  };

  /// Surfaces are known to the share `resolution` of their size, and are the same within `tolerance`.
  FreeCarriers(std::span<const Patch> patches, double resolution, double tolerance, Cancellation cancellation);

  /// Null for a patch that is no free form.
  const Carrier* of(Index patch) const;

 private:
  std::unordered_map<Index, Carrier> carriers_;
};

}  // namespace tenon::analytic
