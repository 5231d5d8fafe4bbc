#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "kernel/base/numbers/transform.hpp"

namespace tenon::drawings {

/// What a dimension shows, measured in space.
struct Measurement {
  enum class Kind : std::uint8_t { distance, radius, diameter, angle };

  Kind kind = Kind::distance;
  double value = 0;       ///< Millimetres or degrees.
  std::string tolerance;  ///< As it is written after the value.

  /// Of a distance, points on each of its ends. Of an angle, the ends of each of its legs. Of a cylinder, those of its
  /// axis.
  std::vector<Point3> from, to;
  Vector3 direction;  ///< In which a distance is measured.
  Point3 centre;      ///< Of what is round, or the vertex of an angle.
  Vector3 axis;       ///< The view along which it shows best. Zero if there is none, as for a sphere.
  bool is_hollow = false;
  bool has_twin = false;  ///< Another cylinder on its axis has its size, so that they look the same from their ends.
  std::size_t count = 1;  ///< Of the features that have this size.

  std::optional<std::size_t> view;  ///< Among those of the sheet.

  /// Whether it has its true size in the view along the z of a frame.
  bool is_true_in(const Transform& frame) const;

  /// Such as "⌀5 H7" or "30° ±0.5°".
  std::string text() const;
};

/// With two decimals at most, or three where those are all that it has.
std::string figure(double number);

/// "±0.1", or "+0.2/-0.1".
std::string tolerance_text(double lower, double upper, std::string_view unit);

/// Whether two unit vectors are the same or opposite, and whether they are square to each other.
bool are_parallel(Vector3 one, Vector3 other);
bool are_square(Vector3 one, Vector3 other);

}  // namespace tenon::drawings
