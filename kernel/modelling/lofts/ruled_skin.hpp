#pragma once

#include <memory>

#include "kernel/csg/shapes/skin.hpp"
#include "kernel/modelling/lofts/rulings.hpp"

namespace tenon {

/// The true faces that have the `rulings` between a contour at z = 0 and another at `height`. Null if there are none.
std::shared_ptr<const Skin> ruled_skin(const Contour& bottom, const Contour& top, double height, const Rulings& rulings,
                                       const Faceting& faceting);

}  // namespace tenon
