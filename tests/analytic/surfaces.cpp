// What every kind of surface promises, checked against differences of its own points. A new kind adds its samples.

#include <set>

#include "kernel/geometry/surfaces/surface_table.hpp"
#include "kernel/geometry/surfaces/tiling.hpp"
#include "tests/analytic/solids.hpp"

using namespace tenon;

namespace {

std::vector<Surface> sample_surfaces() {
  const Frame frame = frame_about({1, -2, 3}, unit(Vector3{1, 2, 2}), {3, 1, 0});
  const Track oval({.constant = {3, 0, 0}, .cosine = {1, 0, 0}, .sine = {0, 0, 2}});
  const Chart coil = transformed(frame.placement(), screwed_chart(oval, 1));
  return {{frame, surfaces::Plane{}},
          {frame, surfaces::Cylinder(2)},
          {frame, surfaces::Cone(0.75)},
          {frame, surfaces::Sphere(2)},
          {frame, surfaces::Torus(3, 1)},
          {frame, surfaces::Torus(1, 2)},
          {frame, surfaces::Torus(-1, 3)},
          free_surface({coil, {0, full_turn}, {-4, 9}, false}),
          free_image({frame, surfaces::Sphere(2)}, {}, scaling({1, -1.5, 0.8}))};
}

/// Calls `check(surface, at)` at places that every sample has.
template <typename Check>
void at_sample_places(const Check& check) {
  for (const Surface& surface : sample_surfaces()) {
    for (const Uv at : {Uv{0.3, 0.9}, Uv{-2.5, 0.4}, Uv{2, 1.1}}) {
      CAPTURE(surface.name(), surface.radius(), at.u, at.v);
      check(surface, at);
    }
  }
}

}  // namespace

TEST_CASE("every kind of surface has a sample") {
  std::set<std::size_t> kinds;
  for (const Surface& surface : sample_surfaces()) kinds.insert(surface.kind_number());
  CHECK(kinds.size() == SurfaceKinds::names.size());
}

TEST_CASE("a surface's derivatives, normal and curvature are those of its points") {
  at_sample_places([](const Surface& surface, Uv at) {
    constexpr double step = 1e-4;
    const auto beside = [&](double u, double v) { return surface.point({at.u + u * step, at.v + v * step}); };
    const Jet jet = surface.jet(at);
    const Vector3 normal = surface.normal(jet.point);
    CHECK(distance(jet.point, beside(0, 0)) < 1e-14);
    CHECK(length(jet.by_u - (beside(1, 0) - beside(-1, 0)) / (2 * step)) < 1e-7);
    CHECK(length(jet.by_v - (beside(0, 1) - beside(0, -1)) / (2 * step)) < 1e-7);
    CHECK(length(normal - unit(cross(jet.by_u, jet.by_v))) < 1e-12);
    CHECK(dot(surface.u_gradient(jet.point), jet.by_u) == Approx(1));
    CHECK(std::abs(dot(surface.u_gradient(jet.point), jet.by_v)) < 1e-12);

    const Vector3 chord = (beside(1, 2) - beside(-1, -2)) / 2;
    const double sag = dot(normal, (jet.point - beside(1, 2)) + (jet.point - beside(-1, -2)));
    CHECK(surface.curvature(jet.point, unit(chord)) == Approx(sag / squared_length(chord)).margin(1e-5));
  });
}

TEST_CASE("a point above a surface has that height, those coordinates, and lies on the offset") {
  at_sample_places([](const Surface& surface, Uv at) {
    for (const double height : {0.1, -0.1}) {
      const Point3 above = surface.point(at) + height * surface.normal(surface.point(at));
      CHECK(surface.height(above) == Approx(height));
      CHECK(surface.coordinates(above).u == Approx(at.u));
      CHECK(surface.coordinates(above).v == Approx(at.v));
      if (surface.is_turned()) CHECK(std::abs(surface.offset(height).value_or(surface).height(above)) < 1e-13);
    }
    const double turn = surface.closes_in_u() ? full_turn : 0;
    CHECK(surface.coordinates(surface.point(at), {at.u + full_turn + 1, at.v}).u == Approx(at.u + turn));
  });
}

TEST_CASE("a surface's isolines, boxes and summits hold its points") {
  at_sample_places([](const Surface& surface, Uv at) {
    const Jet jet = surface.jet(at);
    for (const Iso iso : {Iso::meridian, Iso::parallel}) {
      const bool is_meridian = iso == Iso::meridian;
      const double constant = is_meridian ? at.u : at.v;
      const double along = is_meridian ? at.v : at.u;
      CHECK(distance(surface.isoline_span(iso, constant, {along, along + 0.2}).point(0), jet.point) < 1e-11);
      CHECK(surface.is_on_isoline(iso, constant, jet.point, 1e-9));
      if (!surface.is_turned()) continue;
      const Isoline line = surface.isoline(iso, constant);
      CHECK(distance(line.curve.point(line.speed * along), jet.point) < 1e-13);
      CHECK(std::abs(surface.isoline_plane(iso, constant).height(jet.point)) < 1e-13);
      CHECK(dot(surface.isoline_plane(iso, constant).z, is_meridian ? jet.by_u : jet.by_v) > 0);
    }
    CHECK(contains(surface.bounds({{at.u - 1, at.u + 0.5}, {at.v - 0.3, at.v + 0.1}}), {jet.point, jet.point}));
    const Vector3 normal = surface.normal(jet.point);
    for (const Point3 support_point : surface.support_points(normal)) {
      CHECK(length(cross(surface.normal(support_point), normal)) < 1e-7);
      if (surface.is_turned()) CHECK(distance(support_point, jet.point) < 1e-12);
    }
  });
}

TEST_CASE("the image of a surface holds the images of its points, with the same side in front") {
  const Transform mirrored = translation({1, 2, 3}) * rotation(40, {1, 1, 0}) * scaling({-2, 2, 2});
  at_sample_places([&](const Surface& surface, Uv at) {
    const Point3 point = surface.point(at);
    const Transform drawn_out = surface.placement() * scaling({1, 1, 3}) * inverse(surface.placement());
    for (const Transform& map : {mirrored, drawn_out, scaling({1, 2, 3})}) {
      const std::optional<Surface> image = surface.image(map, 1e-12);
      CHECK(image.has_value() == (surface.is_flat() || !surface.is_turned() || map == mirrored ||
                                  (surface.is_turned_line() && map == drawn_out)));
      if (!image) continue;
      CHECK(std::abs(image->height(map(point))) < 1e-12);
      CHECK(length(image->normal(map(point)) - transformed_normal(map, surface.normal(point))) < 1e-12);
    }
  });
}

TEST_CASE("the table knows a surface again in another frame, and tells it from all others") {
  SurfaceTable table(1e-10, 10);
  Index count = 0;
  for (const Surface& surface : sample_surfaces()) {
    CAPTURE(surface.name());
    CHECK(table.intern(surface).index == count);
    CHECK(table.intern(reframed(surface, surface.z, surface.radial(1))).index == count++);
    const Surface moved = transformed(translation({1e-6, 1e-6, 0}), surface);
    CHECK(table.intern(surface.offset(1e-6).value_or(moved)).index == count++);
  }
}
