#pragma once

#include <cstdint>

#include "io/step/entities.hpp"
#include "kernel/boundary/brep/brep.hpp"

namespace tenon::step {

/// The part of a free form that a face needs, as it is written: a surface of extrusion or of revolution if it is one of
/// a plain curve, and otherwise a B-spline. B-splines have the kernel's own coordinates, and stray by less than any
/// reader can tell. One that came from a file is written as it came.
class FreeSurface {
 public:
  FreeSurface(const Brep& brep, FaceId face);

  Reference write(Entities& entities) const;

  /// The written u is greater by the first, and the written v by the factor that is the second.
  double u_shift() const { return u_shift_; }
  double v_scale() const { return form_ == Form::extrusion ? length(rise_) : 1; }
  /// Of the face, in the kernel's coordinates.
  Uv middle() const { return {(window_.u.from + window_.u.to) / 2, (window_.v.from + window_.v.to) / 2}; }

 private:
  enum class Form : std::uint8_t { extrusion, revolution, b_spline };

  template <typename Place>
  bool agrees_with(const Place& place) const;

  const Tiling& tiling_;
  Window window_;
  double accuracy_;
  Form form_ = Form::b_spline;
  double u_shift_ = 0;
  Vector3 rise_;   ///< Of an extrusion, for each unit of v.
  Span parallel_;  ///< At v = 0 on an extrusion, and otherwise in the middle.
};

}  // namespace tenon::step
