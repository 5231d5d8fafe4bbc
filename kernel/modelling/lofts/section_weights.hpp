#pragma once

#include <vector>

namespace tenon {

/// How much each section of a loft counts at a place along it. At its own place a section alone does.
class SectionWeights {
 public:
  /// The places rise. A `smooth` blend is the cubic spline whose first two and last two pieces are each one cubic (de
  /// Boor's not-a-knot rule), so it follows any cubic exactly. Any other is straight from section to section.
  SectionWeights(std::vector<double> places, bool smooth);

  const std::vector<double>& places() const { return places_; }
  bool is_smooth() const { return !bends_.empty(); }

  /// They add up to 1.
  std::vector<double> at(double place) const;

 private:
  std::vector<double> places_;
  std::vector<std::vector<double>> bends_;  ///< For each section, its weight's second derivative at each place.
};

}  // namespace tenon
