#pragma once

#include <optional>

#include "kernel/geometry/surfaces/surface.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"

namespace tenon::sections {

/// A surface of any kind as it looks from a point near it. On a free form, that is the sheet that it was found from.
class LocalShape {
 public:
  /// From the nearest point of all.
  LocalShape(const Surface& surface, Point3 point) : LocalShape(surface, point, nullptr) {}
  /// From a point nearby.
  LocalShape moved_to(Point3 point) const { return {*surface_, point, &foot_.at}; }

  double height() const { return height_; }
  Vector3 normal() const { return foot_.normal; }
  /// Along a unit tangent, and roughly the most along any.
  double curvature(Vector3 direction) const {
    return tiling_ != nullptr ? foot_.curvature(direction) : surface_->curvature(point_, direction);
  }
  double sharpest_curvature() const {
    return tiling_ != nullptr ? foot_.sharpest_curvature() : 1 / surface_->bend_radius(point_);
  }

  /// Null unless it is a free form. Only then has it a foot.
  const Tiling* tiling() const { return tiling_; }
  const Foot& foot() const { return foot_; }
  bool is_beyond() const { return tiling_ != nullptr && tiling_->is_beyond(foot_); }

 private:
  LocalShape(const Surface& surface, Point3 point, const Uv* start)
      : surface_(&surface), tiling_(surface.tiling()), point_(point) {
    if (tiling_ == nullptr) {
      foot_.normal = surface.normal(point);
      height_ = surface.height(point);
      return;
    }
    foot_ = start != nullptr ? tiling_->foot_from(point, *start) : tiling_->foot(point);
    height_ = foot_.height();
  }

  const Surface* surface_;
  const Tiling* tiling_;
  Point3 point_;
  Foot foot_;
  double height_ = 0;
};

}  // namespace tenon::sections
