#include "kernel/modelling/drawings/features.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/base/support/disjoint_sets.hpp"
#include "kernel/base/tolerances/drawings.hpp"
#include "kernel/boundary/adjacency/adjacency.hpp"

namespace tenon::drawings {
namespace {

/// A keyway or a slit leaves a bore at least this much of its turn.
constexpr double least_turn_of_hole = 1.5 * pi;

/// The faces on one turned surface, seen in the half-plane of their axis.
struct Ring {
  enum class Kind : std::uint8_t { cylinder, cone, blend };

  Kind kind = Kind::cylinder;
  Point2 low, high;  ///< The radius and the place along the axis of each end.
  double turn = 0;
  bool is_hollow = false;
  int faces = 1;

  double whole_degrees() const { return 2 * to_degrees(std::atan2(high.x - low.x, high.y - low.y)); }
  Ring mirrored() const { return {kind, {high.x, -high.y}, {low.x, -low.y}, turn, is_hollow, faces}; }
};

struct Axis {
  Point3 origin;  ///< The nearest point to the middle of the solid.
  Vector3 direction;

  Point3 at(double along) const { return origin + along * direction; }
};

/// The rings of one hole, from the bottom up.
struct Row {
  Axis axis;
  std::vector<Ring> rings;

  /// Its narrowest cylinder, if it has one.
  const Ring& bore() const {
    return *std::ranges::min_element(
        rings, {}, [](const Ring& ring) { return ring.kind == Ring::Kind::cylinder ? ring.low.x : infinity; });
  }

  Row upside_down() const {
    Row turned{{axis.origin, -axis.direction}};
    for (std::size_t index = rings.size(); index-- > 0;) turned.rings.push_back(rings[index].mirrored());
    return turned;
  }
};

class FeatureFinder {
 public:
  explicit FeatureFinder(const IndexedBrep& solid)
      : solid_(solid),
        tolerance_(
            std::max(tolerances::same_feature * length(solid.box.size()), margins::vertex * solid.brep.tolerance)) {
    for (const Edge& edge : solid.brep.edges) tolerance_ = std::max(tolerance_, edge.tolerance);
  }

  Features run() && {
    std::vector<FaceId> faces;
    std::vector<Axis> axes;
    std::vector<Box> origins;
    for (Index index = 0; index < solid_.brep.faces.size(); ++index) {
      const Surface& surface = solid_.brep.faces[index].surface;
      if (!surface.is_turned() || surface.is_flat() || surface.has_any_axis()) continue;
      faces.emplace_back(index);
      axes.push_back({surface.origin + dot(solid_.box.centre() - surface.origin, surface.z) * surface.z, surface.z});
      origins.push_back(grown(box_around({axes.back().origin}), tolerance_));
    }
    DisjointSets coaxial(faces.size());
    BoxTree(origins).for_each_close_pair({0, 0}, origins, [&](Index one, Index other) {
      if (length(cross(axes[one].direction, axes[other].direction)) < tolerances::edge_on) coaxial.join(one, other);
    });
    std::vector<std::vector<Ring>> rings(faces.size());
    for (Index face = 0; face < faces.size(); ++face)
      rings[coaxial.find(face)].push_back(ring_of(faces[face], axes[coaxial.find(face)]));
    for (Index first = 0; first < faces.size(); ++first) add_features(axes[first], merged(rings[first]));
    add_roundings();
    return std::move(found_);
  }

 private:
  Ring ring_of(FaceId id, const Axis& axis) const {
    const Face& face = solid_.brep[id];
    const Window& window = solid_.rays.trimmed(id).window();
    const Frame frame = frame_about(axis.origin, axis.direction);
    const auto point = [&](double share) {
      return face.surface.point({window.u.from, std::lerp(window.v.from, window.v.to, share)});
    };
    Ring ring{.low = frame.in_half_plane(point(0)),
              .high = frame.in_half_plane(point(1)),
              .turn = window.u.to - window.u.from};
    if (ring.high.y < ring.low.y) std::swap(ring.low, ring.high);
    ring.kind = face.surface.is_turned_circle() ? Ring::Kind::blend
                : face.surface.radius() > 0     ? Ring::Kind::cylinder
                                                : Ring::Kind::cone;
    ring.is_hollow = dot(outward_normal(face, point(0.5)), face.surface.radial(window.u.from)) < 0;
    return ring;
  }

  /// In order along the axis, with one ring for the faces of a cylinder that a slot has parted.
  std::vector<Ring> merged(std::span<const Ring> given) const {
    std::vector<Ring> sorted(given.begin(), given.end()), rings;
    std::ranges::stable_sort(sorted, {}, [](const Ring& ring) { return ring.low.y; });
    for (const Ring& ring : sorted) {
      const auto same = std::ranges::find_if(rings, [&](const Ring& known) {
        const bool is_alike = known.kind == ring.kind && known.is_hollow == ring.is_hollow &&
                              std::abs(known.low.x - ring.low.x) <= tolerance_;
        return is_alike && (ring.kind == Ring::Kind::cylinder ? ring.low.y < known.high.y - tolerance_
                                                              : distance(ring.high, known.high) <= tolerance_);
      });
      if (same == rings.end()) {
        rings.push_back(ring);
        continue;
      }
      same->turn += ring.turn;
      ++same->faces;
      same->high.y = std::max(same->high.y, ring.high.y);
    }
    return rings;
  }

  void add_features(const Axis& axis, const std::vector<Ring>& rings) {
    std::vector<Row> rows;
    for (const Ring& ring : rings) {
      // A wall round a boss is that of a groove, which no drill makes.
      const auto is_inside = [&](const Ring& boss) {
        return !boss.is_hollow && boss.kind == Ring::Kind::cylinder && boss.low.x < std::min(ring.low.x, ring.high.x) &&
               std::min(boss.high.y, ring.high.y) - std::max(boss.low.y, ring.low.y) > tolerance_;
      };
      if (!ring.is_hollow || ring.turn < least_turn_of_hole || std::ranges::any_of(rings, is_inside)) {
        add_barrel(axis, ring, rings);
        continue;
      }
      if (rows.empty() || !continues(rows.back(), ring)) rows.push_back({axis});
      rows.back().rings.push_back(ring);
    }
    for (const Row& row : rows) {
      const std::optional<Hole> hole = hole_of(row);
      if (hole) found_.holes.push_back(*hole);
      // Its call-out does not tell of a groove.
      for (const Ring& ring : row.rings) {
        if (!hole || (ring.kind == Ring::Kind::cylinder && !has_radius(*hole, ring.low.x)))
          add_barrel(axis, ring, rings);
      }
    }
  }

  /// Whether a ring touches a row, or is more of its last bore after a gap with nothing in it.
  bool continues(const Row& row, const Ring& ring) const {
    const Ring& last = row.rings.back();
    if (ring.low.y <= last.high.y + tolerance_) return true;
    return ring.kind == Ring::Kind::cylinder && last.kind == ring.kind &&
           std::abs(ring.low.x - last.low.x) <= tolerance_ && first_obstacle(row.axis, last) > ring.low.y + tolerance_;
  }

  bool has_radius(const Hole& hole, double radius) const {
    const auto is_it = [&](double diameter) { return std::abs(diameter / 2 - radius) <= tolerance_; };
    return is_it(hole.diameter) || std::ranges::any_of(hole.recesses, is_it, &Recess::diameter);
  }

  void add_roundings() {
    std::vector<Rounding>& all = found_.roundings;
    for (Index index = 0; index < solid_.brep.faces.size(); ++index) {
      const Face& face = solid_.brep.faces[index];
      const double radius = face.surface.radius();
      if (radius == 0 || face.approximate || (face.surface.is_turned_line() && has_diameter(face.surface))) continue;
      const auto known =
          std::ranges::find_if(all, [&](const Rounding& each) { return std::abs(each.radius - radius) <= tolerance_; });
      Rounding& rounding = known != all.end() ? *known : all.emplace_back(Rounding{radius, face.reversed});
      ++rounding.count;
      rounding.is_ball = rounding.is_ball && face.surface.has_any_axis();
      rounding.size += length(solid_.rays.box(FaceId(index)).size());
    }
    std::ranges::stable_sort(all, std::greater{}, &Rounding::size);
  }

  bool has_diameter(const Surface& cylinder) const {
    const auto is_its = [&](Point3 point, double diameter) {
      return std::abs(diameter / 2 - cylinder.radius()) <= tolerance_ && cylinder.off_axis(point) <= tolerance_;
    };
    const auto is_its_barrel = [&](const Barrel& each) {
      return each.goes_round && is_its(each.start, 2 * each.radius);
    };
    const auto is_its_hole = [&](const Hole& hole) {
      return cylinder.off_axis(hole.mouth) <= tolerance_ && has_radius(hole, cylinder.radius());
    };
    return std::ranges::any_of(found_.barrels, is_its_barrel) || std::ranges::any_of(found_.holes, is_its_hole);
  }

  /// A cone that is more than a chamfer has a diameter at each end.
  void add_cone(const Axis& axis, const Ring& ring, std::span<const Ring> coaxial) {
    constexpr double least_share = 0.05;
    if (ring.turn < least_turn_of_hole || ring.high.y - ring.low.y < least_share * length(solid_.box.size())) return;
    found_.barrels.push_back({.start = axis.at(ring.low.y),
                              .end = axis.at(ring.high.y),
                              .radius = std::max(ring.low.x, ring.high.x),
                              .has_centre = true});
    for (const Point2 rim : {ring.low, ring.high}) {
      const auto has_it = [&](const Ring& other) {
        return other.kind == Ring::Kind::cylinder && std::abs(other.low.x - rim.x) <= tolerance_;
      };
      if (rim.x > tolerance_ && std::ranges::none_of(coaxial, has_it))
        found_.barrels.push_back(
            {axis.at(rim.y - tolerance_ / 2), axis.at(rim.y + tolerance_ / 2), rim.x, true, ring.is_hollow});
    }
  }

  void add_barrel(const Axis& axis, const Ring& ring, std::span<const Ring> coaxial) {
    if (ring.kind == Ring::Kind::cone) add_cone(axis, ring, coaxial);
    if (ring.kind != Ring::Kind::cylinder || ring.high.y - ring.low.y <= tolerance_) return;
    // The tips of a gear's teeth lie all round, however narrow they are.
    const bool goes_round = ring.turn > pi * (1 + tolerances::edge_on) || ring.faces > 2;
    found_.barrels.push_back({.start = axis.at(ring.low.y),
                              .end = axis.at(ring.high.y),
                              .radius = ring.low.x,
                              .goes_round = goes_round,
                              .is_hollow = ring.is_hollow,
                              .area = ring.turn * ring.low.x * (ring.high.y - ring.low.y),
                              .has_centre = goes_round || ring.turn > pi * (1 - tolerances::edge_on)});
  }

  /// The place along the axis at which a drill that rises in a bore first meets the solid. A floor may have holes in
  /// it, so several rays are cast.
  double first_obstacle(const Axis& axis, const Ring& bore) const {
    constexpr int rays = 16;
    constexpr double near_wall = 0.98;
    const double middle = (bore.low.y + bore.high.y) / 2;
    const Frame frame = frame_about(axis.at(middle), axis.direction);
    double first = infinity;
    for (int ray = 0; ray < rays; ++ray) {
      const Point3 start = frame.origin + near_wall * bore.low.x * frame.radial(spread_angle(ray + 1));
      for (const RayHit& hit : solid_.rays.hits(start, axis.direction)) first = std::min(first, middle + hit.t);
    }
    return first;
  }

  /// Whether a sphere of its own radius goes on from the top of a row.
  bool has_ball_on_top(const Row& row) const {
    const Point2 top = row.rings.back().high;
    const auto is_ball = [&](const RayHit& hit) {
      const Surface& surface = solid_.brep[hit.face].surface;
      return surface.has_any_axis() &&
             distance(surface.origin, row.axis.at(top.y)) + std::abs(surface.radius() - top.x) <= tolerance_;
    };
    const Point3 start = row.axis.at(top.y) + odd_share * top.x * perpendicular(row.axis.direction);
    return std::ranges::any_of(solid_.rays.hits(start, row.axis.direction), is_ball);
  }

  Hole::End top_of(const Row& row) const {
    const double obstacle = first_obstacle(row.axis, row.bore());
    if (obstacle <= row.rings.back().high.y + tolerance_ || has_ball_on_top(row)) return Hole::End::floor;
    return std::isinf(obstacle) ? Hole::End::clear : Hole::End::cavity;
  }

  /// From the top of a row down to its bore. What is wider than something above it is a groove, and is passed over.
  std::vector<Recess> recesses_in(const Row& row, bool is_far) const {
    const std::vector<Ring>& rings = row.rings;
    std::vector<Recess> recesses;
    double narrowest = infinity;
    for (std::size_t index = rings.size(); index-- > 0 && narrowest > row.bore().low.x + tolerance_;) {
      const Ring& ring = rings[index];
      if (ring.high.x > narrowest + tolerance_ || ring.low.x > ring.high.x + tolerance_) continue;
      if (ring.high.x <= row.bore().low.x + tolerance_) break;
      // The root of a thread runs beside the bore.
      if (ring.kind == Ring::Kind::cylinder && ring.low.y < row.bore().high.y - tolerance_) continue;
      narrowest = ring.low.x;
      if (ring.kind == Ring::Kind::cone) recesses.push_back({2 * ring.high.x, 0, ring.whole_degrees(), is_far});
      if (ring.kind != Ring::Kind::cylinder) continue;
      const bool has_round_floor = index > 0 && rings[index - 1].kind == Ring::Kind::blend &&
                                   distance(rings[index - 1].high, ring.low) <= tolerance_;
      std::erase_if(recesses, [&](const Recess& above) {
        return above.degrees == 0 && above.diameter <= 2 * (ring.low.x + tolerance_);
      });
      recesses.push_back(
          {2 * ring.low.x, rings.back().high.y - rings[has_round_floor ? index - 1 : index].low.y, 0, is_far});
    }
    return recesses;
  }

  std::optional<Hole> hole_of(const Row& row) const {
    if (row.bore().kind != Ring::Kind::cylinder) return std::nullopt;
    const Row turned = row.upside_down();
    const Hole::End top = top_of(row), bottom = top_of(turned);
    if (std::max(top, bottom) == Hole::End::floor) return std::nullopt;
    const bool is_wider_below = turned.rings.back().high.x > row.rings.back().high.x + tolerance_;
    return bottom > top || (bottom == top && is_wider_below) ? hole_from_top(turned, top) : hole_from_top(row, bottom);
  }

  Hole hole_from_top(const Row& row, Hole::End bottom) const {
    const Ring &lowest = row.rings.front(), &highest = row.rings.back();
    const bool has_tip = lowest.kind == Ring::Kind::cone && lowest.low.x <= tolerance_;
    const auto is_gap = [&](const Ring& below, const Ring& above) { return above.low.y > below.high.y + tolerance_; };
    Hole hole{.mouth = row.axis.at(highest.high.y),
              .end = row.axis.at(lowest.low.y),
              .diameter = 2 * row.bore().low.x,
              .kind = bottom,
              .depth = highest.high.y - (has_tip ? lowest.high.y : lowest.low.y),
              .tip_degrees = has_tip ? lowest.whole_degrees() : 0,
              .has_ball_end = has_ball_on_top(row.upside_down()),
              .has_gaps = std::ranges::adjacent_find(row.rings, is_gap) != row.rings.end(),
              .recesses = recesses_in(row, false)};
    if (!hole.is_blind()) std::ranges::copy(recesses_in(row.upside_down(), true), std::back_inserter(hole.recesses));
    return hole;
  }

  const IndexedBrep& solid_;
  double tolerance_;
  Features found_;
};

}  // namespace

double Hole::widest_diameter() const {
  double widest = diameter;
  for (const Recess& recess : recesses) widest = std::max(widest, recess.diameter);
  return widest;
}

Features features_of(const IndexedBrep& solid) { return FeatureFinder(solid).run(); }

}  // namespace tenon::drawings
