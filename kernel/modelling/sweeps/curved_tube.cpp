#include "kernel/modelling/sweeps/curved_tube.hpp"

#include <algorithm>

#include "kernel/base/tolerances/skins.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/carried_skin.hpp"
#include "kernel/modelling/skins/rings.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

class TubeAlongLeg {
 public:
  TubeAlongLeg(const Outline& section, const FramedLeg& framed, Spin spin, const ConstructionContext& context)
      : section_(section),
        framed_(framed),
        spin_(spin),
        context_(context),
        frames_(framed.leg.span, framed.first),
        way_(frames_.path()),
        chords_(faceted(section, context.faceting)),
        sag_(chord_sag(section, context.faceting)) {}

  std::optional<CurvedTube> run() {
    if (chords_.contours.empty()) return CurvedTube{};
    find_stations();
    if (folds()) return std::nullopt;
    const std::size_t last = stops_.size() - 1;
    const std::size_t head = steps_to_clear(framed_.first, framed_.before, true);
    const std::size_t tail = steps_to_clear(framed_.last, framed_.after, false);
    if (head + tail > last) return std::nullopt;
    const Transform start = frame_at(stops_.front()), end = frame_at(stops_.back());
    closes_ = head + tail == 0 && is_smooth_loop(frames_.path()) && length(start.x - end.x) <= angles::same;
    if (context_.purpose == Purpose::exact && !is_mostly_stand_ins(section_)) {
      fit_frame();
      may_cross_ = may_meet_itself(stations_, margin(), closes_);
    }
    CurvedTube tube{between(0, head), between(head, last - tail), between(last - tail, last)};
    for (const double t : stops_) tube.spine.push_back(as_point(frames_.path().track.value(t)));
    return tube;
  }

 private:
  Transform frame_at(double t) const {
    const double degrees = spin_.at_start + (spin_.per_length == 0 ? 0 : spin_.per_length * way_.at(t));
    return frames_.at(t) * rotation(degrees, {0, 0, 1});
  }

  void find_stations() {
    Tube tube{.section = chords_};
    const auto ring_at = [&](double t) {
      tube.rings.clear();
      tube.add_ring(frame_at(t));
      return tube.rings.front();
    };
    // The section's facets have the other half of the tolerance.
    stops_ = ring_parameters(ring_at, frames_.stops(), context_.faceting.tolerance / 2);
    for (const double t : stops_) stations_.push_back({ring_at(t), unit(frames_.path().track.at(t).rate)});
  }

  bool folds() const {
    constexpr int looks = 4;
    for (std::size_t stop = 1; stop < stops_.size(); ++stop) {
      for (int look = 0; look <= looks; ++look) {
        const double t = std::lerp(stops_[stop - 1], stops_[stop], 1.0 * look / looks);
        if (advance_at(t) < tolerances::least_advance) return true;
      }
    }
    return false;
  }

  /// The speed of the slowest point of the section, as a share of the path's.
  double advance_at(double t) const {
    const Transform frame = frame_at(t);
    const Vector2 bend{dot(frames_.bend(t), frame.x), dot(frames_.bend(t), frame.y)};
    double reach = -infinity;
    for (const Contour& contour : chords_.contours) {
      for (const Segment& chord : contour) reach = std::max(reach, dot(bend, chord.start - Point2{}));
    }
    return 1 - reach - sag_ * length(bend);
  }

  /// From an end at which the path has the direction `other` beyond it. More than there are if it never gets clear.
  std::size_t steps_to_clear(const Transform& end, Vector3 other, bool is_start) const {
    if (radians_between(end.z, other) <= angles::same) return 0;
    const Vector3 kept_side = (is_start ? 1 : -1) * unit(end.z + other);
    const auto is_clear = [&](Point3 corner) { return dot(kept_side, corner - end.origin) > margin(); };
    std::size_t steps = 1;
    while (steps < stations_.size() &&
           !std::ranges::all_of(stations_[is_start ? steps : stations_.size() - 1 - steps].corners, is_clear)) {
      ++steps;
    }
    return steps;
  }

  /// How far the true tube may be from its facets.
  double margin() const { return sag_ + context_.faceting.tolerance; }

  /// The tracks depend on the path alone, so that tubes along one path share their surfaces.
  void fit_frame() {
    const auto axis = [&](std::size_t index) {
      return fitted_track([&](double t) { return frame_at(t)(axis_vector(index)); }, smooth_stretches(frames_.path()),
                          tolerances::fitted_definition, closes_);
    };
    frame_ = {{axis(0), axis(1), Track()}, frames_.path().track};
  }

  Csg between(std::size_t from, std::size_t to) const {
    if (from == to) return {};
    context_.cancellation.check();
    const bool closed = closes_ && to - from + 1 == stops_.size();
    if (may_cross_ && may_meet_itself(std::span(stations_).subspan(from, to - from + 1), margin(), closed))
      return combined(Operation::unite, {between(from, (from + to) / 2), between((from + to) / 2, to)});
    Tube tube{.section = chords_, .closed = closed, .flatness = context_.faceting.tolerance / 2};
    for (std::size_t stop = from; stop <= to - (closed ? 1 : 0); ++stop) tube.rings.push_back(stations_[stop].corners);
    shapes::Mesh mesh{.boundary = mesh_of(tube), .approximate = true};
    if (frame_) {
      const MovingFrame stretch{frame_->axes, frame_->origin, {stops_[from], stops_[to]}, closed};
      Skin skin = carried_skin(section_, {}, may_cross_ ? cut_off(stretch) : stretch, context_.faceting, 0);
      skin.sag += context_.faceting.tolerance;
      mesh.skin = std::make_shared<const Skin>(std::move(skin));
    }
    return csg_of({std::move(mesh), {}});
  }

  const Outline& section_;
  const FramedLeg& framed_;
  Spin spin_;
  const ConstructionContext& context_;
  LegFrames frames_;
  ArcLength way_;
  Outline chords_;
  double sag_;
  std::vector<double> stops_;
  std::vector<Station> stations_;
  bool closes_ = false, may_cross_ = false;
  std::optional<MovingFrame> frame_;  ///< Only if it gets a skin.
};

}  // namespace

std::optional<CurvedTube> curved_tube(const Outline& section, const FramedLeg& framed, Spin spin,
                                      const ConstructionContext& context) {
  return TubeAlongLeg(section, framed, spin, context).run();
}

}  // namespace tenon
