#include <fmt/core.h>

#include <algorithm>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/booleans.hpp"
#include "io/profile/drawing/stroke.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/profiles/chamfer_corners.hpp"
#include "kernel/modelling/profiles/curved_corners.hpp"
#include "kernel/modelling/profiles/round_corners.hpp"
#include "kernel/modelling/sketches/tangents.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

using sketching::Figure;

Figure read_curves(const Call& call, const Argument& given) {
  Figure figure;
  if (holds_geometry(given.value())) {
    for (const TrueSide& side : true_sides(call.evaluator().outline(given.profile())))
      figure.spans.push_back(span_of(side));
    return figure;
  }
  if (given.value().list() == nullptr || is_one_point(given.value())) given.reject("a path or a profile");
  for (const Leg& leg : read_path(given, Dimension::profile, false).legs) figure.spans.push_back(leg.span);
  figure.is_endless = figure.spans.size() == 1 && figure.spans.front().curve.kind == CurveKind::line;
  return figure;
}

Figure read_plain_figure(const Call& call, const Argument& given) {
  if (is_one_point(given.value())) return {given.point2()};
  Figure figure = read_curves(call, given);
  if (!std::ranges::all_of(figure.spans, [](const Span& span) { return span.curve.is_line_or_circle(); }))
    given.reject("made of lines and arcs");
  return figure;
}

sketching::Pulley read_pulley(const Call& call, const Argument& given, const Argument& side) {
  const double sign = side.choice({"left", "right"}) == 0 ? 1 : -1;
  if (!holds_geometry(given.value())) return {given.point2()};
  const Outline outline = call.evaluator().outline(given.profile());
  if (outline.contours.size() != 1 || !is_circle(outline.contours.front())) given.reject("a point or a circle");
  const Segment& circle = outline.contours.front().front();
  return {circle.centre, sign * radius_of(circle)};
}

Value tangent_line(Call& call) {
  const Argument side = call["side"];
  const std::vector<Argument> sides = side.value().list() != nullptr ? side.items() : std::vector{side, side};
  if (sides.size() != 2) side.reject("one side, or a list of two");
  const auto ends =
      sketching::tangent_between(read_pulley(call, call["from"], sides[0]), read_pulley(call, call["to"], sides[1]));
  if (!ends) {
    call.fail(sides[0].value() == sides[1].value() ? "there is no such tangent, since one lies within the other"
                                                   : "there is no such tangent, since the two are not apart");
  }
  return List(ends->begin(), ends->end());
}

Value touching_arc(Call& call) {
  const double radius = call["r"].positive();
  const std::vector<Leg> arcs =
      sketching::touching_arcs(read_plain_figure(call, call["from"]), read_plain_figure(call, call["to"]), radius);
  if (arcs.empty()) call.fail(fmt::format("no arc with a radius of {} touches both", to_text(radius)));
  const auto middle = [](const Leg& arc) { return seen_from_above(arc.span.point(0.5)); };
  if (arcs.size() > 1 && !call.has("near")) {
    call.fail(fmt::format("{} such arcs touch both; choose one with a point 'near' it, such as near = [{:.4g}, {:.4g}]",
                          arcs.size(), middle(arcs.front()).x, middle(arcs.front()).y));
  }
  const Point2 near = call.has("near") ? call["near"].point2() : Point2{};
  const Leg& arc = *std::ranges::min_element(arcs, {}, [&](const Leg& each) { return distance(middle(each), near); });
  return List{
      seen_from_above(arc.start),
      Record{{"to", seen_from_above(arc.end)}, {"through", middle(arc)}, {"center", seen_from_above(arc.centre())}}};
}

Value crossings(Call& call) {
  const std::vector<Point2> points =
      sketching::crossings_of(read_curves(call, call["a"]), read_curves(call, call["b"]));
  return List(points.begin(), points.end());
}

ChosenCorners chosen_corners(const Call& call, const Outline& outline) {
  if (!call.has("at")) return {};
  const Argument at = call["at"];
  std::vector<Point2> points;
  for (const Argument& point : is_one_point(at.value()) ? std::vector{at} : at.items())
    points.push_back(point.point2());
  return corners_nearest(outline, points);
}

/// `change` works on the outline in the plane's own coordinates.
template <Outline (*change)(const Call&, const Outline&)>
Value on_outline(Call& call) {
  const Sketch sketch = read_sketch(call, call["profile"]);
  Outline outline = change(call, call.evaluator().outline(sketch.profile));
  return sketch.in_place(call.dag(), call.dag().profile(std::move(outline), call.range()));
}

Outline round_corners(const Call& call, const Outline& given) {
  const double radius = call["r"].positive();
  const ChosenCorners chosen = chosen_corners(call, given);
  auto [outline, sharp] = with_round_curved_corners(with_round_corners(given, radius, chosen), radius,
                                                    call.evaluator().settings().faceting, chosen);
  if (!sharp.empty()) {
    call.warn(fmt::format(
        "a radius of {:.6g} does not fit beside the curve at [{:.6g}, {:.6g}], so that corner stays sharp{}", radius,
        sharp.front().x, sharp.front().y, sharp.size() > 1 ? fmt::format(", like {} more", sharp.size() - 1) : ""));
  }
  return std::move(outline);
}

Outline chamfer_corners(const Call& call, const Outline& given) {
  return with_chamfered_corners(given, call["d"].positive(), call.evaluator().settings().faceting,
                                chosen_corners(call, given));
}

Outline full_round(const Call& call, const Outline& given) { return with_full_round(given, call["at"].point2()); }

Value stroke(Call& call) {
  const Faceting& faceting = call.evaluator().settings().faceting;
  const StrokeStyle style{.width = call["width"].positive(),
                          .cap = static_cast<LineCap>(call["ends"].choice({"flat", "round", "square"})),
                          .join = static_cast<LineJoin>(call["join"].choice({"mitre", "round", "chamfer"})),
                          .mitre_limit = 1 / direction_at(89.5).x,  // As for `offset`: down to corners of one degree.
                          .wide_bevels = true};
  const Path path = read_path(call["path"], Dimension::profile, call["closed"].boolean());
  return call.dag().profile(filled(stroke_pieces(path, style, faceting.tolerance), FillRule::nonzero, faceting),
                            call.range());
}

}  // namespace

BuiltinGroup sketch_builtins() {
  return {
      "Sketching",
      {
          {R"(tangent(from, to, side = "left"))",
           "The line from a point or a circle to another, as the two points where it touches them. It passes the "
           "circles on their `\"left\"` or `\"right\"`, seen on the way; a list of two sides makes it cross over.",
           "tangent([0, 0], circle(3).translate([5, 0]))[1]", tangent_line},
          {"touching_arc(from, to, r, near?)",
           "The arc of radius `r` that touches two points, paths or profiles, as a path: its start, and a step with "
           "`to` and `center`. Of several, it is the one whose middle is nearest to the point `near`.",
           "touching_arc(circle(4), [[0, -2], [1, -2]], 3, near = [6, 0])[0]", touching_arc},
          {"crossings(a, b)",
           "The points where two paths or the outlines of profiles cross or touch, in order along the first. A path of "
           "one straight step stands for its whole line.",
           "crossings([[0, 3], line(1, 0)], circle(5))", crossings},
          {"round_corners(profile, r, at?)",
           "Puts an arc of radius `r` in every corner, convex or concave, or in those nearest to the points `at`.",
           "extrude(round_corners(rect(9, 5) + rect(3, 9), 1), 2)", on_outline<round_corners>},
          {"chamfer_corners(profile, d, at?)",
           "Like `round_corners`, with a line that meets both sides at the distance `d` from the corner.",
           "extrude(chamfer_corners(rect(9, 5), 2, at = [9, 5]), 2)", on_outline<chamfer_corners>},
          {"full_round(profile, at)",
           "Replaces the side that is nearest to a point by the arc that touches it and both its neighbours.",
           "extrude(full_round(rect(9, 4), [9, 2]), 2)", on_outline<full_round>},
          {R"(stroke(path, width, ends = "round", join = "round", closed = false))",
           "A path with a width, as a profile. Its `ends` are round, flat or square, and its corners have a round, a "
           "mitre or a chamfer outside.",
           "extrude(stroke([[0, 0], [9, 0], tangent_arc([9, 6])], 2), 2)", stroke},
      }};
}

}  // namespace tenon
