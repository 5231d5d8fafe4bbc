#include "kernel/base/support/largest_fit.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/base/tolerances/modelling.hpp"

namespace tenon {

double least_advice(double size, const Box& box) {
  constexpr double share_of_size = 1.0 / 16;
  return std::min(tolerances::least_advised_size * length(box.size()), share_of_size * size);
}

std::optional<double> largest_fit(double size, double least, const std::function<bool(double)>& fits, int digits) {
  double low = size, high = size;
  do {
    if (low <= least) return std::nullopt;
    high = low;
    low = std::max(low / 2, least);
  } while (!fits(low));
  const double unit = std::pow(10.0, std::floor(std::log10(low)) - (digits - 1));
  double fitting = std::floor(low / unit),
         failing = std::ceil(std::min(high, size * (1 - tolerances::rounding_in_message)) / unit);
  while (failing - fitting > 1) {
    const double middle = std::floor((fitting + failing) / 2);
    (fits(middle * unit) ? fitting : failing) = middle;
  }
  return fitting * unit;
}

}  // namespace tenon
