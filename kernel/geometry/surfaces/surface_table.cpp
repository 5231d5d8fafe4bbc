#include "kernel/geometry/surfaces/surface_table.hpp"

namespace tenon {

SurfaceTable::SurfaceTable(double resolution, double extent)
    : extent_(extent), planes_(resolution, extent), curved_(resolution) {}

SignedSurface SurfaceTable::intern(const Surface& surface) {
  const auto next = static_cast<Index>(surfaces_.size());
  if (surface.is_flat()) {
    const SignedPlane plane = planes_.intern({surface.z, dot(surface.z, as_vector(surface.origin))});
    if (plane.index == index_of_plane_.size()) {
      index_of_plane_.push_back(next);
      const Vector3 normal = planes_[plane.index].normal;
      surfaces_.push_back(flat_surface(surface.origin, normal));
    }
    return {index_of_plane_[plane.index], plane.flipped};
  }
  if (surface.tiling() != nullptr) {
    const auto [known, is_new] = index_of_free_form_.try_emplace(surface.tiling(), next);
    if (is_new) surfaces_.push_back(surface);
    return {known->second};
  }

  const Fingerprint print = surface.fingerprint();
  const auto key_with = [&](Vector3 axis) {
    const Vector3 place = as_vector(print.place) / extent_;
    const auto [first, second, third] = print.lengths;
    return NearTable<key_size>::Key{static_cast<double>(surface.kind_number()),
                                    axis.x,
                                    axis.y,
                                    axis.z,
                                    place.x,
                                    place.y,
                                    place.z,
                                    first / extent_,
                                    second / extent_,
                                    third / extent_,
                                    print.angle};
  };
  Index found = curved_.find(key_with(print.axis));
  if (found == no_index && !print.is_directed) found = curved_.find(key_with(-print.axis));
  if (found != no_index) return {index_of_curved_[found]};
  curved_.add(key_with(print.axis));
  index_of_curved_.push_back(next);
  surfaces_.push_back(surface);
  return {next};
}

}  // namespace tenon
