#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "kernel/base/numbers/box.hpp"
#include "kernel/boundary/mesh/mesh.hpp"
#include "kernel/geometry/outlines/faceting.hpp"
#include "kernel/geometry/outlines/outline.hpp"

namespace tenon {
struct IndexedBrep;
struct Skin;
}  // namespace tenon

/// The primitive solids, each in its own coordinates. Sizes are positive unless a comment says otherwise.
///
/// A round shape with `sides` above zero has OpenSCAD's facets for that count in meshes, whatever the settings and
/// its neighbours. Its true surface is the round one all the same.
namespace tenon::shapes {

/// From the origin to `size`.
struct Block {
  Vector3 size;

  bool operator==(const Block&) const = default;
};

/// A cylinder, a cone or a truncated cone on the z axis, from z = 0 to `height`. One radius may be zero.
struct Frustum {
  double bottom = 0, top = 0, height = 0;
  int sides = 0;

  bool operator==(const Frustum&) const = default;
};

/// Centred on the origin.
struct Ball {
  double radius = 0;
  int sides = 0;

  bool operator==(const Ball&) const = default;
};

/// The side z ≤ 0.
struct Halfspace {
  bool operator==(const Halfspace&) const = default;
};

/// An outline in the plane z = 0, raised to `height`. A prism is one of these.
struct Extrusion {
  Outline outline;
  double height = 0;

  bool operator==(const Extrusion&) const = default;
};

/// An outline in the half-plane x ≥ 0, with its y as z, turned about the z axis from +x. A torus is one of these.
struct Revolution {
  Outline outline;
  double degrees = 360;  ///< Counter-clockwise; at most 360.
  int steps = 0;         ///< If not zero, meshes have this many equal steps over `degrees`.

  bool operator==(const Revolution&) const = default;
};

/// The points that a closed mesh winds around: each side of a polygon is matched by one that runs the other way.
/// Polygons need not be convex or flat, and the mesh may overlap itself.
struct Mesh {
  /// What the maker can promise. The more is known, the faster the Booleans are.
  enum class Form { unknown, free_of_crossings, convex };

  PolygonMesh boundary;
  Form form = Form::unknown;
  bool approximate = false;          ///< Its facets stand in for a curved surface.
  std::shared_ptr<const Skin> skin;  ///< If given, the true faces that they stand in for. A B-rep uses those.

  bool operator==(const Mesh&) const = default;
};

/// The solid within a B-rep. Two are equal only if they share it.
struct Boundary {
  std::shared_ptr<const IndexedBrep> solid;
  std::optional<Faceting> stand_in;  ///< If given, these facets stand in for its curved faces, whatever the settings.
  bool operator==(const Boundary&) const = default;
};

}  // namespace tenon::shapes

namespace tenon {

using Shape = std::variant<shapes::Block, shapes::Frustum, shapes::Ball, shapes::Halfspace, shapes::Extrusion,
                           shapes::Revolution, shapes::Mesh, shapes::Boundary>;

/// A box around the placed shape and so around its facets, rounded outward.
Box bounds(const Shape& shape, const Transform& placement);

}  // namespace tenon
