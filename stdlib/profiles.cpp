#include <array>

#include "eval/dag/recipe.hpp"
#include "io/text/lettering.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/modelling/offsets/offset_solid.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

const Faceting& faceting_of(const Call& call) { return call.evaluator().settings().faceting; }
Geometry profile(const Call& call, Outline outline) { return call.dag().profile(std::move(outline), call.range()); }

Value rect(Call& call) {
  const Vector2 size{call["x"].positive(), call["y"].positive()};
  const Point2 low = Point2{} - (call["center"].boolean() ? size / 2 : Vector2{});
  return profile(call, {{rectangle_contour(low, low + size)}});
}

Value circle(Call& call) { return profile(call, {{circle_contour({}, call["r"].positive())}}); }

Value ellipse(Call& call) {
  const double x = call["x"].positive(), y = call["y"].positive();
  const double radius = std::max(x, y);
  return call.dag().placed(profile(call, {{circle_contour({}, radius)}}), scaling({x / radius, y / radius, 1}));
}

Value regular_polygon(Call& call) {
  if (call.has("r") == call.has("across")) call.fail("regular_polygon needs either 'r' or 'across'");
  const int sides = call["sides"].whole(3, 1'000'000);
  const double corner_to_flat = turned({1, 0}, 180.0 / sides).x;
  const double radius = call.has("r") ? call["r"].positive() : call["across"].positive() / 2 / corner_to_flat;
  return profile(call, {{regular_contour(radius, sides)}});
}

Geometry enclosed_by(const Call& call, const Argument& steps) {
  const Contour contour = contour_of(read_path(steps, Dimension::profile, true), faceting_of(call).tolerance);
  Outline outline = filled(std::array{contour}, FillRule::even_odd, faceting_of(call));
  if (outline.contours.empty()) steps.reject("a path that encloses some area");
  return profile(call, std::move(outline));
}

Value polygon(Call& call) {
  std::vector<Geometry> operands{enclosed_by(call, call["path"])};
  for (const Argument& hole : call["holes"].items()) operands.push_back(enclosed_by(call, hole));
  return call.dag().combine(Operation::subtract, operands, call.range());
}

Value text(Call& call) {
  const std::string& font = call["font"].text();
  const Lettering lettering{
      .text = call["string"].text(),
      .font = is_font_file(font) ? call["font"].input_path().string() : font,
      .size = call["size"].positive(),
      .spacing = call["spacing"].positive(),
      .across = static_cast<Lettering::Across>(call["align"].choice({"left", "center", "right"})),
      .up = static_cast<Lettering::Up>(call["valign"].choice({"baseline", "bottom", "center", "top"})),
      .tolerance = faceting_of(call).tolerance};
  Warnings warnings;
  Outline outline = lettered(lettering, warnings);
  for (const std::string& warning : warnings) call.warn(warning);
  return profile(call, std::move(outline));
}

Value offset(Call& call) {
  const OffsetOptions options{call["d"].coordinate(),
                              static_cast<Join>(call["join"].choice({"round", "mitre", "chamfer"}))};
  if (is_plane(call["s"].value()) || call["s"].value().string() != nullptr)
    return plane_value(read_plane(call, call["s"]) * translation({0, 0, options.distance}));
  const Sketch sketch = read_sketch_or_solid(call, call["s"]);
  const Geometry subject = sketch.profile;
  if (subject.dimension == Dimension::profile)
    return sketch.in_place(call.dag(), call.dag().construct(options, std::array{subject}, call.range()));
  if (options.join != Join::round) call["join"].reject(R"("round", for a solid)");
  const double distance = options.distance;
  if (distance == 0) return subject;
  const auto apply = [distance, exact = call.evaluator().csg(subject)](editing::Fitting fitting) {
    return [=](std::span<const Csg> operands, const ConstructionContext& context) {
      return editing::offset_solid(operands.front(), *exact, distance, context, fitting);
    };
  };
  const recipes::Edit edit{"offset", {distance}, apply(editing::Fitting::allowed), apply(editing::Fitting::forbidden)};
  return call.dag().construct(edit, std::array{subject}, call.range());
}

}  // namespace

BuiltinGroup profile_builtins() {
  return {
      "Profiles",
      {
          {"rect(x, y, center = false)", "A rectangle with a corner at the origin, or centred on it.",
           "extrude(rect(40, 20), 3)", rect},
          {"circle(r)", "A disc centred on the origin.", "extrude(circle(5), 3)", circle},
          {"ellipse(x, y)", "An ellipse centred on the origin, with these half-axes.", "extrude(ellipse(8, 5), 3)",
           ellipse},
          {"regular_polygon(sides, r?, across?)",
           "Centred on the origin, with a corner on +x. Give the radius `r` of its corners, or the diameter `across` "
           "its flats.",
           "extrude(regular_polygon(6, across = 13), 6.5)", regular_polygon},
          {"polygon(path, holes = [])",
           "The region inside a path, less those inside the paths in `holes`. A path is a list that starts with a "
           "point and goes on with points, other steps and paths. It is closed for you, and may run either "
           "way.",
           "extrude(polygon([[0, 0], [9, 0], [0, 9]], holes = [[[1, 1], [3, 1], [1, 3]]]), 2)", polygon},
          {R"(text(string, size = 10, font = "", align = "left", valign = "baseline", spacing = 1))",
           "Lettering whose capitals are about `size` high. `font` is a font file, or an installed font such as "
           "`\"DejaVu Serif:style=Bold\"`; the default is built in. `align` is left, center or right, and `valign` is "
           "baseline, bottom, center or top.",
           R"(extrude(text("Tenon", 8, align = "center"), 1))", text},
          {R"(offset(s, d, join = "round"))",
           "Grows a solid or a profile by `d`, or shrinks it for a negative `d`. Corners that open are rounded; those "
           "of a profile can also have a mitre or a chamfer. A plane is moved along its normal.",
           "extrude(offset(rect(9, 5), 2), 3)", offset},
      }};
}

}  // namespace tenon
