#include "kernel/modelling/hulls/convex_band.hpp"

#include <algorithm>

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/false_corners.hpp"
#include "kernel/modelling/hulls/convex_hull.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/lofted_skin.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

/// Counter-clockwise about z, in whole turns from -1/2 to 1/2.
double turns_between(Vector3 from, Vector3 to) { return std::atan2(cross(from, to).z, dot(from, to)) / full_turn; }

/// How far a side has turned since its start, in whole turns.
class Turning {
 public:
  explicit Turning(const TrackSpan& side) : track_(side.track), stops_(steering_stops(side)), turns_{0} {
    for (std::size_t stop = 1; stop < stops_.size(); ++stop)
      turns_.push_back(turns_.back() + turns_between(track_.at(stops_[stop - 1]).rate, track_.at(stops_[stop]).rate));
  }

  double total() const { return turns_.back(); }

  double at(double t) const {
    const std::size_t index = stretch_at(stops_, t);
    return turns_[index] + turns_between(track_.at(stops_[index]).rate, track_.at(t).rate);
  }

  bool is_always_left() const {
    constexpr int looks = 8;
    double before = 0;
    for (std::size_t stop = 1; stop < stops_.size(); ++stop) {
      for (int look = 1; look <= looks; ++look) {
        const double turn = at(std::lerp(stops_[stop - 1], stops_[stop], 1.0 * look / looks));
        if (turn <= before) return false;
        before = turn;
      }
    }
    return true;
  }

 private:
  Track track_;
  std::vector<double> stops_, turns_;
};

Round::Stretch corner_stretch(Point2 corner, double share) {
  return {{Track(as_vector(lifted(corner))), {0, 1}}, share};
}

/// With the direction in which it runs as the share. Corners that turn by less than `slack` are smooth.
/// Nothing unless it turns left all the way.
std::optional<Round> round_by_direction(const Contour& contour, double slack) {
  const std::vector<TrueSide> sides = true_sides(contour);
  if (sides.empty()) return Round{{corner_stretch(contour.front().start, 0)}, true};
  std::vector<TrackSpan> tracks;
  tracks.reserve(sides.size());
  for (const TrueSide& side : sides) tracks.push_back(track_of(span_of(side)));
  const auto leaving = [&](std::size_t index) { return tracks[index].track.at(tracks[index].range.from).rate; };
  Round round{.is_loop = sides.size() == 1 && is_smooth_loop(tracks.front())};
  std::vector<std::pair<std::size_t, std::size_t>> lines;  // Each with the stretch that follows it.
  double share = turns_between(axis_vector(0), leaving(0));
  for (std::size_t index = 0; index < sides.size(); ++index) {
    const TrackSpan& side = tracks[index];
    if (side.track.is_straight()) {
      if (!lines.empty() && lines.back().second == round.stretches.size()) return std::nullopt;
      lines.emplace_back(index, round.stretches.size());
    } else if (!sides[index].curve) {
      if (sides[index].segment.sweep < 0) return std::nullopt;
      round.stretches.push_back({side, share});
      share += (side.range.to - side.range.from) / full_turn;
    } else {
      const Turning turning(side);
      if (!keeps_moving(side) || !turning.is_always_left()) return std::nullopt;
      round.stretches.push_back({side, share, [turning](double t) { return turning.at(t) / turning.total(); }});
      share += turning.total();
    }
    double turn = turns_between(side.track.at(side.range.to).rate, leaving((index + 1) % sides.size()));
    if (turn < slack - 0.5) turn += 1;
    if (turn < -slack) return std::nullopt;
    if (turn > slack) round.stretches.push_back(corner_stretch(sides[index].end, share));
    share += turn;
  }
  for (const auto& [line, next] : lines) {
    Round::Stretch& stretch = round.stretches[next % round.stretches.size()];
    if (stretch.line_before) return std::nullopt;
    stretch.line_before = tracks[line].track;
    stretch.approximate = is_stand_in(sides[line]);
  }
  return round;
}

std::shared_ptr<const Skin> developable_skin(const Contour& bottom, const Contour& top, double height,
                                             double resolution, const Faceting& faceting) {
  const Outline ends{{bottom, top}};
  if (is_mostly_stand_ins(ends)) return nullptr;
  const double slack = std::max(angles::tangent, margins::pair * resolution) / full_turn;
  std::vector<Round> rounds;
  for (const Contour& end : ends.contours) {
    std::optional<Round> round =
        round_by_direction(without_false_corners(end, resolutions::script * largest_coordinate(bounds(ends))), slack);
    if (!round) return nullptr;
    rounds.push_back(std::move(*round));
  }
  const std::optional<std::vector<Strip>> strips = strips_between(std::move(rounds), slack);
  if (!strips) return nullptr;
  Skin skin = lofted_skin(*strips, std::array{ruled_passage(height)}, {bottom, {}}, {top, translation({0, 0, height})});
  skin.sag = chord_sag(ends, faceting);
  return std::make_shared<const Skin>(std::move(skin));
}

}  // namespace

bool is_same_contour(const Contour& one, const Contour& other, double tolerance) {
  if (one.size() != other.size()) return false;
  for (std::size_t shift = 0; shift < other.size(); ++shift) {
    std::size_t next = shift;
    const auto is_next = [&](const Segment& side) {
      const Segment& twin = other[next++ % other.size()];
      return distance(side.start, twin.start) <= tolerance && side.is_arc() == twin.is_arc() &&
             (!side.is_arc() || (side.sweep * twin.sweep > 0 && distance(side.centre, twin.centre) <= tolerance));
    };
    if (std::ranges::all_of(one, is_next)) return true;
  }
  return false;
}

std::optional<Csg> plain_band(const Contour& bottom, const Contour& top, double height, double tolerance) {
  if (is_same_contour(bottom, top, tolerance)) return csg_of(Outline{{bottom}}, height);
  if (!is_circle(bottom) || !is_circle(top) || distance(bottom.front().centre, top.front().centre) > tolerance)
    return std::nullopt;
  return csg_of({shapes::Frustum{radius_of(bottom.front()), radius_of(top.front()), height},
                 {.origin = lifted(bottom.front().centre)}});
}

Csg convex_band(const Contour& bottom, const Contour& top, double height, double resolution,
                const ConstructionContext& context) {
  std::vector<Point3> corners;
  for (const Chord& chord : flattened(bottom, context.faceting)) corners.push_back(lifted(chord.start));
  for (const Chord& chord : flattened(top, context.faceting)) corners.push_back(lifted(chord.start, height));
  const bool is_curved = has_arcs({{bottom, top}}) || is_approximate({{bottom, top}});
  Csg band = convex_solid(corners, resolutions::script, is_curved);
  if (context.purpose == Purpose::mesh || !is_curved || band.primitives.empty()) return band;
  shapes::Mesh mesh = std::get<shapes::Mesh>(*band.primitives.front().shape);
  mesh.skin = developable_skin(bottom, top, height, resolution, context.faceting);
  return csg_of({std::move(mesh), {}});
}

}  // namespace tenon
