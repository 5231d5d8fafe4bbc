#pragma once

#include <functional>
#include <vector>

#include "kernel/geometry/surfaces/chart.hpp"
#include "kernel/geometry/surfaces/surface_kind.hpp"

namespace tenon {

/// A rectangle of a chart, with the coordinates that every surface has: if it closes on itself in one direction only,
/// that is u; its poles are lines of constant v; a lone pole is the south one, and two lie on either side of v = 0.
///
/// An `Iso` names the coordinate that is constant on such a line, so `Iso::meridian` stands for u.
class Parametrisation {
 public:
  /// The normal is the cross product of the derivatives by s and by t, or the opposite if `is_flipped`.
  Parametrisation(Chart chart, Interval s, Interval t, bool is_flipped);

  SecondJet at(Uv at) const;
  /// The same for many points of one meridian. That is quicker where the meridian is a section of the chart.
  std::function<SecondJet(double)> along_meridian(double u) const;

  const Chart& chart() const { return chart_; }
  const Domain& domain() const { return domain_; }
  bool closes(Iso iso) const { return iso == Iso::meridian ? domain_.closes_in_u : domain_.closes_in_v; }
  /// The rectangle that was asked for, or a whole period.
  const Window& core() const { return core_; }
  /// The same with a margin where there is room. In that, sections run on past the edges of faces, as they do on the
  /// surfaces that have no end.
  const Window& extent() const { return extent_; }
  /// As far as its tracks are defined, up to the poles.
  Window utmost() const;
  /// The largest coordinate of its points, roughly.
  double scale() const { return scale_; }

  /// The chart's parameter that gives a coordinate.
  Chart::Way way_of(Iso iso) const {
    return (iso == Iso::meridian) != is_transposed_ ? Chart::Way::section : Chart::Way::path;
  }
  Window window_of(Interval s, Interval t) const;
  /// The coordinate for a value of its parameter, and the way back.
  double coordinate_at(Iso iso, double parameter) const { return scale_of(iso).coordinate(parameter); }
  Interval parameters(Chart::Way way, const Window& window) const;

  /// The ends of a range of a coordinate, and between them the values that part it into plain stretches.
  std::vector<double> breaks(Iso iso, Interval range) const;
  /// The rising values inside a range at which it is not smooth.
  std::vector<double> joints(Iso iso, Interval range) const;

  /// Over a rising range of the other coordinate. It runs forward, the way that this grows.
  Span isoline(Iso iso, double constant, Interval range) const;

  /// Another rectangle of the same chart, with the same normal.
  Parametrisation over(const Window& window) const;
  /// Under any affine map. The side that the normal points to stays that side.
  Parametrisation image(const Transform& map) const;

 private:
  /// A coordinate is `sign` times its parameter less `shift`.
  struct Scale {
    double sign = 1, shift = 0;

    double coordinate(double parameter) const { return sign * (parameter - shift); }
    double parameter(double coordinate) const { return sign * coordinate + shift; }
    Interval coordinates(Interval range) const;
    Interval parameters(Interval range) const;
  };

  const Scale& scale_of(Iso iso) const { return iso == Iso::meridian ? u_ : v_; }
  SecondJet in_coordinates(SecondJet jet) const;
  bool is_periodic(Iso iso) const;
  double margin_beyond(Iso iso, double side, double way) const;

  Chart chart_;
  bool is_flipped_ = false;
  bool is_transposed_ = false;  ///< u follows t, and v follows s.
  Scale u_, v_;
  Domain domain_;
  Window core_, extent_;
  double scale_ = 0;
};

constexpr Iso other(Iso iso) { return iso == Iso::meridian ? Iso::parallel : Iso::meridian; }
constexpr double& coordinate(Uv& at, Iso iso) { return iso == Iso::meridian ? at.u : at.v; }
constexpr double coordinate(const Uv& at, Iso iso) { return iso == Iso::meridian ? at.u : at.v; }
constexpr Interval& range_of(Window& window, Iso iso) { return iso == Iso::meridian ? window.u : window.v; }
constexpr Interval range_of(const Window& window, Iso iso) { return iso == Iso::meridian ? window.u : window.v; }
/// The point of an isoline at which the other coordinate is `along`.
constexpr Uv on_isoline(Iso iso, double constant, double along) {
  return iso == Iso::meridian ? Uv{constant, along} : Uv{along, constant};
}
constexpr std::array<Iso, 2> both_isos{Iso::meridian, Iso::parallel};

}  // namespace tenon
