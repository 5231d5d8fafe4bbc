#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/base/support/errors.hpp"

namespace tenon::step {

/// The values of a STEP file, as its grammar gives them. `Entity` and `Attribute` are the way to read them.
struct ExchangeFile {
  struct Value {
    enum class Kind : std::uint8_t { nothing, number, link, string, enumeration, keyword, list, record };

    Kind kind = Kind::nothing;
    std::uint32_t size = 0;  ///< Of its text, or of its list. A record is a list that starts with a keyword.
    union {
      double number = 0;
      std::uint64_t place;  ///< In `text` or in `values`; or the name that a link has.
    };
  };

  struct Instance {
    std::uint64_t name = 0;                ///< The 12 of #12.
    std::uint32_t offset = 0;              ///< In `text`.
    std::uint32_t first = 0, records = 0;  ///< In `values`. A complex instance has several.
  };

  std::filesystem::path path;
  std::string text;                        ///< Without line breaks, and with its keywords in capitals.
  std::vector<std::uint32_t> line_starts;  ///< In `text`.
  std::vector<Value> values;
  std::vector<Instance> instances;     ///< By rising name.
  std::vector<std::string> addresses;  ///< Of the other files that it takes instances from.

  std::string_view text_of(const Value& value) const { return {text.data() + value.place, value.size}; }
  std::span<const Value> items_of(const Value& value) const { return {values.data() + value.place, value.size}; }
  /// Null if there is none.
  const Instance* find(std::uint64_t name) const;
  std::size_t line_at(std::size_t offset) const;
};

/// Throws a `FileError` with the line and the entity at which the text goes wrong or is cut off.
ExchangeFile parsed_step(std::filesystem::path path, std::string bytes, Cancellation cancellation);

}  // namespace tenon::step
