#include "io/sheet/request.hpp"

#include "kernel/geometry/surfaces/upright_frame.hpp"

namespace tenon::drawings {

std::optional<ViewRequest> named_view(std::string_view name, ProjectionAngle angle) {
  if (name == "side") name = angle == ProjectionAngle::third ? "right" : "left";
  constexpr std::array<std::pair<std::string_view, Vector3>, 7> viewers{{{"front", {0, -1, 0}},
                                                                         {"back", {0, 1, 0}},
                                                                         {"left", {-1, 0, 0}},
                                                                         {"right", {1, 0, 0}},
                                                                         {"top", {0, 0, 1}},
                                                                         {"bottom", {0, 0, -1}},
                                                                         {"iso", {1, -1, 1}}}};
  for (const auto& [known, viewer] : viewers) {
    if (name == known) return ViewRequest{std::string(name), upright_frame({}, unit(viewer)).placement()};
  }
  return std::nullopt;
}

std::vector<ViewRequest> usual_views(ProjectionAngle angle) {
  std::vector<ViewRequest> views;
  for (const char* name : {"front", "top", "side", "iso"}) views.push_back(named_view(name, angle).value());
  return views;
}

}  // namespace tenon::drawings
