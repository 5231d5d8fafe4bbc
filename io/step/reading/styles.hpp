#pragma once

#include <optional>
#include <span>
#include <unordered_map>

#include "io/part.hpp"
#include "io/step/reading/entity.hpp"

namespace tenon::step {

/// The colours that a file gives to the surfaces of its items. A style that is damaged gives none.
class Styles {
 public:
  explicit Styles(const ExchangeFile& file);

  /// The commonest colour among some faces. A face without one takes that of the first of the `wholes` that has one.
  std::optional<Colour> colour_of(std::span<const Entity> faces, std::span<const Entity> wholes) const;

 private:
  std::unordered_map<std::uint64_t, Colour> colours_;
};

}  // namespace tenon::step
