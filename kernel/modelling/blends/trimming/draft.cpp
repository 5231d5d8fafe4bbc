#include "kernel/modelling/blends/trimming/draft.hpp"

#include <algorithm>
#include <utility>

#include "kernel/csg/analytic/faces/assemble.hpp"
#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon::blending {
namespace {

using Role = Wire::Role;

double reach_of(const Chosen& chosen) {
  return 2 * chosen.width + std::max(chosen.overshoots[0], chosen.overshoots[1]);
}

/// A line or a conic, carried on past one end. A spline's extension is left to the section of its faces.
std::optional<Span> extension_of(const Span& edge, std::size_t end, double reach) {
  if (edge.curve.kind == CurveKind::spline) return std::nullopt;
  const double t = end == 0 ? edge.from : edge.to;
  double more = reach / length(edge.curve.motion(t).velocity);
  if (edge.curve.is_periodic()) more = std::min(more, full_turn - (edge.to - edge.from));
  if (more < angles::tangent * (edge.to - edge.from)) return std::nullopt;
  return end == 0 ? Span{edge.curve, t - more, t} : Span{edge.curve, t, t + more};
}

/// A little more of a strip's range, so that sections cross the ends of the part that is used.
Interval with_room(const Strip& strip, Interval range) {
  const double room = strip.rolling.gauge.size() / 16;
  return {std::max(strip.range.from, range.from - room / strip.speed(range.from)),
          std::min(strip.range.to, range.to + room / strip.speed(range.to))};
}

/// The spring of a growing ball on a plane is marched, but straight.
Span plainest(const Span& spring, double tolerance) {
  if (spring.curve.kind != CurveKind::spline) return spring;
  const Span line = straight_span(spring.point(0), spring.point(1));
  const auto is_on_line = [&](double share) {
    return distance(line, spring.point(share)) <= tolerance / margins::distinct;
  };
  return std::ranges::all_of(std::array{0.13, 0.38, 0.62, 0.91}, is_on_line) ? line : spring;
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

Draft::Draft(const Course& course) : course_(course) {
  add_sheets();
  for (const Stretch& stretch : course.stretches) {
    if (stretch.is_used) add_band(stretch);
  }
  std::vector<Box> boxes;
  for (const Band& band : bands_) boxes.push_back(band.box);
  band_tree_.emplace(boxes);
  boxes.clear();
  for (const Chosen& chosen : course.chains.all())
    boxes.push_back(grown(course.blank.edges()[chosen.edge].span.box(), reach_of(chosen)));
  chosen_tree_.emplace(boxes);
}

void Draft::add_sheets() {
  const Blank& blank = course_.blank;
  model_.extent = blank.extent();
  model_.tolerance = tolerance() / analytic::brep_tolerances;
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
  for (const auto& [corners, strips, sheet] : course_.facets)
    add_corner(sheet, box_around({corners[0], corners[1], corners[2]}),
               course_.tracks[strips[0]].strip.rolling.gauge.convexity);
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

std::vector<Wire> Draft::wires() const {
  std::vector<Wire> wires;
  add_old_wires(wires);
  for (Index number = 0; number < bands_.size(); ++number) {
    const Band& band = bands_[number];
    for (std::size_t side = 0; side < 2; ++side) {
      const Span spring{band.strip->springs[side], band.range.from, band.range.to};
      if ((spring.to - spring.from) * length(spring.curve.motion(spring.parameter(0.5)).velocity) <= tolerance())
        continue;
      if (band.strip->rolling.supports[side].sheet == no_index) continue;
      const SurfaceSide support = sheets_[band.strip->rolling.supports[side].sheet];
      wires.push_back({SampledSpan(plainest(spring, tolerance())),
                       side == 0 ? Wedge{support, band.sheet} : Wedge{band.sheet, support}, Role::spring, number});
    }
  }
  for (Index stretch = 0; stretch < course_.stretches.size(); ++stretch) add_ribs(stretch, wires);
  add_corner_wires(wires);
  std::erase_if(wires, [](const Wire& wire) { return wire.sheets.left.key() == wire.sheets.right.key(); });
  return wires;
}

void Draft::add_old_wires(std::vector<Wire>& wires) const {
  const Blank& blank = course_.blank;
  const auto is_chosen = [&](Index coedge) { return course_.chains.of_edge(coedge / 2) != nullptr; };
  for (Index number = 0; number < blank.edges().size(); ++number) {
    if (is_chosen(2 * number)) continue;
    const Blank::Edge& edge = blank.edges()[number];
    const Wedge sheets{sheets_[edge.sources[0]], sheets_[edge.sources[1]]};
    wires.push_back({edge.span, sheets});
    for (Index end = 0; end < 2; ++end) {
      const Point3 vertex = blank.start(2 * number + end);
      const double reach = reach_at(vertex);
      if (reach == 0 || !(std::ranges::any_of(blank.fan(2 * number + end), is_chosen) || is_shadowed(vertex, sheets)))
        continue;
      if (const std::optional<Span> more = extension_of(edge.span.span(), end, reach))
        wires.push_back({SampledSpan(*more), sheets, Role::extension});
    }
  }
}

void Draft::add_ribs(Index stretch, std::vector<Wire>& wires) const {
  const Stretch& own = course_.stretches[stretch];
  const SurfaceSide sheet = sheets_[course_.sheet_of(own.strip)];
  for (std::size_t end = 0; end < 2 && own.is_used; ++end) {
    const Stretch::End& at = own.ends[end];
    const bool is_joint =
        at.finish == Stretch::Finish::joined && std::pair(stretch, end) < std::pair(at.other, at.other_end);
    if (!is_joint && at.finish != Stretch::Finish::ball) continue;
    const SurfaceSide beyond =
        is_joint ? sheets_[course_.sheet_of(course_.stretches[at.other].strip)] : ball_sheet(at.other);
    wires.push_back({SampledSpan(course_.strip_of(own).section(at.t).span()),
                     end == 1 ? Wedge{beyond, sheet} : Wedge{sheet, beyond}, Role::rib});
  }
}

void Draft::add_corner_wires(std::vector<Wire>& wires) const {
  for (Index ball = 0; ball < course_.balls.size(); ++ball) {
    for (const auto& [sheet, circle] : course_.balls[ball].girdles)
      wires.push_back({SampledSpan({circle, 0, full_turn}), {ball_sheet(ball), sheets_[sheet]}, Role::section});
  }
  for (const auto& [corners, strips, sheet] : course_.facets) {
    for (std::size_t side = 0; side < 3; ++side) {
      wires.push_back({SampledSpan(straight_span(corners[side], corners[(side + 1) % 3])),
                       {sheets_[sheet], sheets_[course_.sheet_of(strips[side])]},
                       Role::rib});
    }
  }
}

bool Draft::may_hold(const Wedge& sheets, Point3 point) const {
  const auto has_turn = [&](const SurfaceSide& sheet) {
    return std::ranges::any_of(bands_on(sheet), [&](Index number) { return bands_[number].is_turn; });
  };
  const bool spreads =
      convexity(sheets.left) * convexity(sheets.right) < 0 || has_turn(sheets.left) || has_turn(sheets.right);
  const double margin = margins::box * tolerance();
  return std::ranges::all_of(std::array{sheets.left, sheets.right}, [&](const SurfaceSide& sheet) {
    const Parts& parts = parts_[sheet.key()];
    return parts.face != no_index || parts.is_on_corner(point, margin) ||
           std::ranges::any_of(parts.bands, [&](Index number) {
             const Band& band = bands_[number];
             const std::optional<double> t = band.parameter_of(point, {}, margin);
             return t && band.strip->is_abreast(point, *t,
                                                spreads && !band.strip->hub ? -chamfer_spread * band.width : -margin);
           });
  });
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

const Band* Draft::band_over(Point3 point, const Wedge& own) const {
  const Band* found = nullptr;
  band_tree_->near({point, point}, [&](Index number) {
    const Band& band = bands_[number];
    if (found != nullptr || band.sheet.key() == own.left.key() || band.sheet.key() == own.right.key()) return;
    const std::optional<double> t = band.parameter_of(point, band.strip->core, tolerance());
    if (t && band.strip->shadows(point, *t)) found = &band;
  });
  return found;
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
