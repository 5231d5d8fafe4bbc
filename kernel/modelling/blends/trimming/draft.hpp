#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "kernel/csg/analytic/model/model.hpp"
#include "kernel/csg/analytic/model/sectors.hpp"
#include "kernel/modelling/blends/course/course.hpp"

namespace tenon::blending {

using analytic::SurfaceSide;
using analytic::Wedge;

/// The surface of a stretch.
struct Band {
  const Strip* strip = nullptr;
  Interval range;
  SurfaceSide sheet;
  bool is_turn = false;
  Interval sure;  ///< The part of the range that nothing at its ends can cut off.
  double width = 0;
  Box box;  ///< With its shadow.

  /// Of the cross-section that holds a point, if that is in the band, and no more than `margin` outside of a range.
  std::optional<double> parameter_of(Point3 point, Interval within, double margin) const;
};

/// The old faces and the new ones before they are trimmed. From here on, sheets that lie on one surface and face one
/// way are the same, and are known by the key of their `SurfaceSide`. Its `patch` is still the sheet's number.
class Draft {
 public:
  explicit Draft(const Course& course);

  const Course& course() const { return course_; }
  double tolerance() const { return course_.blank.tolerance(); }
  /// With the surfaces, and a patch for each sheet.
  const analytic::Model& model() const { return model_; }
  const std::vector<SurfaceSide>& sheets() const { return sheets_; }
  const std::vector<Band>& bands() const { return bands_; }
  const std::vector<Index>& bands_on(const SurfaceSide& sheet) const { return parts_[sheet.key()].bands; }

  const Surface& surface(const SurfaceSide& sheet) const { return model_.surfaces[sheet.surface]; }
  Vector3 normal(const SurfaceSide& sheet, Point3 point) const {
    return (sheet.reversed ? -1 : 1) * surface(sheet).normal(point);
  }
  double height(const SurfaceSide& sheet, Point3 point) const {
    return (sheet.reversed ? -1 : 1) * surface(sheet).height(point);
  }
  bool is_old(const SurfaceSide& sheet) const { return parts_[sheet.key()].face != no_index; }
  bool is_new(const SurfaceSide& sheet) const { return !parts_[sheet.key()].box.empty(); }
  /// Around its new parts.
  const Box& box(const SurfaceSide& sheet) const { return parts_[sheet.key()].box; }
  double convexity(const SurfaceSide& sheet) const { return parts_[sheet.key()].convexity; }
  SurfaceSide ball_sheet(Index ball) const { return sheets_[course_.balls[ball].sheet]; }

  /// Whether a point of their section may be on the faces that two sheets become. An old face may grow anywhere.
  bool may_hold(const Wedge& sheets, Point3 point) const;
  /// Whether a vertex of these sheets lies past the springs of a blend, without one that bends the other way to meet.
  bool strays(Point3 vertex, std::span<const SurfaceSide> sheets) const;
  /// Whether the point is on an old face, or on a blend beside its edge.
  bool holds(const SurfaceSide& sheet, Point3 point) const;
  /// Whether a point is on the side of each rib of a corner that its face is on.
  bool is_within_ribs(const SurfaceSide& sheet, Point3 point) const {
    return parts_[sheet.key()].is_on_corner(point, margins::box * tolerance());
  }
  /// How far the blends reach that may change something at a point. Zero if there are none.
  double reach_at(Point3 point) const;

 private:
  /// What lies on one sheet.
  struct Parts {
    Index face = no_index;
    std::vector<Index> bands;
    Box box;
    double convexity = 0;
    bool is_corner = false;
    std::vector<std::pair<Point3, Vector3>> ribs;  ///< Of a ball: a point of each, and the way from it into the face.

    bool is_on_corner(Point3 point, double margin) const;
  };

  bool is_past_springs(const SurfaceSide& sheet, Point3 point) const;
  void add_sheets();
  void add_band(const Stretch& stretch);

  const Course& course_;
  bool spreads_;  ///< Chamfers may go on past their springs.
  analytic::Model model_;
  std::vector<SurfaceSide> sheets_;
  std::vector<Parts> parts_;  ///< By key.
  std::vector<Band> bands_;
  std::optional<BoxTree> chosen_tree_;
};

}  // namespace tenon::blending
