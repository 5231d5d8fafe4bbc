#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "kernel/geometry/surfaces/surface.hpp"
#include "kernel/modelling/skins/tiled_fit.hpp"

// Fits that keep the plainest form which the function has. A parameter along which it runs on lines or on ellipses
// stays harmonic, so that an extrusion or a revolution has one term, and exact lines and circles as its isolines.
// Along any other parameter, tiles are halved until polynomials follow the function.

namespace tenon {

/// For a function that is smooth between the rising `stops`. Those of a periodic one span 2π.
Knotting knotting_at(std::vector<double> stops, bool is_periodic);

/// Within the distance `accuracy`. Nothing if the function is too rough for that.
std::optional<Track> plainest_track(const std::function<Vector3(double)>& function, Knotting knotting, double accuracy);

/// Likewise. Its coordinates need not be the function's, and its normal may point either way.
std::optional<Surface> plainest_surface(const std::function<Point3(double, double)>& function,
                                        std::array<Knotting, 2> knottings, double accuracy);

/// base(s) + t · rise(s).
Chart ruled_chart(Track base, Track rise);

}  // namespace tenon
