#include "kernel/modelling/blends/trimming/trim.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "kernel/csg/analytic/boundary.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/modelling/blends/trimming/collisions.hpp"
#include "kernel/modelling/blends/trimming/merits.hpp"
#include "kernel/modelling/blends/trimming/verify.hpp"
#include "kernel/modelling/edit_tools/clearance.hpp"

namespace tenon::blending {
namespace {

using editing::Misfit;

/// A piece as it leaves a vertex.
struct Ray {
  Wedge sheets;
  Wire::Role role = Wire::Role::old_edge;
};

/// Whether some of the rays lead from face to face round the vertex and back to the first, through three or more.
bool closes_a_fan(std::span<const Ray> rays, std::vector<std::size_t>& passed) {
  for (const Ray& ray : rays) {
    for (const bool is_turned : {false, true}) {
      if (is_turned && ray.role != Wire::Role::section) continue;
      const auto [from, to] = is_turned ? std::pair(ray.sheets.right.key(), ray.sheets.left.key())
                                        : std::pair(ray.sheets.left.key(), ray.sheets.right.key());
      if (from != passed.back()) continue;
      if (to == passed.front() && passed.size() > 2) return true;
      if (std::ranges::count(passed, to) > 0) continue;
      passed.push_back(to);
      if (closes_a_fan(rays, passed)) return true;
      passed.pop_back();
    }
  }
  return false;
}

bool is_settled(std::span<const Ray> rays) {
  constexpr std::size_t most_searched = 24;
  return rays.size() <= most_searched && std::ranges::any_of(rays, [&](const Ray& ray) {
           std::vector<std::size_t> passed{ray.sheets.left.key()};
           return closes_a_fan(rays, passed);
         });
}

class Trimmer {
 public:
  Trimmer(const Course& course, Cancellation cancellation)
      : draft_(course), shadows_(draft_), network_(draft_, wires_of(draft_, shadows_)), cancellation_(cancellation) {}

  Brep run() && {
    const Course& course = draft_.course();
    for (const auto& [one, other] : course.overlapping_balls)
      network_.add_section(draft_.ball_sheet(one), draft_.ball_sheet(other),
                           lerp(course.balls[one].centre, course.balls[other].centre, 0.5));
    add_sections_of_old_shadows();
    // Each failure should get past one place.
    constexpr std::ptrdiff_t most_failures_in_a_place = 3;
    for (std::vector<Point3> failures;; failures.push_back(trouble_)) {
      const std::vector<Piece> pieces = completed_pieces();
      std::vector<Collision> collisions;
      std::optional<Brep> brep = boundary_from(pieces, collisions);
      bool has_grown = false;
      for (const Collision& collision : collisions)
        has_grown |= network_.add_section(collision.blend, collision.other, collision.place);
      if (brep && !has_grown && std::ranges::none_of(collisions, &Collision::is_sure)) return std::move(*brep);
      const Box around = grown({trouble_, trouble_}, 2 * draft_.reach_at(trouble_));
      if (std::ranges::count_if(failures,
                                [&](Point3 place) {
                                  return overlap(around, {place, place});
                                }) == most_failures_in_a_place ||
          !(has_grown || add_sections_of_shadows(pieces, Wire::Role::spring) || add_sections(pieces, around)))
        throw Misfit{trouble_};
    }
  }

 private:
  /// With the sections that their crossings call for, and those that these call for in turn.
  std::vector<Piece> completed_pieces() {
    constexpr int most_rounds = 12;
    for (int round = 0; round < most_rounds; ++round) {
      cancellation_.check();
      network_.find_vertices();
      std::vector<Piece> pieces = network_.pieces();
      if (!add_sections(pieces, std::nullopt)) return pieces;
    }
    throw Misfit{trouble_};
  }

  /// A hole or a cavity may reach out of a shadow that holds all of its edges, or have none.
  void add_sections_of_old_shadows() {
    add_sections_of_shadows(network_.pieces(), Wire::Role::old_edge);
    for (const SurfaceSide& sheet : edgeless_faces()) {
      const Point3 point = draft_.surface(sheet).point({});
      if (const std::optional<SurfaceSide> over = shadows_.over(point, {sheet, sheet}))
        network_.add_section(*over, sheet, draft_.box(*over).centre());
    }
  }

  std::vector<SurfaceSide> edgeless_faces() const {
    const Blank& blank = draft_.course().blank;
    std::vector<SurfaceSide> sheets;
    for (Index face = 0; face < blank.face_count(); ++face) {
      if (blank.first_alike(face) == face && blank.coedges_of(face).empty()) sheets.push_back(draft_.sheets()[face]);
    }
    return sheets;
  }

  /// At the vertices where the pieces cannot close yet. Or else at all within a box, and between old faces too.
  bool add_sections(const std::vector<Piece>& pieces, const std::optional<Box>& within) {
    const bool thorough = within.has_value();
    std::vector<std::vector<Ray>> rays(network_.points().size());
    for (const Piece& piece : pieces) {
      rays[piece.ends[0]].push_back({piece.sheets, piece.role});
      rays[piece.ends[1]].push_back({{piece.sheets.right, piece.sheets.left}, piece.role});
    }
    bool has_grown = false;
    for (Index vertex = 0; vertex < rays.size(); ++vertex) {
      const Point3 place = network_.points()[vertex];
      const auto has_role = [&](Wire::Role role) { return std::ranges::count(rays[vertex], role, &Ray::role) > 0; };
      if (rays[vertex].size() < 2 || (within && !overlap(*within, {place, place})) || draft_.reach_at(place) == 0)
        continue;
      if ((!thorough || (has_role(Wire::Role::rib) && !has_role(Wire::Role::section))) && is_settled(rays[vertex]))
        continue;
      for (const Ray& one : rays[vertex]) {
        for (const Ray& other : rays[vertex])
          has_grown |= add_section_beyond(one.sheets, other.sheets, place, thorough);
      }
    }
    return has_grown;
  }

  /// Faces can pass through a blend though none of their wires cross, as when two blends run side by side.
  bool add_sections_of_shadows(const std::vector<Piece>& pieces, Wire::Role role) {
    bool has_grown = false;
    for (const Piece& piece : pieces) {
      const Point3 middle = piece.span.point(0.5);
      const std::optional<SurfaceSide> over = piece.role == role ? shadows_.over(middle, piece.sheets) : std::nullopt;
      if (!over || !draft_.holds(piece.sheets.left, middle) || !draft_.holds(piece.sheets.right, middle)) continue;
      const Point3 place = role == Wire::Role::spring ? middle : draft_.box(*over).centre();
      for (const SurfaceSide& sheet : {piece.sheets.left, piece.sheets.right})
        has_grown |= network_.add_section(*over, sheet, place);
    }
    return has_grown;
  }

  bool add_section_beyond(const Wedge& one, const Wedge& other, Point3 place, bool between_old_faces) {
    bool has_grown = false;
    for (const auto& [shared, first] : {std::pair(one.left, one.right), std::pair(one.right, one.left)}) {
      for (const auto& [same, second] : {std::pair(other.left, other.right), std::pair(other.right, other.left)}) {
        if (shared.key() != same.key() || !(between_old_faces || draft_.is_new(first) || draft_.is_new(second)))
          continue;
        cancellation_.check();
        if (!network_.add_section(first, second, place)) continue;
        has_grown = true;
      }
    }
    return has_grown;
  }

  std::optional<Brep> boundary_from(const std::vector<Piece>& pieces, std::vector<Collision>& collisions) {
    const Choice choice = chosen_edges(draft_, shadows_, pieces, network_.pinches(), cancellation_);
    if (choice.dead_end) {
      trouble_ = network_.points()[*choice.dead_end];
      return std::nullopt;
    }
    analytic::Wireframe frame{network_.points()};
    for (const Piece& edge : choice.edges) frame.edges.push_back({edge.span, edge.sheets, edge.ends});
    try {
      auto [solid, sheets] =
          analytic::boundary_within(draft_.model(), std::move(frame), whole_sheets(choice), {}, cancellation_);
      if (const std::optional<Point3> fault = find_fault(draft_, shadows_, choice, solid.brep, sheets)) {
        trouble_ = *fault;
        return std::nullopt;
      }
      collisions = find_collisions(draft_, solid.brep, sheets, cancellation_);
      if (!collisions.empty()) trouble_ = std::ranges::max(collisions, {}, &Collision::is_sure).place;
      return std::move(solid.brep);
    } catch (const analytic::Unresolved& unresolved) {
      // An edge of the faulty face that a blend should have replaced is the likeliest cause.
      for (const Piece& edge : choice.edges) {
        const auto is_faulty = [&](Index patch) {
          return draft_.sheets()[patch].key() == edge.sheets.left.key() ||
                 draft_.sheets()[patch].key() == edge.sheets.right.key();
        };
        if (edge.role == Wire::Role::old_edge || std::ranges::none_of(unresolved.patches, is_faulty)) continue;
        trouble_ = edge.span.point(0.5);
        if (shadows_.over(trouble_, edge.sheets)) break;
      }
    }
    return std::nullopt;
  }

  /// The spheres and tori that need no edges: those that had none, and blends that have used up all the faces between.
  std::vector<SurfaceSide> whole_sheets(const Choice& choice) const {
    std::vector<SurfaceSide> sheets = choice.merged;
    for (const SurfaceSide& sheet : edgeless_faces()) {
      if (!shadows_.over(draft_.surface(sheet).point({}), {sheet, sheet})) sheets.push_back(sheet);
    }
    std::set<std::size_t> taken;
    for (const Piece& edge : choice.edges) taken.insert({edge.sheets.left.key(), edge.sheets.right.key()});
    std::erase_if(sheets, [&](const SurfaceSide& sheet) {
      return !draft_.surface(sheet).domain().is_closed() || !taken.insert(sheet.key()).second;
    });
    return sheets;
  }

  Draft draft_;
  Shadows shadows_;
  Network network_;
  Cancellation cancellation_;
  Point3 trouble_ = draft_.course().blank.edges()[draft_.course().chains.all().front().edge].span.span().point(0.5);
};

}  // namespace

Brep trimmed_boundary(const Course& course, Cancellation cancellation) { return Trimmer(course, cancellation).run(); }

}  // namespace tenon::blending
