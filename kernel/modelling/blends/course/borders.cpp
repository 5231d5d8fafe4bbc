#include "kernel/modelling/blends/course/borders.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon::blending {
namespace {

/// Calls `visit(t, way, point)` where a spring leaves the region on the left of a border, or on its right if
/// `reversed`.
template <typename Visit>
void each_crossing(const SampledSpan& spring, const Support& support, const SampledSpan& border, bool reversed,
                   double tolerance, const Visit& visit) {
  for (const SampledSpan::Meeting& meeting : spring.meetings(border, tolerance, tolerances::least_known_crossing)) {
    const Point3 point = spring.span().curve.point(meeting.own);
    const Vector3 leftward = cross(support.surface.normal(point), border.span().tangent(meeting.other));
    visit(meeting.own, (dot(spring.span().tangent(meeting.own), leftward) < 0) != reversed ? 1.0 : -1.0, point);
  }
}

}  // namespace

void Borders::set_stretches() {
  stretches_ = course_.stretches;
  seams_.clear();
  spans_.clear();
  for (Index number = 0; number < stretches_.size(); ++number) {
    const Stretch& stretch = stretches_[number];
    if (!stretch.is_used) continue;
    const Strip& strip = course_.strip_of(stretch);
    const Index sheet = course_.sheet_of(stretch.strip);
    for (std::size_t side = 0; side < 2; ++side) {
      const Support& support = strip.rolling.supports[side];
      if (support.is_brink() || !has_length(strip.springs[side]) || stretch.ends[0].t >= stretch.ends[1].t) continue;
      const SampledSpan& spring = spans_.emplace_back(Span{strip.springs[side], stretch.ends[0].t, stretch.ends[1].t});
      seams_[support.sheet].push_back({&spring, side == 1, sheet, number});
      seams_[sheet].push_back({&spring, side == 0, support.sheet});
    }
    for (std::size_t end = 0; end < 2; ++end) {
      const Stretch::End& own = stretch.ends[end];
      const bool is_ball = own.finish == Stretch::Finish::ball, is_joined = own.finish == Stretch::Finish::joined;
      const Index beyond = is_ball     ? course_.balls[own.other].sheet
                           : is_joined ? course_.sheet_of(stretches_[own.other].strip)
                                       : no_index;
      const CrossSection section = strip.section(own.t);
      if (own.finish == Stretch::Finish::tip || beyond == sheet ||
          (beyond == no_index && is_within_another(stretch, section.point(0.5))))
        continue;
      const SampledSpan& rib = spans_.emplace_back(section.span());
      seams_[sheet].push_back({&rib, end == 1, beyond});
      if (is_ball) seams_[beyond].push_back({&rib, end == 0, sheet});
    }
  }
}

/// One on the same sheet.
bool Borders::is_within_another(const Stretch& stretch, Point3 point) const {
  return std::ranges::any_of(stretches_, [&](const Stretch& other) {
    if (&other == &stretch || !other.is_used || course_.sheet_of(other.strip) != course_.sheet_of(stretch.strip))
      return false;
    const double t = course_.strip_of(other).parameter_of(point);
    return t > other.ends[0].t && t < other.ends[1].t;
  });
}

Borders::Manner Borders::manner_of(const Chosen& chosen, const Chosen& other, Point3 place) const {
  if (chosen.gauge.convexity == other.gauge.convexity) return Manner::goes_on;
  const Blank& blank = course_.blank;
  const Chains& chains = course_.chains;
  const double reach = 2 * (chosen.width + other.width);
  // Far out in its overshoot, a blend matters only to those that end at the same vertex.
  const auto is_near = [&](const Chosen& link) { return blank.edges()[link.edge].span.distance_to(place) <= reach; };
  const bool rolls_over =
      chosen.gauge.convexity == rules_.rolling_over && std::ranges::any_of(chains.chain(other.chain), is_near);
  Manner manner = rolls_over ? Manner::gives_way : Manner::goes_on;
  double nearest = infinity;
  for (Index end = 0; end < 2; ++end) {
    const std::vector<Index> fan = blank.fan(2 * other.edge + end);
    const double gap = distance(blank.start(fan.front()), place);
    for (std::size_t own = 1; own < fan.size() && gap <= std::min(nearest, other.overshoots[end] + reach); ++own) {
      const Chosen* beside = chains.of_edge(fan[own] / 2);
      if (beside == nullptr || beside->chain != chosen.chain) continue;
      nearest = gap;
      manner = manner_at_corner(chosen, fan, own);
    }
  }
  return manner;
}

/// The other blend's edge is the first of the fan.
Borders::Manner Borders::manner_at_corner(const Chosen& chosen, std::span<const Index> fan, std::size_t own) const {
  const Blank& blank = course_.blank;
  const auto is_here = [&](Point3 vertex) {
    return distance(vertex, blank.start(fan.front())) <= margins::distinct * blank.tolerance();
  };
  const bool has_third = fan.size() == 3 && blank.edge_of(fan[3 - own]).bend != Bend::smooth;
  const bool is_odd =
      has_third ? blank.edge_of(fan[3 - own]).bend != blank.edge_of(fan[own]).bend : chosen.gauge.convexity < 0;
  if (std::ranges::any_of(rules_.short_stops, is_here)) return is_odd ? Manner::stops_short : Manner::goes_on;
  // If the third edge is left sharp, a blend that turned would run on along it. So then the odd one gives way.
  const bool as_a_rule = has_third && rules_.turns_at_corners
                             ? is_odd == (course_.chains.of_edge(fan[3 - own] / 2) == nullptr)
                             : chosen.gauge.convexity == rules_.rolling_over;
  return as_a_rule != std::ranges::any_of(rules_.exceptions, is_here) ? Manner::gives_way : Manner::goes_on;
}

bool Borders::is_smooth(Index coedge, Point3 point, double size) const {
  const Blank& blank = course_.blank;
  const auto normal = [&](Index face) { return outward_normal(blank.brep().faces[face], point); };
  return size * length(normal(blank.left(coedge)) - normal(blank.right(coedge))) <= blank.tolerance();
}

std::vector<Exit> Borders::exits(Index strip) const {
  const Course::Track& track = course_.tracks[strip];
  std::vector<Exit> found;
  for (std::size_t side = 0; side < 2; ++side) {
    const Support& support = track.strip.rolling.supports[side];
    if (!track.springs[side]) continue;
    if (support.is_brink()) {
      add_brink_exits(track.strip, side, found);
      continue;
    }
    if (support.sheet < course_.blank.face_count()) add_face_exits(strip, side, found);
    const auto seams = seams_.find(support.sheet);
    if (seams == seams_.end()) continue;
    for (const Seam& seam : seams->second) add_seam_exits(strip, side, seam, found);
  }
  return found;
}

void Borders::add_seam_exits(Index strip, std::size_t side, const Seam& seam, std::vector<Exit>& exits) const {
  const Course::Track& track = course_.tracks[strip];
  const Support& support = track.strip.rolling.supports[side];
  const Chosen* owner = seam.stretch != no_index ? course_.tracks[stretches_[seam.stretch].strip].chosen : nullptr;
  if (owner != nullptr && owner->gauge.convexity == track.chosen->gauge.convexity) return;
  const auto add = [&](double t, double way, Point3 point) {
    // Past its own edge and off its face, a blend is on its way to be cut off.
    const bool is_astray = (t < track.strip.core.from || t > track.strip.core.to) &&
                           support.sheet < course_.blank.face_count() && !course_.blank.covers(support.sheet, point);
    const Manner manner = owner == nullptr ? Manner::gives_way
                          : is_astray      ? Manner::goes_on
                                           : manner_of(*track.chosen, *owner, point);
    if (manner == Manner::gives_way) exits.push_back({t, way, side, course_.support(seam.beyond)});
    // The whole of the flat end has to be clear of the other blend.
    if (manner == Manner::stops_short)
      exits.push_back({t - way * owner->width / track.strip.speed(t), way, side, {}, true});
  };
  each_crossing(*track.springs[side], support, *seam.span, seam.reversed, course_.blank.tolerance(), add);
}

void Borders::add_face_exits(Index strip, std::size_t side, std::vector<Exit>& exits) const {
  const Blank& blank = course_.blank;
  const Course::Track& track = course_.tracks[strip];
  const Support& support = track.strip.rolling.supports[side];
  std::vector<Fall> falls;
  for (const Index coedge : blank.coedges_of(support.sheet)) {
    if (course_.chains.of_edge(coedge / 2) != nullptr) continue;
    each_crossing(*track.springs[side], support, blank.edge_of(coedge).span, coedge % 2 == 1, blank.tolerance(),
                  [&](double t, double way, Point3 point) {
                    if (is_smooth(coedge, point, track.chosen->width)) {
                      exits.push_back({t, way, side, blank.support(blank.right(coedge))});
                    } else {
                      falls.push_back({t, way, coedge});
                    }
                  });
  }
  if (rules_.uses_brinks && !track.strip.rolling.gauge.is_guided())
    add_falls(track.strip, side, std::move(falls), exits);
}

/// Only a brink that gives the face back is rolled along. Any other ends the blend.
void Borders::add_falls(const Strip& strip, std::size_t side, std::vector<Fall> falls, std::vector<Exit>& exits) const {
  std::erase_if(falls, [&](const Fall& fall) { return fall.t < strip.core.from || fall.t > strip.core.to; });
  std::ranges::sort(falls, {}, &Fall::t);
  const auto are_one_brink = [&](Index first, Index second) {
    for (std::size_t end = 0; end < 2; ++end) {
      std::optional<Index> coedge = first;
      for (std::set<Index> passed; coedge && coedge != second && passed.insert(*coedge).second;)
        coedge = next_along_brink(*coedge, end);
      if (coedge == second) return true;
    }
    return false;
  };
  for (std::size_t index = 1; index < falls.size(); ++index) {
    const Fall &off = falls[index - 1], &back = falls[index];
    if (off.way < 0 || back.way > 0 || !are_one_brink(off.coedge, back.coedge)) continue;
    for (const Fall& fall : {off, back}) exits.push_back({fall.t, fall.way, side, brink(strip, fall.coedge)});
  }
}

Support Borders::brink(const Strip& strip, Index coedge) const {
  Support support = course_.blank.support(course_.blank.left(coedge));
  support.brink = {coedge, &course_.blank.edge_of(coedge).span, strip.rolling.gauge.convexity};
  return support;
}

/// The coedge of the same face that goes on smoothly from its start or its end.
std::optional<Index> Borders::next_along_brink(Index coedge, std::size_t end) const {
  const Blank& blank = course_.blank;
  const std::optional<Index> leaving = blank.continuation(end == 0 ? coedge : coedge ^ 1U);
  if (!leaving || *leaving / 2 == coedge / 2) return std::nullopt;
  const Index next = end == 0 ? *leaving ^ 1U : *leaving;
  return blank.left(next) == blank.left(coedge) ? std::optional(next) : std::nullopt;
}

void Borders::add_brink_exits(const Strip& strip, std::size_t side, std::vector<Exit>& exits) const {
  const Blank& blank = course_.blank;
  const Support& support = strip.rolling.supports[side];
  const Span& edge = support.brink.span->span();
  // Positive once the ball is over the face again.
  const auto inward = [&](double t) {
    const CrossSection section = strip.section(t);
    const Point3 contact = section.contacts[side];
    const Vector3 along = (support.brink.coedge % 2 == 0 ? 1 : -1) * edge.tangent(support.brink.span->nearest(contact));
    return dot(*section.hub - contact, cross(support.surface.normal(contact), along));
  };
  constexpr int looks = 64;
  const auto look = [&](int count) {
    const double t =
        std::lerp(strip.range.from, strip.range.to, (count + angles::tangent) / (looks + 2 * angles::tangent));
    return Sample{t, inward(t)};
  };
  for (int count = 0; count < looks; ++count) {
    const Sample before = look(count), after = look(count + 1);
    if (changes_sign(before, after) && std::max(std::abs(before.value), std::abs(after.value)) > blank.tolerance())
      exits.push_back(
          {zero_between(inward, before, after), after.value > 0 ? 1.0 : -1.0, side, blank.support(support.sheet)});
  }
  for (std::size_t end = 0; end < 2; ++end) {
    const std::optional<Index> next = next_along_brink(support.brink.coedge, end);
    if (!next) continue;
    const Index leaving = end == 0 ? *next ^ 1U : *next;
    const SampledSpan spring({strip.springs[side], strip.range.from, strip.range.to});
    if (const std::optional<double> t = spring.parameter_at(blank.start(leaving), margins::box * blank.tolerance()))
      exits.push_back(
          {*t, dot(spring.span().tangent(*t), blank.departure(leaving)) > 0 ? 1.0 : -1.0, side, brink(strip, *next)});
  }
}

double Borders::Threshold::beyond(const Support& support, Point3 point) const {
  const double t = span->nearest(point);
  const Vector3 leftward = cross(support.surface.normal(point), span->span().tangent(t));
  return (reversed ? 1 : -1) * dot(point - span->span().curve.point(t), leftward);
}

std::optional<Borders::Threshold> Borders::threshold_at(const Chosen& chosen, const Support& support,
                                                        Point3 contact) const {
  const Blank& blank = course_.blank;
  const double near = margins::box * blank.tolerance();
  if (support.is_brink()) return std::nullopt;
  if (const auto seams = seams_.find(support.sheet); seams != seams_.end()) {
    for (const Seam& seam : seams->second) {
      if (seam.beyond != no_index && seam.span->parameter_at(contact, near) &&
          (seam.stretch == no_index ||
           gives_way(chosen, *course_.tracks[stretches_[seam.stretch].strip].chosen, contact)))
        return Threshold{seam.span, seam.reversed, course_.support(seam.beyond)};
    }
  }
  if (support.sheet >= blank.face_count()) return std::nullopt;
  for (const Index coedge : blank.coedges_of(support.sheet)) {
    const SampledSpan& span = blank.edge_of(coedge).span;
    if (span.parameter_at(contact, near) && is_smooth(coedge, contact, chosen.width))
      return Threshold{&span, coedge % 2 == 1, blank.support(blank.right(coedge))};
  }
  return std::nullopt;
}

std::optional<Index> Borders::strip_over(const Chosen& chosen, Index face, Point3 contact) const {
  const auto seams = seams_.find(face);
  if (seams == seams_.end()) return std::nullopt;
  for (const Seam& seam : seams->second) {
    if (seam.stretch == no_index) continue;
    const Index strip = stretches_[seam.stretch].strip;
    const Chosen& owner = *course_.tracks[strip].chosen;
    const double reach = owner.width + chosen.width;
    if (owner.gauge.convexity == chosen.gauge.convexity || !overlap(seam.span->box(), grown({contact, contact}, reach)))
      continue;
    const Span& spring = seam.span->span();
    const double t = seam.span->nearest(contact);
    const double past = Threshold{seam.span, seam.reversed}.beyond(course_.support(face), contact);
    if (past > margins::box * course_.blank.tolerance() && t > spring.from && t < spring.to &&
        distance(contact, spring.curve.point(t)) < reach && manner_of(chosen, owner, contact) != Manner::goes_on)
      return strip;
  }
  return std::nullopt;
}

}  // namespace tenon::blending
