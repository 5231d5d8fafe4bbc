#include "kernel/modelling/hulls/wrapping/roll.hpp"

#include <algorithm>

#include "kernel/base/tolerances/hulls.hpp"

namespace tenon::wrapping {
namespace {

/// The curved body that holds an end of a side once the plane has tipped. Null if that is a point.
const Body* holder_at(const Bodies& bodies, const Ruling& side, Point3 end) {
  const Vector3 tipped = side.tipped(tolerances::first_tip);
  const Body* holder = nullptr;
  for (const Body& body : bodies.all) {
    if (body.kind == Body::Kind::point || body.overrun(tipped) >= 0) continue;
    const Point3 place = body.furthest(lies_flat(body, side.normal, bodies.tolerance()) ? side.onward() : side.normal);
    // The slack of a flat curve may be longer than the side, whose other end it then holds.
    const bool is_there = distance(place, end) <= std::min(bodies.slack(body), length(side.along()) / 2) &&
                          std::abs(dot(place - end, side.normal)) <= margins::pair * bodies.tolerance();
    if (is_there && (holder == nullptr || body.reach(tipped) > holder->reach(tipped))) holder = &body;
  }
  return holder;
}

/// An arc whose plane holds the ruling is tangent to it, and keeps its contact as the plane turns about that line.
bool stays_in_place(const Body* holder, Point3 other_end, double tolerance) {
  return holder == nullptr ||
         (holder->is_arc() && std::abs(dot(other_end - holder->map.origin, holder->conic().axis())) <= tolerance);
}

class Roller {
 public:
  Roller(const Bodies& bodies, const Ruling& side) : bodies_(bodies), roll_{.rulings = {side}} {
    roll_.holders = {holder_at(bodies, side, side.ends[0]), holder_at(bodies, side, side.ends[1])};
    if (stays_in_place(roll_.holders[0], side.ends[1], bodies.tolerance()) &&
        stays_in_place(roll_.holders[1], side.ends[0], bodies.tolerance())) {
      roll_.holders = {};
    }
  }

  std::optional<Roll> run() && {
    // The rulings of a wall are where its fit starts from, so they must be close.
    const double longest_step = roll_.is_edge() ? 0.2 : 0.02;
    constexpr int most_trials = 5000;
    double step = longest_step / 4;
    for (int trial = 0; trial < most_trials && step > angles::same; ++trial) {
      const std::optional<Ruling> next = after(step);
      const bool is_smooth = next && is_short_step_to(*next);
      if (!is_smooth && (lands_flat() || runs_together())) return std::move(roll_);
      if (!is_smooth) {
        step /= 2;
      } else if (const std::optional<double> too_far = overtaken_within(step, *next)) {
        return stops_within(*too_far) && !ends_in_horn() ? std::optional(std::move(roll_)) : std::nullopt;
      } else if (passes_start(*next)) {
        roll_.rulings.push_back(roll_.rulings.front());
        roll_.is_closed = true;
        return std::move(roll_);
      } else {
        roll_.rulings.push_back(*next);
        step = std::min(2 * step, longest_step);
      }
    }
    return std::nullopt;
  }

 private:
  const Ruling& latest() const { return roll_.rulings.back(); }

  std::optional<Ruling> after(double radians) const {
    return roll_.settled(latest().tipped(radians), unit(latest().along()));
  }

  bool is_short_step_to(const Ruling& next) const {
    constexpr double least_cosine = 0.98;
    const auto turns_little = [&](const Body* holder) {
      if (holder == nullptr) return true;
      const bool is_flat = lies_flat(*holder, latest().normal, bodies_.tolerance());
      return dot(holder->pulled(is_flat ? latest().onward() : latest().normal), holder->pulled(next.normal)) >
             least_cosine;
    };
    return length(next.along()) > margins::vertex * bodies_.tolerance() &&
           dot(unit(next.along()), unit(latest().along())) > least_cosine &&
           std::ranges::all_of(roll_.holders, turns_little);
  }

  /// Ends the roll in the plane of an arc that holds it, if that is just ahead.
  bool lands_flat() {
    return std::ranges::any_of(roll_.holders, [&](const Body* holder) {
      if (holder == nullptr || !holder->is_arc()) return false;
      Ruling last = latest();
      const Vector3 axis = holder->conic().axis();
      last.normal = dot(axis, last.normal) > 0 ? axis : -axis;
      const Vector3 way = last.normal - latest().normal;
      if (length(way) > tolerances::last_tip || dot(way, latest().onward()) <= length(way) / 2) return false;
      for (std::size_t end = 0; end < 2; ++end) {
        const Body* own = roll_.holders[end];
        const Point3 place = own == nullptr ? last.ends[end] : own->furthest(last.normal);
        if (std::abs(dot(place - holder->map.origin, axis)) > bodies_.tolerance()) return false;
      }
      roll_.rulings.push_back(last);
      return true;
    });
  }

  /// Ends the roll where both of its arcs end, if that is just ahead.
  bool runs_together() {
    const auto [first, second] = roll_.holders;
    if (first == nullptr || second == nullptr || !first->has_ends() || !second->has_ends() ||
        length(latest().along()) > std::max(bodies_.slack(*first), tolerances::last_tip * bodies_.size)) {
      return false;
    }
    const auto nearer_end = [&](const Body& arc, Point3 place) {
      const Motion from = arc.conic().motion(arc.angles.from), to = arc.conic().motion(arc.angles.to);
      return distance(from.point, place) < distance(to.point, place) ? from : to;
    };
    const Motion one = nearer_end(*first, latest().ends[0]), other = nearer_end(*second, latest().ends[1]);
    const Vector3 square = cross(unit(one.velocity), unit(other.velocity));
    if (distance(one.point, other.point) > margins::box * bodies_.tolerance() || length(square) < tolerances::first_tip)
      return false;
    const Ruling last{(dot(square, latest().normal) > 0 ? 1 : -1) * unit(square), {one.point, one.point}};
    if (dot(last.normal - latest().normal, latest().onward()) <= 0 ||
        bodies_.reach(last.normal) - dot(last.normal, as_vector(one.point)) > bodies_.tolerance()) {
      return false;
    }
    roll_.rulings.push_back(last);
    return true;
  }

  /// Where the rulings pass through the plane of an arc, its contact turns back, and the wall would fold over that
  /// edge. This is how far they have passed it.
  double turned_back(std::size_t end, const Ruling& ruling) const {
    const Body& holder = *roll_.holders[end];
    if (!holder.is_arc() || roll_.rulings.size() < 2) return -infinity;
    const auto height = [&](const Ruling& each) {
      return dot(each.ends[1 - end] - holder.map.origin, holder.conic().axis());
    };
    return height(roll_.rulings[1]) > 0 ? -height(ruling) : height(ruling);
  }

  /// Where a contact turns back, the wall narrows to a horn that has no normal, and cannot be measured there.
  bool ends_in_horn() const {
    return std::ranges::any_of(std::array<std::size_t, 2>{0, 1}, [&](std::size_t end) {
      const Body* holder = roll_.holders[end];
      return holder != nullptr && turned_back(end, latest()) >= -bodies_.tolerance() &&
             !lies_flat(*holder, latest().normal, bodies_.tolerance());
    });
  }

  /// A length that is positive if a body stands in the way of a ruling, and grows in step with the angle past that.
  double lead_of(const Body& body, const Ruling& ruling) const {
    for (std::size_t end = 0; end < 2; ++end) {
      if (&body == roll_.holders[end]) return std::max(body.overrun(ruling.normal), turned_back(end, ruling));
    }
    double lead = body.reach(ruling.normal) - dot(ruling.normal, as_vector(ruling.ends[0]));
    for (std::size_t end = 0; end < 2 && body.has_ends(); ++end) {
      if (roll_.holders[end] != nullptr) continue;
      // An arc that starts at the contact rises only in the second order, but its tangent does so in the first.
      for (const auto& [angle, inward] : {std::pair(body.angles.from, 1), std::pair(body.angles.to, -1)}) {
        const Motion start = body.conic().motion(angle);
        if (distance(start.point, ruling.ends[end]) <= margins::box * bodies_.tolerance())
          lead = std::max(lead, inward * dot(ruling.normal, start.velocity));
      }
    }
    return lead;
  }

  /// A step of at most `step` at whose end a body is in the way. It may have left it again by `next`.
  std::optional<double> overtaken_within(double step, const Ruling& next) const {
    std::optional<double> soonest;
    for (const Body& body : bodies_.all) {
      const std::optional<double> own = lead_of(body, next) > bodies_.tolerance() ? step : passing(body, step, next);
      if (own && (!soonest || *own < *soonest)) soonest = own;
    }
    return soonest;
  }

  /// The step to where a body's lead is greatest, if that is before `next` and it is in the way there.
  std::optional<double> passing(const Body& body, double step, const Ruling& next) const {
    const auto rise = [&](const Ruling& ruling) {
      return dot(ruling.onward(), body.furthest(ruling.normal) - ruling.ends[0]);
    };
    if (std::ranges::count(roll_.holders, &body) > 0 || rise(latest()) <= 0 || rise(next) >= 0) return std::nullopt;
    for (double rising = 0; step - rising > tolerances::last_climbing_step;) {
      const double middle = (rising + step) / 2;
      const std::optional<Ruling> between = after(middle);
      if (between && lead_of(body, *between) > bodies_.tolerance()) return middle;
      (between && rise(*between) > 0 ? rising : step) = middle;
    }
    return std::nullopt;
  }

  /// Adds the ruling at which the first body gets in the way.
  bool stops_within(double step) {
    std::optional<Ruling> last = after(step);
    for (const Body& body : bodies_.all) {
      if (!last || lead_of(body, *last) <= bodies_.tolerance()) continue;
      // A body may have kept level with the plane so far.
      const double level =
          std::clamp(lead_of(body, latest()), 0.0, bodies_.tolerance() / 2) + rounding::formula * bodies_.size;
      for (double clear = 0; step - clear > rounding::operation;) {
        const double middle = (clear + step) / 2;
        const std::optional<Ruling> between = after(middle);
        (between && lead_of(body, *between) <= level ? clear : step) = middle;
      }
      last = after(step);
    }
    if (last) roll_.rulings.push_back(*last);
    return last.has_value();
  }

  bool passes_start(const Ruling& next) const {
    const Ruling& start = roll_.rulings.front();
    return roll_.rulings.size() > 2 && dot(latest().normal, start.onward()) < 0 &&
           dot(next.normal, start.onward()) >= 0 &&
           length(next.normal - start.normal) < 2 * length(next.normal - latest().normal);
  }

  const Bodies& bodies_;
  Roll roll_;
};

}  // namespace

std::optional<Ruling> Roll::settled(Vector3 guess, Vector3 tilt) const {
  constexpr int most_steps = 16;
  Ruling ruling{guess, rulings.front().ends};
  bool was_small = is_edge();
  for (int count = 0; count < most_steps; ++count) {
    for (std::size_t end = 0; end < 2; ++end) {
      if (holders[end] != nullptr) ruling.ends[end] = holders[end]->furthest(ruling.normal);
    }
    if (was_small) return Ruling{unit(ruling.normal), ruling.ends};
    // The height of a furthest point changes with the normal as if the point stood still.
    const double change = dot(ruling.normal, ruling.along()) / dot(tilt, ruling.along());
    if (!std::isfinite(change)) break;
    ruling.normal = ruling.normal - change * tilt;
    was_small = std::abs(change) <= resolutions::script;
  }
  return std::nullopt;
}

std::optional<Roll> rolled_from(const Bodies& bodies, const Ruling& side) { return Roller(bodies, side).run(); }

}  // namespace tenon::wrapping
