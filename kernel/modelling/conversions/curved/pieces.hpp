#pragma once

#include <span>

#include "kernel/modelling/conversions/curved/dividers.hpp"
#include "kernel/modelling/conversions/description.hpp"
#include "kernel/modelling/conversions/minimise.hpp"

namespace tenon::conversion {

/// How many primitives the piece for a product has, roughly.
std::size_t primitive_count(const Product& product, const Dividers& dividers);

/// The primitives for a product of the dividers' half-spaces. A cylinder or a cone ends at the planes that are square
/// to it. A piece that is added also gets those sides of the box that keep it clear of the points `outside`.
Description::Piece curved_piece(Product product, const Dividers& dividers, std::span<const Point3> outside);

}  // namespace tenon::conversion
