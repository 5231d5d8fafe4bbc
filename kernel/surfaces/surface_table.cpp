#include "kernel/surfaces/surface_table.hpp"

namespace tenon {

SurfaceTable::SurfaceTable(double resolution, double extent)
    : extent_(extent), planes_(resolution, extent), curved_(resolution) {}

SignedSurface SurfaceTable::intern(const Chart& surface) {
  const auto next = static_cast<Index>(surfaces_.size());
  if (surface.is_flat()) {
    const SignedPlane plane = planes_.intern({surface.z, dot(surface.z, as_vector(surface.origin))});
    if (plane.index == index_of_plane_.size()) {
      index_of_plane_.push_back(next);
      const Vector3 normal = planes_[plane.index].normal;
      surfaces_.push_back(reframed({.origin = surface.origin}, normal, perpendicular(normal)));
    }
    return {index_of_plane_[plane.index], plane.flipped};
  }
  const Vector3 axis = surface.kind == SurfaceKind::sphere ? Vector3{} : surface.z;
  Index found = curved_.find(key_of(surface, axis));
  if (found == no_index && surface.kind != SurfaceKind::cone) found = curved_.find(key_of(surface, -axis));
  if (found != no_index) return {index_of_curved_[found]};
  curved_.add(key_of(surface, axis));
  index_of_curved_.push_back(next);
  surfaces_.push_back(surface);
  return {next};
}

SurfaceTable::Key SurfaceTable::key_of(const Chart& surface, Vector3 axis) const {
  Vector3 place = as_vector(surface.origin);
  double size = surface.radius;
  if (surface.is_ruled()) {
    // The apex of a slender cone is far away and uncertain, so it is known by its axis and its width near the origin.
    place = place - dot(place, axis) * axis;
    size = surface.height(as_point(place));
  }
  const double shape = surface.kind == SurfaceKind::cone ? std::atan(surface.slope) : surface.major / extent_;
  return {static_cast<double>(surface.kind),
          axis.x,
          axis.y,
          axis.z,
          place.x / extent_,
          place.y / extent_,
          place.z / extent_,
          size / extent_,
          shape};
}

}  // namespace tenon
