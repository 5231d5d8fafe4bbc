#include "kernel/modelling/conversions/curved/cell_samples.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <unordered_map>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::conversion {
namespace {

/// For each divider, whether a point lies before it, as text that is quick to look up.
using Signature = std::string;

struct Sighted {
  Point3 point;
  bool is_filled = false;
};

}  // namespace

CellSamples::CellSamples(const IndexedBrep& solid, const Dividers& dividers, double clearance,
                         Cancellation cancellation)
    : solid_(solid), dividers_(dividers), clearance_(clearance), cancellation_(cancellation) {
  constexpr std::size_t lines_all_over = 3000;
  const Box& box = dividers.box();
  for (std::size_t line = 0; line < lines_all_over; ++line) {
    Point3 point;
    for (std::size_t axis = 0; axis < 3; ++axis) point[axis] = std::lerp(box.min[axis], box.max[axis], next_share());
    lines_.push_back({point, line % 2 == 0 ? next_direction() : axis_vector(line / 2 % 3)});
  }
  for (std::size_t edge = 0; edge < solid.brep.edges.size(); ++edge) {
    const Span span = solid.brep.span(EdgeId(edge));
    for (const double share : {0.0, odd_share}) add_lines_near(span.point(share));
  }
}

double CellSamples::next_share() { return static_cast<double>(engine_()) / std::minstd_rand::modulus; }

Vector3 CellSamples::next_direction() {
  const double z = 2 * next_share() - 1, angle = full_turn * next_share(), radius = std::sqrt(1 - z * z);
  return {radius * std::cos(angle), radius * std::sin(angle), z};
}

void CellSamples::add_lines_near(Point3 point) {
  constexpr int lines = 16;
  const double nearest = margins::vertex * clearance_,
               furthest = std::max(nearest, length(dividers_.box().size()) / 30);
  for (int line = 0; line < lines; ++line) {
    const double reach = nearest * std::pow(furthest / nearest, std::sqrt(next_share()));
    const Point3 beside = point + reach * next_direction();
    lines_.push_back({beside, next_direction()});
  }
}

bool CellSamples::is_at_rough_edge(Point3 point) const {
  bool is_near = false;
  solid_.rays.faces_near(grown({point, point}, solid_.brep.roughness), [&](Index face) {
    is_near = is_near || !solid_.rays.trimmed(FaceId(face)).borders_near(point, clearance_).empty();
  });
  return is_near;
}

template <typename Visit>
void CellSamples::each_sample(const Line& line, const Visit& visit) const {
  const Box world = grown(dividers_.box(), length(dividers_.box().size()) / 8);
  const auto [from, to] = clipped({}, line.point, line.direction, world);
  if (!(from < to)) return;
  const Span span{{CurveKind::line, line.point + from * line.direction, line.direction}, 0, to - from};
  const std::vector<RayHit> hits = solid_.rays.hits(span.curve.origin, line.direction);
  if (std::ranges::any_of(hits, &RayHit::is_at_edge)) return;
  std::vector<double> cuts{span.from, span.to};
  for (const Divider& divider : dividers_.all()) {
    for (const Crossing& crossing : crossings(span, divider.surface, 0).places) cuts.push_back(crossing.t);
  }
  std::ranges::sort(cuts);
  Signature signature;
  for (std::size_t cut = 1; cut < cuts.size(); ++cut) {
    const double t = (cuts[cut - 1] + cuts[cut]) / 2;
    const Point3 point = span.curve.point(t);
    signature.clear();
    for (const Divider& divider : dividers_.all()) {
      const double height = divider.surface.height(point);
      if (std::abs(height) <= clearance_) break;
      signature.push_back(height > 0 ? '+' : '-');
    }
    int winding = 0;
    for (const RayHit& hit : hits) winding += hit.t > t ? hit.winding : 0;
    if (signature.size() == dividers_.all().size()) visit(signature, Sighted{point, winding > 0});
  }
}

CellSamples::Cells CellSamples::cells() const {
  constexpr std::size_t lines_in_a_task = 1024;
  // For each cell, an empty sample and a filled one.
  using Found = std::unordered_map<Signature, std::array<std::optional<Point3>, 2>>;
  std::vector<Found> parts(lines_.size() / lines_in_a_task + 1);
  parallel_chunks(lines_.size(), lines_in_a_task, [&](std::size_t begin, std::size_t end) {
    Found& found = parts[begin / lines_in_a_task];
    for (const Line& line : std::span(lines_).subspan(begin, end - begin)) {
      cancellation_.check();
      each_sample(line, [&](const Signature& signature, const Sighted& sample) {
        std::optional<Point3>& known = found[signature][sample.is_filled ? 1 : 0];
        if (!known && !is_at_rough_edge(sample.point)) known = sample.point;
      });
    }
  });
  std::map<Signature, Found::mapped_type> all;
  for (const Found& part : parts) {
    for (const auto& [signature, samples] : part) {
      for (std::size_t kind = 0; kind < 2; ++kind) {
        if (samples[kind] && !all[signature][kind]) all[signature][kind] = samples[kind];
      }
    }
  }

  Cells cells;
  CellTable& table = cells.inside;
  for (const Divider& divider : dividers_.all()) {
    const std::size_t way = divider.is_square() ? dominant_axis(divider.plane.normal) : CellTable::slanted;
    for (const double sign : {1.0, -1.0}) {
      const bool is_convex = divider.surface.is_flat() || sign > 0;
      table.halfspaces.push_back(
          {way, is_convex, [&divider, sign](Point3 point) { return sign * divider.surface.height(point); }});
    }
  }
  for (const auto& [signature, samples] : all) {
    const Point3 point = samples[1].value_or(samples[0].value_or(Point3{}));
    if (samples[0] && samples[1]) cells.mixed = point;
    if (signature.find_first_not_of('-') < sides_of_box) {
      cells.outside.push_back(point);
      continue;
    }
    table.centres.push_back(point);
    table.filled.push_back(samples[1].has_value());
    for (std::size_t halfspace = 0; halfspace < table.halfspaces.size(); ++halfspace)
      table.halfspaces[halfspace].cells.push_back((signature[halfspace / 2] == '+') == (halfspace % 2 == 1));
  }
  return cells;
}

}  // namespace tenon::conversion
