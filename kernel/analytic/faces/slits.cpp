#include "kernel/analytic/faces/slits.hpp"

namespace tenon::analytic {
namespace {

/// The coedge of the same face that arrives along the same curve at the vertex where `leaving` starts.
Index other_side_of(const Network& network, Index leaving, double tolerance) {
  const Index face = network.coedges[leaving].face;
  if (network.coedges[Network::partner(leaving)].face == face) return no_index;
  const Span span = network.span(leaving);
  for (Index beside = network.turn(leaving); beside != leaving; beside = network.turn(beside)) {
    const Index arriving = Network::partner(beside);
    if (network.coedges[arriving].face != face || arriving == leaving) continue;
    if (network.start_point(arriving) != network.start_point(Network::partner(leaving))) continue;
    const Point3 middle = network.span(arriving).point(0.5);
    if (distance(middle, span.curve.point(nearest_parameter(span, middle))) <= 16 * tolerance) return arriving;
  }
  return no_index;
}

/// Lets two coedges that run the same way along the same curve change edges.
void exchange_edges(Network& network, Index one, Index other) {
  const auto renamed = [&](Index coedge) { return coedge == one ? other : coedge == other ? one : coedge; };
  std::swap(network.coedges[one], network.coedges[other]);
  const std::array moved{network.coedges[one], network.coedges[other]};
  for (std::size_t which = 0; which < 2; ++which) {
    const Index coedge = which == 0 ? one : other;
    network.link(renamed(moved[which].previous), coedge);
    network.link(coedge, renamed(moved[which].next));
  }
}

/// Removes an edge that ends in the middle of a face, unless it is a seam to a pole.
void drop_if_dangling(Network& network, std::span<const Draft> faces, Index arriving, double tolerance) {
  const Index leaving = Network::partner(arriving);
  if (!network.is_alive(arriving) || network.coedges[arriving].next != leaving) return;
  const Chart& chart = faces[network.coedges[arriving].face].chart;
  const double off_axis = length(cross(chart.z, network.start_point(leaving) - chart.origin));
  if (std::isfinite(chart.south()) && off_axis <= 20 * tolerance) return;
  network.link(network.coedges[arriving].previous, network.coedges[leaving].next);
  network.coedges[arriving].start = network.coedges[leaving].start = no_index;
}

void give_each_fan_a_vertex(Network& network) {
  std::vector<bool> done(network.coedges.size());
  for (Index first = 0; first < network.coedges.size(); ++first) {
    if (done[first] || !network.is_alive(first)) continue;
    const Index vertex = network.add_point(network.start_point(first));
    for (Index coedge = first; !done[coedge]; coedge = network.turn(coedge)) {
      done[coedge] = true;
      network.coedges[coedge].start = vertex;
    }
  }
}

}  // namespace

bool close_slits(Network& network, std::span<const Draft> faces, double tolerance) {
  bool found = false;
  for (Index leaving = 0; leaving < network.coedges.size(); ++leaving) {
    const Index arriving = network.is_alive(leaving) ? other_side_of(network, leaving, tolerance) : no_index;
    if (arriving == no_index) continue;
    found = true;
    exchange_edges(network, leaving, Network::partner(arriving));
    for (const Index coedge : {arriving, Network::partner(arriving), leaving, Network::partner(leaving)}) {
      drop_if_dangling(network, faces, coedge, tolerance);
    }
  }
  give_each_fan_a_vertex(network);
  network.join_edges(tolerance);
  return found;
}

}  // namespace tenon::analytic
