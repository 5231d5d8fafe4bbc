#include "io/profile/contours.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/files/input.hpp"
#include "kernel/numbers/box.hpp"
#include "kernel/support/near_table.hpp"
#include "kernel/support/rows.hpp"

namespace tenon {
namespace {

/// Ends this near each other are meant to meet: a micrometre, or less in a tiny drawing.
double gap_for(std::span<const Stroke> strokes) {
  Box box;
  for (const Stroke& stroke : strokes) {
    box.include(Point3{stroke.end.x, stroke.end.y, 0});
    for (const Segment& segment : stroke.segments) box.include(Point3{segment.start.x, segment.start.y, 0});
  }
  return box.empty() ? 1e-3 : std::clamp(1e-4 * length(box.size()), 1e-8, 1e-3);
}

void append(const Stroke& stroke, bool backward, Contour& contour) {
  if (!backward) contour.insert(contour.end(), stroke.segments.begin(), stroke.segments.end());
  Point2 end = stroke.end;
  for (std::size_t left = stroke.segments.size(); backward && left > 0; --left) {
    contour.push_back(stroke.segments[left - 1]);
    std::swap(contour.back().start, end);
    contour.back().sweep = 0.0 - contour.back().sweep;
  }
  contour.push_back({.start = end});
}

Contour without_short_segments(const Contour& contour, double gap) {
  Contour kept;
  for (Segment segment : contour) {
    if (!kept.empty() && distance(kept.back().start, segment.start) <= 2 * gap) {
      segment.start = kept.back().start;
      kept.pop_back();
    }
    kept.push_back(segment);
  }
  if (distance(kept.back().start, kept.front().start) <= 2 * gap) kept.pop_back();
  return kept;
}

/// Rounding in the file, or closing a gap, leaves an arc's end beside its circle. The ends and the sweep are kept.
void refit(Segment& arc, Point2 end) {
  const Vector2 half_turn = direction_at(arc.sweep / 2);
  const Point2 centre = lerp(arc.start, end, 0.5) + half_turn.x / (2 * half_turn.y) * turned_left(end - arc.start);
  if (distance(centre, arc.centre) > 1e-12 * distance(centre, end)) arc.centre = centre;
}

bool continues(const Segment& arc, const Segment& next) {
  return arc.sweep * next.sweep > 0 && std::abs(arc.sweep + next.sweep) < 360.001 &&
         distance(arc.centre, next.centre) <= 1e-11 * distance(arc.start, arc.centre);
}

void add_tidied(const Contour& drawn, double gap, std::vector<Contour>& contours) {
  Contour pieces = without_short_segments(drawn, gap);
  Contour merged;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    if (pieces[at].is_arc()) refit(pieces[at], pieces[(at + 1) % pieces.size()].start);
    if (!merged.empty() && continues(merged.back(), pieces[at])) {
      merged.back().sweep += pieces[at].sweep;
    } else {
      merged.push_back(pieces[at]);
    }
  }
  const bool curved = std::any_of(pieces.begin(), pieces.end(), [](const Segment& piece) { return piece.is_arc(); });
  if (pieces.size() < (curved ? 2U : 3U)) return;
  if (merged.size() == 1) merged.front().sweep = std::copysign(360.0, merged.front().sweep);
  contours.push_back(std::move(merged));
}

/// Strokes as the links between the places where they end.
class Network {
 public:
  Network(std::span<const Stroke> strokes, double gap) : strokes_(strokes), places_(gap), used_(strokes.size()) {
    NearTable<2> middles(gap);
    std::set<std::array<Index, 3>> seen;
    for (const Stroke& stroke : strokes) {
      const Index from = places_.intern({stroke.segments.front().start.x, stroke.segments.front().start.y});
      const Index to = places_.intern({stroke.end.x, stroke.end.y});
      const Point2 middle = signature_of(stroke);
      used_[ends_.size()] =
          !seen.insert({std::min(from, to), std::max(from, to), middles.intern({middle.x, middle.y})}).second;
      ends_.push_back({from, to});
    }
    links_ = grouped<Index>(places_.size(), [&](const auto& put) {
      for (Index stroke = 0; stroke < ends_.size(); ++stroke) {
        if (used_[stroke] || is_closed(stroke)) continue;
        for (const Index place : ends_[stroke]) put(place, stroke);
      }
    });
    for (std::size_t place = 0; place < links_.size(); ++place) unused_.push_back(links_[place].size());
  }

  std::size_t place_count() const { return unused_.size(); }
  std::size_t unused_at(Index place) const { return unused_[place]; }
  std::string name_of(Index place) const {
    return fmt::format("({:.6g}, {:.6g})", places_[place][0], places_[place][1]);
  }
  bool is_used(Index stroke) const { return used_[stroke]; }
  bool is_closed(Index stroke) const { return ends_[stroke][0] == ends_[stroke][1]; }

  /// Draws an unused stroke from `place` into `contour`, and returns the place at its other end.
  Index follow(Index place, Contour& contour) {
    const std::span<const Index> links = links_[place];
    const Index stroke = *std::find_if(links.begin(), links.end(), [&](Index link) { return !used_[link]; });
    const auto [from, to] = ends_[stroke];
    used_[stroke] = true;
    --unused_[from];
    --unused_[to];
    append(strokes_[stroke], place != from, contour);
    return place == from ? to : from;
  }

 private:
  /// A point that is the same for a stroke and its reverse, and differs for others with the same ends.
  static Point2 signature_of(const Stroke& stroke) {
    const bool closed = stroke.segments.front().start == stroke.end;
    Vector2 sum;
    for (std::size_t at = 0; at < stroke.segments.size(); ++at) {
      const Segment& segment = stroke.segments[at];
      const Point2 end = at + 1 < stroke.segments.size() ? stroke.segments[at + 1].start : stroke.end;
      const Vector2 bulge = -std::tan(to_radians(segment.sweep / 4)) / 2 * turned_left(end - segment.start);
      sum = sum + (lerp(segment.start, end, 0.5) + bulge - Point2{});
      // Closed shapes with one corner and one middle in common still differ in size.
      if (closed) sum.x += distance(segment.start, end) + length(bulge);
    }
    return Point2{} + sum / static_cast<double>(stroke.segments.size());
  }

  std::span<const Stroke> strokes_;
  NearTable<2> places_;
  std::vector<std::array<Index, 2>> ends_;
  std::vector<bool> used_;
  Rows<Index> links_;
  std::vector<std::size_t> unused_;
};

void close_loose_ends(Network& network, double gap, std::vector<Contour>& contours) {
  for (Index start = 0; start < network.place_count(); ++start) {
    if (network.unused_at(start) != 1) continue;
    Contour drawn;
    for (Index place = start; network.unused_at(place) > 0;) place = network.follow(place, drawn);
    add_tidied(drawn, gap, contours);
  }
}

void drop_loose_ends(Network& network, Warnings& warnings) {
  std::size_t count = 0;
  std::string first;
  for (Index start = 0; start < network.place_count(); ++start) {
    if (network.unused_at(start) != 1) continue;
    if (count++ == 0) first = network.name_of(start);
    Contour dropped;
    for (Index place = start; network.unused_at(place) == 1;) place = network.follow(place, dropped);
  }
  if (count == 1) warnings.push_back("left out a path that is not closed; it ends at " + first);
  if (count > 1) warnings.push_back(fmt::format("left out {} paths that are not closed; one ends at {}", count, first));
}

}  // namespace

std::vector<Contour> closed_contours(std::span<const Stroke> strokes) {
  const double gap = gap_for(strokes);
  std::vector<Contour> contours;
  for (const Stroke& stroke : strokes) {
    Contour drawn;
    append(stroke, false, drawn);
    add_tidied(drawn, gap, contours);
  }
  return contours;
}

std::vector<Contour> joined_contours(const std::filesystem::path& path, std::span<const Stroke> strokes,
                                     LooseEnds loose_ends, Warnings& warnings) {
  const double gap = gap_for(strokes);
  Network network(strokes, gap);
  std::vector<Contour> contours;
  if (loose_ends == LooseEnds::close) close_loose_ends(network, gap, contours);
  drop_loose_ends(network, warnings);
  for (Index place = 0; place < network.place_count(); ++place) {
    if (network.unused_at(place) % 2 == 0) continue;
    reject(path,
           fmt::format("{} lines meet at {}, so it is not clear which side is inside; remove one, or choose a layer",
                       network.unused_at(place), network.name_of(place)));
  }

  for (Index stroke = 0; stroke < strokes.size(); ++stroke) {
    if (network.is_used(stroke) || !network.is_closed(stroke)) continue;
    Contour drawn;
    append(strokes[stroke], false, drawn);
    add_tidied(drawn, gap, contours);
  }
  for (Index start = 0; start < network.place_count(); ++start) {
    while (network.unused_at(start) > 0) {
      Contour drawn;
      for (Index place = network.follow(start, drawn); place != start;) place = network.follow(place, drawn);
      add_tidied(drawn, gap, contours);
    }
  }
  return contours;
}

}  // namespace tenon
