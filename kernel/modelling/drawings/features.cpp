#include "kernel/modelling/drawings/features.hpp"

#include <algorithm>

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

  Ring mirrored() const { return {kind, {high.x, -high.y}, {low.x, -low.y}, turn, is_hollow, faces}; }
};

struct Axis {
  Point3 origin;  ///< The nearest point to the middle of the solid.
  Vector3 direction;

  Point3 at(double along) const { return origin + along * direction; }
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
    std::vector<std::vector<Ring>> rows;
    for (const Ring& ring : rings) {
      if (!ring.is_hollow || ring.turn < least_turn_of_hole) {
        add_barrel(axis, ring);
        continue;
      }
      // The wall of a cup, round a boss with a hole in it, is a row of its own.
      const auto row = std::ranges::find_if(rows, [&](const std::vector<Ring>& known) {
        const bool overlaps = ring.low.y < known.back().high.y - tolerance_;
        return ring.low.y <= known.back().high.y + tolerance_ &&
               (!overlaps || ring.kind != Ring::Kind::cylinder || known.back().kind != ring.kind);
      });
      (row != rows.end() ? *row : rows.emplace_back()).push_back(ring);
    }
    for (const std::vector<Ring>& row : rows) {
      if (add_hole(axis, row)) continue;
      for (const Ring& ring : row) add_barrel(axis, ring);
    }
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
      return is_its(hole.mouth, hole.diameter) || std::ranges::any_of(hole.recesses, [&](const Recess& recess) {
               return is_its(hole.mouth, recess.diameter);
             });
    };
    return std::ranges::any_of(found_.barrels, is_its_barrel) || std::ranges::any_of(found_.holes, is_its_hole);
  }

  void add_barrel(const Axis& axis, const Ring& ring) {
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

  /// Whether a bore of this radius can be left at the high end of its row. Several rays are cast, since its floor may
  /// have other holes in it.
  bool is_open(const Axis& axis, std::span<const Ring> row, const Ring& bore) const {
    const Frame frame = frame_about(axis.at((bore.low.y + bore.high.y) / 2), axis.direction);
    const double reach = row.back().high.y - (bore.low.y + bore.high.y) / 2 + tolerance_;
    constexpr int rays = 5;
    int blocked = 0;
    for (int ray = 0; ray < rays; ++ray) {
      const Point3 start = frame.origin + 0.98 * bore.low.x * frame.radial(spread_angle(ray + 1));
      // A ball's end may reach a radius further.
      const auto is_floor = [&](const RayHit& hit) {
        return hit.t <= reach + (solid_.brep[hit.face].surface.has_any_axis() ? bore.low.x : 0);
      };
      blocked += std::ranges::any_of(solid_.rays.hits(start, axis.direction), is_floor) ? 1 : 0;
    }
    return 2 * blocked < rays;
  }

  /// From the high end of a row down to its bore, unless it widens on the way.
  std::vector<Recess> recesses_above(std::span<const Ring> row, const Ring& bore, bool is_far) const {
    std::vector<Recess> recesses;
    double narrowest = infinity;
    for (std::size_t index = row.size(); index-- > 0 && row[index].low.y > bore.low.y;) {
      const Ring& ring = row[index];
      if (ring.high.x > narrowest + tolerance_ || ring.low.x > ring.high.x + tolerance_) break;
      narrowest = ring.low.x;
      if (ring.kind == Ring::Kind::cylinder && ring.low.x > bore.low.x + tolerance_) {
        const bool has_round_floor = index > 0 && row[index - 1].kind == Ring::Kind::blend &&
                                     std::abs(row[index - 1].high.x - ring.low.x) <= tolerance_;
        recesses.push_back(
            {2 * ring.low.x, row.back().high.y - row[has_round_floor ? index - 1 : index].low.y, 0, is_far});
      }
      if (ring.kind == Ring::Kind::cone)
        recesses.push_back({2 * ring.high.x, 0,
                            2 * to_degrees(std::atan2(ring.high.x - ring.low.x, ring.high.y - ring.low.y)), is_far});
    }
    return recesses;
  }

  bool add_hole(Axis axis, std::vector<Ring> row) {
    const auto width = [](const Ring& ring) { return ring.kind == Ring::Kind::cylinder ? ring.low.x : infinity; };
    Ring bore = *std::ranges::min_element(row, {}, width);
    if (bore.kind != Ring::Kind::cylinder) return false;
    std::vector<Ring> flipped;
    for (std::size_t index = row.size(); index-- > 0;) flipped.push_back(row[index].mirrored());
    const Axis back{axis.origin, -axis.direction};
    const bool is_high_open = is_open(axis, row, bore), is_low_open = is_open(back, flipped, bore.mirrored());
    if (!is_high_open && !is_low_open) return false;
    if (!is_high_open || (is_low_open && row.front().low.x > row.back().high.x + tolerance_)) {
      std::swap(row, flipped);
      axis = back;
      bore = bore.mirrored();
    }
    Hole hole{axis.at(row.back().high.y), axis.at(row.front().low.y), 2 * bore.low.x, is_high_open && is_low_open};
    hole.recesses = recesses_above(row, bore, false);
    const auto is_undercut = [&](const Ring& ring) {
      return ring.low.y < bore.low.y && std::max(ring.low.x, ring.high.x) > bore.low.x + tolerance_;
    };
    if (hole.is_through) {
      std::ranges::copy(recesses_above(flipped, bore.mirrored(), true), std::back_inserter(hole.recesses));
    } else if (std::ranges::none_of(row, is_undercut)) {
      const bool has_tip = row.front().kind == Ring::Kind::cone && row.front().low.x <= tolerance_;
      hole.depth = row.back().high.y - (has_tip ? row.front().high.y : row.front().low.y);
    }
    found_.holes.push_back(std::move(hole));
    return true;
  }

  const IndexedBrep& solid_;
  double tolerance_;
  Features found_;
};

}  // namespace

Features features_of(const IndexedBrep& solid) { return FeatureFinder(solid).run(); }

}  // namespace tenon::drawings
