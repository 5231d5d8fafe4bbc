#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/mesh/three_mf/package.hpp"
#include "io/part.hpp"
#include "kernel/base/numbers/transform.hpp"
#include "kernel/geometry/planar/triangle.hpp"

namespace tenon::three_mf {

using ObjectId = std::uint64_t;

/// What a mesh is for.
enum class Role : std::uint8_t {
  solid,
  negative,  ///< A slicer subtracts it from the rest of its item.
  modifier,  ///< It only marks a region, for a slicer's settings or supports.
  support    ///< It is printed or kept, but is no part of the product.
};

/// An item of the build, or a component of an object.
struct Placement {
  std::string part;  ///< The `part_name` of the model that holds the object.
  ObjectId object = 0;
  Transform transform;
  bool printable = true;
};

struct Object {
  PartLabel label;
  Role role = Role::solid;
  std::vector<Point3> points;
  std::vector<Triangle> triangles;  ///< Their indices are in range.
  std::vector<Placement> components;
  std::string obstacle;  ///< Why it cannot be read, if it cannot. That only matters once it is placed.
};

/// One `.model` part of a package.
struct Model {
  std::optional<double> millimetres;  ///< In its unit, if it names one.
  std::map<ObjectId, Object> objects;
  std::vector<Placement> items;
};

/// The `part_name` of the model whose build is the file's.
std::string root_model_name(Package& package);

/// Throws a `FileError` for a part that is missing or malformed, or that requires an extension which changes shapes.
Model read_model(Package& package, const std::string& name);

}  // namespace tenon::three_mf
