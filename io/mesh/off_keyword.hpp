#pragma once

#include <optional>
#include <string_view>

#include "io/files/letters.hpp"

namespace tenon {

/// What the letters before "OFF" announce, in Geomview's form `[ST][C][N][4][n]OFF`.
struct OffKeyword {
  std::size_t extra_numbers = 0;  ///< After each point: a normal, a colour and texture coordinates.
  bool homogeneous = false;       ///< A fourth coordinate divides the other three.
  bool gives_dimension = false;
};

/// Removes the keyword from the front of `word`, if one is there.
inline std::optional<OffKeyword> take_off_keyword(std::string_view& word) {
  const std::string lower = lower_case(word);
  const std::size_t end = lower.find("off");
  if (end == std::string::npos || lower.find_first_not_of("stcn4") != end) return std::nullopt;
  OffKeyword keyword{.homogeneous = lower.find('4') < end, .gives_dimension = word.find("nOFF") < end};
  for (const char letter : lower.substr(0, keyword.gives_dimension ? end - 1 : end)) {
    keyword.extra_numbers += letter == 'c' ? 4 : letter == 'n' ? 3 : letter == '4' ? 0 : 1;
  }
  word.remove_prefix(end + 3);
  return keyword;
}

}  // namespace tenon
