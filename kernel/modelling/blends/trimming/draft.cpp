#include "kernel/modelling/blends/trimming/draft.hpp"

#include <algorithm>
#include <utility>

#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::blending {
namespace {

double reach_of(const Chosen& chosen) {
  return 2 * chosen.width + std::max(chosen.overshoots[0], chosen.overshoots[1]);
}

/// Where all edges at its end bend its way, a blend can run on through the end and change nothing more.
Interval sure_range(const Course& course, const Stretch& stretch) {
  const Chosen& chosen = *course.tracks[stretch.strip].chosen;
  const Strip& strip = course.strip_of(stretch);
  std::array ends{strip.core.from, strip.core.to};
  for (Index end = 0; end < 2; ++end) {
    const auto bends_alike = [&](Index coedge) {
      return course.blank.edge_of(coedge).bend == course.blank.edges()[chosen.edge].bend;
    };
    const bool is_own_end = ends[end] != (end == 0 ? strip.range.from : strip.range.to) && !stretch.is_turn;
    if (is_own_end ? std::ranges::all_of(course.blank.fan(2 * chosen.edge + end), bends_alike)
                   : stretch.ends[end].finish != Stretch::Finish::open)
      continue;
    ends[end] += (end == 0 ? 1 : -1) * (is_own_end ? chosen.overshoots[end] : infinity) / strip.speed(ends[end]);
  }
  return {ends[0], ends[1]};
}

/// A little more of a strip's range, so that sections cross the ends of the part that is used.
Interval with_room(const Strip& strip, Interval range) {
  const double room = strip.rolling.gauge.size() / 16;
  return {std::max(strip.range.from, range.from - room / strip.speed(range.from)),
          std::min(strip.range.to, range.to + room / strip.speed(range.to))};
}

}  // namespace

std::optional<double> Band::parameter_of(Point3 point, Interval within, double margin) const {
  if (!overlap(box, {point, point})) return std::nullopt;
  const double t = std::clamp(strip->parameter_of(point), range.from, range.to);
  const double nearest = std::clamp(t, within.from, within.to);
  const double aside = dot(point - strip->section(nearest).contacts[0], strip->heading(nearest));
  const bool is_inside = t > std::max(range.from, within.from) && t < std::min(range.to, within.to);
  return is_inside || std::abs(aside) <= margin ? std::optional(t) : std::nullopt;
}

Draft::Draft(const Course& course) : course_(course), spreads_(course.chains.bends_both_ways()) {
  add_sheets();
  for (const Stretch& stretch : course.stretches) {
    if (stretch.is_used) add_band(stretch);
  }
  std::vector<Box> boxes;
  for (const Chosen& chosen : course.chains.all())
    boxes.push_back(grown(course.blank.edges()[chosen.edge].span.box(), reach_of(chosen)));
  chosen_tree_.emplace(boxes);
}

void Draft::add_sheets() {
  const Blank& blank = course_.blank;
  model_.extent = blank.extent();
  model_.tolerance = tolerance() / analytic::brep_tolerances;
  model_.roughness = blank.brep().roughness;
  model_.sources.emplace_back();
  SurfaceTable table(blank.resolution(), blank.extent());
  const auto add = [&](const OrientedSurface& oriented, SourceId source, bool approximate) -> Parts& {
    const SignedSurface found = table.intern(oriented.surface);
    sheets_.push_back({found.index, found.flipped != (oriented.sign < 0), end_of(sheets_)});
    model_.patches.push_back({.approximate = approximate, .source = source});
    parts_.resize(2 * table.size());
    return parts_[sheets_.back().key()];
  };
  for (Index face = 0; face < blank.face_count(); ++face) {
    const Face& own = blank.brep().faces[face];
    add(blank.support(face).surface, own.source, own.approximate).face = blank.first_alike(face);
  }
  std::vector<OrientedSurface> surfaces = course_.new_sheets;
  std::vector<bool> is_on_facets(surfaces.size());
  std::vector<Interval> used(course_.tracks.size(), {infinity, -infinity});
  for (const Stretch& stretch : course_.stretches) {
    Interval& range = used[stretch.strip];
    if (stretch.is_used) range = {std::min(range.from, stretch.ends[0].t), std::max(range.to, stretch.ends[1].t)};
  }
  for (std::size_t number = 0; number < used.size(); ++number) {
    const Strip& strip = course_.tracks[number].strip;
    const Index sheet = course_.tracks[number].sheet - blank.face_count();
    // What a free form has beyond its face may curl back towards that.
    if (strip.part && used[number].from < used[number].to)
      surfaces[sheet].surface = strip.part(with_room(strip, used[number]));
    is_on_facets[sheet] = std::ranges::any_of(strip.rolling.supports, [&](const Support& support) {
      return support.sheet < blank.face_count() && model_.patches[support.sheet].approximate;
    });
  }
  for (std::size_t sheet = 0; sheet < surfaces.size(); ++sheet) add(surfaces[sheet], {}, is_on_facets[sheet]);
  const auto add_corner = [&](Index sheet, const Box& box, double convexity) {
    Parts& parts = parts_[sheets_[sheet].key()];
    parts.box.include(grown(box, margins::vertex * tolerance()));
    parts.convexity = convexity;
    parts.is_corner = true;
  };
  for (const Ball& ball : course_.balls) {
    if (ball.is_used)
      add_corner(ball.sheet, grown({ball.centre, ball.centre}, ball.gauge.size()), ball.gauge.convexity);
  }
  for (const auto& [corners, strips, sheet] : course_.triangles)
    add_corner(sheet, box_around({corners[0], corners[1], corners[2]}),
               course_.tracks[strips[0]].strip.rolling.gauge.convexity);
  for (const Stretch& stretch : course_.stretches) {
    for (const Stretch::End& end : stretch.ends) {
      if (!stretch.is_used || end.finish != Stretch::Finish::flat) continue;
      const Point3 middle = course_.strip_of(stretch).section(end.t).point(0.5);
      const Chosen& chosen = *course_.tracks[stretch.strip].chosen;
      add_corner(end.other, grown({middle, middle}, 2 * chosen.width), chosen.gauge.convexity);
    }
  }
  model_.surfaces = std::move(table).surfaces();
}

void Draft::add_band(const Stretch& stretch) {
  Band band{&course_.strip_of(stretch), stretch.range(), sheets_[course_.sheet_of(stretch.strip)], stretch.is_turn};
  band.range.to = std::max(band.range.from, band.range.to);
  for (const Curve& spring : band.strip->springs)
    band.box.include(has_length(spring) ? bounds(Span{spring, band.range.from, band.range.to})
                                        : Box{spring.origin, spring.origin});
  constexpr int samples = 8;
  for (int sample = 0; sample <= samples; ++sample)
    band.width = std::max(
        band.width, band.strip->section(std::lerp(band.range.from, band.range.to, 1.0 * sample / samples)).width());
  band.box = grown(band.box, band.width);
  band.sure = sure_range(course_, stretch);
  Parts& parts = parts_[band.sheet.key()];
  parts.bands.push_back(end_of(bands_));
  parts.box.include(band.box);
  parts.convexity = band.strip->rolling.gauge.convexity;
  bands_.push_back(band);
  for (std::size_t end = 0; end < 2; ++end) {
    const Stretch::End& at = stretch.ends[end];
    // Ribs of a fillet that has no length part nothing.
    if (at.finish != Stretch::Finish::ball ||
        (stretch.ends[1 - end].other == at.other && stretch.ends[1 - end].finish == at.finish))
      continue;
    parts_[ball_sheet(at.other).key()].ribs.emplace_back(band.strip->section(at.t).contacts[0],
                                                         (end == 1 ? 1 : -1) * band.strip->heading(at.t));
  }
}

bool Draft::Parts::is_on_corner(Point3 point, double margin) const {
  return is_corner &&
         std::ranges::all_of(ribs, [&](const auto& rib) { return dot(point - rib.first, rib.second) >= -margin; });
}

bool Draft::may_hold(const Wedge& sheets, Point3 point) const {
  const double margin = margins::box * tolerance();
  return std::ranges::all_of(std::array{sheets.left, sheets.right}, [&](const SurfaceSide& sheet) {
    const Parts& parts = parts_[sheet.key()];
    return parts.face != no_index || parts.is_on_corner(point, margin) ||
           std::ranges::any_of(parts.bands, [&](Index number) {
             const Band& band = bands_[number];
             const std::optional<double> t = band.parameter_of(point, {}, margin);
             return t && band.strip->is_abreast(point, *t,
                                                spreads_ && !band.strip->hub ? -chamfer_spread * band.width : -margin);
           });
  });
}

bool Draft::is_past_springs(const SurfaceSide& sheet, Point3 point) const {
  const Parts& parts = parts_[sheet.key()];
  const double margin = margins::vertex * tolerance();
  const auto is_between_springs = [&](Index number) {
    const Strip& strip = *bands_[number].strip;
    const double t = std::clamp(strip.parameter_of(point), strip.range.from, strip.range.to);
    // Where a blend fades out, it has no width to be abreast of.
    return strip.is_abreast(point, t, -margin) || distance(point, strip.springs[0].point(t)) <= margin;
  };
  return parts.face == no_index && !parts.is_corner && std::ranges::none_of(parts.bands, is_between_springs);
}

bool Draft::strays(Point3 vertex, std::span<const SurfaceSide> sheets) const {
  const auto has_bend = [&](double sign) {
    return std::ranges::any_of(sheets, [&](const SurfaceSide& sheet) { return sign * convexity(sheet) > 0; });
  };
  return !(has_bend(1) && has_bend(-1)) &&
         std::ranges::any_of(sheets, [&](const SurfaceSide& sheet) { return is_past_springs(sheet, vertex); });
}

bool Draft::holds(const SurfaceSide& sheet, Point3 point) const {
  const Parts& parts = parts_[sheet.key()];
  const double margin = margins::box * tolerance();
  return parts.is_on_corner(point, margin) || (parts.face != no_index && course_.blank.covers(parts.face, point)) ||
         std::ranges::any_of(parts.bands, [&](Index number) {
           const Band& band = bands_[number];
           const std::optional<double> t = band.parameter_of(point, band.strip->core, margin);
           return t && band.strip->is_abreast(point, *t, -margin);
         });
}

double Draft::reach_at(Point3 point) const {
  double reach = 0;
  chosen_tree_->near({point, point}, [&](Index number) {
    const Chosen& chosen = course_.chains.all()[number];
    if (reach_of(chosen) > reach && course_.blank.edges()[chosen.edge].span.distance_to(point) <= reach_of(chosen))
      reach = reach_of(chosen);
  });
  return reach;
}

}  // namespace tenon::blending
