#include "kernel/modelling/blends/trimming/trim.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "kernel/csg/analytic/boundary.hpp"
#include "kernel/csg/analytic/model/unresolved.hpp"
#include "kernel/modelling/blends/trimming/collisions.hpp"
#include "kernel/modelling/blends/trimming/definition.hpp"
#include "kernel/modelling/blends/trimming/merits.hpp"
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
      : draft_(course), network_(draft_), cancellation_(cancellation) {}

  Brep run() && {
    for (const auto& [one, other] : draft_.course().overlapping_balls)
      network_.add_section(draft_.ball_sheet(one), draft_.ball_sheet(other),
                           lerp(draft_.course().balls[one].centre, draft_.course().balls[other].centre, 0.5));
    network_.find_vertices();
    // Each setback should get past one place.
    constexpr std::size_t most_rounds_in_a_row = 12, most_setbacks_in_a_place = 3;
    std::vector<Point3> setbacks;
    for (std::size_t round = 0; round < most_rounds_in_a_row; ++round) {
      cancellation_.check();
      const std::vector<Piece> pieces = network_.pieces();
      if (!add_sections(pieces, std::nullopt)) {
        std::vector<Collision> collisions;
        if (std::optional<Brep> brep = boundary_from(pieces, collisions)) return std::move(*brep);
        const Box around = grown({trouble_, trouble_}, 2 * draft_.reach_at(trouble_));
        const auto before = std::ranges::count_if(setbacks, [&](Point3 place) {
          return overlap(around, {place, place});
        });
        if (static_cast<std::size_t>(before) == most_setbacks_in_a_place) break;
        setbacks.push_back(trouble_);
        round = 0;
        bool has_grown = false;
        for (const auto& [blend, other, place] : collisions) has_grown |= network_.add_section(blend, other, place);
        if (!has_grown && !add_sections_of_shadows(pieces) && !add_sections(pieces, around)) break;
      }
      network_.find_vertices();
    }
    throw Misfit{trouble_};
  }

 private:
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

  /// Blends that run side by side can overlap though none of their wires cross.
  bool add_sections_of_shadows(const std::vector<Piece>& pieces) {
    bool has_grown = false;
    for (const Piece& piece : pieces) {
      const Point3 middle = piece.span.point(0.5);
      const Band* over = piece.role == Wire::Role::spring || piece.role == Wire::Role::old_edge
                             ? draft_.band_over(middle, piece.sheets)
                             : nullptr;
      if (over == nullptr || !draft_.holds(piece.sheets.left, middle) || !draft_.holds(piece.sheets.right, middle))
        continue;
      for (const SurfaceSide& sheet : {piece.sheets.left, piece.sheets.right})
        has_grown |= network_.add_section(over->sheet, sheet, middle);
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
    const Choice choice = chosen_edges(draft_, pieces, network_.pinches(), cancellation_);
    if (choice.dead_end) {
      trouble_ = network_.points()[*choice.dead_end];
      return std::nullopt;
    }
    analytic::Wireframe frame{network_.points()};
    for (const Piece& edge : choice.edges) frame.edges.push_back({edge.span, edge.sheets, edge.ends});
    try {
      auto [solid, sheets] =
          analytic::boundary_within(draft_.model(), std::move(frame), whole_sheets(choice), {}, cancellation_);
      if (const std::optional<Point3> fault = find_departure(draft_, choice.edges, sheets)) {
        trouble_ = *fault;
        return std::nullopt;
      }
      collisions = find_collisions(draft_, solid.brep, sheets, cancellation_);
      if (collisions.empty()) return std::move(solid.brep);
      trouble_ = collisions.front().place;
    } catch (const analytic::Unresolved& unresolved) {
      // An edge of the faulty face that a blend should have replaced is the likeliest cause.
      for (const Piece& edge : choice.edges) {
        const auto is_faulty = [&](Index patch) {
          return draft_.sheets()[patch].key() == edge.sheets.left.key() ||
                 draft_.sheets()[patch].key() == edge.sheets.right.key();
        };
        if (edge.role == Wire::Role::old_edge || std::ranges::none_of(unresolved.patches, is_faulty)) continue;
        trouble_ = edge.span.point(0.5);
        if (draft_.is_shadowed(trouble_, edge.sheets)) break;
      }
    }
    return std::nullopt;
  }

  /// The spheres and tori that need no edges: those that had none, and blends that have used up all the faces between.
  std::vector<SurfaceSide> whole_sheets(const Choice& choice) const {
    const Blank& blank = draft_.course().blank;
    std::vector<SurfaceSide> sheets = choice.merged;
    for (Index face = 0; face < blank.face_count(); ++face) {
      const SurfaceSide& sheet = draft_.sheets()[face];
      if (blank.first_alike(face) == face && blank.coedges_of(face).empty() &&
          !draft_.is_shadowed(draft_.surface(sheet).point({}), {sheet, sheet}))
        sheets.push_back(sheet);
    }
    std::set<std::size_t> taken;
    for (const Piece& edge : choice.edges) taken.insert({edge.sheets.left.key(), edge.sheets.right.key()});
    std::erase_if(sheets, [&](const SurfaceSide& sheet) {
      return !draft_.surface(sheet).domain().is_closed() || !taken.insert(sheet.key()).second;
    });
    return sheets;
  }

  Draft draft_;
  Network network_;
  Cancellation cancellation_;
  Point3 trouble_ = draft_.course().blank.edges()[draft_.course().chains.all().front().edge].span.span().point(0.5);
};

}  // namespace

Brep trimmed_boundary(const Course& course, Cancellation cancellation) { return Trimmer(course, cancellation).run(); }

}  // namespace tenon::blending
