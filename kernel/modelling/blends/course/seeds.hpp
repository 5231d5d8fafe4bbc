#pragma once

#include <optional>
#include <vector>

#include "kernel/modelling/blends/course/borders.hpp"

namespace tenon::blending {

/// A place from which a blend may be followed.
struct Seed {
  Rolling rolling;
  Station station;
  bool is_on_faces = false;  ///< Both contacts lie on the faces of its edge, and not only on their surfaces.
};

/// Some along an edge, the most central first. There are none where its faces curve too tightly.
std::vector<Seed> seeds_beside(const Course& course, const Chosen& chosen);

/// The seed on what really lies under its contacts: a smooth neighbour of the face, a blend that it gives way to, or
/// the brink. Beyond another chosen edge a contact stays, since the two blends will trim each other. Nothing if the
/// blend has no hold.
std::optional<Seed> reseated(const Course& course, const Borders& borders, const Rules& rules, const Chosen& chosen,
                             Seed seed);

}  // namespace tenon::blending
