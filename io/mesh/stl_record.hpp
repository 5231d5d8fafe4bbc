#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "io/mesh/single_precision.hpp"

/// A binary STL is 80 free bytes, a count, and a record for each triangle.
namespace tenon::stl {

static_assert(std::endian::native == std::endian::little, "records are copied byte for byte");

struct Facet {
  SinglePoint normal;
  std::array<SinglePoint, 3> corners;
};

constexpr std::size_t title_size = 80;
constexpr std::size_t header_size = title_size + sizeof(std::uint32_t);
constexpr std::size_t spare_size = 2;  ///< These bytes have no agreed meaning, and the last record may lack them.
constexpr std::size_t record_size = sizeof(Facet) + spare_size;

}  // namespace tenon::stl
