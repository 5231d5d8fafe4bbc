#include "kernel/modelling/offsets/fence.hpp"

#include <utility>

#include "kernel/base/tolerances/offsets.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/skins/plainest_fit.hpp"
#include "kernel/modelling/skins/section_tracks.hpp"

namespace tenon::editing {

Surface Fence::surface() const { return free_surface({ruled_chart(foot.track, reach), foot.range, {0, 1}, false}); }

Span Fence::rail() const { return ruled_chart(foot.track, reach).isoline(Chart::Way::section, 1, foot.range); }

Knotting Fence::knotting(const Track& other) const {
  std::vector<double> breaks;
  for (const Track* track : {&foot.track, &reach, &other}) track->add_breaks(foot.range, breaks);
  return knotting_at(stops_within(foot.range, std::move(breaks)), is_closed);
}

double fitting_accuracy(const Brep& brep) { return tolerances::fitted_offset / resolutions::script * brep.tolerance; }

std::optional<Fence> fence_on(const Span& edge, const std::function<Vector3(Point3, Vector3)>& reach, double accuracy) {
  Fence fence{track_of(edge), {}, false};
  fence.is_closed = is_smooth_loop(fence.foot);
  const auto reach_at = [&](double at) {
    const Track::State state = fence.foot.track.at(at);
    return reach(as_point(state.value), unit(state.rate));
  };
  std::optional<Track> fitted = plainest_track(reach_at, fence.knotting(), accuracy);
  if (!fitted) return std::nullopt;
  fence.reach = std::move(*fitted);
  return fence;
}

std::optional<Fence> fence_on(const Span& edge, const Face& face, double depth, double accuracy) {
  return fence_on(
      edge, [&](Point3 point, Vector3 /*heading*/) { return depth * outward_normal(face, point); }, accuracy);
}

}  // namespace tenon::editing
