#include "kernel/modelling/lofts/ruled_skin.hpp"

#include <algorithm>
#include <array>

#include "kernel/base/tolerances/modelling.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/lofted_skin.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon {
namespace {

/// Its corners have the very shares that they have in the facets, less `phase`.
Round round_like_facets(const Contour& contour, bool side_to_side, double phase, const Faceting& faceting) {
  const std::vector<double> shares = corner_shares(contour, side_to_side, faceting);
  Round round;
  std::size_t corner = 0;
  for (const TrueSide& side : true_sides(contour)) {
    while (contour[corner].start != side.segment.start) corner = (corner + 1) % contour.size();
    Round::Stretch& stretch = round.stretches.emplace_back(Round::Stretch{
        .side = track_of(span_of(side)), .share = shares[corner] - phase, .approximate = is_stand_in(side)});
    if (side.curve && !side_to_side)
      stretch.progress = [way = ArcLength(stretch.side)](double t) { return way.at(t) / way.total(); };
  }
  round.is_loop = round.stretches.size() == 1 && is_smooth_loop(round.stretches.front().side);
  return round;
}

/// Whether the walls have the rulings of the facets. The chords of two curves may be joined one by one, which is no
/// smooth rule unless the curves are divided alike. So each ruling must pass, half-way up, through the true section.
bool has_rulings(const std::vector<Strip>& strips, const Rulings& rulings, double tolerance) {
  std::vector<Span> waist;
  waist.reserve(strips.size());
  for (const Strip& strip : strips) {
    const auto middle = [&](double s) {
      return as_point((strip.sides.front().value(s) + strip.sides.back().value(s)) / 2);
    };
    waist.push_back(fitted_spline(middle, {strip.range.from, strip.range.to}, tolerance / margins::distinct));
  }
  std::size_t strip = 0;
  for (std::size_t corner = 0; corner < rulings.below.size(); ++corner) {
    const Point3 point = lifted(lerp(rulings.below[corner].start, rulings.above[corner].start, 0.5));
    for (std::size_t tried = 1; distance(waist[strip], point) > tolerance; ++tried) {
      if (tried == waist.size()) return false;
      strip = (strip + 1) % waist.size();
    }
  }
  return true;
}

}  // namespace

std::shared_ptr<const Skin> ruled_skin(const Contour& bottom, const Contour& top, double height, const Rulings& rulings,
                                       const Faceting& faceting) {
  const Outline ends{{bottom, top}};
  if (is_mostly_stand_ins(ends)) return nullptr;
  const std::optional<std::vector<Strip>> strips =
      strips_between({round_like_facets(bottom, rulings.side_to_side, 0, faceting),
                      round_like_facets(top, rulings.side_to_side, rulings.phase, faceting)},
                     tolerances::same_way_round);
  const double sag = chord_sag(ends, faceting);
  if (!strips ||
      (has_true_curves(ends) && !has_rulings(*strips, rulings, margins::box * std::max(sag, faceting.tolerance))))
    return nullptr;
  Skin skin = lofted_skin(*strips, std::array{ruled_passage(height)}, {bottom, {}}, {top, translation({0, 0, height})});
  skin.sag = sag;
  return std::make_shared<const Skin>(std::move(skin));
}

}  // namespace tenon
