#include "kernel/csg/classification/classify.hpp"

#include "kernel/base/tolerances/leaves.hpp"
#include "kernel/csg/analytic/model/cuts.hpp"
#include "kernel/csg/analytic/model/sectors.hpp"
#include "kernel/csg/analytic/stand_ins.hpp"
#include "kernel/geometry/sections/section.hpp"

namespace tenon {
namespace {

using namespace analytic;

/// The largest coordinate that says something about the size of the design, where half-spaces leave it open.
double finite_extent(const Csg& csg, Point3 point) {
  const double whole = largest_coordinate(bounds(csg));
  if (std::isfinite(whole)) return whole;
  double extent = length(as_vector(point));
  for (const Primitive& primitive : csg.primitives) {
    const double own = largest_coordinate(bounds(*primitive.shape, primitive.placement));
    extent = std::max(extent, std::isfinite(own) ? own : length(as_vector(primitive.placement.origin)));
  }
  return extent > 0 ? extent : 1;
}

Model model_within(const Csg& csg, const Box& world, double extent) {
  return model_of(with_free_facets(csg), world, extent, {csg.resolution, csg.resolution}, {});
}

std::optional<SourceId> approximation_in(const Model& model, std::span<const Index> patches) {
  const auto found = std::ranges::find_if(patches, [&](Index patch) { return model.patches[patch].approximate; });
  return found == patches.end() ? std::nullopt : std::optional(model.source_of(*found));
}

/// Calls `visit(stretch, neighbourhood)` for the stretches into which the patches cut a span.
template <typename Visit>
void each_stretch(const Model& model, const CellAt& cell_at, std::vector<Index> patches, const Span& span,
                  const Visit& visit) {
  std::vector<Cut> cuts = cuts_by(model, std::move(patches), span);
  settle(cuts, span, model.tolerance);
  for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) {
    const Span stretch{span.curve, cuts[cut].t, cuts[cut + 1].t};
    visit(stretch, neighbourhood_of(model, cell_at, stretch));
  }
}

/// Any face that reaches the point crosses a small sphere around it. So look along that sphere's sections.
Membership membership_in(const Model& model, const Cell& cell, Point3 point, double radius) {
  std::vector<Index> touching;
  for (const Index index : cell.patches) {
    const Patch& patch = model.patches[index];
    const Surface& surface = model.surfaces[patch.surface];
    const double gap = std::abs(surface.height(point));
    if (gap > model.tolerance) radius = std::min(radius, gap / 2);
    if (surface.radius() > 0) radius = std::min(radius, surface.radius() / 4);
    if (gap <= model.tolerance && borders_at(patch, point, model.tolerance)) touching.push_back(patch.surface);
  }
  if (touching.empty()) {
    const auto truth_of = [&](Index primitive) { return truth_from(model.interiors[primitive].contains(point)); };
    return specialised(cell.formula, truth_of).truth == Truth::inside ? Membership::in : Membership::out;
  }
  radius = std::max(radius, margins::vertex * model.tolerance);
  const Surface sphere({point}, surfaces::Sphere(radius));
  bool some_inside = false, some_outside = false;
  for (const Index surface : touching) {
    for (const Span& span :
         sections::section_of(model.surfaces[surface], sphere, grown({point, point}, 1.5 * radius), model.tolerance)
             .spans) {
      each_stretch(
          model, [&](Point3) -> const Cell& { return cell; }, cell.patches, span,
          [&](const Span&, const Neighbourhood& around) {
            some_inside = some_inside || around.is_full || !around.wedges.empty();
            some_outside = some_outside || !around.is_full;
          });
    }
  }
  return some_inside == some_outside ? Membership::on : some_inside ? Membership::in : Membership::out;
}

}  // namespace

Answer<Membership> classify(const Csg& csg, Point3 point, const Faceting& faceting) {
  const double extent = finite_extent(csg, point);
  // Tangent surfaces have parted by many tolerances at this distance.
  const double radius = 8 * std::sqrt(csg.resolution) * extent;
  const Box world = grown({point, point}, 2 * radius);
  if (extent == 0 || !overlap(world, bounds(csg))) return {Membership::out};
  const Model model = model_within(csg, grown(world, 2 * faceting.tolerance), extent);
  const Cell wide = whole_cell(model);
  return {membership_in(model, narrowed(model, wide, world), point, radius), approximation_in(model, wide.patches)};
}

Answer<std::vector<Interval>> line_spans(const Csg& csg, Point3 point, Vector3 direction) {
  const double extent = finite_extent(csg, point);
  const Box whole = bounds(csg);
  const Box reach = grown(common(whole, grown({{}, {}}, tolerances::endless * extent)), extent / 128);
  const Curve line{CurveKind::line, point, unit(direction)};
  const Interval range = clipped({}, point, line.a, reach);
  if (whole.empty() || extent == 0 || !(range.from < range.to)) return {};
  const Span span{line, range.from, range.to};
  const Model model = model_within(csg, grown(bounds(span), extent / 1024), extent);
  const Cells cells(model, {});
  std::vector<Index> patches;
  for (const Index cell : cells.along(span))
    patches.insert(patches.end(), cells.all()[cell].patches.begin(), cells.all()[cell].patches.end());

  Answer<std::vector<Interval>> answer{{}, approximation_in(model, patches)};
  std::vector<Interval>& inside = answer.value;
  const CellAt cell_at = [&](Point3 at) -> const Cell& { return cells.at(at); };
  each_stretch(model, cell_at, patches, span, [&](const Span& stretch, const Neighbourhood& around) {
    if (!around.is_full) return;
    if (stretch.from == span.from || stretch.to == span.to)
      throw GeometryError("the line stays inside the solid without end");
    const Interval found{stretch.from / length(direction), stretch.to / length(direction)};
    if (!inside.empty() && inside.back().to == found.from) {
      inside.back().to = found.to;
    } else {
      inside.push_back(found);
    }
  });
  return answer;
}

}  // namespace tenon
