#include "kernel/boundary/measures/moments.hpp"

#include <array>
#include <optional>
#include <utility>

#include "kernel/base/support/parallel.hpp"
#include "kernel/boundary/measures/quadrature.hpp"
#include "kernel/boundary/measures/strips.hpp"

namespace tenon {
namespace {

void add_triangle(Moments& sum, Vector3 a, Vector3 b, Vector3 c, Vector3 outward) {
  const Vector3 third = cross(b - a, c - a) / 6;
  for (const Vector3 middle : {(a + b) / 2, (b + c) / 2, (c + a) / 2}) {
    add_element(sum, middle, third, dot(third, outward));
  }
}

/// A fan of thin triangles from the loop's first point.
Moments flat_moments(Vector3 outward, std::span<const Span> loop, Point3 reference, Integrals wanted) {
  Moments sum;
  const Vector3 hub = loop.front().point(0) - reference;
  Point3 reached = loop.back().point(1);
  for (const Span& span : loop) {
    // Edges meet only within their tolerance, and the triangle over that gap is as long as any other.
    add_triangle(sum, hub, std::exchange(reached, span.point(1)) - reference, span.point(0) - reference, outward);
    if (span.curve.kind == CurveKind::line) {
      add_triangle(sum, hub, span.point(0) - reference, span.point(1) - reference, outward);
      continue;
    }
    if (const Curve& arc = span.curve; arc.is_periodic() && wanted == Integrals::area_and_volume) {
      const Vector3 twice = cross(arc.origin - reference - hub, span.point(1) - span.point(0)) +
                            (span.to - span.from) * cross(arc.a, arc.b);
      add_element(sum, hub, twice / 2, dot(twice, outward) / 2);
      continue;
    }
    const std::vector<double> steps = gentle_steps(span);
    for (std::size_t step = 1; step < steps.size(); ++step) {
      const double width = steps[step] - steps[step - 1];
      for (const GaussNode& along : gauss8) {
        const Motion motion = span.curve.motion(steps[step - 1] + along.share * width);
        const Vector3 spoke = motion.point - reference - hub;
        const Vector3 swept = std::copysign(along.weight * width, span.to - span.from) * cross(spoke, motion.velocity);
        for (const GaussNode& out : gauss3) {
          const Vector3 normal = out.weight * out.share * swept;
          add_element(sum, hub + out.share * spoke, normal, dot(normal, outward));
        }
      }
    }
  }
  return sum;
}

}  // namespace

Moments& Moments::operator+=(const Moments& other) {
  area += other.area;
  volume += other.volume;
  first_of_area += other.first_of_area;
  first += other.first;
  squares += other.squares;
  products += other.products;
  return *this;
}

Moments loop_moments(const Surface& surface, bool reversed, std::span<const Span> loop, Point3 reference,
                     Integrals wanted, double roughness) {
  if (surface.is_flat()) return flat_moments(reversed ? -surface.z : surface.z, loop, reference, wanted);
  return strip_moments(surface, reversed, loop, reference, wanted, roughness);
}

Moments loop_moments(const Brep& brep, LoopId loop, Point3 reference, Integrals wanted) {
  const Face& face = brep[brep[loop].face];
  bool is_polygon = face.surface.is_flat();
  brep.each_coedge(loop, [&](CoedgeId coedge) { is_polygon = is_polygon && !brep[brep[coedge].edge].curve; });
  if (!is_polygon) {
    std::vector<Span> spans;
    double roughness = 0;
    brep.each_coedge(loop, [&](CoedgeId coedge) {
      spans.push_back(brep.span(coedge));
      roughness = std::clamp(brep.tolerance_of(brep[coedge].edge), roughness, brep.roughness);
    });
    return loop_moments(face.surface, face.reversed, spans, reference, wanted, roughness);
  }
  Moments sum;
  const auto place = [&](VertexId vertex) { return brep[vertex].point - reference; };
  const Vector3 hub = place(brep.start(brep[loop].first));
  const Vector3 outward = face.reversed ? -face.surface.z : face.surface.z;
  brep.each_coedge(loop, [&](CoedgeId coedge) {
    add_triangle(sum, hub, place(brep.start(coedge)), place(brep.end(coedge)), outward);
  });
  return sum;
}

std::vector<Moments> all_loop_moments(const Brep& brep, Integrals wanted) {
  std::vector<Moments> moments(brep.loops.size());
  // A loop on a free form has no closed form, and is a task of its own.
  constexpr std::size_t plain_loops_in_a_task = 256;
  const auto weight = [&](std::size_t loop) {
    return brep[brep.loops[loop].face].surface.tiling() != nullptr ? plain_loops_in_a_task : 1;
  };
  parallel_by_weight(moments.size(), plain_loops_in_a_task, weight, [&](std::size_t loop) {
    moments[loop] = loop_moments(brep, LoopId(loop), brep.vertices.front().point, wanted);
  });
  return moments;
}

}  // namespace tenon
