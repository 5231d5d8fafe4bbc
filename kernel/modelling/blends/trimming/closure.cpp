#include "kernel/modelling/blends/trimming/closure.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <limits>
#include <numeric>

namespace tenon::blending {
namespace {

class Search {
 public:
  Search(std::span<const Candidate> candidates, std::span<const int> capacities, Cancellation cancellation)
      : candidates_(candidates),
        capacities_(capacities),
        cancellation_(cancellation),
        corners_(capacities.size()),
        states_(candidates.size(), State::open) {
    for (Index number = 0; number < candidates.size(); ++number) {
      for (const Index corner : candidates[number].leaves) corners_[corner][0].push_back(number);
      for (const Index corner : candidates[number].arrives) corners_[corner][1].push_back(number);
    }
  }

  Closure run() && {
    pending_.resize(corners_.size());
    std::iota(pending_.begin(), pending_.end(), 0);
    for (Index number = 0; number < candidates_.size(); ++number) {
      if (candidates_[number].is_required) set(number, State::taken);
    }
    if (!propagate() || !complete(0)) return {{}, dead_end_};
    std::vector<Index> order(candidates_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](Index number) { return candidates_[number].merit; });
    for (const Index number : order) {
      if (states_[number] != State::open || candidates_[number].merit <= 0) continue;
      const std::size_t mark = trail_.size();
      set(number, State::taken);
      if (!propagate() || !complete(mark)) undo(mark);
      if (backtracks_left_ < 0) return {{}, dead_end_};
    }
    std::vector<bool> taken;
    for (const State state : states_) taken.push_back(state == State::taken);
    return {taken};
  }

 private:
  enum class State : std::uint8_t { open, taken, dropped };
  struct Tally {
    int taken = 0, open = 0;
  };
  struct Decision {
    Index candidate = 0;
    std::size_t mark = 0, checked = 0;
  };

  Tally tally(const std::vector<Index>& some) const {
    Tally result;
    for (const Index number : some) {
      result.taken += states_[number] == State::taken ? 1 : 0;
      result.open += states_[number] == State::open ? 1 : 0;
    }
    return result;
  }

  void set(Index number, State state) {
    states_[number] = state;
    trail_.push_back(number);
    const Candidate& candidate = candidates_[number];
    pending_.insert(pending_.end(), candidate.leaves.begin(), candidate.leaves.end());
    pending_.insert(pending_.end(), candidate.arrives.begin(), candidate.arrives.end());
    if (state == State::taken && candidate.rival != no_index && states_[candidate.rival] == State::open)
      set(candidate.rival, State::dropped);
  }

  void undo(std::size_t mark) {
    for (; trail_.size() > mark; trail_.pop_back()) states_[trail_.back()] = State::open;
    pending_.clear();
  }

  /// Decides what follows from the corners that have changed. False if one cannot balance.
  bool propagate() {
    while (!pending_.empty()) {
      const Index corner = pending_.front();
      pending_.pop_front();
      for (std::size_t way = 0; way < 2; ++way) {
        const Tally own = tally(corners_[corner][way]), other = tally(corners_[corner][1 - way]);
        const int most = std::min(capacities_[corner], other.taken + other.open);
        if (own.taken > most) {
          dead_end_ = corner;
          return false;
        }
        if (own.taken != most && own.taken + own.open != other.taken) continue;
        for (const Index number : corners_[corner][way]) {
          if (states_[number] == State::open) set(number, own.taken == most ? State::dropped : State::taken);
        }
      }
    }
    return true;
  }

  /// The best way on from a corner of a taken candidate, if one of them does not balance yet.
  std::optional<Index> way_on(Index number) const {
    if (states_[number] != State::taken) return std::nullopt;
    const Candidate& candidate = candidates_[number];
    for (const Index corner : {candidate.leaves[0], candidate.leaves[1], candidate.arrives[0], candidate.arrives[1]}) {
      const int surplus = tally(corners_[corner][0]).taken - tally(corners_[corner][1]).taken;
      if (surplus == 0) continue;
      return std::ranges::max(corners_[corner][surplus > 0 ? 1 : 0], {}, [&](Index each) {
        return states_[each] == State::open ? candidates_[each].merit : -std::numeric_limits<double>::infinity();
      });
    }
    return std::nullopt;
  }

  /// Takes more until the corners of all that were taken from `checked` on balance.
  bool complete(std::size_t checked) {
    std::vector<Decision> decisions;
    while (checked < trail_.size()) {
      const std::optional<Index> next = way_on(trail_[checked]);
      if (!next) {
        ++checked;
        continue;
      }
      cancellation_.check();
      decisions.push_back({*next, trail_.size(), checked});
      set(*next, State::taken);
      while (!propagate()) {
        if (decisions.empty() || --backtracks_left_ < 0) return false;
        const Decision last = decisions.back();
        decisions.pop_back();
        undo(last.mark);
        checked = last.checked;
        set(last.candidate, State::dropped);
      }
    }
    return true;
  }

  std::span<const Candidate> candidates_;
  std::span<const int> capacities_;
  Cancellation cancellation_;
  std::vector<std::array<std::vector<Index>, 2>> corners_;  ///< Those that leave each, and those that arrive.
  std::vector<State> states_;
  std::vector<Index> trail_;  ///< The candidates in the order in which they were decided.
  /// Each corner of the solid takes a few. A search that needs many more is lost among blends that are far too large.
  std::ptrdiff_t backtracks_left_ = 8000 + std::ssize(candidates_);
  Index dead_end_ = no_index;
  std::deque<Index> pending_;  ///< Corners. Taking the oldest first finds a dead end near its cause.
};

}  // namespace

Closure closure_of(std::span<const Candidate> candidates, std::span<const int> capacities, Cancellation cancellation) {
  return Search(candidates, capacities, cancellation).run();
}

}  // namespace tenon::blending
