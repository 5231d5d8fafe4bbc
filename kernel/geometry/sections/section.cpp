#include "kernel/geometry/sections/section.hpp"

#include <tuple>

#include "kernel/base/support/overloaded.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/sections/conics.hpp"
#include "kernel/geometry/sections/crossings.hpp"
#include "kernel/geometry/sections/elbow.hpp"
#include "kernel/geometry/sections/free_section.hpp"
#include "kernel/geometry/sections/trace.hpp"

namespace tenon::sections {
namespace {

/// The kinds, as the special positions below ask for them. A free form comes first. Of two turned surfaces, the
/// meridians of the earlier are followed: straight ones are best, and thin surfaces next.
enum class Role { free_form, cylinder, cone, torus, sphere, plane };

Role role_of(const Surface& surface) {
  return surface.visit(Overloaded{
      [](const surfaces::Plane&) { return Role::plane; }, [](const surfaces::FreeForm&) { return Role::free_form; },
      [](const surfaces::Cylinder&) { return Role::cylinder; }, [](const surfaces::Cone&) { return Role::cone; },
      [](const surfaces::Sphere&) { return Role::sphere; }, [](const surfaces::Torus&) { return Role::torus; }});
}

/// Tries the special positions of two surfaces in turn. The first is curved, and no sphere unless the second is one
/// too or is flat.
class SpecialPositions {
 public:
  SpecialPositions(const Surface& first, const Surface& second, const Box& region, double tolerance)
      : first_(first), second_(second), region_(region), tolerance_(tolerance), reach_(length(region.size()) / 2) {}

  Section run() && {
    if (role_of(first_) == Role::sphere) {
      const Vector3 axis = second_.is_flat() ? second_.z : second_.origin - first_.origin;
      if (axis == Vector3{}) return {};
      first_ = reframed(first_, unit(axis), perpendicular(axis));
      add_parallels();
    } else if (are_coaxial()) {
      add_parallels();
    } else if (share_meridians()) {
      add_meridians();
    } else if (first_.is_turned_line() && second_.is_flat()) {
      if (const std::optional<Span> conic = conic_section(first_, second_, region_, tolerance_))
        section_.spans = {*conic};
    } else if (!first_.is_turned_line() || !second_.is_turned_line() || !add_plane_sections()) {
      return traced_section(first_, second_, region_, tolerance_);
    }
    return std::move(section_);
  }

 private:
  bool is_small(double angle) const { return std::abs(angle) * margins::pair * reach_ <= tolerance_; }
  bool have_parallel_axes() const { return is_small(length(cross(first_.z, second_.z))); }
  bool is_on_axis(Point3 point) const { return length(cross(first_.z, point - first_.origin)) <= tolerance_; }

  bool are_coaxial() const {
    if (role_of(second_) == Role::sphere) return is_on_axis(second_.origin);
    if (!have_parallel_axes()) return false;
    const double along = second_.is_turned_line() ? dot(region_.centre() - second_.origin, second_.z) : 0;
    return second_.is_flat() || is_on_axis(second_.origin + along * second_.z);
  }

  /// Whether a meridian of the first that meets the second lies in it.
  bool share_meridians() const {
    const bool along_axis = second_.is_flat() && is_small(dot(first_.z, second_.z));
    const bool through_origin = second_.is_flat() && std::abs(second_.height(first_.origin)) <= tolerance_;
    if (role_of(first_) == Role::torus) return along_axis && through_origin;
    if (role_of(first_) == Role::cylinder)
      return along_axis || (role_of(second_) == role_of(first_) && have_parallel_axes());
    return through_origin ||
           (role_of(second_) == role_of(first_) && distance(first_.origin, second_.origin) <= tolerance_);
  }

  /// Turns the places where one meridian meets the other surface about the common axis.
  void add_parallels() {
    const Span span = meridian_span(first_, 0, region_);
    for (const Crossing& place : crossings(span, second_, tolerance_).places) {
      const Vector3 offset = span.curve.point(place.t) - first_.origin;
      const double radius = role_of(first_) == Role::cylinder ? first_.radius() : dot(offset, first_.x);
      Point3 centre = first_.origin + dot(offset, first_.z) * first_.z;
      if (second_.is_flat()) centre = centre - second_.height(centre) * second_.z;
      if (radius > margins::pair * tolerance_) {
        section_.spans.push_back({circle_about(centre, first_.z, radius * first_.x), 0, full_turn});
      } else if (radius > -margins::pair * tolerance_) {
        section_.junctions.push_back(centre);
      }
    }
  }

  void add_meridians() {
    const double middle = dot(region_.centre() - first_.origin, first_.z);
    const double v = role_of(first_) == Role::cone ? std::abs(middle) + reach_ : first_.is_turned_line() ? middle : 0;
    for (const Crossing& place :
         crossings({first_.parallel(v), odd_angle, odd_angle + full_turn}, second_, tolerance_).places) {
      section_.spans.push_back(on_own_sheet(first_, meridian_span(first_, place.t, region_)));
    }
  }

  bool add_plane_sections() {
    const std::vector<Surface> planes = common_planes(first_, second_, region_, tolerance_);
    for (const Surface& plane : planes) {
      const Section part = section_of(first_, plane, region_, tolerance_);
      section_.spans.insert(section_.spans.end(), part.spans.begin(), part.spans.end());
    }
    if (planes.size() < 2) return !planes.empty();
    if (const std::optional<Span> line = line_between(planes[0], planes[1], grown(region_, reach_))) {
      for (const Crossing& place : crossings(*line, first_, tolerance_).places)
        section_.junctions.push_back(line->curve.point(place.t));
    }
    return true;
  }

  Surface first_;
  const Surface& second_;
  const Box& region_;
  double tolerance_, reach_;
  Section section_;
};

auto rank(const Surface& surface) { return std::pair(role_of(surface), surface.radius()); }

}  // namespace

Section section_of(const Surface& first, const Surface& second, const Box& region, double tolerance) {
  if (rank(second) < rank(first)) return section_of(second, first, region, tolerance);
  if (role_of(first) == Role::free_form) return free_section(first, second, region, tolerance);
  if (first.is_flat()) {
    const std::optional<Span> line = line_between(first, second, region);
    return line ? Section{{*line}} : Section{};
  }
  if (std::optional<Section> elbow = elbow_section(first, second, region, tolerance)) return std::move(*elbow);
  // Such a section runs along a meridian of the bend, but across those of the pipe.
  if (leaves_tangentially(first, second, margins::box * tolerance))
    return SpecialPositions(second, first, region, tolerance).run();
  return SpecialPositions(first, second, region, tolerance).run();
}

}  // namespace tenon::sections
