#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "kernel/modelling/blends/trimming/draft.hpp"

namespace tenon::blending {

/// The *shadow* of a blend or a corner is what it takes away or adds, with the parts of the faces that it replaces.
class Shadows {
 public:
  explicit Shadows(const Draft& draft);

  /// A blend is likely to keep its shadow beside its edge, and sure to unless it is near an end where faces bend the
  /// other way. That of its overshoot is mostly cut off.
  enum class Extent : std::uint8_t { sure, likely, possible };

  /// A new sheet that is none of `own`, and has a point in its shadow. It must be `wanted`, if that is given.
  std::optional<SurfaceSide> over(Point3 point, const Wedge& own, Extent extent = Extent::likely,
                                  const std::function<bool(const SurfaceSide&)>& wanted = {}) const;

 private:
  /// The shadow of a ball or a corner triangle lies in front of it and behind the faces around it.
  struct Corner {
    SurfaceSide sheet;
    std::vector<OrientedSurface> walls;
    Box box;
    bool is_sure = true;
  };

  static std::vector<Corner> corners_of(const Draft& draft);
  std::vector<Box> boxes() const;
  bool holds(const Corner& corner, Point3 point) const;

  const Draft& draft_;
  std::vector<Corner> corners_;
  BoxTree tree_;  ///< Over the bands, and then the corners.
};

}  // namespace tenon::blending
