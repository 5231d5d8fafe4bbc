#include "io/step/reading/b_splines.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace tenon::step {
namespace {

/// Where a curve or a surface keeps its attributes, be it a simple instance or a complex one.
class SplineAttributes {
 public:
  /// `noun` is "CURVE" or "SURFACE", which has one or two `ways`.
  SplineAttributes(const Entity& entity, const std::string& noun, std::size_t ways)
      : entity_(entity),
        noun_(noun),
        ways_(ways),
        base_(entity.is_complex() ? entity.required("B_SPLINE_" + noun) : entity),
        first_(entity.is_complex() ? 0 : 1),
        weights_(entity.as("RATIONAL_B_SPLINE_" + noun)) {}

  Attribute controls() const { return base_[first_ + ways_]; }
  std::optional<Attribute> weights() const {
    return weights_ ? std::optional((*weights_)[weights_->size() - 1]) : std::nullopt;
  }

  SplineBasis basis(std::size_t way, std::size_t count) const {
    SplineBasis basis{base_[first_ + way].whole(1, SplineBasis::highest_degree)};
    if (count <= basis.degree) base_.reject("has too few control points for its degree");
    const std::optional<Entity> listed = entity_.as("B_SPLINE_" + noun_ + "_WITH_KNOTS");
    basis.knots = listed ? listed_knots(*listed, way, basis.degree, count) : implied_knots(basis.degree, count);
    if (basis.knots.size() != count + basis.degree + 1) base_.reject("has knots that do not suit its control points");
    const double width = basis.range().to - basis.range().from;
    if (!std::ranges::is_sorted(basis.knots) || !(width > 0) ||
        !std::isfinite(basis.knots.back() - basis.knots.front()))
      base_.reject("has knots that do not rise");
    // Knots that all but repeat would give derivatives that are rounding error.
    for (std::size_t knot = 1; knot < basis.knots.size(); ++knot) {
      if (basis.knots[knot] - basis.knots[knot - 1] < resolutions::script * width)
        basis.knots[knot] = basis.knots[knot - 1];
    }
    return basis;
  }

  WeightedPoint control(const Attribute& point, const std::optional<Attribute>& weight, const Units& units) const {
    constexpr double heaviest = 1 / resolutions::script;
    const double size = weight ? weight->number() : 1;
    if (!(size > 1 / heaviest && size < heaviest)) base_.reject("has a weight that is not positive, or out of bounds");
    return WeightedPoint::at(units.point(point.entity()), size);
  }

 private:
  /// The multiplicities and the knots come last, but for one word.
  std::vector<double> listed_knots(const Entity& listed, std::size_t way, std::size_t degree, std::size_t count) const {
    const Attribute repeats = listed[listed.size() - 1 - 2 * ways_ + way],
                    values = listed[listed.size() - 1 - ways_ + way];
    std::vector<double> knots;
    for (std::size_t knot = 0; knot < values.size() && knots.size() <= count + degree + 1; ++knot)
      knots.insert(knots.end(), repeats[knot].whole(1, degree + 1), values[knot].number());
    return knots;
  }

  std::vector<double> implied_knots(std::size_t degree, std::size_t count) const {
    const bool is_uniform = entity_.is("UNIFORM_" + noun_), is_bezier = entity_.is("BEZIER_" + noun_);
    std::vector<double> knots;
    for (std::size_t knot = 0; knot <= count + degree; ++knot) {
      const std::size_t step = is_uniform ? knot : std::clamp(knot, degree, count);
      const std::size_t piece = (step - 1) / degree;
      knots.push_back(static_cast<double>(is_bezier ? piece : step));
    }
    return knots;
  }

  Entity entity_;
  std::string noun_;
  std::size_t ways_;
  Entity base_;
  std::size_t first_;
  std::optional<Entity> weights_;
};

std::optional<Attribute> item_of(const std::optional<Attribute>& list, std::size_t position) {
  return list ? std::optional((*list)[position]) : std::nullopt;
}

}  // namespace

bool is_b_spline_curve(const Entity& entity) {
  return entity.is_any(
      {"B_SPLINE_CURVE_WITH_KNOTS", "B_SPLINE_CURVE", "BEZIER_CURVE", "UNIFORM_CURVE", "QUASI_UNIFORM_CURVE"});
}

Span b_spline_curve_of(const Entity& entity, const Units& units) {
  const SplineAttributes spline(entity, "CURVE", 1);
  const Attribute points = spline.controls();
  std::vector<WeightedPoint> controls;
  for (std::size_t index = 0; index < points.size(); ++index)
    controls.push_back(spline.control(points[index], item_of(spline.weights(), index), units));
  return b_spline_span(spline.basis(0, controls.size()), controls);
}

bool is_b_spline_surface(const Entity& entity) {
  return entity.is_any({"B_SPLINE_SURFACE_WITH_KNOTS", "B_SPLINE_SURFACE", "BEZIER_SURFACE", "UNIFORM_SURFACE",
                        "QUASI_UNIFORM_SURFACE"});
}

ControlNet control_net_of(const Entity& entity, const Units& units) {
  const SplineAttributes spline(entity, "SURFACE", 2);
  const Attribute rows = spline.controls();
  const std::size_t columns = rows[0].size();
  constexpr std::size_t most_controls = 250'000;
  if (rows.size() * columns > most_controls)
    entity.leave_out("has more than 250000 control points, which is the limit");
  ControlNet net{{spline.basis(0, rows.size()), spline.basis(1, columns)}};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].size() != columns) entity.reject("has rows of control points that differ in length");
    const std::optional<Attribute> weights = item_of(spline.weights(), row);
    for (std::size_t column = 0; column < columns; ++column)
      net.controls.push_back(spline.control(rows[row][column], item_of(weights, column), units));
  }
  return net;
}

}  // namespace tenon::step
