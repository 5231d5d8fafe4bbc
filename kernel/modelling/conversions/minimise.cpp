#include "kernel/modelling/conversions/minimise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

namespace tenon {
namespace {

/// Operations on words of cell sets, after which the search takes the best that it has. About a second's worth.
constexpr std::size_t effort = 600'000'000;

/// How unwilling a product is to grow along x, y and z, and across slanted planes.
using Reluctance = std::array<double, 4>;
constexpr double last_of_all = 1e9, first_of_all = 1 / last_of_all;
constexpr std::array<Reluctance, 7> ways_to_grow{{{1, 1, 1, first_of_all},
                                                  {1, 1, 1, 1},
                                                  {1, 1, 1, last_of_all},
                                                  {1, 1e3, 1e6, first_of_all},
                                                  {1e6, 1, 1e3, first_of_all},
                                                  {1e3, 1e6, 1, first_of_all},
                                                  {1e6, 1e3, 1, first_of_all}}};

using Products = std::vector<Product>;

class Minimiser {
 public:
  Minimiser(const CellTable& table, std::size_t most, Cancellation cancellation)
      : table_(table), most_(most), cancellation_(cancellation), all_(~CellSet(table.centres.size())) {}

  /// Whatever is applied last settles its cells, so that the products before it are free there. That makes a plate
  /// with a hole two blocks and not four. Products are moved to the end for as long as that shortens the whole.
  std::optional<Products> run() {
    CellSet open = all_;
    Products last, candidates;
    std::optional<Products> best = simple_form(open, candidates);
    for (std::size_t next = 0; best && next < candidates.size() && work_ < effort;) {
      const Product candidate = candidates[next++];
      const CellSet rest = open - cells_of(candidate);
      Products others;
      const std::optional<Products> form = simple_form(rest, others);
      if (!form || cost(*form) + cost(candidate) >= cost(*best)) continue;
      last.insert(last.begin(), candidate);
      best = form;
      open = rest;
      candidates = std::move(others);
      next = 0;
    }
    if (best) best->insert(best->end(), last.begin(), last.end());
    return best;
  }

 private:
  const CellSet& cells_of(Index halfspace) {
    work_ += all_.num_blocks() + 16;
    return table_.halfspaces[halfspace].cells;
  }

  CellSet cells_of(const Product& product) {
    CellSet cells = all_;
    for (const Index halfspace : product.halfspaces) cells &= cells_of(halfspace);
    return cells;
  }

  std::size_t cost(const Product& product) const { return table_.cost(product); }

  std::size_t cost(const Products& products) const {
    std::size_t sum = 0;
    for (const Product& product : products) sum += cost(product);
    return sum;
  }

  /// The shorter of a union of products, and one block less such a union, for the `open` cells.
  std::optional<Products> simple_form(const CellSet& open, Products& tried) {
    const CellSet filled = open & table_.filled, empty = open - table_.filled;
    const std::optional<Products> sum = cover(filled, empty, false);
    Product block;
    for (Index halfspace = 0; halfspace < table_.halfspaces.size(); ++halfspace) {
      if (table_.halfspaces[halfspace].may_enclose && filled.is_subset_of(cells_of(halfspace))) {
        block.halfspaces.push_back(halfspace);
      }
    }
    if (cost(block) > 1) loosen(block, ~cells_of(block), true);
    std::optional<Products> difference = cover(empty & cells_of(block), filled, true);
    if (difference) tried = *difference;
    if (sum) tried.insert(tried.end(), sum->begin(), sum->end());
    if (difference) difference->insert(difference->begin(), block);
    return sum && (!difference || cost(*sum) <= cost(*difference)) ? sum : difference;
  }

  /// Products that hold all `wanted` cells and no `barred` one.
  std::optional<Products> cover(const CellSet& wanted, const CellSet& barred, bool subtracted) {
    Products products;
    for (CellSet left = wanted; left.any(); left -= cells_of(products.back())) {
      if (products.size() == most_) return std::nullopt;
      cancellation_.check();
      Product best;
      double best_merit = 0;
      for (const Reluctance& way : std::span(ways_to_grow).first(work_ < effort ? ways_to_grow.size() : 2)) {
        Product product = grown(left.find_first(), way, barred);
        product.subtracted = subtracted;
        if (work_ < effort) widen(product, left, barred);
        const double merit = (cells_of(product) & left).count() / (0.5 + cost(product));
        if (merit > best_merit) std::tie(best, best_merit) = std::pair(product, merit);
      }
      products.push_back(best);
    }
    drop_needless(products, wanted);
    return products;
  }

  /// Starts from one cell, and lets in those beyond its half-spaces, from the nearest on, wherever that is safe.
  /// A half-space that bounds nothing yet is kept until the end, since it may be the wall that the product will reach.
  Product grown(std::size_t seed, const Reluctance& reluctance, const CellSet& barred) {
    std::vector<std::pair<double, Index>> order;
    for (Index halfspace = 0; halfspace < table_.halfspaces.size(); ++halfspace) {
      const CellTable::Halfspace& own = table_.halfspaces[halfspace];
      if (own.cells[seed]) order.emplace_back(-reluctance[own.way] * own.height(table_.centres[seed]), halfspace);
    }
    std::ranges::sort(order);
    Product product;
    for (const auto& [distance, halfspace] : order) product.halfspaces.push_back(halfspace);
    while (loosen(product, barred, false)) continue;
    std::ranges::reverse(product.halfspaces);
    loosen(product, barred, true);
    return product;
  }

  /// Leaves out, in order, the half-spaces that hold back no `barred` cell; but unless `also_idle`, only those that
  /// hold back some cell. Gives whether there was one.
  bool loosen(Product& product, const CellSet& barred, bool also_idle) {
    const std::vector<Index> before = std::exchange(product.halfspaces, {});
    if (within_later_.size() <= before.size()) within_later_.resize(before.size() + 1);
    within_later_[before.size()] = all_;
    for (std::size_t at = before.size(); at-- > 0;) (within_later_[at] = within_later_[at + 1]) &= cells_of(before[at]);
    CellSet within_kept = all_, held_back;
    for (std::size_t at = 0; at < before.size(); ++at) {
      ((held_back = within_kept) &= within_later_[at + 1]) -= cells_of(before[at]);
      if (!held_back.intersects(barred) && (also_idle || held_back.any())) continue;
      product.halfspaces.push_back(before[at]);
      within_kept &= cells_of(before[at]);
    }
    return product.halfspaces.size() < before.size();
  }

  /// Leaves out a half-space, or trades it for one that lets more `wanted` cells in, for as long as that is safe.
  void widen(Product& product, const CellSet& wanted, const CellSet& barred) {
    for (std::size_t at = 0; at < product.halfspaces.size();) {
      Product others = product;
      others.halfspaces.erase(others.halfspaces.begin() + at);
      const CellSet freed = cells_of(others), danger = freed & barred, gain = freed & wanted;
      if (danger.none()) {
        product = others;
        continue;
      }
      const auto merit = [&](Index halfspace) {
        return std::pair((gain & cells_of(halfspace)).count(), table_.halfspaces[halfspace].is_square());
      };
      const Index before = product.halfspaces[at];
      const CellSet held = gain & cells_of(before);
      for (Index other = 0; other < table_.halfspaces.size(); ++other) {
        if (!held.is_subset_of(cells_of(other)) || danger.intersects(cells_of(other))) continue;
        if (merit(other) > merit(product.halfspaces[at])) product.halfspaces[at] = other;
      }
      at = product.halfspaces[at] == before ? at + 1 : 0;
    }
  }

  /// A product may have been made needless by those that came after it.
  void drop_needless(Products& products, const CellSet& wanted) {
    std::vector<CellSet> left_by_later(products.size() + 1, wanted);
    for (std::size_t at = products.size(); at-- > 0;)
      left_by_later[at] = left_by_later[at + 1] - cells_of(products[at]);
    Products kept;
    CellSet left = wanted;
    for (std::size_t at = 0; at < products.size(); ++at) {
      if (!left.intersects(left_by_later[at + 1])) continue;
      kept.push_back(products[at]);
      left -= cells_of(products[at]);
    }
    products = std::move(kept);
  }

  const CellTable& table_;
  std::size_t most_;
  Cancellation cancellation_;
  CellSet all_;
  std::vector<CellSet> within_later_;  ///< Kept for its memory.
  std::size_t work_ = 0;
};

}  // namespace

std::vector<Product> minimised(const CellTable& table, std::size_t most, Cancellation cancellation) {
  std::optional<Products> products = Minimiser(table, most, cancellation).run();
  if (!products) throw GeometryError(fmt::format("this solid takes more convex pieces than the limit of {}", most));
  return std::move(*products);
}

}  // namespace tenon
