#include "kernel/geometry/surfaces/tiling.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/tolerances/free_forms.hpp"

namespace tenon {
namespace {

/// Cuts the range of one coordinate until the surface turns by less than about 25° between two sides.
class SideFinder {
 public:
  SideFinder(const Parametrisation& surface, Iso iso) : surface_(surface), iso_(iso) {
    const Interval along = range_of(surface.extent(), other(iso));
    constexpr std::size_t most_lines = 24;
    const std::size_t count = std::min(most_lines, 2 * surface.breaks(other(iso), along).size());
    constexpr double from_pole = 0.01;
    for (std::size_t line = 0; line <= count; ++line) {
      const double share = static_cast<double>(line) / static_cast<double>(count);
      lines_.push_back(std::lerp(along.from, along.to, std::lerp(from_pole, 1 - from_pole / 2, share)));
    }
  }

  std::vector<double> run() && {
    const std::vector<double> breaks = surface_.breaks(iso_, range_of(surface_.extent(), iso_));
    sides_ = {breaks.front()};
    // Outside its face, a B-spline from a file may swing as it likes.
    constexpr std::size_t most_sides_of_a_net = 128;
    int most_halvings = 7;
    while (surface_.chart().net && most_halvings > 2 && (breaks.size() - 1) << most_halvings > most_sides_of_a_net)
      --most_halvings;
    for (std::size_t index = 1; index < breaks.size(); ++index) advance(breaks[index], most_halvings);
    return std::move(sides_);
  }

 private:
  void advance(double to, int halvings) {
    const double from = sides_.back();
    if (halvings == 0 || std::ranges::all_of(lines_, [&](double line) { return is_gentle(from, to, line); }))
      return sides_.push_back(to);
    advance((from + to) / 2, halvings - 1);
    advance(to, halvings - 1);
  }

  bool is_gentle(double from, double to, double line) const {
    const auto jet = [&](double share) { return surface_.at(on_isoline(iso_, std::lerp(from, to, share), line)); };
    const auto agree = [](Vector3 a, Vector3 b) {
      constexpr double cosine_of_half = 0.976;
      return dot(a, b) >= cosine_of_half * length(a) * length(b);
    };
    const SecondJet middle = jet(0.5);
    return std::ranges::all_of(std::array{0.01, 0.99}, [&](double share) {
      const SecondJet end = jet(share);
      return agree(middle.by_u, end.by_u) && agree(middle.by_v, end.by_v) &&
             agree(cross(middle.by_u, middle.by_v), cross(end.by_u, end.by_v));
    });
  }

  const Parametrisation& surface_;
  Iso iso_;
  std::vector<double> lines_, sides_;
};

/// Three by three points of a window, row by row.
using TileSamples = std::array<SecondJet, 9>;

TileSamples samples_of(const Parametrisation& surface, const Window& window) {
  TileSamples samples;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const std::size_t row = index / 3;
    samples[index] = surface.at({std::lerp(window.u.from, window.u.to, static_cast<double>(index % 3) / 2),
                                 std::lerp(window.v.from, window.v.to, static_cast<double>(row) / 2)});
  }
  return samples;
}

/// Between two samples a step h apart, a function strays from their chord by an eighth of h² times its second
/// derivative. That is known only at the samples, so twice as much is allowed.
Box box_in(const Frame& frame, const Window& window, const TileSamples& samples) {
  const auto within = [&](Vector3 vector) {
    return Vector3{dot(vector, frame.x), dot(vector, frame.y), dot(vector, frame.z)};
  };
  const double width = (window.u.to - window.u.from) / 2, height = (window.v.to - window.v.from) / 2;
  Box box, sag;
  for (const SecondJet& sample : samples) {
    box.include(as_point(within(sample.point - frame.origin)));
    sag.include(as_point(
        (width * width * absolute(within(sample.by_uu)) + height * height * absolute(within(sample.by_vv))) / 4));
  }
  return {box.min - as_vector(sag.max), box.max + as_vector(sag.max)};
}

Tiling::Tile tile_over(const Parametrisation& surface, const Window& window) {
  const TileSamples samples = samples_of(surface, window);
  const SecondJet& middle = samples[4];
  Tiling::Tile tile{.window = window, .box = box_in({}, window, samples), .frame = {middle.point}};
  if (const Vector3 normal = cross(middle.by_u, middle.by_v); normal != Vector3{}) {
    const bool is_wide =
        length(middle.by_u) * (window.u.to - window.u.from) > length(middle.by_v) * (window.v.to - window.v.from);
    tile.frame = frame_about(middle.point, unit(normal), is_wide ? middle.by_u : middle.by_v);
  }
  tile.own_box = box_in(tile.frame, window, samples);
  double sharpest = 0;
  for (std::size_t index = 0; index < samples.size(); index += 2) {
    const Vector3 normal = cross(samples[index].by_u, samples[index].by_v);
    const Foot foot{.jet = samples[index], .normal = normal / length(normal)};
    sharpest = normal == Vector3{} ? infinity : std::max(sharpest, foot.sharpest_curvature());
  }
  tile.bend_radius = 1 / sharpest;
  return tile;
}

double distance_to(const Box& box, Point3 point) {
  const Vector3 before = box.min - point, after = point - box.max;
  return length(
      {std::max({before.x, after.x, 0.0}), std::max({before.y, after.y, 0.0}), std::max({before.z, after.z, 0.0})});
}

std::uint64_t next_serial_number() {
  static std::atomic<std::uint64_t> count = 0;
  return ++count;
}

}  // namespace

Tiling::Tiling(Parametrisation parametrisation)
    : surface_(std::move(parametrisation)),
      sides_{SideFinder(surface_, Iso::meridian).run(), SideFinder(surface_, Iso::parallel).run()},
      serial_number_(next_serial_number()) {
  const auto& [columns, rows] = sides_;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (std::size_t column = 1; column < columns.size(); ++column) {
      tiles_.push_back(tile_over(surface_, {{columns[column - 1], columns[column]}, {rows[row - 1], rows[row]}}));
      stride_ = {std::max(stride_.u, columns[column] - columns[column - 1]),
                 std::max(stride_.v, rows[row] - rows[row - 1])};
      widest_tile_ = std::max(widest_tile_, length(tiles_.back().own_box.size()));
    }
  }
  add_nodes({0, columns.size() - 1, 0, rows.size() - 1});
}

void Tiling::add_nodes(Block block) {
  const std::size_t node = nodes_.size();
  nodes_.emplace_back();
  if (block.columns == 1 && block.rows == 1) {
    const auto tile = static_cast<Index>(block.row * (sides_[0].size() - 1) + block.column);
    nodes_[node] = {tiles_[tile].box, tile};
    return;
  }
  Block first = block, second = block;
  if (block.columns > block.rows) {
    first.columns /= 2;
    second = {block.column + first.columns, block.columns - first.columns, block.row, block.rows};
  } else {
    first.rows /= 2;
    second = {block.column, block.columns, block.row + first.rows, block.rows - first.rows};
  }
  add_nodes(first);
  nodes_[node].second = static_cast<Index>(nodes_.size());
  add_nodes(second);
  nodes_[node].box = nodes_[node + 1].box;
  nodes_[node].box.include(nodes_[nodes_[node].second].box);
}

double Tiling::noise() const { return rounding::formula * surface_.scale(); }

/// No point of the node's tiles is nearer than this.
double Tiling::clearance(Index node, Point3 point) const {
  const double from_box = distance_to(nodes_[node].box, point);
  if (nodes_[node].tile == no_index) return from_box;
  const Tile& tile = tiles_[nodes_[node].tile];
  const Vector3 offset = point - tile.frame.origin;
  return std::max(from_box, distance_to(tile.own_box, {dot(offset, tile.frame.x), dot(offset, tile.frame.y),
                                                       dot(offset, tile.frame.z)}));
}

bool Tiling::is_clear(Index node, Point3 point, double reach) const {
  if (clearance(node, point) > reach + noise()) return true;
  return nodes_[node].tile == no_index && is_clear(node + 1, point, reach) &&
         is_clear(nodes_[node].second, point, reach);
}

void Tiling::search(Index node, Point3 point, std::optional<Foot>& best) const {
  if (nodes_[node].tile == no_index) {
    std::array halves{std::pair(clearance(node + 1, point), node + 1),
                      std::pair(clearance(nodes_[node].second, point), nodes_[node].second)};
    if (halves[1].first < halves[0].first) std::swap(halves[0], halves[1]);
    for (const auto& [least, half] : halves) {
      if (!best || least < best->gap() - noise()) search(half, point, best);
    }
    return;
  }
  const Tile& tile = tiles_[nodes_[node].tile];
  const Uv middle = tile.middle();
  // So near a surface, the distance has only one minimum among neighbouring tiles, unless a crease parts them.
  constexpr double neighbourhood = 1.5, cosine_of_crease = 0.5;
  if (best && !is_beyond(*best) && best->gap() < tile.bend_radius / 2 &&
      dot(best->normal, tile.frame.z) > cosine_of_crease &&
      tiles_between(Iso::meridian, best->at.u, middle.u) <= neighbourhood &&
      tiles_between(Iso::parallel, best->at.v, middle.v) <= neighbourhood) {
    return;
  }
  const Foot found = foot_from(point, middle);
  if (!best || found.gap() < best->gap()) best = found;
}

Foot Tiling::foot(Point3 point) const {
  // Algorithms ask for a height, a normal and coordinates at one point, one after the other, and often on two surfaces.
  struct Answer {
    std::uint64_t serial_number = 0;
    Point3 point;
    Foot foot;
  };
  thread_local std::array<Answer, 4> latest;
  Answer& answer = latest[serial_number_ % latest.size()];
  if (answer.serial_number == serial_number_ && answer.point == point) return answer.foot;

  std::optional<Foot> best;
  search(0, point, best);
  Foot foot = best.value_or(Foot{});
  const Domain& domain = surface_.domain();
  for (const double v : {domain.south, domain.north}) {
    if (!std::isfinite(v) || std::abs(foot.at.v - v) > stride_.v) continue;
    Foot pole = foot_at(surface_, {foot.at.u, v});
    pole.offset = point - pole.jet.point;
    if (pole.gap() <= foot.gap() + noise()) foot = pole;
  }
  for (const Iso iso : both_isos) {
    if (surface_.closes(iso)) coordinate(foot.at, iso) = wrapped(coordinate(foot.at, iso), -pi);
  }
  answer = {serial_number_, point, foot};
  return foot;
}

bool Tiling::is_beyond(const Foot& foot) const {
  return foot.overhang() > tolerances::least_marching_sine * foot.gap() + rounding::construction * surface_.scale();
}

/// A value of a coordinate, counted in tiles.
double Tiling::place(Iso iso, double value) const {
  const std::vector<double>& all = sides(iso);
  if (surface_.closes(iso)) value = wrapped(value, all.front());
  const auto end = std::upper_bound(all.begin() + 1, all.end() - 1, value);
  return static_cast<double>(end - all.begin()) - (*end - value) / (*end - *std::prev(end));
}

double Tiling::tiles_between(Iso iso, double from, double to) const {
  const double count = std::abs(place(iso, to) - place(iso, from));
  return surface_.closes(iso) ? std::min(count, static_cast<double>(sides(iso).size() - 1) - count) : count;
}

std::vector<double> Tiling::stops(Iso iso, Interval range) const {
  const std::vector<double>& all = sides(iso);
  const double least = angles::tangent * coordinate(stride_, iso);
  const bool closes = surface_.closes(iso);
  std::vector<double> found{range.from};
  for (double shift = closes ? range.from - wrapped(range.from, all.front()) : 0; all.front() + shift < range.to;
       shift += closes ? full_turn : infinity) {
    for (auto side = std::ranges::upper_bound(all, range.from - shift);
         side != all.end() && *side + shift < range.to - least; ++side) {
      if (*side + shift > found.back() + least) found.push_back(*side + shift);
    }
  }
  found.push_back(range.to);
  return found;
}

std::vector<const Tiling::Tile*> Tiling::tiles_in(const Box& region) const {
  std::vector<const Tile*> found;
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index node = pending.back();
    pending.pop_back();
    if (!overlap(grown(nodes_[node].box, noise()), region)) continue;
    if (nodes_[node].tile != no_index) {
      found.push_back(&tiles_[nodes_[node].tile]);
    } else {
      pending.insert(pending.end(), {nodes_[node].second, node + 1});
    }
  }
  return found;
}

Box Tiling::bounds(const Window& window) const {
  const std::vector<double> columns = stops(Iso::meridian, window.u), rows = stops(Iso::parallel, window.v);
  Box box;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    for (std::size_t column = 1; column < columns.size(); ++column) {
      const Window part{{columns[column - 1], columns[column]}, {rows[row - 1], rows[row]}};
      box.include(box_in({}, part, samples_of(surface_, part)));
    }
  }
  return grown(box, noise());
}

}  // namespace tenon
