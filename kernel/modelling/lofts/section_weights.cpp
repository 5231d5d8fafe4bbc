#include "kernel/modelling/lofts/section_weights.hpp"

#include "kernel/modelling/skins/arc_length.hpp"

namespace tenon {
namespace {

/// The second derivatives of the spline through three or more values.
std::vector<double> spline_bends(const std::vector<double>& places, const std::vector<double>& values) {
  const std::size_t last = places.size() - 1;
  const auto step = [&](std::size_t from) { return places[from + 1] - places[from]; };
  const auto slope = [&](std::size_t from) { return (values[from + 1] - values[from]) / step(from); };
  if (last == 2) return std::vector<double>(3, 2 * (slope(1) - slope(0)) / (step(0) + step(1)));
  // A tridiagonal system for the inner places, after those at the ends are put in terms of their two neighbours.
  std::vector<double> below(last), diagonal(last), above(last), bends(last + 1);
  for (std::size_t row = 1; row < last; ++row) {
    below[row] = step(row - 1);
    above[row] = step(row);
    diagonal[row] = 2 * (below[row] + above[row]);
    bends[row] = 6 * (slope(row) - slope(row - 1));
  }
  const double head = step(0) / step(1), tail = step(last - 1) / step(last - 2);
  diagonal[1] += step(0) * (1 + head);
  above[1] -= step(0) * head;
  diagonal[last - 1] += step(last - 1) * (1 + tail);
  below[last - 1] -= step(last - 1) * tail;
  for (std::size_t row = 2; row < last; ++row) {
    const double factor = below[row] / diagonal[row - 1];
    diagonal[row] -= factor * above[row - 1];
    bends[row] -= factor * bends[row - 1];
  }
  for (std::size_t row = last - 1; row > 0; --row)
    bends[row] = (bends[row] - above[row] * bends[row + 1]) / diagonal[row];
  bends[0] = bends[1] + head * (bends[1] - bends[2]);
  bends[last] = bends[last - 1] + tail * (bends[last - 1] - bends[last - 2]);
  return bends;
}

}  // namespace

SectionWeights::SectionWeights(std::vector<double> places, bool smooth) : places_(std::move(places)) {
  for (std::size_t section = 0; smooth && places_.size() > 2 && section < places_.size(); ++section) {
    std::vector<double> values(places_.size());
    values[section] = 1;
    bends_.push_back(spline_bends(places_, values));
  }
}

std::vector<double> SectionWeights::at(double place) const {
  const std::size_t low = stretch_at(places_, place);
  const double step = places_[low + 1] - places_[low], done = (place - places_[low]) / step, left = 1 - done;
  std::vector<double> weights(places_.size());
  weights[low] = left;
  weights[low + 1] = done;
  for (std::size_t section = 0; section < bends_.size(); ++section) {
    weights[section] -=
        step * step * done * left * ((1 + left) * bends_[section][low] + (1 + done) * bends_[section][low + 1]) / 6;
  }
  return weights;
}

}  // namespace tenon
