#include "io/profile/dxf_entities.hpp"

#include <algorithm>

#include "io/files/input.hpp"

namespace tenon::dxf {
namespace {

constexpr unsigned closed_flag = 1;

Vector3 normal_of(const Entity& entity) {
  const Vector3 normal{entity.number(210), entity.number(220), entity.number(230, 1)};
  return length(normal) > 0 ? unit(normal) : Vector3{0, 0, 1};
}

/// Counter-clockwise, and a whole turn if the ends agree.
double sweep_between(double from, double to) {
  const double sweep = std::fmod(to - from, 360.0);
  const double positive = sweep < 0 ? sweep + 360 : sweep;
  const bool rounded_turn = positive < 1e-4 && std::abs(to - from) > 180;
  return positive == 0 || rounded_turn || positive > 360 - 1e-4 ? 360 : positive;
}

void draw_arc(const Entity& entity, Pen& pen) {
  const double radius = entity.number(40);
  const double from = entity.number(50);
  pen.arc({entity.point(10), {radius, 0}, {0, radius}}, from, sweep_between(from, entity.number(51, from)));
}

void draw_ellipse(const Entity& entity, Pen& pen) {
  const Vector2 major = entity.point(11) - Point2{};
  const Vector3 minor = entity.number(40, 1) * cross(normal_of(entity), {major.x, major.y, entity.number(31)});
  const double from = to_degrees(entity.number(41));
  pen.arc({entity.point(10), major, {minor.x, minor.y}}, from, sweep_between(from, to_degrees(entity.number(42))));
}

/// The bulge is the tangent of a quarter of the sweep.
void draw_bulging(Point2 from, Point2 to, double bulge, Pen& pen) {
  if (std::abs(bulge) < 1e-9 || from == to) {
    pen.line_to(to);
    return;
  }
  const Point2 centre = lerp(from, to, 0.5) + (1 - bulge * bulge) / (4 * bulge) * turned_left(to - from);
  pen.arc_to(to, {centre, from - centre, turned_left(from - centre)}, 0, 4 * to_degrees(std::atan(bulge)));
}

void draw_polyline(const Entity& entity, Pen& pen) {
  struct Vertex {
    Point2 point;
    double bulge = 0;
  };
  std::vector<Vertex> vertices;
  for (const auto [code, number] : entity.groups) {
    if (code == 10) vertices.push_back({{number, 0}});
    if (code == 20 && !vertices.empty()) vertices.back().point.y = number;
    if (code == 42 && !vertices.empty()) vertices.back().bulge = number;
  }
  if (vertices.empty()) return;
  if (entity.has_flag(closed_flag)) vertices.push_back(vertices.front());
  pen.move_to(vertices.front().point);
  for (std::size_t at = 1; at < vertices.size(); ++at) {
    draw_bulging(vertices[at - 1].point, vertices[at].point, vertices[at - 1].bulge, pen);
  }
}

/// A NURBS curve.
struct Spline {
  std::size_t degree = 0;
  std::vector<double> knots;
  std::vector<Vector3> controls;  ///< Each is (x, y, 1) times its weight.

  /// By de Boor's algorithm, between the knots `span` and `span + 1`.
  Point2 at(std::size_t span, double share) const {
    const double parameter = std::lerp(knots[span], knots[span + 1], share);
    std::vector<Vector3> blend(&controls[span - degree], &controls[span] + 1);
    for (std::size_t round = 1; round <= degree; ++round) {
      for (std::size_t step = degree; step >= round; --step) {
        const double low = knots[span - degree + step];
        const double weight = (parameter - low) / (knots[span + step + 1 - round] - low);
        blend[step] = (1 - weight) * blend[step - 1] + weight * blend[step];
      }
    }
    return {blend[degree].x / blend[degree].z, blend[degree].y / blend[degree].z};
  }
};

Spline spline_of(const std::filesystem::path& path, const Entity& entity) {
  constexpr double highest_degree = 25;
  const std::vector<double> xs = entity.numbers(10);
  const std::vector<double> ys = entity.numbers(20);
  std::vector<double> weights = entity.numbers(41);
  if (xs.empty())
    reject(path, "a spline has only fit points; export it with control points, or as a polyline", entity.line);
  if (weights.empty()) weights.assign(xs.size(), 1);
  Spline spline{static_cast<std::size_t>(std::clamp(entity.number(71), 1.0, highest_degree)), entity.numbers(40), {}};
  if (ys.size() != xs.size() || weights.size() != xs.size() || spline.knots.size() != xs.size() + spline.degree + 1 ||
      !std::is_sorted(spline.knots.begin(), spline.knots.end())) {
    reject(path, "a spline's degree, knots, weights and control points do not agree", entity.line);
  }
  for (std::size_t at = 0; at < xs.size(); ++at) spline.controls.push_back(weights[at] * Vector3{xs[at], ys[at], 1});
  return spline;
}

void draw_spline(const Spline& spline, Pen& pen) {
  bool begun = false;
  for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
    if (spline.knots[span] == spline.knots[span + 1]) continue;
    if (!begun) pen.move_to(spline.at(span, 0));
    begun = true;
    pen.curve_to([&](double share) { return spline.at(span, share); });
  }
}

}  // namespace

bool is_tilted(const Entity& entity) { return entity.kind != "line" && std::abs(normal_of(entity).z) < 1 - 1e-9; }

Transform own_frame(const Entity& entity) {
  // The "arbitrary axis algorithm" of the DXF reference.
  const Vector3 z = normal_of(entity);
  const bool upright = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const Vector3 x = unit(cross(axis_vector(upright ? 1 : 2), z));
  return {x, cross(z, x), z, {}};
}

bool draw(const std::filesystem::path& path, const Entity& entity, const Transform& placement, Pen& pen) {
  constexpr unsigned mesh_flags = 16U | 64U;
  const bool is_arc = entity.kind == "arc" || entity.kind == "circle";
  const bool is_polyline = entity.kind == "lwpolyline" || (entity.kind == "polyline" && !entity.has_flag(mesh_flags));
  pen.place(is_arc || is_polyline ? placement * own_frame(entity) : placement);
  if (is_arc) {
    draw_arc(entity, pen);
  } else if (is_polyline) {
    draw_polyline(entity, pen);
  } else if (entity.kind == "line") {
    pen.move_to(entity.point(10));
    pen.line_to(entity.point(11));
  } else if (entity.kind == "ellipse") {
    draw_ellipse(entity, pen);
  } else if (entity.kind == "spline") {
    draw_spline(spline_of(path, entity), pen);
  } else {
    return false;
  }
  return true;
}

}  // namespace tenon::dxf
