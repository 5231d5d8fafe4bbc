#include "kernel/modelling/blends/trimming/network.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "kernel/base/tolerances/blends.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/modelling/blends/trimming/blend_section.hpp"

namespace tenon::blending {
namespace {

using Role = Wire::Role;

std::pair<std::size_t, std::size_t> keys_of(const SurfaceSide& one, const SurfaceSide& other) {
  return std::minmax({one.key(), other.key()});
}

bool share_a_sheet(const Wedge& one, const Wedge& other) {
  const auto is_in_other = [&](const SurfaceSide& sheet) {
    return sheet.key() == other.left.key() || sheet.key() == other.right.key();
  };
  return is_in_other(one.left) || is_in_other(one.right);
}

}  // namespace

Network::Network(const Draft& draft, std::vector<Wire> wires)
    : draft_(draft), near_(margins::pair * draft.tolerance()), wires_(std::move(wires)), places_(near_) {
  for (const Wire& wire : wires_) {
    if (wire.role != Role::old_edge && wire.role != Role::extension)
      settled_pairs_.insert(keys_of(wire.sheets.left, wire.sheets.right));
  }
  for (const Chosen& chosen : draft.course().chains.all()) {
    const auto [left, right] = draft.course().blank.edges()[chosen.edge].faces;
    settled_pairs_.insert(keys_of(draft.sheets()[left], draft.sheets()[right]));
  }
  find_vertices();
}

Index Network::vertex_at(Point3 point) {
  const Index vertex = places_.intern({point.x, point.y, point.z});
  if (vertex == points_.size()) points_.push_back(point);
  return vertex;
}

bool Network::add_section(const SurfaceSide& one, const SurfaceSide& other, Point3 place) {
  const auto pair = keys_of(one, other);
  if (one.surface == other.surface || settled_pairs_.contains(pair)) return false;
  Box region = Box::everything();
  for (const SurfaceSide& sheet : {one, other}) {
    if (!draft_.is_old(sheet)) region = common(region, draft_.box(sheet));
  }
  if (draft_.is_old(one) && draft_.is_old(other)) region = grown({place, place}, draft_.reach_at(place));
  if (region.min == region.max || !overlap(region, {place, place})) return false;

  std::vector<Search>& searches = searches_[pair];
  const auto before = std::ranges::find_if(searches, [&](const Search& search) {
    return overlap(search.region, {place, place});
  });
  const bool is_first = before == searches.end();
  Search& search = is_first ? searches.emplace_back(Search{region}) : *before;
  // A branch that was missed shows when a later vertex lies on it.
  const auto passes = [&](const SampledSpan& branch) {
    return branch.parameter_at(place, margins::pair * near_).has_value();
  };
  if (!is_first && (search.vertex_count == points_.size() || std::ranges::any_of(search.branches, passes)))
    return false;
  search.vertex_count = points_.size();
  const sections::Section section =
      section_of(draft_, one, other, search.region, points_, is_first ? std::nullopt : std::optional(search.branches));
  for (const Span& span : section.spans) {
    for (const Span& part : parts_within(span, search.region))
      wires_.push_back({search.branches.emplace_back(part), {one, other}, Role::section});
  }
  junctions_.insert(junctions_.end(), section.junctions.begin(), section.junctions.end());
  return !section.spans.empty();
}

void Network::find_vertices() {
  const std::size_t known = ends_.size();
  std::vector<Box> boxes;
  for (const Wire& wire : wires_) boxes.push_back(grown(wire.span.box(), near_));
  const BoxTree tree(boxes);
  std::vector<std::pair<double, Point3>> meetings;  // With their sines.
  for (std::size_t number = known; number < wires_.size(); ++number) {
    const Wire& wire = wires_[number];
    ends_.push_back({vertex_at(wire.span.span().point(0)), vertex_at(wire.span.span().point(1))});
    if (wire.role == Role::old_edge) continue;
    tree.near(boxes[number], [&](Index its_number) {
      const Wire& other = wires_[its_number];
      if ((its_number >= number && other.role != Role::old_edge) || !share_a_sheet(wire.sheets, other.sheets)) return;
      for (const SampledSpan::Meeting& meeting : wire.span.meetings(other.span, near_, tolerances::least_crossing_sine))
        meetings.emplace_back(meeting.sine, wire.span.span().curve.point(meeting.own));
      if (wire.role > Role::spring || other.role > Role::spring) return;
      for (const double t : wire.span.touches(other.span, near_))
        pinches_.insert(vertex_at(wire.span.span().curve.point(t)));
    });
  }
  for (const Point3 junction : std::exchange(junctions_, {}))
    meetings.emplace_back(tolerances::least_crossing_sine, junction);
  // Curves at a slight angle say little about where they meet, and often a third one says it better.
  std::ranges::stable_sort(meetings, std::greater(), &std::pair<double, Point3>::first);
  constexpr double slight_sine = 0.1;
  for (const auto& [sine, point] : meetings) {
    const double doubt = margins::pair * near_ / sine;
    const auto is_near = [&, place = point](Point3 other) { return squared_length(other - place) <= doubt * doubt; };
    if (sine > slight_sine || std::ranges::none_of(points_, is_near)) vertex_at(point);
  }
}

std::vector<Piece> Network::pieces() const {
  std::vector<Box> boxes;
  for (const Point3 point : points_) boxes.push_back(grown({point, point}, margins::pair * near_));
  const BoxTree tree(boxes);
  std::vector<Piece> found;
  for (Index number = 0; number < wires_.size(); ++number) {
    const Wire& wire = wires_[number];
    const Span& span = wire.span.span();
    std::vector<std::pair<double, Index>> stops{{span.from, ends_[number][0]}};
    tree.near(wire.span.box(), [&](Index vertex) {
      if (vertex == ends_[number][0] || vertex == ends_[number][1]) return;
      if (const std::optional<double> t = wire.span.parameter_at(points_[vertex], margins::pair * near_))
        stops.emplace_back(*t, vertex);
    });
    std::sort(stops.begin() + 1, stops.end());
    stops.emplace_back(span.to, ends_[number][1]);
    for (std::size_t stop = 1; stop < stops.size(); ++stop) {
      Piece piece{{span.curve, stops[stop - 1].first, stops[stop].first},
                  wire.sheets,
                  {stops[stop - 1].second, stops[stop].second},
                  wire.role,
                  wire.band};
      const Point3 middle = piece.span.point(0.5);
      if (piece.ends[0] == piece.ends[1] && distance(middle, points_[piece.ends[0]]) <= margins::box * near_) continue;
      if (wire.role != Role::section || draft_.may_hold(wire.sheets, middle)) found.push_back(std::move(piece));
    }
  }
  return found;
}

}  // namespace tenon::blending
