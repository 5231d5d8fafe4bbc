// The steps of a path are records, which `paths.cpp` reads.

#include "stdlib/groups.hpp"
#include "stdlib/paths.hpp"

namespace tenon {
namespace {

/// A record that is marked as one kind of step, with those of the numbers that were given.
Record step_with(const Call& call, std::initializer_list<const char*> numbers) {
  Record step{{std::string(call.name()), true}};
  for (const char* name : numbers) {
    if (call.has(name)) step.emplace_back(name, call[name].coordinate());
  }
  return step;
}

Value line(Call& call) {
  if (call.has("angle") && call.has("turn")) call.fail("line takes an 'angle' or a 'turn', and not both");
  if ((call.has("length") ? 1 : 0) + (call.has("x") ? 1 : 0) + (call.has("y") ? 1 : 0) != 1)
    call.fail("line needs a 'length', or else the 'x' or the 'y' at which it ends");
  if (call.has("length")) call["length"].positive();
  return step_with(call, {"length", "angle", "turn", "x", "y"});
}

Value tangent_arc(Call& call) {
  if (call.has("r") == call.has("to") || call.has("r") != call.has("turn"))
    call.fail("tangent_arc needs either 'to', or 'r' and 'turn'");
  Record step = step_with(call, {"r", "turn"});
  if (call.has("to")) {
    read_point(call["to"], Dimension::solid);
    step.emplace_back("to", call["to"].value());
    return step;
  }
  call["r"].positive();
  const double turn = call["turn"].number();
  if (turn == 0 || std::abs(turn) >= 360) call["turn"].reject("less than 360 degrees either way, and not zero");
  return step;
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

}  // namespace

BuiltinGroup step_builtins() {
  return {
      "The steps of a path",
      {
          {"line(length?, angle?, turn?, x?, y?)",
           "A straight step at an `angle` from +x, or with a `turn` to the left from the way that the path is going. "
           "With neither, it goes straight on. It has a `length`, or ends where it reaches an `x` or a `y`.",
           "extrude(polygon([[0, 0], line(9, 0), line(5, turn = 60), line(angle = 180, x = 0)]), 2)", line},
          {"tangent_arc(to?, r?, turn?)",
           "The arc that leaves in the direction that the path has: to a point, or with the radius `r` through `turn` "
           "degrees, to the left if they are positive.",
           "extrude(polygon([[0, 0], [9, 0], tangent_arc([9, 6]), [0, 6]]), 2)", tangent_arc},
          {"arc(to, through?, r?)",
           "The arc to `to` through another point, or the shorter arc of radius `r`, which turns "
           "left if `r` is positive and right if it is negative.",
           "extrude(polygon([[0, 0], [9, 0], arc([9, 6], r = 3), [0, 6]]), 2)", arc},
          {"bezier(points...)", "The Bézier curve with these control points, which ends at the last.",
           "extrude(polygon([[0, 0], [9, 0], bezier([9, 9], [0, 4], [0, 9])]), 2)", bezier},
          {"spline(points..., start?, end?)",
           "A smooth curve through these points, which may also come as one list. `start` and `end` "
           "are its directions there. Without them, a spline that returns to where it began closes smoothly.",
           "extrude(polygon([[0, 0], [9, 0], spline([7, 4], [3, 5], [0, 9], start = [0, 1])]), 2)", spline},
      }};
}

}  // namespace tenon
