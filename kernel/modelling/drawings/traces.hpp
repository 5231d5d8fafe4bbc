#pragma once

#include <optional>
#include <vector>

#include "kernel/base/support/box_tree.hpp"
#include "kernel/modelling/drawings/view_lines.hpp"

namespace tenon::drawings {

/// An edge or a silhouette, with the chords that follow its image.
struct Trace {
  Span span;  ///< In space. It runs forward.
  Index solid = 0;
  FaceId face;      ///< Of a silhouette, which may go on past it.
  CoedgeId coedge;  ///< Of an edge.
  bool is_smooth = false;

  std::vector<double> parameters;
  std::vector<Point3> corners;  ///< For each of those, in the view's z = 0.
  std::vector<double> folds;    ///< The parameters at which the image turns back.
  std::vector<double> stops;    ///< The rising ends of its pieces.
};

/// The traces of one view, cut into pieces wherever their images meet.
class Traces {
 public:
  Traces(Solids solids, const Transform& frame, double size, Cancellation cancellation);

  const std::vector<Trace>& all() const { return traces_; }

  Point3 image(const Trace& trace, double t) const { return flatten_(trace.span.curve.point(t)); }
  /// The unit direction of the image. Zero where the trace runs towards the viewer.
  Vector3 heading(const Trace& trace, double t) const;
  /// The part of the image between two parameters that have no fold between them.
  Span image(const Trace& trace, double from, double to) const;

  /// Calls `visit(trace, t)` for each chord that passes a point of the image, until that gives true.
  template <typename Visit>
  bool any_through(Point3 point, const Visit& visit) const {
    const Box around = grown({point, point}, reach_);
    bool found = false;
    tree_.search([&](const Box& box) { return !found && overlap(box, around); },
                 [&](Index chord) {
                   const std::optional<double> t = found ? std::nullopt : passing(chords_[chord], point);
                   found = found || (t && visit(chords_[chord].trace, *t));
                 });
    return found;
  }

 private:
  struct Chord {
    Index trace = 0, corner = 0;
  };

  void follow(Trace& trace) const;
  void add_corners(Trace& trace, double from, double to, int halvings) const;
  std::optional<double> passing(Chord chord, Point3 point) const;
  void cut_at_crossing(Chord one, Chord other);
  void cut_at_ends();

  Vector3 view_;
  Transform flatten_;
  double sag_, reach_;
  std::vector<Trace> traces_;
  std::vector<Chord> chords_;
  BoxTree tree_;
};

}  // namespace tenon::drawings
