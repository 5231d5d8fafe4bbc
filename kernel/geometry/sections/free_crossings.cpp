#include "kernel/geometry/sections/free_crossings.hpp"

#include <algorithm>
#include <optional>

#include "kernel/base/tolerances/free_forms.hpp"
#include "kernel/geometry/curves/roots.hpp"

namespace tenon::sections {
namespace {

/// A point of the curve, and its foot.
struct Look {
  double t = 0;
  Vector3 velocity;
  Foot foot;

  double slope() const { return dot(foot.normal, velocity); }
};

using Pass = std::vector<Look>;

/// Whether a curve that goes from one foot to the other has passed half a tile at most.
bool are_neighbours(const Tiling& surface, const Foot& one, const Foot& other) {
  constexpr double least_cosine = 0.96, most_tiles = 0.51;
  const Domain& domain = surface.surface().domain();
  // Beside a pole, u changes without the point getting anywhere.
  const bool is_beside_pole = std::min(one.at.v - domain.south, domain.north - one.at.v) < surface.stride().v / 4;
  return dot(one.normal, other.normal) > least_cosine &&
         surface.tiles_between(Iso::parallel, one.at.v, other.at.v) <= most_tiles &&
         (is_beside_pole || surface.tiles_between(Iso::meridian, one.at.u, other.at.u) <= most_tiles);
}

class PassFinder {
 public:
  PassFinder(const Curve& curve, const Tiling& surface, double tolerance)
      : curve_(curve), surface_(surface), tolerance_(tolerance) {}

  std::vector<Pass> along(const Span& span) && {
    const std::vector<double> steps = gentle_steps(span);
    Stop from = stop_at(steps.front());
    constexpr int most_halvings = 44;
    for (std::size_t step = 1; step < steps.size(); ++step) {
      Stop to = stop_at(steps[step]);
      close_looks_left_ = most_close_looks;
      search(from, to, most_halvings);
      from = to;
    }
    return std::move(passes_);
  }

 private:
  /// How often one gentle step may be halved where it is far shorter than a tile. Only a curve that grazes an apex, or
  /// runs along a side at which the surface has no normal, would need more.
  static constexpr int most_close_looks = 200;

  /// A point of the curve, whose foot is found when it is needed.
  struct Stop {
    double t = 0;
    Motion motion;
    std::optional<Foot> foot;
  };

  Stop stop_at(double t) const { return {t, curve_.motion(t)}; }

  const Foot& foot_of(Stop& stop) {
    return stop.foot ? *stop.foot : stop.foot.emplace(surface_.foot(stop.motion.point));
  }

  void search(Stop& from, Stop& to, int halvings) {
    Stop middle = stop_at((from.t + to.t) / 2);
    const Point3 centre = middle.motion.point;
    const double reach = 1.1 * std::max(distance(centre, from.motion.point), distance(centre, to.motion.point));
    if (surface_.is_clear(centre, reach + tolerance_)) return;
    constexpr double close = 1.0 / 4096;
    const bool is_spent = reach < close * surface_.widest_tile() && --close_looks_left_ < 0;
    const bool is_last = halvings == 0 || is_spent || reach <= resolutions::script * surface_.surface().scale();
    if (reach <= surface_.widest_tile() || is_last) {
      if (foot_of(middle).gap() > reach + tolerance_) return;
      const std::array feet{&foot_of(from), &foot_of(middle), &foot_of(to)};
      const bool is_steady =
          are_neighbours(surface_, *feet[1], *feet[0]) && are_neighbours(surface_, *feet[1], *feet[2]);
      const bool is_over = std::ranges::none_of(feet, [&](const Foot* foot) { return surface_.is_beyond(*foot); });
      if (is_steady && is_over) return add({&from, &middle, &to});
      if (is_last || (is_steady && misses_core(feet))) return;
    }
    search(from, middle, halvings - 1);
    search(middle, to, halvings - 1);
  }

  /// Whether three points lie past one side of the core by more than the curve through them could bend back.
  bool misses_core(const std::array<const Foot*, 3>& feet) const {
    return std::ranges::any_of(both_isos, [&](Iso iso) {
      std::array<double, 3> places{};
      for (std::size_t index = 0; index < places.size(); ++index)
        places[index] = coordinate(feet[index]->at, iso) + coordinate(feet[index]->rates(feet[index]->offset), iso);
      const double bend = std::abs(places[0] - 2 * places[1] + places[2]);
      const Interval core = range_of(surface_.surface().core(), iso);
      const auto [least, most] = std::ranges::minmax(places);
      return !surface_.surface().closes(iso) && (most + bend < core.from || least - bend > core.to);
    });
  }

  void add(const std::array<Stop*, 3>& stops) {
    if (passes_.empty() || passes_.back().back().t != stops[0]->t) passes_.emplace_back();
    for (Stop* stop : stops) {
      if (passes_.back().empty() || stop != stops[0])
        passes_.back().push_back({stop->t, stop->motion.velocity, foot_of(*stop)});
    }
  }

  const Curve& curve_;
  const Tiling& surface_;
  double tolerance_;
  int close_looks_left_ = 0;
  std::vector<Pass> passes_;
};

Look look_from(const Curve& curve, const Tiling& surface, double t, const Look& near) {
  const Motion motion = curve.motion(t);
  return {t, motion.velocity, surface.foot_from(motion.point, near.foot.at)};
}

/// The heights at the ends of a pass and at its extremes, and at those of its points that are clear of the surface.
std::vector<Sample> samples_along(const Pass& pass, const Curve& curve, const Tiling& surface, double tolerance) {
  std::vector<Sample> samples{{pass.front().t, pass.front().foot.height()}};
  for (std::size_t index = 1; index < pass.size(); ++index) {
    const Look &before = pass[index - 1], &after = pass[index];
    const Sample first{before.t, before.slope()}, last{after.t, after.slope()};
    const double most_change = (after.t - before.t) * std::max(std::abs(first.value), std::abs(last.value));
    const double nearest = std::min(std::abs(before.foot.height()), std::abs(after.foot.height()));
    if (changes_sign(first, last) && nearest <= most_change + tolerance) {
      const double t =
          zero_between([&](double at) { return look_from(curve, surface, at, before).slope(); }, first, last);
      samples.push_back({t, look_from(curve, surface, t, before).foot.height()});
    }
    if (index + 1 == pass.size() || std::abs(after.foot.height()) > tolerance)
      samples.push_back({after.t, after.foot.height()});
  }
  return samples;
}

double isoline_height(const Tiling& surface, Iso iso, double constant, const Foot& foot) {
  const double change = coordinate(foot.at, iso) - constant;
  const double spacing = foot.spacing(iso);
  // A parallel beside a pole is as far from it as its meridians are long.
  return (surface.surface().closes(iso) ? std::sin(change) : change) *
         (spacing == 0 && iso == Iso::parallel ? length(foot.jet.by_v) : spacing);
}

/// Looks along a span on the surface, less than a tile apart.
Pass looks_on(const Span& span, const Tiling& surface) {
  const auto look_at = [&](double t) {
    const Motion motion = span.curve.motion(t);
    return Look{t, motion.velocity, surface.foot(motion.point)};
  };
  std::vector<double> steps = gentle_steps(span);
  // An end may be at a pole, where it has no u.
  constexpr double beside_end = 1.0 / 1024;
  steps.insert(steps.begin() + 1, std::lerp(steps[0], steps[1], beside_end));
  steps.insert(steps.end() - 1, std::lerp(steps.back(), steps[steps.size() - 2], beside_end));
  Pass pass{look_at(steps.front())};
  const auto advance = [&](const auto& again, const Look& to, int halvings) -> void {
    const Foot& from = pass.back().foot;
    const auto is_far = [&](Iso iso) {
      return surface.tiles_between(iso, coordinate(from.at, iso), coordinate(to.foot.at, iso)) > 1;
    };
    if (halvings == 0 || std::ranges::none_of(both_isos, is_far)) return pass.push_back(to);
    again(again, look_at((pass.back().t + to.t) / 2), halvings - 1);
    again(again, to, halvings - 1);
  };
  constexpr int most_halvings = 10;
  for (std::size_t step = 1; step < steps.size(); ++step) advance(advance, look_at(steps[step]), most_halvings);
  return pass;
}

}  // namespace

Crossings free_crossings(const Span& span, const Tiling& surface, double tolerance) {
  Crossings result;
  const std::vector<Pass> passes = PassFinder(span.curve, surface, tolerance).along(span);
  result.contained = !passes.empty();
  for (const Pass& pass : passes) {
    if (std::ranges::all_of(pass, [&](const Look& look) { return std::abs(look.foot.height()) <= tolerance; }))
      continue;
    result.contained = false;
    const auto zero = [&](Sample before, Sample after) {
      const auto height = [&](double t) {
        const auto near = std::ranges::lower_bound(pass.begin(), pass.end() - 1, t, {}, &Look::t);
        return look_from(span.curve, surface, t, *near).foot.height();
      };
      return zero_between(height, before, after);
    };
    for (const Crossing& place :
         crossings_among(samples_along(pass, span.curve, surface, tolerance), tolerance, zero).places)
      result.places.push_back(place);
  }
  return result;
}

double height_over_isoline(const Tiling& surface, Iso iso, double constant, Point3 point) {
  return isoline_height(surface, iso, constant, surface.foot(point));
}

Crossings isoline_crossings(const Span& span, const Tiling& surface, Iso iso, double constant, double tolerance) {
  const auto height = [&](double t) { return height_over_isoline(surface, iso, constant, span.curve.point(t)); };
  const auto rate = [&](const Look& look) { return Sample{look.t, dot(look.foot.across(iso), look.velocity)}; };
  const Pass pass = looks_on(span, surface);
  std::vector<Sample> samples{{pass.front().t, isoline_height(surface, iso, constant, pass.front().foot)}};
  for (std::size_t index = 1; index < pass.size(); ++index) {
    const Look &before = pass[index - 1], &after = pass[index];
    const Sample first = rate(before), last = rate(after),
                 end{after.t, isoline_height(surface, iso, constant, after.foot)};
    const double most_change = (after.t - before.t) * std::max(std::abs(first.value), std::abs(last.value));
    // Along an isoline, the rate is noise.
    const bool may_turn_near = most_change > angles::same * distance(before.foot.jet.point, after.foot.jet.point) &&
                               std::abs(end.value) <= 4 * most_change + tolerance;
    if (changes_sign(first, last) && may_turn_near) {
      const double t =
          zero_between([&](double at) { return rate(look_from(span.curve, surface, at, before)).value; }, first, last);
      samples.push_back({t, height(t)});
    }
    if (index + 1 == pass.size() || std::abs(end.value) > tolerance) samples.push_back(end);
  }
  return crossings_among(samples, tolerance,
                         [&](Sample before, Sample after) { return zero_between(height, before, after); });
}

}  // namespace tenon::sections
