#include <algorithm>

#include "eval/openscad/nodes.hpp"
#include "kernel/base/tolerances/policy.hpp"

namespace tenon {
namespace {

bool is_finite(Vector3 vector) { return std::isfinite(vector.x + vector.y + vector.z); }
double finite_or(double number, double otherwise) { return std::isfinite(number) ? number : otherwise; }

/// A turn that was rounded to six digits is no longer rigid: it makes circles oval, and more so the deeper such turns
/// nest. One step of Newton's iteration for the polar decomposition makes it rigid again.
Transform straightened(const Transform& map) {
  if (map == Transform{.origin = map.origin}) return map;
  // A product of two axes has three terms, each of which was rounded.
  constexpr double terms = 3;
  const std::optional<double> found = similarity_scale(map, terms * resolutions::six_digits);
  if (!found || similarity_scale(map, rounding::operation)) return map;
  const double scale = std::abs(*found - 1) < resolutions::six_digits ? 1 : *found;
  const double weight = *found * *found / determinant(map);
  const auto mean = [&](Vector3 axis, Vector3 cofactor) { return scale / *found / 2 * (axis + weight * cofactor); };
  return {mean(map.x, cross(map.y, map.z)), mean(map.y, cross(map.z, map.x)), mean(map.z, cross(map.x, map.y)),
          map.origin};
}

/// An export has -1 for a colour that was not given.
OpenScadOperation color(const OpenScadNode& node) {
  const std::span<const double> shares = node.arguments.numbers("");
  if (shares.size() != 4 || !(shares[0] >= 0)) return {};
  return {.colour = Coat::Rgba{shares[0], shares[1], shares[2], shares[3] >= 0 ? shares[3] : 1}};
}

OpenScadOperation multmatrix(const OpenScadNode& node) {
  node.arguments.expect({"", "m"});
  const std::string_view name = node.arguments.has("") ? "" : "m";
  const auto rows = node.arguments.rows(name);
  if (rows.size() < 3 || rows[0].size() != 4 || rows[1].size() != 4 || rows[2].size() != 4) {
    node.arguments.reject(name, "a matrix of 4 rows of 4 numbers");
  }
  const auto column = [&](std::size_t index) { return Vector3{rows[0][index], rows[1][index], rows[2][index]}; };
  if (!is_finite(column(0) + column(1) + column(2) + column(3))) {
    node.warn("the matrix holds something that is no number, so its children are left out");
    return {.empty = true};
  }
  return {.placement = straightened({column(0), column(1), column(2), as_point(column(3))})};
}

template <Operation Kind>
OpenScadOperation boolean(const OpenScadNode& /*node*/) {
  return {.operation = Kind};
}

OpenScadOperation hull(const OpenScadNode& /*node*/) { return {.recipe = recipes::Hull{}}; }
OpenScadOperation minkowski(const OpenScadNode& /*node*/) {
  return {.recipe = recipes::Minkowski{.skips_empty = true}};
}
OpenScadOperation fill(const OpenScadNode& /*node*/) {
  return {.takes = Dimension::profile, .recipe = recipes::FillHoles{}};
}

OpenScadOperation resize(const OpenScadNode& node) {
  node.arguments.expect({"newsize", "auto"});
  const Vector3 size = node.arguments.vector("newsize", {});
  const Vector3 automatic = node.arguments.vector("auto", {});
  const auto wanted = [](double length) { return std::max(finite_or(length, 0), 0.0); };
  return {.recipe = recipes::Resize{{wanted(size.x), wanted(size.y), wanted(size.z)},
                                    {automatic.x != 0, automatic.y != 0, automatic.z != 0}}};
}

OpenScadOperation offset(const OpenScadNode& node) {
  node.arguments.expect({"r", "delta", "chamfer"});
  const bool round = !node.arguments.has("delta");
  OffsetOptions options{node.arguments.number(round ? "r" : "delta", 1)};
  if (!std::isfinite(options.distance)) {
    node.warn("the distance is no finite number, so the children are left out");
    return {.empty = true};
  }
  if (round) options.sides = node.arguments.facet_rule().sides(std::abs(options.distance));
  options.polygonal = round && node.arguments.facet_rule().means_polygon();
  if (!round) options.join = node.arguments.flag("chamfer") ? Join::chamfer : Join::mitre;
  return {.takes = Dimension::profile, .recipe = options};
}

OpenScadOperation projection(const OpenScadNode& node) {
  node.arguments.expect({"cut"});
  return {.takes = Dimension::solid,
          .recipe = node.arguments.flag("cut") ? Recipe(recipes::Section{}) : Recipe(recipes::Projection{})};
}

OpenScadOperation linear_extrude(const OpenScadNode& node) {
  const OpenScadArguments& arguments = node.arguments;
  arguments.expect({"height", "v", "center", "twist", "slices", "segments", "scale"});
  const Vector3 given = arguments.vector("v", {0, 0, 1});
  const Vector3 way = is_finite(given) && given != Vector3{} ? given : Vector3{0, 0, 1};
  const Vector3 rise = finite_or(arguments.number("height", arguments.has("v") ? length(way) : 100), 100) * unit(way);
  if (rise.z <= 0) return {.empty = true};
  const Vector3 scale = arguments.vector("scale", {1, 1, 1});
  const auto count = [&](std::string_view name) {
    return static_cast<int>(std::clamp(finite_or(arguments.number(name, 0), 0), 0.0, 1e9));
  };
  const ExtrudeOptions options{rise.z,
                               0 - finite_or(arguments.number("twist", 0), 0),
                               {std::max(finite_or(scale.x, 1), 0.0), std::max(finite_or(scale.y, 1), 0.0)}};
  return {.takes = Dimension::profile,
          .recipe = LinearExtrude{options, arguments.facet_rule(), count("slices"), count("segments")},
          .placement = {.z = rise / rise.z, .origin = as_point(arguments.flag("center") ? -0.5 * rise : Vector3{})}};
}

OpenScadOperation rotate_extrude(const OpenScadNode& node) {
  node.arguments.expect({"angle", "start"});
  const double given = finite_or(node.arguments.number("angle", 360), 360);
  const double angle = std::abs(given) >= 360 ? 360 : given;
  if (angle == 0) return {.empty = true};
  const double start = finite_or(node.arguments.number("start", angle == 360 ? 180 : 0), 0);
  return {.takes = Dimension::profile,
          .recipe = RotateExtrude{std::abs(angle), node.arguments.facet_rule(), node.arguments.has("start")},
          .placement = rotation(start + std::min(angle, 0.0), {0, 0, 1})};
}

}  // namespace

OpenScadOperationReader openscad_operation(std::string_view name) {
  static constexpr std::array<std::pair<std::string_view, OpenScadOperationReader>, 15> readers{{
      {"multmatrix", multmatrix},
      {"group", boolean<Operation::unite>},
      {"union", boolean<Operation::unite>},
      {"difference", boolean<Operation::subtract>},
      {"intersection", boolean<Operation::intersect>},
      {"color", color},
      {"render", boolean<Operation::unite>},
      {"hull", hull},
      {"minkowski", minkowski},
      {"fill", fill},
      {"resize", resize},
      {"offset", offset},
      {"projection", projection},
      {"linear_extrude", linear_extrude},
      {"rotate_extrude", rotate_extrude},
  }};
  const auto* found = std::ranges::find_if(readers, [&](const auto& entry) { return entry.first == name; });
  return found != readers.end() ? found->second : nullptr;
}

}  // namespace tenon
