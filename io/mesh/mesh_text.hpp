#pragma once

#include "io/files/lines.hpp"
#include "io/mesh/mesh_file.hpp"

namespace tenon {

/// The text of an STL, OBJ or OFF file. Some programs pad a name with zero bytes, which become spaces.
std::string decoded_mesh_text(const std::filesystem::path& path, std::string bytes);

/// The next word, on this line or a later one. Empty at the end of the text.
std::string_view next_word(Lines& lines);

/// Reads the coordinates of one file as programs print them: also with a comma after each, with Fortran's `D` before
/// the exponent, or with decimal commas throughout.
class Coordinates {
 public:
  explicit Coordinates(Lines& lines) : lines_(lines) {}

  double number(std::string_view word);

  /// From the next three words that `take_word` gives.
  template <typename TakeWord>
  Point3 point(const TakeWord& take_word) {
    return {number(take_word()), number(take_word()), number(take_word())};
  }

  /// Sets the mesh's resolution, and warns of decimal commas. Rejects commas that may as well group thousands.
  void conclude(const std::filesystem::path& path, ImportedMesh& mesh) const;

 private:
  Lines& lines_;
  std::string first_with_comma_;
  std::size_t line_of_comma_ = 0;
  bool has_points_ = false;
  bool has_sure_comma_ = false;  ///< One that cannot group thousands.
};

}  // namespace tenon
