#include "kernel/polyhedral/reduction/adoption.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "kernel/support/box_tree.hpp"

namespace tenon::polyhedral {
namespace {

/// Of the loose sheets, only the widest can take in others.
constexpr std::size_t most_loose_hosts = 256;

/// A sliver lies within the tolerance of planes at any angle to it.
constexpr double least_cosine = 1 - 1e-6;

class Adopter {
 public:
  explicit Adopter(Sheets& sheets) : sheets_(sheets), sureness_(sheets.planes.size()), host_of_(sheets.planes.size()) {
    for_each_sheet([&](Index sheet) { sureness_[sheet] = sureness(sheet); });
    choose_hosts();
  }

  void run() {
    for_each_sheet([&](Index sheet) { host_of_[sheet] = best_host(sheet); });
    if (std::ranges::count(host_of_, no_index) < std::ssize(host_of_)) move_edges();
  }

 private:
  template <typename Work>
  void for_each_sheet(const Work& work) const {
    parallel_by_weight(
        sheets_.edges.size(), 16384, [&](std::size_t sheet) { return sheets_.edges[sheet].size(); },
        [&](std::size_t sheet) { work(static_cast<Index>(sheet)); });
  }

  Index loose_leaf(const HalfEdge& edge) const { return sheets_.labels[edge.piece].loose_leaf; }

  Box box_around_sheet(Index sheet) const {
    Box box;
    for (const HalfEdge& edge : sheets_.edges[sheet]) box.include(sheets_.points[edge.from]);
    return grown(box, sheets_.tolerance);
  }

  /// The area of a loose sheet. Any other has a plane that was given outright.
  double sureness(Index sheet) const {
    const std::span<const HalfEdge> edges = sheets_.edges[sheet];
    Vector3 area;
    for (const HalfEdge& edge : edges) {
      if (loose_leaf(edge) == no_index) return infinity;
      const Point3 start = sheets_.points[edges[0].from];
      const Vector3 share = cross(sheets_.points[edge.from] - start, sheets_.points[edge.to] - start);
      area += sheets_.labels[edge.piece].flipped ? -share : share;
    }
    return length(area);
  }

  bool is_surer(Index a, Index b) const { return sureness_[a] != sureness_[b] ? sureness_[a] > sureness_[b] : a < b; }

  void choose_hosts() {
    hosts_.resize(sureness_.size());
    std::iota(hosts_.begin(), hosts_.end(), 0);
    std::erase_if(hosts_, [&](Index sheet) { return sureness_[sheet] == 0; });
    const std::size_t count = std::min(hosts_.size(), std::ranges::count(sureness_, infinity) + most_loose_hosts);
    std::ranges::nth_element(hosts_, hosts_.begin() + count, [&](Index a, Index b) { return is_surer(a, b); });
    hosts_.resize(count);
    std::vector<Box> boxes;
    for (const Index host : hosts_) boxes.push_back(box_around_sheet(host));
    tree_ = BoxTree(boxes);
  }

  bool can_adopt(Index host, Index sheet) const {
    const Plane& plane = sheets_.planes[host];
    const std::span<const HalfEdge> edges = sheets_.edges[sheet];
    return std::abs(dot(plane.normal, sheets_.planes[sheet].normal)) > least_cosine &&
           loose_leaf(sheets_.edges[host][0]) != loose_leaf(edges[0]) &&
           std::ranges::all_of(edges, [&](const HalfEdge& edge) {
             return std::abs(plane.height(sheets_.points[edge.from])) <= sheets_.tolerance;
           });
  }

  Index best_host(Index sheet) const {
    if (sureness_[sheet] == infinity || sheets_.edges[sheet].empty()) return no_index;
    Index best = sheet;
    tree_.near(box_around_sheet(sheet), [&](Index item) {
      if (can_adopt(hosts_[item], sheet) && is_surer(hosts_[item], best)) best = hosts_[item];
    });
    return best == sheet ? no_index : best;
  }

  Index home_of(Index sheet) const {
    while (host_of_[sheet] != no_index) sheet = host_of_[sheet];
    return sheet;
  }

  void move_edges() {
    for (Index sheet = 0; sheet < host_of_.size(); ++sheet) {
      const Index home = home_of(sheet);
      if (home == sheet) continue;
      const bool turned = dot(sheets_.planes[home].normal, sheets_.planes[sheet].normal) < 0;
      Index last_piece = no_index;
      // The edges of a piece are still together.
      for (const HalfEdge& edge : sheets_.edges[sheet]) {
        if (std::exchange(last_piece, edge.piece) == edge.piece) continue;
        Label& label = sheets_.labels[edge.piece];
        label.flipped = label.flipped != turned;
        sheets_.facings[home] |= label.flipped ? Sheets::against : Sheets::along;
      }
    }
    sheets_.edges = grouped<HalfEdge>(host_of_.size(), [&](const auto& put) {
      for (Index sheet = 0; sheet < host_of_.size(); ++sheet) {
        const Index home = home_of(sheet);
        for (const HalfEdge& edge : sheets_.edges[sheet]) put(home, edge);
      }
    });
  }

  Sheets& sheets_;
  std::vector<double> sureness_;
  std::vector<Index> host_of_;
  std::vector<Index> hosts_;
  BoxTree tree_;
};

}  // namespace

void adopt_loose_sheets(Sheets& sheets) {
  if (std::ranges::any_of(sheets.labels, [](const Label& label) { return label.loose_leaf != no_index; }))
    Adopter(sheets).run();
}

}  // namespace tenon::polyhedral
