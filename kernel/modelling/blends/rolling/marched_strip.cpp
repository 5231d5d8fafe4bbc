#include "kernel/modelling/blends/rolling/marched_strip.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/surfaces/recognition.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "kernel/modelling/blends/rolling/march.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"

namespace tenon::blending {
namespace {

/// The strides of a march back, and then those of one ahead, all running ahead.
std::vector<Stride> in_one_line(std::vector<Stride> back, const std::vector<Stride>& ahead) {
  std::ranges::reverse(back);
  for (std::size_t index = 0; index < back.size(); ++index) {
    Stride& stride = back[index];
    for (SplinePiece* piece :
         {&stride.lead, &stride.hub, &stride.springs[0], &stride.springs[1], &stride.inward[0], &stride.inward[1]})
      *piece = reversed_piece(*piece);
    stride.ends_at_joint = index + 1 < back.size() && back[index + 1].ends_at_joint;
  }
  back.insert(back.end(), ahead.begin(), ahead.end());
  return back;
}

SplinePiece difference(SplinePiece piece, const SplinePiece& other) {
  for (std::size_t degree = 0; degree < SplinePiece::order; ++degree)
    piece.coefficients[degree] = piece.coefficients[degree] - other.coefficients[degree];
  return piece;
}

class Strides {
 public:
  Strides(std::vector<Stride> strides, bool is_closed) : strides_(std::move(strides)) {
    double whole = 0;
    for (const Stride& stride : strides_) whole += stride.length;
    knotting_ = {.knots = {0}, .is_periodic = is_closed};
    for (const Stride& stride : strides_) {
      knotting_.knots.push_back(knotting_.knots.back() + full_turn * stride.length / whole);
      if (stride.ends_at_joint && &stride != &strides_.back()) knotting_.joints.push_back(knotting_.knots.back());
    }
    knotting_.knots.back() = full_turn;
  }

  template <typename Part>
  Curve curve(const Part& part) const {
    return spline_span(pieces(part)).curve;
  }

  /// Over a range of the strides.
  Surface surface(BlendKind kind, Interval range) const {
    const auto parameter = [&](double place) {
      const std::size_t stride = std::min(static_cast<std::size_t>(place), strides_.size() - 1);
      return std::lerp(knotting_.knots[stride], knotting_.knots[stride + 1], place - static_cast<double>(stride));
    };
    const Interval along{parameter(range.from), parameter(range.to)};
    return kind == BlendKind::fillet ? pipe(range, along) : ruled(along);
  }

 private:
  /// The angle counts from one spring. Where the arc is narrow, the surface goes on beyond the other, so that has to be
  /// the one on the outside of the bends, where a pipe does not fold.
  Surface pipe(Interval range, Interval along) const {
    const auto first = static_cast<std::size_t>(range.from);
    const auto some = std::span(strides_).subspan(first, static_cast<std::size_t>(std::ceil(range.to)) - first);
    // With some to spare, for the widest arc may lie between two nodes, and sections have to cross the springs.
    constexpr double spare = 0.03;
    const double widest = std::ranges::max(some, {}, &Stride::widest_angle).widest_angle;
    const Interval angles{-spare * widest, (1 + spare) * widest};
    const std::size_t side = least_pace(some, 0, angles.to) >= least_pace(some, 1, angles.to) ? 0 : 1;
    const Track circle({.cosine = axis_vector(0), .sine = axis_vector(1)});
    const Track spoke = track([&](const Stride& each) { return difference(each.springs[side], each.hub); });
    const Track inward = track([&](const Stride& each) { return each.inward[side]; });
    return free_surface({{{{circle, {spoke, inward, Track()}}}, track([](const Stride& each) { return each.hub; })},
                         angles,
                         along,
                         side == 1});
  }

  /// How fast the slowest point of a pipe advances, as a share of its hub's progress.
  static double least_pace(std::span<const Stride> strides, std::size_t side, double widest) {
    double least = infinity;
    for (const Stride& stride : strides) {
      const Vector3 hub = motion_on(stride.hub, 0.5).velocity, inward = motion_on(stride.inward[side], 0.5).velocity;
      const Vector3 spoke = motion_on(stride.springs[side], 0.5).velocity - hub;
      for (const double angle : {widest / 2, widest})
        least = std::min(least, dot(hub + std::cos(angle) * spoke + std::sin(angle) * inward, hub) / dot(hub, hub));
    }
    return least;
  }

  Surface ruled(Interval along) const {
    const auto across = [](const Stride& each) { return difference(each.springs[1], each.springs[0]); };
    Chart chart = ruled_chart(track([](const Stride& each) { return each.springs[0]; }), track(across));
    return free_surface({std::move(chart), along, {-room_beside(0), 1 + room_beside(1)}, false});
  }

  /// The share of its width by which a chamfer can go on past a spring, well before its rulings cross.
  double room_beside(std::size_t side) const {
    double room = chamfer_spread;
    for (const Stride& stride : strides_) {
      for (const double share : {0.0, 0.5, 1.0}) {
        const Vector3 own = motion_on(stride.springs[side], share).velocity;
        const double slowing = dot(motion_on(stride.springs[1 - side], share).velocity - own, own) / dot(own, own);
        constexpr double share_to_fold = 0.6;
        if (slowing > 0) room = std::min(room, share_to_fold / slowing);
      }
    }
    return room;
  }

  template <typename Part>
  std::vector<SplinePiece> pieces(const Part& part) const {
    std::vector<SplinePiece> all;
    all.reserve(strides_.size());
    for (const Stride& stride : strides_) all.push_back(part(stride));
    return all;
  }

  template <typename Part>
  Track track(const Part& part) const {
    return Track(Track::Pieces{knotting_.knots, pieces(part), knotting_.joints, knotting_.is_periodic});
  }

  std::vector<Stride> strides_;
  Knotting knotting_;
};

}  // namespace

std::optional<Strip> marched_strip(const Rolling& rolling, const Station& station, const Reach& reach) {
  const March ahead = march(rolling, station, reach, 1);
  March back = ahead.is_closed ? March{} : march(rolling, station, reach, 0);
  if (ahead.strides.empty() && back.strides.empty()) return std::nullopt;
  const auto start = static_cast<double>(back.strides.size());
  Strip strip{.rolling = rolling,
              .range = {start - back.end, start + ahead.end},
              .core = {start - std::min(back.end, back.edge_end), start + std::min(ahead.end, ahead.edge_end)},
              .start = start,
              .is_closed = ahead.is_closed || back.is_closed,
              .fades = {back.fades, ahead.fades},
              .stalls = {back.stalls, ahead.stalls}};
  if (back.is_closed) strip.core.to = strip.range.to = start;
  if (!(strip.range.to > strip.range.from)) return std::nullopt;
  const Strides strides(in_one_line(std::move(back.strides), back.is_closed ? std::vector<Stride>{} : ahead.strides),
                        strip.is_closed);
  strip.lead = strides.curve([](const Stride& each) { return each.lead; });
  for (std::size_t side = 0; side < 2; ++side)
    strip.springs[side] = strides.curve([&](const Stride& each) { return each.springs[side]; });
  if (station.hub) strip.hub = strides.curve([](const Stride& each) { return each.hub; });
  strip.pacer.emplace(Span{strip.hub.value_or(strip.lead), strip.range.from, strip.range.to});
  const Surface& whole = strip.surface.surface = strides.surface(rolling.gauge.kind, strip.range);
  // Between planes, a growing ball sweeps a cone.
  if (const auto plain =
          rolling.gauge.growth != 0 ? plain_surface(*whole.tiling(), resolutions::script) : std::nullopt) {
    strip.surface.surface = *plain;
  } else if (!strip.is_closed) {
    strip.part = [strides, kind = rolling.gauge.kind](Interval range) { return strides.surface(kind, range); };
  }
  return strip;
}

}  // namespace tenon::blending
