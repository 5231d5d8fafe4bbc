#include "kernel/analytic/faces/seams.hpp"

#include "kernel/analytic/faces/seam_route.hpp"
#include "kernel/measures/moments.hpp"
#include "kernel/support/disjoint_sets.hpp"

namespace tenon::analytic {
namespace {

using Way = Scanline::Way;
using Gates = std::vector<Gate>;

/// A stretch of a scanline inside a face. An end without a gate is a pole, or else the scanline is a closed loop.
struct Stitch {
  const Gate* from = nullptr;
  const Gate* to = nullptr;
};

/// Cuts one face along one scanline.
class Seam {
 public:
  Seam(const Model& model, Network& network, Draft& face, Index face_index, Way way)
      : model_(model), network_(network), face_(face), face_index_(face_index), way_(way) {
    for (const Index loop : face.loops) {
      for (const Index coedge : network.loop(loop)) coedges_.push_back(coedge);
    }
  }

  /// Whether a loop goes right round across the scanlines, or the face covers a pole.
  bool is_needed() {
    const bool has_poles = way_ == Way::meridian && std::isfinite(face_.chart.south());
    if (face_.loops.empty()) return covers_south_ = covers_north_ = has_poles;
    const Gates gates = sample_gates();
    if (gates.empty()) return false;
    covers_south_ = has_poles && !gates.front().hit.enters && !passes_pole(coedges_, face_.chart.south());
    covers_north_ = has_poles && gates.back().hit.enters && !passes_pole(coedges_, face_.chart.north());
    std::vector<int> windings(face_.loops.size());
    for (const Gate& gate : gates) windings[gate.loop] += gate.hit.enters ? 1 : -1;
    for (Index loop = 0; loop < windings.size(); ++loop) {
      if (windings[loop] == 0) continue;
      const std::vector<Index> around = network_.loop(face_.loops[loop]);
      if (!passes_pole(around, face_.chart.south()) && !passes_pole(around, face_.chart.north())) return true;
    }
    return covers_south_ || covers_north_;
  }

  /// Cuts along the scanline that needs the fewest edges. With `all_round`, the seam closes a ring on a torus.
  double cut(bool all_round) {
    std::pair<std::size_t, double> best{no_index, 0};
    for (const double constant : candidates()) {
      const std::optional<Gates> gates = gates_of(network_, face_, scanline(constant), model_.tolerance);
      const std::size_t count = gates ? stitches(*gates, scanline(constant), all_round).size() : 0;
      if (count > 0 && count < best.first) best = {count, constant};
      if (count == 1 && (!all_round || gates->empty())) break;
    }
    if (best.first == no_index) fail();
    const Scanline line = scanline(best.second);
    // A split may change the coedges of the other gates, so they are looked for again after each.
    for (std::size_t round = 0; round <= 2 * best.first; ++round) {
      const std::optional<Gates> gates = gates_of(network_, face_, line, model_.tolerance);
      if (!gates) break;
      const std::vector<Stitch> chosen = stitches(*gates, line, all_round);
      if (split_for(chosen)) continue;
      for (const Stitch& stitch : chosen) sew(stitch, line);
      gather_loops();
      return best.second;
    }
    fail();
  }

 private:
  [[noreturn]] void fail() const {
    throw Unresolved("a face has no room for a seam", model_.source_of(face_.facing.patch));
  }

  Scanline scanline(double constant) const { return {face_.chart, face_.facing.reversed, way_, constant}; }

  double constant_at(Point3 point) const {
    const Uv at = face_.chart.coordinates(point);
    return way_ == Way::meridian ? at.u : at.v;
  }

  bool passes_pole(std::span<const Index> coedges, double v) const {
    if (!std::isfinite(v)) return false;
    const Point3 pole = face_.chart.point({0, v});
    return std::ranges::any_of(
        coedges, [&](Index coedge) { return distance(network_.start_point(coedge), pole) <= 20 * model_.tolerance; });
  }

  /// The gates of some scanline that has any. A face too small for one needs no seam either.
  Gates sample_gates() const {
    for (std::size_t attempt = 0; attempt < 8 + coedges_.size(); ++attempt) {
      const Span span = network_.span(coedges_[attempt % coedges_.size()]);
      const double share = 0.1 + 0.8 * std::fmod(0.4142 + 0.618034 * static_cast<double>(attempt), 1.0);
      std::optional<Gates> gates =
          gates_of(network_, face_, scanline(constant_at(span.point(share))), model_.tolerance);
      if (gates && !gates->empty()) return std::move(*gates);
    }
    return {};
  }

  std::vector<double> candidates() const {
    constexpr std::size_t tries = 16;
    std::vector<double> constants;
    for (const Index coedge : coedges_) {
      const bool is_lone_vertex =
          network_.coedges[coedge].next == coedge && network_.turn(coedge) == Network::partner(coedge);
      if (!is_lone_vertex && constants.size() < tries) constants.push_back(constant_at(network_.start_point(coedge)));
    }
    for (std::size_t attempt = 0; attempt < 3 * tries; ++attempt)
      constants.push_back(wrapped(2.399963 * static_cast<double>(attempt), -pi));
    // The plane of a torus's highest or lowest parallel only touches it.
    if (way_ == Way::parallel) std::erase_if(constants, [](double v) { return std::abs(std::cos(v)) < 0.05; });
    return constants;
  }

  /// The stretches that join different loops. None if the scanline cannot be a seam.
  std::vector<Stitch> stitches(const Gates& gates, const Scanline& line, bool all_round) const {
    if (gates.empty())
      return all_round || (covers_south_ && covers_north_) ? std::vector<Stitch>(1) : std::vector<Stitch>{};
    std::vector<Stitch> chosen;
    if (!line.is_closed()) {
      if (gates.front().hit.enters == covers_south_ || gates.back().hit.enters != covers_north_) return {};
      if (covers_south_) chosen.push_back({nullptr, &gates.front()});
      if (covers_north_) chosen.push_back({&gates.back(), nullptr});
    }
    DisjointSets joined(face_.loops.size());
    std::size_t spare = 0;
    for (std::size_t gap = 0; gap + (line.is_closed() ? 0 : 1) < gates.size(); ++gap) {
      const Gate& from = gates[gap];
      const Gate& to = gates[(gap + 1) % gates.size()];
      if (!from.hit.enters) continue;
      const bool is_spare = joined.find(from.loop) == joined.find(to.loop);
      spare += is_spare ? 1 : 0;
      if (!is_spare || all_round) chosen.push_back({&from, &to});
      joined.join(from.loop, to.loop);
    }
    return all_round && spare > 1 ? std::vector<Stitch>{} : chosen;
  }

  /// Gives the stitches vertices to end at, at most one on each edge. False if they have them all.
  bool split_for(std::span<const Stitch> chosen) {
    std::vector<Index> edges;
    for (const Stitch& stitch : chosen) {
      for (const Gate* gate : {stitch.from, stitch.to}) {
        if (gate == nullptr || gate->at_start || std::ranges::count(edges, gate->hit.span / 2) > 0) continue;
        edges.push_back(gate->hit.span / 2);
        network_.split_edge(gate->hit.span, gate->hit.t);
      }
    }
    return !edges.empty();
  }

  void sew(const Stitch& stitch, const Scanline& line) {
    const Chart& chart = face_.chart;
    const double from = stitch.from != nullptr ? stitch.from->hit.at : line.is_closed() ? 0 : chart.south();
    double to = stitch.to != nullptr ? stitch.to->hit.at : line.is_closed() ? full_turn : chart.north();
    if (line.is_closed()) to = wrapped(to, from + 1e-9);
    const double stretch = std::sqrt(1 + chart.slope * chart.slope);
    const Span span{line.curve(), stretch * from, stretch * to};
    const bool is_ring = line.is_closed() && stitch.from == nullptr;
    const auto vertex = [&](const Gate* gate, double share) {
      return gate != nullptr ? network_.coedges[gate->hit.span].start : network_.add_point(span.point(share));
    };
    const Index start = vertex(stitch.from, 0);
    const Index up =
        network_.add_edge(span, {start, is_ring ? start : vertex(stitch.to, 1)}, {face_.facing, face_.facing});
    const Index down = Network::partner(up);
    network_.coedges[up].face = network_.coedges[down].face = face_index_;
    face_.loops.insert(face_.loops.end(), {up, down});
    const auto attach = [&](const Gate* gate, Index leaving, Index arriving) {
      if (gate != nullptr) network_.link(network_.coedges[gate->hit.span].previous, leaving);
      network_.link(arriving, gate != nullptr ? gate->hit.span : is_ring ? arriving : leaving);
    };
    attach(stitch.from, up, down);
    attach(stitch.to, down, up);
  }

  void gather_loops() {
    for (Index& loop : face_.loops) loop = std::ranges::min(network_.loop(loop));
    std::ranges::sort(face_.loops);
    face_.loops.erase(std::unique(face_.loops.begin(), face_.loops.end()), face_.loops.end());
  }

  const Model& model_;
  Network& network_;
  Draft& face_;
  Index face_index_;
  Way way_;
  std::vector<Index> coedges_;
  bool covers_south_ = false, covers_north_ = false;
};

bool has_outer_loop(const Network& network, const Draft& face) {
  return std::ranges::any_of(face.loops, [&](Index loop) {
    return loop_moments(face.chart, face.facing.reversed, network.spans_of(network.loop(loop)), face.chart.origin)
               .area > 0;
  });
}

/// The angle furthest from a face that needs no seam.
double angle_behind(const Network& network, const Draft& face) {
  Vector3 sum;
  for (const Index coedge : network.loop(face.loops.front()))
    sum += network.span(coedge).point(0.5) - face.chart.origin;
  return face.chart.coordinates(face.chart.origin - sum).u;
}

}  // namespace

void add_seams(const Model& model, Network& network, Draft& face, Index face_index) {
  if (face.chart.kind == SurfaceKind::sphere) face.chart = sphere_chart(network, face);
  const auto seam = [&](Way way) { return Seam(model, network, face, face_index, way); };
  Seam meridian = seam(Way::meridian);
  std::optional<double> start;
  if (meridian.is_needed()) {
    start = meridian.cut(false);
  } else if (face.chart.is_ring() && !seam(Way::parallel).is_needed() && !has_outer_loop(network, face)) {
    start = meridian.cut(true);
  }
  if (face.chart.is_ring()) {
    Seam parallel = seam(Way::parallel);
    if (parallel.is_needed()) parallel.cut(false);
  }
  face.chart = reframed(face.chart, face.chart.z, face.chart.radial(start ? *start : angle_behind(network, face)));
}

}  // namespace tenon::analytic
