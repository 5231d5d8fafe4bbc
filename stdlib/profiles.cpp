#include <fmt/core.h>

#include <array>

#include "eval/dag/recipe.hpp"
#include "io/text/lettering.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/spans.hpp"
#include "kernel/modelling/offsets/offset_solid.hpp"
#include "kernel/modelling/profiles/curved_corners.hpp"
#include "kernel/modelling/profiles/round_corners.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"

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

Value arc(Call& call) {
  if (call.has("r") == call.has("through")) call.fail("arc needs either 'through' or 'r'");
  read_point(call["to"], Dimension::solid);
  if (call.has("r")) return Record{{"to", call["to"].value()}, {"r", call["r"].coordinate()}};
  read_point(call["through"], Dimension::solid);
  return Record{{"to", call["to"].value()}, {"through", call["through"].value()}};
}

Value bezier(Call& call) {
  constexpr std::size_t most_controls = 32;
  const std::vector<Argument> controls = call["points"].items();
  if (controls.size() < 2 || controls.size() > most_controls) call.fail("bezier needs from 2 to 32 points");
  for (const Argument& control : controls) read_point(control, Dimension::solid);
  return Record{{"controls", call["points"].value()}};
}

Value spline(Call& call) {
  std::vector<Argument> points = call["points"].items();
  const List* first = points.size() == 1 ? points.front().value().list() : nullptr;
  const Argument all =
      first != nullptr && (first->empty() || first->front().list() != nullptr) ? points.front() : call["points"];
  points = all.items();
  if (points.empty()) call.fail("spline needs at least one point");
  for (const Argument& point : points) read_point(point, Dimension::solid);
  Record step{{"points", all.value()}};
  for (const char* end : {"start", "end"}) {
    if (!call.has(end)) continue;
    read_direction(call[end], Dimension::solid);
    step.emplace_back(end, call[end].value());
  }
  return step;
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
  const Geometry subject = call["s"].geometry();
  if (subject.dimension == Dimension::profile) return call.dag().construct(options, std::array{subject}, call.range());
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

Value round_corners(Call& call) {
  const Outline given = call.evaluator().outline(call["profile"].profile());
  const double radius = call["r"].positive();
  auto [outline, sharp] = with_round_curved_corners(with_round_corners(given, radius), radius, faceting_of(call));
  if (!sharp.empty()) {
    call.warn(fmt::format(
        "a radius of {:.6g} does not fit beside the curve at [{:.6g}, {:.6g}], so that corner stays sharp{}", radius,
        sharp.front().x, sharp.front().y, sharp.size() > 1 ? fmt::format(", like {} more", sharp.size() - 1) : ""));
  }
  return profile(call, std::move(outline));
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
           "point and goes on with points, arcs, Bézier curves and splines. It is closed for you, and may run either "
           "way.",
           "extrude(polygon([[0, 0], [9, 0], [0, 9]], holes = [[[1, 1], [3, 1], [1, 3]]]), 2)", polygon},
          {"arc(to, through?, r?)",
           "A step of a path: the arc to `to` through another point, or the shorter arc of radius `r`, which turns "
           "left if `r` is positive and right if it is negative.",
           "extrude(polygon([[0, 0], [9, 0], arc([9, 6], r = 3), [0, 6]]), 2)", arc},
          {"bezier(points...)", "A step of a path: the Bézier curve with these control points, which ends at the last.",
           "extrude(polygon([[0, 0], [9, 0], bezier([9, 9], [0, 4], [0, 9])]), 2)", bezier},
          {"spline(points..., start?, end?)",
           "A step of a path: a smooth curve through these points, which may also come as one list. `start` and `end` "
           "are its directions there. Without them, a spline that returns to where it began closes smoothly.",
           "extrude(polygon([[0, 0], [9, 0], spline([7, 4], [3, 5], [0, 9], start = [0, 1])]), 2)", spline},
          {R"(text(string, size = 10, font = "", align = "left", valign = "baseline", spacing = 1))",
           "Lettering whose capitals are about `size` high. `font` is a font file, or an installed font such as "
           "`\"DejaVu Serif:style=Bold\"`; the default is built in. `align` is left, center or right, and `valign` is "
           "baseline, bottom, center or top.",
           R"(extrude(text("Tenon", 8, align = "center"), 1))", text},
          {R"(offset(s, d, join = "round"))",
           "Grows a solid or a profile by `d`, or shrinks it for a negative `d`. Corners that open are rounded; those "
           "of a profile can also have a mitre or a chamfer.",
           "extrude(offset(rect(9, 5), 2), 3)", offset},
          {"round_corners(profile, r)", "Puts an arc of radius `r` in every corner, convex or concave.",
           "extrude(round_corners(rect(9, 5) + rect(3, 9), 1), 2)", round_corners},
      }};
}

}  // namespace tenon
