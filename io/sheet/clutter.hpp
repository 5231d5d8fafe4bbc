#pragma once

#include <functional>
#include <vector>

#include "io/sheet/marks/marks.hpp"
#include "kernel/base/support/box_tree.hpp"

namespace tenon::drawings {

/// One way to draw a note.
struct Placing {
  Marks marks;
  double cost = 0;  ///< Roughly in millimetres of needless line.
  Box lane;         ///< What it keeps for itself beside its labels, such as the strip along a dimension line.
};

/// What is on the paper in and around a view, for finding room there. Labels never overlap. Lines may cross each other,
/// and at a high cost also labels.
class Clutter {
 public:
  explicit Clutter(Marks view);

  /// Around the view's own lines.
  const Box& view_box() const { return view_box_; }

  /// Draws the cheapest of the ways that `placings` gives for the tiers 0, 1, 2 and so on. Each tier lies further out
  /// and costs more, so that one has room in the end.
  void place(const std::function<std::vector<Placing>(int tier)>& placings);

  Marks take() && { return std::move(marks_); }

 private:
  using Chord = std::array<Point2, 2>;

  /// Infinite if there is no room.
  double cost_of(const Placing& placing, double bound) const;

  Marks marks_;
  Box view_box_;
  std::vector<Chord> view_chords_, note_chords_;
  BoxTree tree_;  ///< Over the view's chords.
  std::vector<Box> labels_, lanes_;
};

}  // namespace tenon::drawings
