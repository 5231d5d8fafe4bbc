#include "kernel/analytic/sections/elbow.hpp"

#include "kernel/analytic/sections/events.hpp"
#include "kernel/curves/spline.hpp"

// With x towards the pipe's axis and ρ the distance from the bend's, the surfaces meet where (ρ − R)² = (x − R)².
// So either ρ = x, which is the meridian, or ρ + x = 2R, which is a loop that crosses it at the top and the bottom.

namespace tenon::analytic {
namespace {

Point3 foot_on_axis(const Chart& pipe, Point3 point) { return pipe.origin + dot(point - pipe.origin, pipe.z) * pipe.z; }

/// How far the loop reaches along the pipe, each way.
double loop_reach(const Chart& bend) { return 2 * std::sqrt(bend.major * bend.radius); }

/// The half of the loop that begins at the top for the angle 0, and at the bottom for π.
Span half_loop(const Chart& bend, Vector3 outward, double start) {
  constexpr int piece_count = 12;  // Enough for the precision of a double.
  const Vector3 along = loop_reach(bend) * cross(bend.z, outward);
  std::vector<SplinePiece> pieces;
  for (int piece = 0; piece < piece_count; ++piece) {
    PieceSamples samples;
    for (std::size_t node = 0; node < samples.size(); ++node) {
      const double angle = start + pi * (piece + piece_node(node)) / piece_count;
      const double sine = std::sin(angle);
      const double height = bend.radius * std::cos(angle) * std::sqrt(1 + sine * sine);
      samples[node] = bend.origin + (bend.major - bend.radius * sine * sine) * outward + sine * along + height * bend.z;
    }
    pieces.push_back(interpolated(samples));
  }
  return spline_span(std::move(pieces));
}

}  // namespace

bool leaves_tangentially(const Chart& pipe, const Chart& bend, double tolerance) {
  if (pipe.kind != SurfaceKind::cylinder || bend.kind != SurfaceKind::torus) return false;
  const Point3 nearest = foot_on_axis(pipe, bend.origin);
  return std::abs(pipe.radius - bend.radius) <= tolerance &&
         std::abs(dot(nearest - bend.origin, bend.z)) <= tolerance &&
         std::abs(distance(nearest, bend.origin) - std::abs(bend.major)) <= tolerance;
}

std::optional<Section> elbow_section(const Chart& pipe, const Chart& bend, const Box& region, double tolerance) {
  if (bend.major <= 0 || !leaves_tangentially(pipe, bend, tolerance) ||
      std::abs(dot(pipe.z, bend.z)) * loop_reach(bend) > tolerance)
    return std::nullopt;
  const double u = bend.coordinates(foot_on_axis(pipe, bend.origin)).u;
  Section section{{on_own_sheet(bend, meridian_span(bend, u, region))}};
  for (const double start : {0.0, pi}) {
    section.spans.push_back(half_loop(bend, bend.radial(u), start));
    section.junctions.push_back(section.spans.back().point(0));
  }
  return section;
}

}  // namespace tenon::analytic
