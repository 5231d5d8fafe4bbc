#pragma once

#include <optional>
#include <span>
#include <vector>

#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/surfaces/parametrisation.hpp"
#include "kernel/modelling/offsets/layer.hpp"

namespace tenon::editing {

/// The windows of a face's surface on which slabs make its lips. They reach past the face, so far that the slabs come
/// out through the opening and cross it cleanly.
struct LipWindows {
  std::vector<Window> parts;
  bool hold_face = false;  ///< They cover the face too, which then needs no slab of its own.
  Window whole;            ///< Around the parts and the face.
};

/// Nothing if the surface bends away before its slab has reached an opening, or if a slab would cover a hole.
std::optional<LipWindows> lip_windows(const Layer& layer, const TrimmedFace& face, std::span<const CoedgeId> lips);

/// These faces, and the free-form walls that can have no lip at one of them. That is settled on the true surfaces, so
/// that the facets of a wall all end in the same way as it does.
Openings openings_at(const Brep& brep, std::vector<FaceId> faces, double thickness);

/// A lip that had to be longer, beside a gap of so many degrees, would no longer be a continuation of its wall.
double longest_lip(const Layer& layer, double degrees);

/// Whether the window holds a whole period of the coordinate that is constant on `iso`.
bool goes_all_round(const Surface& surface, const Window& window, Iso iso);

}  // namespace tenon::editing
