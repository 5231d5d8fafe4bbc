#include "eval/dag/hashing.hpp"

#include <bit>

#include "kernel/base/support/overloaded.hpp"

namespace tenon {
namespace {

class Hasher {
 public:
  template <typename... Values>
  void add(const Values&... values) {
    (mix(values), ...);
  }

  std::uint32_t result() const { return static_cast<std::uint32_t>(state_ >> 32U); }

 private:
  void mix(std::uint64_t bits) { state_ = (std::rotl(state_, 26) ^ bits ^ (bits >> 32U)) * 0x9E3779B97F4A7C15U; }
  void mix(Index index) { mix(std::uint64_t{index}); }
  // Adding zero turns a negative zero into the plain one that it equals.
  void mix(double number) { mix(std::bit_cast<std::uint64_t>(number + 0.0)); }
  void mix(Vector3 vector) { add(vector.x, vector.y, vector.z); }
  void mix(Point3 point) { mix(as_vector(point)); }
  void mix(const Segment& segment) { add(segment.start.x, segment.start.y, segment.sweep); }
  void mix(const Leg& leg) { add(leg.end, leg.span.to); }
  void mix(const ExtrudeOptions& options) {
    add(options.height, options.twist, options.scale.x, options.scale.y, options.draft);
  }
  void mix(const Geometry& geometry) { add(geometry.node.index, geometry.placement.index); }

  template <typename Item>
  void mix(std::span<const Item> items) {
    for (const Item& item : items) mix(item);
  }
  template <typename Item>
  void mix(const std::vector<Item>& items) {
    mix(std::span<const Item>(items));
  }

  std::uint64_t state_ = 1;
};

}  // namespace

std::uint32_t hash_of(const Transform& map) {
  Hasher hasher;
  hasher.add(map.x, map.y, map.z, map.origin);
  return hasher.result();
}

std::uint32_t hash_of(const Shape& shape) {
  Hasher hasher;
  hasher.add(std::uint64_t{shape.index()});
  std::visit(Overloaded{
                 [&](const shapes::Block& block) { hasher.add(block.size); },
                 [&](const shapes::Frustum& frustum) { hasher.add(frustum.bottom, frustum.top, frustum.height); },
                 [&](const shapes::Ball& ball) { hasher.add(ball.radius); },
                 [](const shapes::Halfspace&) {},
                 [&](const shapes::Extrusion& prism) { hasher.add(prism.outline.contours, prism.height); },
                 [&](const shapes::Revolution& turned) { hasher.add(turned.outline.contours, turned.degrees); },
                 [&](const shapes::Mesh& mesh) { hasher.add(mesh.boundary.points); },
                 [&](const shapes::Boundary& boundary) {
                   hasher.add(std::uint64_t{std::hash<const IndexedBrep*>{}(boundary.solid.get())});
                 },
             },
             shape);
  return hasher.result();
}

std::uint32_t hash_of(const Recipe& recipe, std::span<const Geometry> operands) {
  Hasher hasher;
  hasher.add(std::uint64_t{recipe.index()}, operands);
  std::visit(Overloaded{
                 [&](const recipes::Leaf& leaf) { hasher.add(std::uint64_t{std::hash<const Shape*>{}(&*leaf.shape)}); },
                 [&](const ExtrudeOptions& options) { hasher.add(options); },
                 [&](const LinearExtrude& extrusion) { hasher.add(extrusion.options); },
                 [&](const RotateExtrude& revolution) { hasher.add(revolution.degrees); },
                 [&](const RevolveOptions& options) { hasher.add(options.degrees); },
                 [&](const Path& path) { hasher.add(path.legs); },
                 [&](const Helix& helix) { hasher.add(helix.radius, helix.pitch, helix.turns); },
                 [&](const recipes::Loft& loft) { hasher.add(loft.heights, loft.guide.legs); },
                 [&](const Wrapping& wrapping) { hasher.add(wrapping.radius, wrapping.depth); },
                 [&](const OffsetOptions& options) { hasher.add(options.distance); },
                 [&](const recipes::Resize& resize) { hasher.add(resize.size); },
                 [&](const recipes::Edit& edit) { hasher.add(edit.arguments); },
                 [](const auto& /*without_numbers*/) {},
             },
             recipe);
  return hasher.result();
}

void HashIndex::grow() {
  std::vector<Slot> old(4 * slots_.size());
  old.swap(slots_);
  for (const Slot& entry : old) {
    if (entry.position == no_index) continue;
    std::size_t slot = entry.hash & mask();
    while (slots_[slot].position != no_index) slot = (slot + 1) & mask();
    slots_[slot] = entry;
  }
}

}  // namespace tenon
