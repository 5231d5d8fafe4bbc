#include "io/sheet/notes/chosen.hpp"

#include <algorithm>
#include <map>

namespace tenon::drawings {
namespace {

using Kind = Measurement::Kind;

bool is_on_visible_line(const View& view, Point2 point, double tolerance) {
  return std::ranges::any_of(view.lines, [&](const ViewLine& line) {
    return line.kind == LineKind::visible && distance(line.span, lifted(point)) <= tolerance;
  });
}

double radius_in(const Measurement& dimension) {
  return dimension.kind == Kind::radius ? dimension.value : dimension.value / 2;
}

/// Both sides of a cylinder that is seen from the side.
std::array<std::vector<Point3>, 2> sides_of(const Measurement& dimension, const View& view) {
  const Vector3 across = radius_in(dimension) * unit(cross(dimension.axis, view.frame.z));
  std::array<std::vector<Point3>, 2> sides;
  for (const Point3 end : dimension.from) {
    sides[0].push_back(end - across);
    sides[1].push_back(end + across);
  }
  return sides;
}

bool is_face_on(const Measurement& dimension, const View& view) {
  return dimension.axis == Vector3{} || are_parallel(dimension.axis, view.frame.z);
}

/// Each end that is in view counts one. It counts more to see a circle as such, and least to see two as one.
double merit_of(const Measurement& dimension, const View& view, double tolerance) {
  if (view.is_pictorial() || !dimension.is_true_in(view.frame)) return -infinity;
  const auto seen = [&](const std::vector<Point3>& points) {
    Vector3 sum;
    for (const Point3 point : points) sum += as_vector(point) / static_cast<double>(points.size());
    return is_on_visible_line(view, view.image(as_point(sum)), tolerance) ? 1.0 : 0.0;
  };
  if (dimension.kind == Kind::distance || dimension.kind == Kind::angle) {
    const bool shows_circles = dimension.axis != Vector3{} && are_parallel(dimension.axis, view.frame.z);
    return (shows_circles ? 2.5 : 0) + seen(dimension.from) + seen(dimension.to);
  }
  if (!is_face_on(dimension, view)) return 1.5 * seen(sides_of(dimension, view)[0]);
  if (dimension.has_twin) return -1;
  return view.arcs_on({view.image(dimension.centre), radius_in(dimension)}, LineKind::visible, tolerance).empty() ? 0.5
                                                                                                                  : 2;
}

}  // namespace

void add_dimension(const Measurement& dimension, std::span<View> views, double tolerance) {
  View& view = dimension.view ? views[*dimension.view] : *std::ranges::max_element(views, {}, [&](const View& each) {
    return merit_of(dimension, each, tolerance);
  });
  const std::vector<Point2> from = view.image(dimension.from), to = view.image(dimension.to);
  if (dimension.kind == Kind::distance) {
    view.distances.push_back({from, to, unit(view.image(dimension.direction)), dimension.text()});
  } else if (dimension.kind == Kind::angle) {
    view.angles.push_back(
        {view.image(dimension.centre), {{{from.front(), from.back()}, {to.front(), to.back()}}}, dimension.text()});
  } else if (!is_face_on(dimension, view)) {
    const auto [one, other] = sides_of(dimension, view);
    view.distances.push_back(
        {view.image(one), view.image(other), unit(view.image(other.front() - one.front())), dimension.text()});
  } else {
    const Circle circle{view.image(dimension.centre), radius_in(dimension)};
    LeaderNote note{.lines = {dimension.text()},
                    .comes_from_centre = dimension.kind == Kind::radius && dimension.is_hollow};
    for (const LineKind kind : {LineKind::visible, LineKind::tangent, LineKind::hidden}) {
      if (note.targets.empty()) note.targets = view.arcs_on(circle, kind, tolerance);
    }
    if (note.targets.empty()) note.targets = {{circle.centre, circle.radius}};
    view.leaders.push_back(std::move(note));
  }
}

void add_cutting_lines(std::span<View> views) {
  for (const View& section : views) {
    const auto parent = std::ranges::find_if(views, [&](const View& view) {
      return !view.is_section && !view.is_pictorial() && are_square(view.frame.z, section.frame.z);
    });
    if (section.is_section && parent != views.end())
      parent->cutting_lines.push_back({parent->image(section.frame(Point3{0, 0, section.cut_depth})),
                                       unit(parent->image(-section.frame.z)), section.name});
  }
}

void add_balloons(std::span<View> views) {
  struct Showing {
    double merit = 0;
    View* view = nullptr;
    std::vector<const ViewLine*> lines;
  };
  std::map<std::size_t, Showing> best;
  for (View& view : views) {
    std::map<std::size_t, Showing> here;
    for (const ViewLine& line : view.lines) {
      if (line.kind != LineKind::visible) continue;
      // A pictorial view is the clearest, unless it shows next to nothing of the part.
      here[line.solid].merit += length(line.span) * (view.is_pictorial() ? 20 : 1);
      here[line.solid].lines.push_back(&line);
    }
    for (auto& [item, showing] : here) {
      showing.view = &view;
      if (showing.merit > best[item].merit) best[item] = showing;
    }
  }
  for (auto& [item, showing] : best) {
    constexpr std::size_t most_targets = 6;
    std::ranges::stable_sort(showing.lines, std::greater{}, [](const ViewLine* line) { return length(line->span); });
    showing.lines.resize(std::min(showing.lines.size(), most_targets));
    LeaderNote note{.lines = {std::to_string(item + 1)}, .is_balloon = true};
    for (const ViewLine* line : showing.lines) note.targets.push_back({seen_from_above(line->span.point(0.5))});
    showing.view->leaders.push_back(std::move(note));
  }
}

}  // namespace tenon::drawings
