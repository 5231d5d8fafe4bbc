#include <catch2/catch.hpp>

#include "kernel/boundary/measures/quadrature.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/true_measures.hpp"
#include "kernel/modelling/hulls/hull.hpp"
#include "kernel/modelling/lofts/loft.hpp"
#include "kernel/modelling/lofts/section_weights.hpp"
#include "kernel/modelling/offsets/thicken_skin.hpp"
#include "kernel/modelling/openscad/linear_extrude.hpp"
#include "kernel/modelling/skins/arc_length.hpp"
#include "kernel/modelling/sweeps/extrude.hpp"
#include "kernel/modelling/sweeps/helix.hpp"
#include "kernel/modelling/sweeps/leg_frames.hpp"
#include "kernel/modelling/sweeps/sweep.hpp"

// Skins are measured here on their own, without an evaluator.

using namespace tenon;

namespace {

const ConstructionContext for_brep{Purpose::exact, {}, {}};

Csg disc_profile(double radius, Point2 centre = {}) { return csg_of(Outline{{circle_contour(centre, radius)}}); }
Csg box_profile(double x, double y) { return csg_of(Outline{{rectangle_contour({-x / 2, -y / 2}, {x / 2, y / 2})}}); }
Csg oval_profile(double x, double y) { return transformed(disc_profile(1), scaling({x, y, 1})); }

std::vector<GaussNode> nodes_along(const Chart& chart, Chart::Way way, Interval range) {
  std::vector<double> breaks;
  for (const Track* track : chart.tracks(way)) track->add_breaks(range, breaks);
  const std::vector<double> stops = stops_within(range, breaks);
  std::vector<GaussNode> nodes;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    for (const auto [share, weight] : gauss8)
      nodes.push_back({std::lerp(stops[stop - 1], stops[stop], share), weight * (stops[stop] - stops[stop - 1])});
  }
  return nodes;
}

/// Each border of a wall is a point, lies on an edge, or is where the wall closes on itself.
void check_borders(const Skin& skin, const Skin::Wall& wall) {
  for (int border = 0; border < 4; ++border) {
    const auto at = [&](double along, double across) {
      if (border < 2) std::swap(along, across);
      return wall.chart.point(std::lerp(wall.s.from, wall.s.to, along), std::lerp(wall.t.from, wall.t.to, across));
    };
    const Point3 point = at(0.37, border % 2);
    const auto holds = [&](const Span& edge) { return distance(edge, point) < 1e-8; };
    if (distance(point, at(0.61, border % 2)) < 1e-8) continue;
    const auto count = std::ranges::count_if(skin.edges, holds);
    CHECK((count == 1 || (count == 0 && distance(at(0.37, 0), at(0.37, 1)) < 1e-8)));
  }
}

/// Also checks that it is closed, and that it keeps to its sag.
double volume_within(const shapes::Mesh& mesh) {
  REQUIRE(mesh.skin);
  const Vector3 way = odd_direction(3);
  double volume = 0, reach = -infinity;
  for (const Point3 point : mesh.boundary.points) reach = std::max(reach, dot(way, as_vector(point)));
  Vector3 opening;
  double excess = 0;
  for (const Skin::Wall& wall : mesh.skin->walls) {
    check_borders(*mesh.skin, wall);
    const std::vector<GaussNode> along = nodes_along(wall.chart, Chart::Way::path, wall.t);
    for (const GaussNode s : nodes_along(wall.chart, Chart::Way::section, wall.s)) {
      for (const GaussNode t : along) {
        const SecondJet jet = wall.chart.at(s.share, t.share);
        const Vector3 area = (wall.inward ? -1 : 1) * s.weight * t.weight * cross(jet.by_u, jet.by_v);
        opening += area;
        volume += dot(area, as_vector(jet.point)) / 3;
        excess = std::max(excess, dot(way, as_vector(jet.point)) - reach);
      }
    }
  }
  for (const Skin::Cap& cap : mesh.skin->caps) {
    const Vector3 normal = cross(cap.placement.x, cap.placement.y);
    const Vector3 area = std::copysign(true_area(cap.outline), dot(normal, cap.outward)) * normal;
    opening += area;
    volume += dot(area, as_vector(cap.placement.origin)) / 3;
  }
  CHECK(length(opening) < 1e-7);
  CHECK(excess <= mesh.skin->sag + 1e-9);
  return volume;
}

/// Of a union of skins that do not overlap.
void check_skins(const Csg& solid, double volume) {
  double sum = 0;
  for (const Primitive& primitive : solid.primitives) sum += volume_within(std::get<shapes::Mesh>(*primitive.shape));
  CHECK(sum == Approx(volume).epsilon(1e-9));
}

const Skin* skin_of(const Csg& solid) { return std::get<shapes::Mesh>(*solid.primitives.front().shape).skin.get(); }

}  // namespace

TEST_CASE("a twist keeps the volume, and a scale gives that of a prismatoid") {
  for (const double twist : {0.0, 130.0, -400.0}) {
    for (const Vector2 top : {Vector2{1, 1}, Vector2{0.5, 0.5}, Vector2{2, 0.25}, Vector2{0, 0}}) {
      if (twist == 0 && top == Vector2{1, 1}) continue;
      const double mean = (1 + (1 + top.x) * (1 + top.y) + top.x * top.y) / 6;
      check_skins(extrude(disc_profile(2, {3, 1}), ExtrudeOptions{5, twist, top}, for_brep), 20 * pi * mean);
      if (twist != 0) check_skins(extrude(box_profile(4, 2), ExtrudeOptions{5, twist, top}, for_brep), 40 * mean);
    }
  }
}

TEST_CASE("only a B-rep pays for a skin") {
  CHECK_FALSE(skin_of(extrude(box_profile(4, 2), ExtrudeOptions{5, 90}, {})));
  CHECK_FALSE(skin_of(sweep(disc_profile(1), Helix{5, 3, 2}, {})));
}

TEST_CASE("OpenSCAD's slices stand in for a twist unless they are meant to be seen") {
  const auto twisted = [](double degrees, int slices) {
    return extrude(box_profile(4, 2), LinearExtrude{{5, degrees}, {}, slices}, for_brep);
  };
  check_skins(twisted(90, 0), 40);
  check_skins(twisted(9, 3), 40);
  check_skins(twisted(360, 16), 40);
  CHECK_FALSE(skin_of(twisted(60, 2)));
  CHECK_FALSE(skin_of(twisted(720, 12)));
}

TEST_CASE("a helix has the volume of Pappus") {
  for (const bool left : {false, true}) {
    const Csg thread = sweep(box_profile(2, 1), Helix{5, 1.5, 3.3, left}, for_brep);
    check_skins(thread, 2 * full_turn * 5 * 3.3);
    CHECK(skin_of(thread)->walls.size() == 4);
    check_skins(sweep(disc_profile(1), Helix{5, 3, 2, left, false}, for_brep), pi * 2 * std::hypot(full_turn * 5, 3));
  }
  const Csg touching = sweep(box_profile(2, 1), Helix{5, 1, 2}, for_brep);
  CHECK(touching.primitives.size() == 4);
  check_skins(touching, 2 * full_turn * 5 * 2);
}

TEST_CASE("on a helix, a frame that does not spin falls behind the normal by the torsion") {
  const Span helix = fitted_spline(
      [](double t) {
        return Point3{3 * std::cos(t), 3 * std::sin(t), 4 * t};
      },
      {0, 5}, 1e-13);
  const Vector3 along{0, 0.6, 0.8}, inward{-1, 0, 0};
  const LegFrames frames(helix, {inward, cross(along, inward), along, {3, 0, 0}});
  const Transform last = frames.at(frames.path().range.to);
  const Vector3 normal{-std::cos(5.0), -std::sin(5.0), 0};
  const double torsion = 4.0 / 25, way = 25;
  CHECK(dot(normal, last.x) == Approx(std::cos(torsion * way)).margin(1e-10));
  CHECK(dot(normal, last.y) == Approx(std::sin(torsion * way)).margin(1e-10));
}

TEST_CASE("a centred profile sweeps its area times the length of a curve") {
  const Leg bent = bezier_leg({{0, 0, 0}, {0, 0, 20}, {17, 0, 20}, {17, 19, 41}});
  check_skins(sweep(box_profile(3, 2), Path{{bent}}, for_brep), 6 * length(bent.span));
  check_skins(sweep(oval_profile(2, 1), Path{{bent}}, for_brep), 2 * pi * length(bent.span));
  const Leg crossing = bezier_leg({{0, 0, 0}, {60, 40, 0}, {-30, 40, 0}, {30, 0, 0}});
  const Csg loop = sweep(disc_profile(1), Path{{crossing}}, for_brep);
  CHECK(loop.primitives.size() > 1);
  check_skins(loop, pi * length(crossing.span));
}

TEST_CASE("a loft of convex sections has their mixed areas") {
  const auto lofted = [](const Csg& low, const Csg& high) {
    return loft(std::array{low, high}, std::array{0.0, 6.0}, for_brep);
  };
  const Csg funnel = lofted(disc_profile(4), disc_profile(1, {5, 0}));
  check_skins(funnel, 2 * pi * (16 + 4 + 1));
  CHECK(skin_of(funnel)->walls.size() == 1);
  // Half-way up is half of the sum of the two, whose area Steiner's formula gives.
  check_skins(lofted(box_profile(8, 6), disc_profile(2)), 48 + (48 + 28 * 2 + 4 * pi) + 4 * pi);
  const double perimeter = 15.865439589290595;  // Of the ellipse with the half axes 3 and 2.
  check_skins(lofted(oval_profile(3, 2), disc_profile(1)), 6 * pi + (6 * pi + perimeter + pi) + pi);
  check_skins(lofted(oval_profile(3, 2), oval_profile(6, 4)), 2 * 6 * pi * (1 + 2 + 4));
}

TEST_CASE("the hull of level cones has planes and cones") {
  std::vector<Csg> cones;
  for (const Point3 corner : {Point3{0, 0, 0}, Point3{5, 0, 0}})
    cones.push_back(csg_of({shapes::Frustum{2, 0, 3}, {.origin = corner}}));
  check_skins(solid_hull(combined(Operation::unite, cones), for_brep), 4 * pi + 5 * 6);
}

TEST_CASE("smooth weights follow a cubic") {
  const std::vector<double> places{0, 1, 1.5, 4, 4.2};
  const auto cubic = [](double x) { return x * x * x - 3 * x * x + 2; };
  for (const double place : {0.3, 1.0, 2.7, 4.1}) {
    const std::vector<double> weights = SectionWeights(places, true).at(place);
    double sum = 0;
    for (std::size_t section = 0; section < places.size(); ++section) sum += weights[section] * cubic(places[section]);
    CHECK(sum == Approx(cubic(place)).margin(1e-12));
  }
}

TEST_CASE("smooth and guided lofts integrate their sections") {
  // The size is 1 + z², whose square has the integral 206/15 from 0 to 2.
  check_skins(smooth_loft(std::array{disc_profile(1), disc_profile(2), disc_profile(5)}, {0, 1, 2}, for_brep),
              pi * 206 / 15);
  check_skins(smooth_loft(std::array{box_profile(2, 1), box_profile(4, 2), box_profile(10, 5)}, {0, 1, 2}, for_brep),
              2.0 * 206 / 15);
  const Path guide{{arc_leg({20, 0, 0}, {0, 20, 0}, {}, {0, 0, 1}, pi / 2), line_leg({0, 20, 0}, {-9, 20, 0})}};
  check_skins(guided_loft(std::array{disc_profile(3), disc_profile(1), disc_profile(3)}, guide, false, for_brep),
              (10 * pi + 9) * pi * 13 / 3);
}

TEST_CASE("a sheet may close on itself and have poles, but not a crease") {
  const auto sheet = [](const editing::Patch& patch) {
    const editing::PointGrid grid = editing::sampled(patch, {0, 0.1}).grid;
    shapes::Mesh mesh = editing::thickened(grid, 0, 0.5, {0, 0.1}, {});
    const std::optional<TiledSamples> samples = editing::smooth_samples(patch);
    if (std::optional<Skin> skin = samples ? editing::sheet_skin(*samples, grid, 0, 0.5) : std::nullopt)
      mesh.skin = std::make_shared<const Skin>(std::move(*skin));
    return mesh;
  };
  for (const double share : {0.25, 1.0}) {
    const auto ring = [&](double u) {
      return Vector3{2 * std::cos(share * full_turn * u), 2 * std::sin(share * full_turn * u), 0};
    };
    CHECK(volume_within(sheet([&](double u, double v) {
            return Point3{0, 0, 3 * v} + ring(u);
          })) == Approx(share * 3 * pi * (6.25 - 4)).epsilon(1e-9));
    const auto dome = [&](double u, double v) {
      return Point3{0, 0, 2 * std::sin(pi / 2 * v)} + std::cos(pi / 2 * v) * ring(u);
    };
    CHECK(volume_within(sheet(dome)) == Approx(share * 2 * pi / 3 * (15.625 - 8)).epsilon(1e-9));
  }
  CHECK_FALSE(sheet([](double u, double v) { return Point3{20 * u, 20 * v, -std::abs(u - 0.5)}; }).skin);
}
