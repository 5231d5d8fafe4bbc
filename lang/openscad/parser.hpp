#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "lang/source.hpp"

namespace tenon {

/// One node of OpenSCAD's flat export, without its children.
struct OpenScadCall {
  struct Argument {
    enum class Kind : std::uint8_t { undefined, number, string, list };

    std::string_view name;  ///< Empty if it is given by position.
    Kind kind = Kind::undefined;
    std::string_view text;  ///< As it was written; a string without its quotes.
    std::uint32_t first_number = 0, number_count = 0, first_row = 0, row_count = 0;
  };

  std::string_view modifiers;  ///< Any of `%#*!`.
  std::string_view name;
  std::vector<Argument> arguments;
  std::vector<double> numbers;  ///< Of all arguments. `true` is 1, `false` is 0, and `undef` in a list is not a number.
  std::vector<std::uint32_t> row_ends;  ///< In `numbers`, for each list in a list.

  std::span<const double> numbers_of(const Argument& argument) const {
    return std::span(numbers).subspan(argument.first_number, argument.number_count);
  }

  std::span<const double> row_of(const Argument& argument, std::size_t row) const {
    const std::uint32_t begin = row == 0 ? argument.first_number : row_ends[argument.first_row + row - 1];
    return std::span(numbers).subspan(begin, row_ends[argument.first_row + row] - begin);
  }
};

class OpenScadListener {
 public:
  virtual ~OpenScadListener() = default;

  /// A node begins. `call` is overwritten by the next one.
  virtual void open(const OpenScadCall& call) = 0;

  /// The innermost open node has had all its children.
  virtual void close() = 0;
};

/// Reads in one pass and without recursion, so nodes may nest to any depth. Throws a `ScriptError`.
void parse_openscad(const SourceFile& file, OpenScadListener& listener);

}  // namespace tenon
