#include <algorithm>
#include <set>

#include "eval/dag/recipe.hpp"
#include "eval/interpreter/parts.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/geometry/curves/side_offset.hpp"
#include "kernel/modelling/edit_tools/free_forms.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "stdlib/elements.hpp"
#include "stdlib/free_faces.hpp"
#include "stdlib/groups.hpp"

namespace tenon {
namespace {

/// Makes the records of one solid's elements.
class Describer {
 public:
  Describer(const Call& call, Geometry solid)
      : call_(call), solid_(solid), brep_(call.evaluator().brep(solid)), adjacency_(*brep_) {}

  const Adjacency& adjacency() const { return adjacency_; }
  Geometry solid() const { return solid_; }

  Value record(ElementKind kind, Index index) const {
    call_.check_cancellation();
    const Element element{kind, solid_, index};
    Record fields = kind == ElementKind::face   ? face(FaceId(index))
                    : kind == ElementKind::edge ? edge(EdgeId(index))
                                                : vertex(VertexId(index));
    fields.insert(
        fields.end(),
        {{"neighbours", neighbours(element)}, {"line", line_of(element)}, {"index", index}, {"solid", solid_}});
    return fields;
  }

 private:
  double tidy(double size) const { return tidied(size, *brep_); }
  Point3 tidy(Point3 point) const { return tidied(point, *brep_); }
  static Vector3 tidy(Vector3 way) { return tidied(way); }

  Record placed(Record fields, const Box& box, Point3 middle) const {
    fields.insert(
        fields.end(),
        {{"center", tidy(box.centre())}, {"min", tidy(box.min)}, {"max", tidy(box.max)}, {"centroid", tidy(middle)}});
    return fields;
  }

  std::string bend_of(FaceId id) const {
    const Face& face = (*brep_)[id];
    if (face.surface.is_flat()) return "flat";
    if (!editing::is_free(face)) return face.reversed ? "concave" : "convex";
    const Bulging bulging = bulging_of(*brep_, id);
    return bulging.outward == bulging.inward ? "mixed" : (bulging.outward ? "convex" : "concave");
  }

  Record face(FaceId id) const {
    const Face& face = (*brep_)[id];
    const Surface& surface = face.surface;
    const Vector3 normal = surface.is_flat() ? outward_normal(face, {}) : Vector3{};
    const Vector3 axis = editing::is_free(face) ? extrusion_direction(surface) : surface.z;
    const auto [size, middle] = area_and_centroid(*brep_, id);
    return placed({{"element", "face"},
                   {"surface", std::string(surface.name())},
                   {"bend", bend_of(id)},
                   {"area", tidy(size)},
                   {"normal", tidy(normal)},
                   {"axis", tidy(surface.is_flat() ? normal : axis)},
                   {"radius", tidy(surface.radius())}},
                  bounds(*brep_, id), middle);
  }

  Record edge(EdgeId id) const {
    const Span span = brep_->span(id);
    const Curve& curve = span.curve;
    const bool is_flat = curve.kind != CurveKind::line && curve.kind != CurveKind::spline;
    const Point3 start = (*brep_)[(*brep_)[id].start].point, end = (*brep_)[(*brep_)[id].end].point;
    return placed({{"element", "edge"},
                   {"curve", std::string(name_of(curve.kind))},
                   {"bend", std::string(name_of(adjacency_.bend(id)))},
                   {"length", tidy(length(span))},
                   {"start", tidy(start)},
                   {"end", tidy(end)},
                   {"direction", tidy(curve.kind == CurveKind::line ? unit(end - start) : Vector3{})},
                   {"axis", tidy(is_flat ? unit(cross(curve.a, curve.b)) : Vector3{})},
                   {"radius", tidy(curve.kind == CurveKind::circle ? length(curve.a) : 0)},
                   {"arc_center", tidy(curve.is_periodic() ? curve.origin : Point3{})}},
                  curve.kind == CurveKind::line ? box_around({start, end}) : bounds(span), centroid(span));
  }

  Record vertex(VertexId id) const {
    std::set<Bend> bends;
    for (const CoedgeId coedge : adjacency_.leaving(id)) {
      if (adjacency_.is_sharp((*brep_)[coedge].edge)) bends.insert(adjacency_.bend(coedge));
    }
    const std::string bend(bends.empty() ? "smooth" : (bends.size() > 1 ? "mixed" : name_of(*bends.begin())));
    const Point3 point = (*brep_)[id].point;
    return placed({{"element", "vertex"}, {"point", tidy(point)}, {"bend", bend}}, {point, point}, point);
  }

  /// Faces and vertices are neighbours across an edge, and edges at a vertex.
  List neighbours(const Element& element) const {
    const ElementKind link = element.kind == ElementKind::edge ? ElementKind::vertex : ElementKind::edge;
    std::set<Index> found;
    for (const Index between : incident(adjacency_, element, link)) {
      for (const Index other : incident(adjacency_, {link, solid_, between}, element.kind)) found.insert(other);
    }
    found.erase(element.index);
    return {found.begin(), found.end()};
  }

  /// An edge or a vertex comes into being with the last of its faces.
  std::uint32_t line_of(const Element& element) const {
    std::uint32_t line = 0;
    for (const Index face : incident(adjacency_, element, ElementKind::face)) {
      const SourceRange range = call_.dag().range(brep_->faces[face].source);
      if (range) line = std::max(line, range.file->locate(range.begin).line);
    }
    return line;
  }

  const Call& call_;
  Geometry solid_;
  std::shared_ptr<const Brep> brep_;
  Adjacency adjacency_;
};

bool holds_records(const Value& value) {
  return (value.record() != nullptr && !is_part(value)) ||
         (value.list() != nullptr && std::ranges::any_of(*value.list(), holds_records));
}

template <ElementKind kind>
Value list_elements(Call& call) {
  List records;
  const Argument shape = call["s"];
  const Geometry* whole = shape.value().geometry();
  if (whole != nullptr && call.dag().node(whole->node).dimension == Dimension::profile)
    call.fail("only a solid has faces, edges and vertices; extrude the profile first, or round it with round_corners");
  if (!holds_records(shape.value())) {
    const Describer describer(call, shape.solid());
    const std::size_t count = element_count(describer.adjacency().brep(), kind);
    for (Index index = 0; index < count; ++index) records.push_back(describer.record(kind, index));
    return records;
  }
  std::optional<Describer> describer;
  std::set<std::tuple<NodeId, PlacementId, Index>> listed;
  for (const Argument& given : element_arguments(call["s"])) {
    const Element element = element_of(call, given);
    if (!describer || describer->solid() != element.solid) describer.emplace(call, element.solid);
    for (const Index index : incident(describer->adjacency(), element, kind)) {
      if (listed.emplace(element.solid.node, element.solid.placement, index).second) {
        records.push_back(describer->record(kind, index));
      }
    }
  }
  return records;
}

template <typename Test>
Value selected(const Call& call, const Test& test) {
  List kept;
  for (const Argument& record : element_arguments(call["elements"])) {
    if (test(record)) kept.push_back(record.value());
  }
  return kept;
}

/// The most by which the sine of an angle may differ from zero.
double angular_slack(const Call& call) {
  return std::sin(to_radians(std::min(call["within"].not_negative(), 90.0))) + angles::same;
}

Value select_facing(Call& call) {
  const Vector3 direction = unit(call["direction"].direction());
  const double slack = angular_slack(call);
  return selected(call, [&](const Argument& record) {
    record.field("element").choice({"face"});
    const Vector3 normal = record.field("normal").vector3();
    return dot(normal, direction) > angles::same && length(cross(normal, direction)) <= slack;
  });
}

Value select_parallel(Call& call) {
  const Vector3 direction = unit(call["direction"].direction());
  const double slack = angular_slack(call);
  const auto runs_along = [&](Vector3 way) { return way != Vector3{} && length(cross(way, direction)) <= slack; };
  return selected(call, [&](const Argument& record) {
    if (record.field("element").choice({"face", "edge"}) == 1) return runs_along(record.field("direction").vector3());
    const std::string surface = record.field("surface").text();
    const Vector3 axis = record.field("axis").vector3();
    return surface == "plane" ? std::abs(dot(axis, direction)) <= slack
                              : (surface == "cylinder" || surface == surfaces::FreeForm::name) && runs_along(axis);
  });
}

Value select_by_bend(Call& call) {
  return selected(call, [&](const Argument& record) { return record.field("bend").text() == call.name(); });
}

Value select_furthest(Call& call) {
  const Vector3 direction = unit(call["direction"].direction());
  const auto height = [&](const Argument& record) { return dot(record.field("center").vector3(), direction); };
  double greatest = -infinity, tolerance = 0;
  for (const Argument& record : element_arguments(call["elements"])) {
    greatest = std::max(greatest, height(record));
    tolerance = std::max(tolerance, 4 * element_of(call, record).brep->tolerance);
  }
  return selected(call, [&](const Argument& record) { return height(record) >= greatest - tolerance; });
}

Value select_nearest(Call& call) {
  const Point3 point = call["point"].point3();
  const std::vector<Argument> records = element_arguments(call["elements"]);
  if (records.empty()) call["elements"].reject("a list that is not empty");
  std::vector<double> gaps;
  for (const Argument& record : records) {
    const Element element = element_of(call, record);
    const Brep& brep = *element.brep;
    gaps.push_back(element.kind == ElementKind::face   ? distance(brep, FaceId(element.index), point)
                   : element.kind == ElementKind::edge ? distance(brep.span(EdgeId(element.index)), point)
                                                       : distance(brep.vertices[element.index].point, point));
  }
  return records[std::ranges::min_element(gaps) - gaps.begin()].value();
}

/// The point at a share of an edge's length, and its unit direction there.
Motion along_edge(const Call& call) {
  call["edge"].field("element").choice({"edge"});
  const Element edge = element_of(call, call["edge"]);
  const double share = call["share"].number();
  if (share < 0 || share > 1) call["share"].reject("from 0 to 1");
  const TrackSpan track = track_of(edge.brep->span(EdgeId(edge.index)));
  const ArcLength way(track);
  const Track::State state = track.track.at(way.parameter(share * way.total()));
  const Vector3 heading =
      share == 0 || share == 1 ? heading_at(edge.brep->span(EdgeId(edge.index)), share) : unit(state.rate);
  return {tidied(as_point(state.value), *edge.brep), tidied(heading)};
}

Value point_at(Call& call) { return along_edge(call).point; }
Value direction_along(Call& call) { return along_edge(call).velocity; }

}  // namespace

BuiltinGroup element_builtins() {
  return {
      "Faces, edges and vertices",
      {
          {"faces(s)",
           "The faces of a solid, or those at some edges or vertices. Each is a record with `surface`, `bend`, `area`, "
           "`normal`, `axis`, `radius`, `centroid`, its box as `min`, `max` and `center`, `neighbours`, `line` and "
           "`index`. "
           "The `center` of the box can lie off a slanted face, so that a boss sinks in there: place it with `on`. "
           "The `surface` is `plane`, `cylinder`, `cone`, `sphere`, `torus` or `freeform`. A free form has an `axis` "
           "only if it is an extruded curve, and its `bend` may be `mixed`.",
           "[for f in faces(cylinder(2, 5)): f.area]", list_elements<ElementKind::face>},
          {"edges(s)",
           "The edges of a solid, or those of some faces or vertices. Each is a record with `curve`, `bend`, `length`, "
           "`start`, `end`, `direction`, `axis`, `radius`, `arc_center`, `centroid`, its box, `neighbours`, `line` and "
           "`index`.",
           "[for e in edges(block(1, 2, 3)) if e.length > 2: e.center]", list_elements<ElementKind::edge>},
          {"vertices(s)",
           "The vertices of a solid, or those of some faces or edges. Each is a record with `point`, `bend`, "
           "`neighbours`, `line` and `index`.",
           "vertices(prism(3, 4, 1))[0].point", list_elements<ElementKind::vertex>},
          {"point_at(edge, share)",
           "The point at a share of an edge's length, from 0 at its `start` to 1 at its `end`.",
           "block(4, 2, 1).edges()[0].point_at(0.25)", point_at},
          {"direction_at(edge, share)", "The unit direction of an edge at that point.",
           "cylinder(2, 1).edges()[0].direction_at(0.25)", direction_along},
          {"facing(elements, direction, within = 0)",
           "The flat faces that look in a direction, or `within` so many degrees of it.",
           "block(1, 2, 3).faces().facing([0, 0, 1])[0].area", select_facing},
          {"parallel_to(elements, direction, within = 0)",
           "The straight edges, flat faces, cylinders and extruded curves that run along a direction, or `within` so "
           "many degrees of "
           "it.",
           "len(block(1, 2, 3).edges().parallel_to([0, 0, 1]))", select_parallel},
          {"convex(elements)", "The outside edges or corners, or the faces that bulge.",
           "len(cylinder(1, 2).edges().convex())", select_by_bend},
          {"concave(elements)", "The inside edges or corners, or the hollow faces, such as the walls of holes.",
           "len((block(2, 2, 2) - block(1, 1, 2)).edges().concave())", select_by_bend},
          {"furthest(elements, direction)", "Those whose `center` lies furthest in a direction, such as the top edges.",
           "len(block(1, 2, 3).edges().furthest([0, 0, 1]))", select_furthest},
          {"nearest(elements, point)", "The one that comes nearest to a point; the first of equals.",
           "block(1, 2, 3).edges().nearest([0, 0, 1]).length", select_nearest},
      }};
}

}  // namespace tenon
