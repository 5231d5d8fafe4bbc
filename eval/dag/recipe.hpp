#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "eval/dag/geometry.hpp"
#include "kernel/csg/expression/csg.hpp"
#include "kernel/geometry/curves/path.hpp"
#include "kernel/modelling/openscad/linear_extrude.hpp"
#include "kernel/modelling/openscad/rotate_extrude.hpp"
#include "kernel/modelling/profiles/offset.hpp"
#include "kernel/modelling/sweeps/extrude.hpp"
#include "kernel/modelling/sweeps/helix.hpp"
#include "kernel/modelling/sweeps/revolve.hpp"
#include "kernel/modelling/wraps/wrap.hpp"

/// What a node makes of its operands. The option types of `kernel/modelling` are recipes, too.
namespace tenon::recipes {

struct Leaf {
  std::shared_ptr<const Shape> shape;  ///< A profile's is a prism of unit height.

  bool operator==(const Leaf&) const = default;
};

/// A union of no operands is empty.
struct Boolean {
  Operation operation = Operation::unite;

  bool operator==(const Boolean&) const = default;
};

/// Through two or more profiles: each at its own height, each on its own plane, or along a guide.
struct Loft {
  std::vector<double> heights;  ///< Rising.
  std::vector<Transform> planes;
  Path guide;
  bool smooth = false;

  bool operator==(const Loft&) const = default;
};

/// Lets a profile be placed anywhere: see `sketch.hpp`.
struct OnPlane {
  bool operator==(const OnPlane&) const = default;
};

struct Hull {
  bool operator==(const Hull&) const = default;
};

struct Minkowski {
  bool skips_empty = false;  ///< As in OpenSCAD. Otherwise an empty operand empties the sum.

  bool operator==(const Minkowski&) const = default;
};

/// A profile without its holes.
struct FillHoles {
  bool operator==(const FillHoles&) const = default;
};

/// Where a solid meets the plane z = 0.
struct Section {
  bool operator==(const Section&) const = default;
};

/// A solid's shadow on the plane z = 0.
struct Projection {
  bool operator==(const Projection&) const = default;
};

/// Scales about the origin until the box has the given size.
struct Resize {
  Vector3 size;                     ///< Zero leaves an axis as it is,
  std::array<bool, 3> automatic{};  ///< unless it is to follow the axis with the largest new size.

  bool operator==(const Resize&) const = default;
};

/// A change to a solid's boundary, such as a fillet, that has been planned on its B-rep; see `kernel/modelling`.
struct Edit {
  std::string_view name;          ///< Of a string literal.
  std::vector<double> arguments;  ///< With the name and the operands, these decide what `apply` does.
  std::function<Csg(std::span<const Csg>, const ConstructionContext&)> apply;
  /// If `apply` may make free forms: the same edit with facets in their place, for later edits that need those.
  decltype(apply) apply_with_facets;

  bool operator==(const Edit& other) const {
    return name == other.name && arguments == other.arguments && !apply_with_facets == !other.apply_with_facets;
  }
};

}  // namespace tenon::recipes

namespace tenon {

struct Recipe
    : std::variant<recipes::Leaf, recipes::Boolean, ExtrudeOptions, RevolveOptions, LinearExtrude, RotateExtrude, Path,
                   Helix, recipes::Loft, recipes::Hull, recipes::Minkowski, OffsetOptions, recipes::FillHoles,
                   recipes::Section, recipes::Projection, recipes::Resize, recipes::Edit, recipes::OnPlane, Wrapping> {
  using variant::variant;
};

struct Node {
  Recipe recipe;
  Dimension dimension = Dimension::solid;
  SourceId source;                    ///< Where it was first built.
  double resolution = 0;              ///< The coarsest under it.
  std::uint64_t primitive_count = 1;  ///< Under it, each as often as it is placed.
  bool constructed = false;           ///< Whether it, or a node under it, is neither a leaf nor a Boolean.
  bool edited = false;                ///< Whether it is an edit, or a solid that is made of edited solids.
};

inline bool is_construction(const Node& node) {
  return !std::holds_alternative<recipes::Leaf>(node.recipe) && !std::holds_alternative<recipes::Boolean>(node.recipe);
}

/// Whether it is a fillet or a chamfer. Its result is one primitive, in which those of its operand no longer show.
bool is_blend(const Node& node);

/// A sum of counts of placed primitives. Sharing can double those at each level, so they stop at the largest there is.
constexpr std::uint64_t count_sum(std::uint64_t a, std::uint64_t b) { return a + b < a ? ~std::uint64_t{0} : a + b; }

/// The dimension of what `recipe` makes of operands of this one.
Dimension result_dimension(const Recipe& recipe, Dimension operands);

/// A word for the user, such as "union" or "extrude".
std::string_view recipe_name(const Recipe& recipe);
std::string_view shape_name(const Shape& shape);

}  // namespace tenon
