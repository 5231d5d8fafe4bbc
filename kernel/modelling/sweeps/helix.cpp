#include "kernel/modelling/sweeps/helix.hpp"

#include <fmt/core.h>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/support/limits.hpp"
#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/profiles/profile.hpp"
#include "kernel/modelling/skins/carried_skin.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"
#include "kernel/modelling/sweeps/tube.hpp"

namespace tenon {
namespace {

/// A profile on a helix, and the rings of its mesh.
class Coil {
 public:
  Coil(Outline section, const Helix& helix, const Faceting& faceting)
      : section_(std::move(section)),
        chords_(faceted(section_, faceting)),
        box_(bounds(chords_)),
        helix_(helix),
        faceting_(faceting),
        hand_(helix.left_handed ? -1 : 1) {
    if (is_empty()) return;
    const double tilt = helix.upright ? 0 : hand_ * to_degrees(std::atan2(helix.pitch, 2 * pi * helix.radius));
    stance_ = rotation(tilt, {1, 0, 0}) * Transform{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}, {helix.radius, 0, 0}};
    // A thread takes its core's facets, so that it lies flush on them, unless they are much too coarse for its crest.
    const int core_sides = faceting.sides(std::max(helix.radius + box_.min.x, faceting.tolerance));
    const int crest_sides = faceting.sides(helix.radius + box_.max.x);
    sides_ = helix.upright && 4 * core_sides >= 3 * crest_sides ? core_sides : crest_sides;
    steps_ = std::max(std::ceil(helix.turns * sides_ - tolerances::shortest_helix_step), 1.0);
    double corners = 0;
    for (const Contour& contour : chords_.contours) corners += static_cast<double>(contour.size());
    check_facet_count(steps_ * corners, "the helix");
  }

  bool is_empty() const { return chords_.contours.empty(); }
  double reach_to_axis() const { return -box_.min.x; }

  Csg facets() const { return csg_of({mesh_between(0, static_cast<int>(steps_)), {}}); }

  /// With one wall for each side if the turns stay clear of each other. Otherwise it is a union of pieces of at most
  /// half a turn, which cannot meet themselves.
  Csg with_skin(double resolution) const {
    const double sag = chord_sag(section_, faceting_);
    const double gap = margins::distinct * resolution * (helix_.radius + box_.max.x + helix_.pitch * helix_.turns);
    const double inmost =
        helix_.radius + std::min(bounds(section_).min.x, box_.min.x - (has_true_curves(section_) ? sag : 0));
    // On the axis, a wall would shrink to a line or touch itself.
    if (inmost <= gap || is_mostly_stand_ins(section_)) return facets();
    const int last = static_cast<int>(steps_);
    const bool is_clear = height_in_meridian(sag, inmost) + gap < helix_.pitch;
    // An upright line sweeps a surface whose turns are parallel. Those of any other side may cross.
    const bool may_cross = !is_clear && (!helix_.upright || has_arcs(section_) || has_true_curves(section_));
    const int stride = is_clear ? last : sides_ / 2;
    std::vector<Csg> pieces;
    for (int from = 0; from < last; from += stride) {
      const int to = std::min(from + stride, last);
      const auto [low, high] = std::minmax({hand_ * to_radians(degrees_at(from)), hand_ * to_radians(degrees_at(to))});
      shapes::Mesh mesh = mesh_between(from, to);
      const MovingFrame frame = screwing_frame(hand_ * helix_.pitch / full_turn, {low, high});
      mesh.skin = std::make_shared<const Skin>(
          carried_skin(section_, stance_, may_cross ? cut_off(frame) : frame, faceting_, full_turn / sides_));
      pieces.push_back(csg_of({std::move(mesh), {}}));
    }
    return combined(Operation::unite, std::move(pieces));
  }

 private:
  /// Whole steps, so that each turn's corners lie over those of the turn below, and over a cylinder's.
  double degrees_at(int step) const { return step < steps_ ? 360.0 * step / sides_ : 360 * helix_.turns; }

  shapes::Mesh mesh_between(int from, int to) const {
    Tube tube{.section = chords_, .flatness = faceting_.tolerance};
    for (int step = from; step <= to; ++step) {
      const double degrees = degrees_at(step);
      tube.add_ring(translation({0, 0, helix_.pitch * degrees / 360}) * rotation(hand_ * degrees, {0, 0, 1}) * stance_);
    }
    return {.boundary = mesh_of(tube), .approximate = true};
  }

  /// A bound on the height of one turn in a plane through the axis. A tilted profile reaches that plane early or late.
  double height_in_meridian(double sag, double inmost) const {
    const double height = box_.size().y + 2 * sag;
    const double lean = std::abs(stance_.y.y);
    const double early = std::atan2(lean * std::max(box_.max.y + sag, 0.0), inmost);
    const double late = std::atan2(lean * std::max(sag - box_.min.y, 0.0), inmost);
    return height * stance_.y.z + helix_.pitch * (early + late) / full_turn;
  }

  Outline section_, chords_;
  Box box_;
  Helix helix_;
  Faceting faceting_;
  double hand_;
  Transform stance_;
  int sides_ = 0;
  double steps_ = 0;
};

}  // namespace

Csg sweep(const Csg& profile, const Helix& helix, const ConstructionContext& context) {
  const Coil coil(outline_of(profile, context), helix, context.faceting);
  if (coil.is_empty()) return {};
  if (helix.radius - coil.reach_to_axis() < -profile.resolution * helix.radius) {
    throw GeometryError(
        fmt::format("the helix is too tight for the profile: its radius is {:.6g}, and the profile reaches "
                    "{:.6g} towards the axis",
                    helix.radius, coil.reach_to_axis()));
  }
  return context.purpose == Purpose::exact ? coil.with_skin(profile.resolution) : coil.facets();
}

}  // namespace tenon
