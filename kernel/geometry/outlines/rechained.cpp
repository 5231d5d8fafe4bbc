#include "kernel/geometry/outlines/rechained.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/geometry/curves/plane_crossing.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/spans.hpp"

namespace tenon {
namespace {

/// A straight edge, or edges that follow one arc or curve.
struct Remnant {
  Span whole;  ///< The side that it is left of.
  double from = 0, to = 0;
  std::vector<Point2> corners;  ///< With both ends.
  bool is_curved = false, approximate = false;
  bool starts_on_it = true, ends_on_it = true;
  double first_chord = 0, last_chord = 0;  ///< The lengths of the chords that its ends lie on.

  Span span() const { return {whole.curve, from, to}; }
};

bool has_true_arc(const Segment& segment) { return segment.is_arc() && segment.steps == 0 && !segment.approximate; }

class Rechainer {
 public:
  Rechainer(std::vector<ChainedEdge> chain, const Arrangement& arrangement, double tolerance, bool keeps_arcs)
      : chords_(arrangement.chords), tolerance_(tolerance), keeps_arcs_(keeps_arcs) {
    std::size_t first = 0;
    while (first < chain.size() && goes_on(chain[(first + chain.size() - 1) % chain.size()], chain[first])) ++first;
    std::rotate(chain.begin(), chain.begin() + static_cast<std::ptrdiff_t>(first), chain.end());
    for (std::size_t from = 0, to = 0; from < chain.size(); from = to) {
      for (++to; to < chain.size() && goes_on(chain[to - 1], chain[to]);) ++to;
      add_remnant(std::span(chain).subspan(from, to - from), chain[to % chain.size()].start);
    }
  }

  void trim() {
    for (std::size_t index = 0; index < remnants_.size(); ++index)
      meet(remnants_[index], remnants_[(index + 1) % remnants_.size()]);
  }

  Contour contour() const {
    Contour contour;
    for (const Remnant& remnant : remnants_) {
      const auto starts = std::span(remnant.corners).first(remnant.corners.size() - 1);
      if (remnant.is_curved && remnant.starts_on_it && remnant.ends_on_it) {
        append_run(remnant.span(), starts, contour);
        continue;
      }
      for (const Point2 start : starts) contour.push_back({.start = start, .approximate = remnant.approximate});
    }
    return contour;
  }

 private:
  bool is_curved(const Segment& segment) const { return segment.curve || (keeps_arcs_ && has_true_arc(segment)); }

  bool goes_on(const ChainedEdge& edge, const ChainedEdge& next) const {
    const Segment& own = *chords_[edge.chord].segment;
    const Segment& other = *chords_[next.chord].segment;
    if (!is_curved(own) || edge.backward != next.backward) return false;
    if (own.curve ? own.curve != other.curve : &own != &other) return false;
    if (edge.chord == next.chord) return true;
    const auto [earlier, later] = edge.backward ? std::pair(next.chord, edge.chord) : std::pair(edge.chord, next.chord);
    return later == earlier + 1 && distance(chords_[later].start, next.start) <= tolerance_;
  }

  /// The parameter of a point of a chord. The chord's own ends tell the branches of a curve apart where they cross.
  double parameter_on(const Span& whole, const Arrangement::DrawnChord& chord, Point2 point) const {
    const double size = distance(chord.start, chord.end);
    const auto at_corner = [&](Point2 corner, double end) {
      constexpr double at_end = 0.01;
      return distance(whole.curve.point(end), lifted(corner)) <= at_end * size
                 ? end
                 : nearest_parameter(whole, lifted(corner));
    };
    if (distance(point, chord.start) <= tolerance_) return at_corner(chord.start, whole.from);
    if (distance(point, chord.end) <= tolerance_) return at_corner(chord.end, whole.to);
    return std::lerp(at_corner(chord.start, whole.from), at_corner(chord.end, whole.to),
                     distance(point, chord.start) / size);
  }

  void add_remnant(std::span<const ChainedEdge> edges, Point2 end) {
    const Arrangement::DrawnChord& first = chords_[edges.front().chord];
    const Arrangement::DrawnChord& last = chords_[edges.back().chord];
    const Segment& segment = *first.segment;
    Remnant& remnant = remnants_.emplace_back();
    for (const ChainedEdge& edge : edges) remnant.corners.push_back(edge.start);
    remnant.corners.push_back(end);
    remnant.is_curved = is_curved(segment);
    remnant.approximate = segment.is_arc() || segment.approximate;
    remnant.whole = segment.curve       ? *segment.curve
                    : remnant.is_curved ? span_of(segment, end)
                                        : straight_span(lifted(first.start), lifted(first.end));
    remnant.from = parameter_on(remnant.whole, first, edges.front().start);
    remnant.to = parameter_on(remnant.whole, last, end);
    if (!remnant.is_curved) return;
    remnant.first_chord = distance(first.start, first.end);
    remnant.last_chord = distance(last.start, last.end);
    const auto is_on_it = [&](double t, Point2 corner) {
      return t == remnant.whole.from || t == remnant.whole.to ||
             distance(remnant.whole.curve.point(t), lifted(corner)) <= tolerance_;
    };
    remnant.starts_on_it = is_on_it(remnant.from, edges.front().start);
    remnant.ends_on_it = is_on_it(remnant.to, end);
  }

  static bool holds(const Span& whole, double t) {
    const bool is_closed = whole.curve.is_periodic() && whole.high() - whole.low() >= full_turn;
    return is_closed || (t >= whole.low() && t <= whole.high());
  }

  /// Moves the first corner, and drops those that it passes.
  static void move_first_corner(std::vector<Point2>& corners, Point2 to) {
    const Point2 from = std::exchange(corners.front(), to);
    while (corners.size() > 2 && dot(corners[1] - to, corners[1] - from) <= 0) corners.erase(corners.begin() + 1);
  }

  void meet(Remnant& arriving, Remnant& leaving) const {
    if (arriving.ends_on_it && leaving.starts_on_it) return;
    const auto crossing =
        plane_crossing(arriving.whole.curve, leaving.whole.curve, {arriving.to, leaving.from}, tolerance_);
    if (!crossing) return;
    const auto [to, from] = *crossing;
    const Point2 corner = seen_from_above(arriving.whole.curve.point(to));
    const bool is_near =
        distance(corner, leaving.corners.front()) <= std::max(arriving.last_chord, leaving.first_chord);
    const bool keeps_order = (to - arriving.from) * (arriving.to - arriving.from) > 0 &&
                             (leaving.to - from) * (leaving.to - leaving.from) > 0;
    if (!is_near || !keeps_order || !holds(arriving.whole, to) || !holds(leaving.whole, from)) return;
    arriving.to = to;
    leaving.from = from;
    arriving.ends_on_it = leaving.starts_on_it = true;
    move_first_corner(leaving.corners, corner);
    std::ranges::reverse(arriving.corners);
    move_first_corner(arriving.corners, corner);
    std::ranges::reverse(arriving.corners);
  }

  const std::vector<Arrangement::DrawnChord>& chords_;
  double tolerance_;
  bool keeps_arcs_;
  std::vector<Remnant> remnants_;
};

}  // namespace

Contour chained_on_chords(std::vector<ChainedEdge> chain, const Arrangement& arrangement, double tolerance) {
  return Rechainer(std::move(chain), arrangement, tolerance, false).contour();
}

Contour chained_on_curves(std::vector<ChainedEdge> chain, const Arrangement& arrangement, double tolerance) {
  Rechainer rechainer(std::move(chain), arrangement, tolerance, true);
  rechainer.trim();
  return rechainer.contour();
}

}  // namespace tenon
