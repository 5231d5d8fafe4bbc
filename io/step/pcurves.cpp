#include "io/step/pcurves.hpp"

#include <algorithm>

#include "io/step/pcurve_cusps.hpp"
#include "kernel/base/support/parallel.hpp"
#include "kernel/base/tolerances/exchange.hpp"
#include "kernel/boundary/trimming/trim.hpp"
#include "kernel/csg/exchange/uncertainty.hpp"

namespace tenon::step {
namespace {

void move(Pcurve& pcurve, Vector2 shift) {
  for (Point2& point : pcurve.points) point = point + shift;
}

class FaceMapper {
 public:
  FaceMapper(const Brep& brep, const Precision& precision, FaceId face, std::span<const WrittenSpline> splines,
             std::span<Pcurve> pcurves)
      : brep_(brep),
        precision_(precision),
        face_(brep[face]),
        surface_(brep, face),
        splines_(splines),
        pcurves_(pcurves) {}

  /// False if an edge has no continuous pcurve.
  bool map_loops() const {
    Point2 goal = surface_.middle();
    for (Index index = 0; index < face_.loop_count; ++index) {
      const std::vector<Trim> loop = trims_of(brep_, LoopId(face_.first_loop.index + index), face_.surface);
      if (!std::ranges::all_of(loop, [&](const Trim& trim) { return fit_along(trim); })) return false;
      open_cusps(loop);
      const Point2 middle = middle_of(loop);
      const Vector2 shift = surface_.periods_towards(middle, goal);
      for (const Trim& trim : loop) move(pcurve_of(trim), shift);
      if (index == 0) goal = middle + shift;
    }
    return true;
  }

 private:
  Pcurve& pcurve_of(const Trim& trim) const { return pcurves_[trim.coedge.index]; }

  /// Fits the pcurve, and moves it into the period of the trim. False if only one of its ends can be there.
  bool fit_along(const Trim& trim) const {
    const Coedge& coedge = brep_[trim.coedge];
    const PcurveTolerances allowed{std::max(trim.tolerance, tolerances::least_fit), precision_.fit_tolerance(trim.span),
                                   margins::box * brep_.tolerance};
    Pcurve& pcurve = pcurve_of(trim) = fit_pcurve(EdgeCurve(brep_, coedge.edge, splines_), surface_, allowed);
    const auto periods_to = [&](Point2 end, const TrimPoint& goal) {
      return surface_.periods_towards(end, surface_.as_written(goal.at, {}).point);
    };
    move(pcurve, periods_to(pcurve.points.front(), coedge.reversed ? trim.points.back() : trim.points.front()));
    return periods_to(pcurve.points.back(), coedge.reversed ? trim.points.front() : trim.points.back()) == Vector2{};
  }

  /// Of the box around its control points.
  Point2 middle_of(std::span<const Trim> loop) const {
    Box box;
    for (const Trim& trim : loop) {
      for (const Point2 point : pcurve_of(trim).points) box.include(Point3{point.x, point.y, 0});
    }
    return {box.centre().x, box.centre().y};
  }

  void open_cusps(std::span<const Trim> loop) const {
    const auto leg = [&](const Trim& trim, bool backward) {
      const Coedge& coedge = brep_[trim.coedge];
      return Leg{backward ? trim.span.reversed() : trim.span, &pcurve_of(trim), coedge.reversed != backward,
                 precision_.misfit(coedge.edge, pcurve_of(trim).is_fitted())};
    };
    for (std::size_t index = 0; index < loop.size(); ++index) {
      const Trim &before = loop[index], &after = loop[(index + 1) % loop.size()];
      if (pcurve_of(before).is_fitted() || pcurve_of(after).is_fitted())
        open_cusp(leg(before, true), leg(after, false), surface_);
    }
  }

  const Brep& brep_;
  const Precision& precision_;
  const Face& face_;
  FaceSurface surface_;
  std::span<const WrittenSpline> splines_;
  std::span<Pcurve> pcurves_;
};

}  // namespace

std::vector<Pcurve> pcurves_of(const Brep& brep, const Precision& precision, std::span<const WrittenSpline> splines) {
  const auto is_curved = [](const Face& face) { return !face.surface.is_flat(); };
  if (std::ranges::none_of(brep.faces, is_curved)) return {};
  std::vector<Pcurve> pcurves(brep.coedges.size());
  constexpr Index loops_in_a_task = 64;
  const auto weight = [&](std::size_t index) {
    const Face& face = brep.faces[index];
    return face.surface.tiling() != nullptr ? loops_in_a_task : is_curved(face) ? face.loop_count : 0;
  };
  parallel_by_weight(brep.faces.size(), loops_in_a_task, weight, [&](std::size_t index) {
    const FaceId face(index);
    if (is_curved(brep[face]) && !FaceMapper(brep, precision, face, splines, pcurves).map_loops())
      brep.each_coedge(face, [&](CoedgeId coedge) { pcurves[coedge.index] = {}; });
  });
  return pcurves;
}

}  // namespace tenon::step
