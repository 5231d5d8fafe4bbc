#include "io/step/entities.hpp"

#include <array>
#include <bit>
#include <charconv>

namespace tenon::step {
namespace {

/// Takes one character off the front of UTF-8 text. A stray byte gives U+FFFD.
char32_t take_character(std::string_view& text) {
  const auto byte = [&](std::size_t position) { return static_cast<unsigned char>(text[position]); };
  const auto size = static_cast<std::size_t>(std::countl_one(byte(0)));
  char32_t character = byte(0) & (0xFFU >> (size + 1));
  std::size_t taken = 1;
  for (; taken < size && taken < text.size() && (byte(taken) & 0xC0U) == 0x80U; ++taken) {
    character = (character << 6U) | (byte(taken) & 0x3FU);
  }
  text.remove_prefix(taken);
  return size == 0 || (size > 1 && taken == size && character <= 0x10FFFF) ? character : U'\uFFFD';
}

}  // namespace

std::string real(double value) {
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value + 0.0).ptr);
  const std::size_t exponent = std::min(text.find('e'), text.size());
  if (exponent < text.size()) text[exponent] = 'E';
  if (text.find('.') == std::string::npos) text.insert(exponent, 1, '.');
  return text;
}

std::string quoted(std::string_view text) {
  std::string result = "'";
  while (!text.empty()) {
    const auto character = static_cast<unsigned>(take_character(text));
    if (character > 0xFFFF) {
      result += fmt::format(R"(\X4\{:08X}\X0\)", character);
    } else if (character < ' ' || character > '~' || character == '\'' || character == '\\') {
      // Doubling would do for the last two, but some readers end a string at any apostrophe before a comma.
      result += fmt::format(R"(\X2\{:04X}\X0\)", character);
    } else {
      result += static_cast<char>(character);
    }
  }
  return result + "'";
}

std::string list(std::span<const Reference> references) {
  constexpr std::size_t per_line = 12;
  std::string text = "(";
  for (std::size_t index = 0; index < references.size(); ++index) {
    text += index == 0 ? "#" : index % per_line == 0 ? ",\n#" : ",#";
    text += std::to_string(references[index]);
  }
  return text + ")";
}

Reference Entities::point(Point3 point) {
  return add("CARTESIAN_POINT('',({},{},{}))", real(point.x), real(point.y), real(point.z));
}

Reference Entities::direction(Vector3 direction) {
  return add("DIRECTION('',({},{},{}))", real(direction.x), real(direction.y), real(direction.z));
}

Reference Entities::placement(Point3 origin, Vector3 z, Vector3 x) {
  const Reference location = point(origin);
  const Reference axis = direction(z);
  return add("AXIS2_PLACEMENT_3D('',#{},#{},#{})", location, axis, direction(x));
}

Reference Entities::add_formatted(fmt::string_view format, fmt::format_args arguments) {
  text_.push_back('#');
  text_.append(fmt::format_int(++count_).str());
  text_.push_back('=');
  fmt::vformat_to(fmt::appender(text_), format, arguments);
  text_.append(std::string_view(";\n"));
  if (text_.size() > (1U << 18U)) flush();
  return count_;
}

void Entities::flush() {
  sink_({text_.data(), text_.size()});
  text_.clear();
}

}  // namespace tenon::step
