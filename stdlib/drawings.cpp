#include "stdlib/drawings.hpp"

#include <algorithm>

#include "eval/interpreter/booleans.hpp"
#include "eval/interpreter/parts.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/geometry/surfaces/upright_frame.hpp"
#include "stdlib/dimensions.hpp"
#include "stdlib/elements.hpp"
#include "stdlib/groups.hpp"
#include "stdlib/parts.hpp"
#include "stdlib/planes.hpp"

namespace tenon {
namespace {

using namespace drawings;

constexpr std::size_t most_views = 16, most_dimensions = 200, most_notes = 50;

/// The items of lists of any depth.
void gather_items(const Argument& given, std::vector<Argument>& found) {
  if (given.value().list() == nullptr) return found.push_back(given);
  for (const Argument& item : given.items()) gather_items(item, found);
}

std::vector<Argument> items_in(const Argument& given, std::size_t most = std::numeric_limits<std::size_t>::max()) {
  std::vector<Argument> found;
  gather_items(given, found);
  if (found.size() > most) given.reject("a list of at most " + std::to_string(most));
  return found;
}

ViewRequest read_view(const Call& call, const Argument& given, ProjectionAngle angle) {
  if (given.value().string() != nullptr) {
    given.choice({"front", "top", "side", "iso", "back", "left", "right", "bottom"});
    return named_view(given.text(), angle).value();
  }
  const bool is_section = is_plane(given.value());
  if (!is_section && !holds_elements(given.value())) {
    if (given.value().list() == nullptr) given.reject("the name of a view, a plane, a flat face or a direction");
    return {"", upright_frame({}, unit(given.direction())).placement()};
  }
  const Transform plane = read_plane(call, given);
  return {"", upright_frame(plane.origin, plane.z).placement(), is_section};
}

void read_views(const Call& call, Request& request) {
  const std::vector<Argument> views = call["views"].items();
  if (views.empty() || views.size() > most_views) call["views"].reject("a list of 1 to 16 views");
  for (const Argument& given : views) {
    const ViewRequest view = read_view(call, given, request.angle);
    if (!view.name.empty() && std::ranges::count(request.views, view.name, &ViewRequest::name) > 0)
      given.reject("a view that is not in the list yet");
    request.views.push_back(view);
  }
}

void read_dimensions(const Call& call, Request& request) {
  const List views = call["views"].list();
  for (const Argument& record : items_in(call["dimensions"], most_dimensions)) {
    Measurement& dimension = request.dimensions.emplace_back(read_dimension(record));
    const auto shows_it = [&](const ViewRequest& view) {
      return view.name != "iso" && dimension.is_true_in(view.frame);
    };
    const Value* own = record.value().field("view");
    if (own != nullptr) {
      dimension.view = std::ranges::find(views, *own) - views.begin();
      if (dimension.view == views.size()) record.field("view").reject("one of the drawing's views");
    }
    if (dimension.view ? !shows_it(request.views[*dimension.view]) : std::ranges::none_of(request.views, shows_it)) {
      call.fail("the dimension " + dimension.text() + " does not have its true size in " +
                (own != nullptr ? "its view" : "any of the views") +
                "; a flat face or a direction among the views adds one");
    }
  }
}

Request read_request(const Call& call, std::optional<ProjectionAngle> angle) {
  Request request;
  request.angle = angle.value_or(static_cast<ProjectionAngle>(call["projection"].choice({"first", "third"})));
  read_views(call, request);
  read_dimensions(call, request);
  if (call.has("scale")) request.scale = call["scale"].positive();
  if (call.has("paper")) request.paper = papers.at(call["paper"].choice({"A4", "A3", "A2", "A1", "A0"}));
  if (call.has("title")) request.title = call["title"].text();
  if (call.has("number")) request.number = call["number"].text();
  request.tolerance = call["tolerance"].text();
  for (const Argument& note : items_in(call["notes"], most_notes)) request.notes.push_back(note.text());
  constexpr std::array switches{&Automatic::sizes,  &Automatic::holes,  &Automatic::positions,
                                &Automatic::rounds, &Automatic::hidden, &Automatic::details};
  for (const Argument& name : items_in(call["without"]))
    request.automatic.*switches.at(name.choice({"sizes", "holes", "positions", "rounds", "hidden", "details"})) = false;
  return request;
}

/// A dimension that was taken on another solid would show a size that this one does not have.
void require_own_elements(const Call& call, const Argument& dimension) {
  std::vector<Geometry> solids;
  for (const Argument& item : items_in(call["s"])) {
    if (!is_part(item.value())) continue;
    each_single_part(item.value(), {}, call.range(),
                     [&](const PartLabel& /*label*/, const Value& single) { gather_geometry(single, solids); });
  }
  for (const Argument& record : dimension.field("elements").items()) {
    const Element element = element_of(call, record);
    if (std::ranges::count(solids, element.solid) > 0) continue;
    const std::vector<Index> own = picked(call, record, call["s"].solid(), element.kind);
    if (!dimension.field("length").boolean()) continue;
    const std::shared_ptr<const Brep> brep = call.evaluator().brep(call["s"].solid());
    const auto box_of = [&](const Brep& home, Index index) {
      return element.kind == ElementKind::edge ? bounds(home.span(EdgeId(index))) : bounds(home, FaceId(index));
    };
    const Box before = box_of(*element.brep, element.index), after = box_of(*brep, own.front());
    if (distance(before.min, after.min) + distance(before.max, after.max) > margins::vertex * brep->tolerance)
      call.fail("the dimension " + read_dimension(dimension).text() +
                " was taken on another solid, and its length has changed since");
  }
}

constexpr std::array setting_names{"views", "dimensions", "projection", "scale", "paper",
                                   "title", "number",     "tolerance",  "notes", "without"};

/// A new drawing replaces those that its solids have.
Value undrawn(const Value& value) {
  if (is_drawing(value)) return *value.field("solid");
  if (value.list() == nullptr) return value;
  List items;
  for (const Value& item : *value.list()) items.push_back(undrawn(item));
  return items;
}

Value drawing(Call& call) {
  const bool is_flat = call["s"].geometry().dimension == Dimension::profile;
  read_request(call, std::nullopt);
  for (const Argument& dimension : items_in(call["dimensions"])) require_own_elements(call, dimension);
  Record given;
  for (const char* name : setting_names) {
    if (call.has(name)) given.emplace_back(name, call[name].value());
  }
  // A profile has only one view.
  if (is_flat) given.front().second = List{"top"};
  Value result = Record{{"solid", undrawn(call["s"].value())}, {"drawing", std::move(given)}};
  if (is_flat) request_of(result, std::nullopt, call.interpreter(), call.range());
  return result;
}

}  // namespace

Request request_of(const Value& drawing, std::optional<ProjectionAngle> angle, Interpreter& interpreter,
                   SourceRange range) {
  std::vector<Passed> arguments;
  for (const auto& [name, value] : *drawing.field("drawing")->record()) arguments.push_back({name, value, range});
  const Builtin builtin{"drawing"};
  return read_request(Call(interpreter, builtin, arguments, range), angle);
}

BuiltinGroup drawing_builtins() {
  return {
      "Drawings",
      {
          {R"(drawing(s, views = ["front", "top", "side", "iso"], dimensions = [], projection = "third", scale?, paper?, )"
           R"(title?, number?, tolerance = "ISO 2768-m", notes = [], without = []))",
           "A solid or some parts with the sheet that PDF, SVG and DXF files show of it; other formats get the solid. "
           "A view is a name, a direction to look from, a flat face to look at, or a plane for a hatched section. "
           "`without` leaves out `\"sizes\"`, `\"holes\"`, `\"positions\"`, `\"rounds\"`, `\"hidden\"` or "
           "`\"details\"`.",
           R"(drawing(cylinder(9, 4) - cylinder(3, 4), views = ["top", plane("xz")], notes = ["Break all edges"]))",
           drawing},
          {"linear_dimension(from, to?, along?, tolerance?, view?)",
           "The length of an edge, or the distance between two faces, edges, vertices or points. What is round stands "
           "for its axis or its centre. A `tolerance` is a number for ±, a list `[lower, upper]`, or a text such as "
           "`\"H7\"`. The record has the `value`.",
           "let b = block(9, 6, 4); drawing(b, dimensions = [linear_dimension(b.edges()[0], tolerance = 0.1)])",
           linear_dimension},
          {"radial_dimension(element, tolerance?, view?)",
           "The diameter of a circle, a cylinder or a sphere, or its radius if it is no more than half of one.",
           R"(radial_dimension(cylinder(4, 9).faces().convex(), "h7").value)", radial_dimension},
          {"angular_dimension(from, to, tolerance?, view?)",
           "The angle between two flat faces, straight edges or axes.",
           "let f = prism(4, 4, 1).faces(); angular_dimension(f.facing([1, 1, 0]), f.facing([0, -1, 0])).value",
           angular_dimension},
      }};
}

}  // namespace tenon
