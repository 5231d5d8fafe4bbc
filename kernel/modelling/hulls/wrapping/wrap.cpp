#include "kernel/modelling/hulls/wrapping/wrap.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

#include "kernel/modelling/hulls/wrapping/ties.hpp"

namespace tenon::wrapping {
namespace {

double gap_between(const Ruling& one, const Ruling& other) {
  return std::max(distance(one.ends[0], other.ends[0]), distance(one.ends[1], other.ends[1]));
}

class Wrapper {
 public:
  Wrapper(const Bodies& bodies, const ConstructionContext& context) : bodies_(bodies), context_(context) {}

  std::optional<Wrap> run() && {
    // The face within an arc may have no straight side, and then no roll leads to it.
    for (const Body& body : bodies_.all) {
      if (!body.is_arc()) continue;
      for (const double way : {1, -1}) {
        const Vector3 normal = way * body.conic().axis();
        if (bodies_.reach(normal) - dot(normal, as_vector(body.map.origin)) <= bodies_.tolerance()) stance_for(normal);
      }
    }
    if (!rolls_from_free_sides()) return std::nullopt;
    const Ties ties = ties_among(bodies_);
    for (const Vector3 tie : ties.between) {
      if (!is_wrapped(tie) && !(rolls_from(tie) && rolls_from_free_sides())) return std::nullopt;
    }
    const bool is_one_ellipsoid = ties.summits.empty() && bodies_.leader({0, 0, 1}).kind == Body::Kind::ellipsoid;
    if (wrap_.rolls.empty() ? !is_one_ellipsoid : !holds_all(ties.summits)) return std::nullopt;
    return std::move(wrap_);
  }

 private:
  bool has_part_in_wrap(const Body& body) const {
    const auto touches = [&](Vector3 normal) {
      return (body.kind == Body::Kind::point || lies_flat(body, normal, bodies_.tolerance())) &&
             dot(normal, as_vector(body.map.origin)) >= bodies_.reach(normal) - margins::pair * bodies_.tolerance();
    };
    const auto rests_on_it = [&](const Roll& roll) {
      return std::ranges::count(roll.holders, &body) > 0 || touches(roll.rulings.front().normal) ||
             touches(roll.rulings.back().normal);
    };
    return std::ranges::any_of(wrap_.rolls, rests_on_it) ||
           std::ranges::any_of(wrap_.stances, [&](const Stance& stance) { return touches(stance.frame.z); });
  }

  /// Contacts that are close together count as one, which could hide a body that stands out.
  bool holds_all(std::span<const Vector3> directions) const {
    Bodies wrapped = bodies_;
    wrapped.all.clear();
    std::ranges::copy_if(bodies_.all, std::back_inserter(wrapped.all),
                         [&](const Body& body) { return has_part_in_wrap(body); });
    return !wrapped.all.empty() && std::ranges::all_of(directions, [&](Vector3 direction) {
      return bodies_.reach(direction) - wrapped.reach(direction) <= margins::vertex * bodies_.tolerance();
    });
  }

  /// The number of the stance, which is added if it is new.
  std::size_t stance_for(Vector3 normal) {
    const double same_angle = std::sqrt(bodies_.resolution) / margins::box;
    for (std::size_t index = 0; index < wrap_.stances.size(); ++index) {
      if (length(wrap_.stances[index].frame.z - normal) <= same_angle) return index;
    }
    wrap_.stances.push_back(stance_at(bodies_, normal, context_.faceting.tolerance));
    is_taken_.emplace_back(wrap_.stances.back().sides.size());
    return wrap_.stances.size() - 1;
  }

  /// Whether the plane with this normal is on the way of a known roll.
  bool is_wrapped(Vector3 normal) const {
    const double least = bodies_.reach(normal) - bodies_.tolerance();
    return std::ranges::any_of(wrap_.rolls, [&](const Roll& roll) {
      for (std::size_t end = 0; end < 2; ++end) {
        const Body* holder = roll.holders[end];
        const Point3 place = holder != nullptr ? holder->furthest(normal) : roll.rulings.front().ends[end];
        if (dot(normal, as_vector(place)) < least) return false;
      }
      const auto is_between = [&](const Ruling& one, const Ruling& next) {
        return length(normal - one.normal) <= length(next.normal - one.normal);
      };
      return std::ranges::adjacent_find(roll.rulings, is_between) != roll.rulings.end();
    });
  }

  /// From the middle of a wall, the plane finds a stance from which the whole wall is rolled later, unless it has none.
  bool rolls_from(Vector3 tie) {
    context_.cancellation.check();
    const Stance start = stance_at(bodies_, tie, context_.faceting.tolerance);
    if (start.sides.empty()) return true;
    std::optional<Roll> roll = rolled_from(bodies_, start.sides.front());
    if (roll && roll->is_pinched()) roll = rolled_back(*roll);
    if (!roll) return false;
    if (!roll->is_closed && !roll->is_pinched()) {
      stance_for(roll->rulings.back().normal);
      return true;
    }
    if (roll->is_closed) {
      const std::optional<Ruling> first = roll->settled(tie, unit(roll->rulings.front().along()));
      if (!first) return false;
      roll->rulings.front() = roll->rulings.back() = *first;
    }
    wrap_.rolls.push_back(std::move(*roll));
    return true;
  }

  /// The whole of a roll that is pinched at its end, from there on.
  std::optional<Roll> rolled_back(const Roll& pinched) const {
    std::optional<Roll> roll = rolled_from(bodies_, pinched.rulings.front().reversed());
    if (!roll) return std::nullopt;
    // The ruling at the tie is only within the tolerance of the wall.
    roll->rulings.erase(roll->rulings.begin());
    for (const Ruling& ruling : std::span(pinched.rulings).subspan(1))
      roll->rulings.insert(roll->rulings.begin(), ruling.reversed());
    return roll;
  }

  bool rolls_from_free_sides() {
    // A polyhedron has fewer than twice as many faces as corners. Curved bodies may cross each other a few times.
    const std::size_t most_stances = 16 * bodies_.all.size();
    for (; done_ < wrap_.stances.size(); ++done_) {
      context_.cancellation.check();
      for (std::size_t side = 0; side < is_taken_[done_].size(); ++side) {
        if (is_taken_[done_][side]) continue;
        is_taken_[done_][side] = true;
        std::optional<Roll> roll = rolled_from(bodies_, wrap_.stances[done_].sides[side]);
        if (!roll || roll->is_closed || wrap_.stances.size() > most_stances || !arrives(*roll)) return false;
        wrap_.rolls.push_back(std::move(*roll));
      }
    }
    return true;
  }

  /// Ends the roll on a side of the stance that it has come to. False unless that side is free.
  bool arrives(Roll& roll) {
    if (roll.is_pinched()) return true;
    Ruling& last = roll.rulings.back();
    const std::size_t stance = stance_for(last.normal);
    const std::vector<Ruling>& sides = wrap_.stances[stance].sides;
    const auto side =
        std::ranges::min_element(sides, {}, [&](const Ruling& each) { return gap_between(each.reversed(), last); });
    if (side == sides.end() || is_taken_[stance][side - sides.begin()]) return false;
    is_taken_[stance][side - sides.begin()] = true;
    // The ends of a wall are compared with those of its sides when it is built.
    if (roll.is_edge() && gap_between(side->reversed(), last) > margins::vertex * bodies_.tolerance()) return false;
    last = side->reversed();
    return true;
  }

  const Bodies& bodies_;
  const ConstructionContext& context_;
  Wrap wrap_;
  std::vector<std::vector<bool>> is_taken_;  ///< For each side of each stance, whether it has its roll.
  std::size_t done_ = 0;                     ///< So many stances have all their rolls.
};

}  // namespace

std::optional<Wrap> wrap_of(const Bodies& bodies, const ConstructionContext& context) {
  return Wrapper(bodies, context).run();
}

}  // namespace tenon::wrapping
