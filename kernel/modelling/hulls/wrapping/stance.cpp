#include "kernel/modelling/hulls/wrapping/stance.hpp"

#include <algorithm>

#include "kernel/base/numbers/frame.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/planar_hull.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"
#include "kernel/modelling/hulls/curve_hull.hpp"

namespace tenon::wrapping {
namespace {

/// What a plane touches, in its own coordinates.
struct Contacts {
  std::vector<Point2> places;
  std::vector<Span> arcs;
};

Contacts contacts_with(const Bodies& bodies, const Transform& frame) {
  const Transform into = inverse(frame);
  const Transform flattened = scaling({1, 1, 0}) * into;
  const double tolerance = bodies.tolerance();
  Contacts contacts;
  std::vector<const Body*> owners;  // One for each place.
  // Points come after the curved bodies. One that is just beside such a contact is a point of that body.
  for (const Body& body : bodies.all) {
    const Point3 place = into(body.furthest(frame.z));
    if (place.z < -tolerance) continue;
    if (lies_flat(body, frame.z, tolerance)) {
      const Curve conic{CurveKind::ellipse, flattened(body.map.origin), flattened(body.map.x), flattened(body.map.y)};
      contacts.arcs.push_back(on_principal_axes({conic, body.angles.from, body.angles.to}, bodies.resolution));
      continue;
    }
    bool is_known = body.overrun(frame.z) >= -tolerance;
    for (std::size_t index = 0; index < owners.size() && !is_known; ++index) {
      const Vector3 shift = frame(lifted(contacts.places[index]) - lifted(seen_from_above(place)));
      is_known = bodies.is_within_slack(*owners[index], shift) || bodies.is_within_slack(body, shift);
    }
    if (is_known) continue;
    contacts.places.push_back(seen_from_above(place));
    owners.push_back(&body);
  }
  return contacts;
}

Contour face_around(const Contacts& contacts, const Bodies& bodies, double chord_tolerance) {
  if (!contacts.arcs.empty()) return curve_hull(contacts.places, contacts.arcs, bodies.tolerance(), chord_tolerance);
  if (contacts.places.size() < 3) return {};
  PlanarHull hull;
  for (const Point2 place : contacts.places) hull.add(place);
  const Outline outline = hull.outline(bodies.resolution);
  return outline.contours.empty() ? Contour{} : outline.contours.front();
}

}  // namespace

bool lies_flat(const Body& body, Vector3 normal, double tolerance) {
  return body.is_arc() && margins::pair * std::hypot(dot(normal, body.map.x), dot(normal, body.map.y)) <= tolerance;
}

Stance stance_at(const Bodies& bodies, Vector3 normal, double chord_tolerance) {
  Stance stance{frame_along(normal, as_point(bodies.reach(normal) * normal))};
  const Contacts contacts = contacts_with(bodies, stance.frame);
  const auto add_side = [&](Point2 from, Point2 to) {
    stance.sides.push_back({normal, {stance.frame(lifted(from)), stance.frame(lifted(to))}});
  };
  stance.face = face_around(contacts, bodies, chord_tolerance);
  for (const TrueSide& side : true_sides(stance.face)) {
    if (!side.curve && !side.segment.is_arc()) add_side(side.segment.start, side.end);
  }
  if (stance.face.empty() && contacts.places.size() > 1) {
    const auto furthest_from = [&](Point2 start) {
      return std::ranges::max(contacts.places, {}, [&](Point2 place) { return distance(place, start); });
    };
    const Point2 one = furthest_from(contacts.places.front()), other = furthest_from(one);
    add_side(one, other);
    add_side(other, one);
  }
  return stance;
}

}  // namespace tenon::wrapping
