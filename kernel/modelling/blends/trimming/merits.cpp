#include "kernel/modelling/blends/trimming/merits.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "kernel/base/numbers/generic.hpp"
#include "kernel/modelling/blends/trimming/closure.hpp"

namespace tenon::blending {
namespace {

using Role = Wire::Role;

/// For each unit of length.
namespace merits {
constexpr double real = 1, outgrown = -1, turned_over = -2, shadowed = -8;
}  // namespace merits

struct Option {
  Piece piece;
  double length = 0, merit = 0;
  bool is_required = false;
  bool is_excluded = false;
  bool is_merged = false;  ///< Another may stand for it and the piece beside it.

  bool is_real() const { return merit > 0; }
};

Piece turned_round(Piece piece) {
  return {piece.span.reversed(),
          {piece.sheets.right, piece.sheets.left},
          {piece.ends[1], piece.ends[0]},
          piece.role,
          piece.band};
}

class Chooser {
 public:
  Chooser(const Draft& draft, const Shadows& shadows, std::vector<Piece> pieces) : draft_(draft), shadows_(shadows) {
    std::ranges::stable_sort(pieces, {}, &Piece::role);
    for (Piece& piece : pieces) options_.push_back(judged(std::move(piece)));
    require_long_springs();
    require_second_rims();
    std::map<std::pair<Index, Index>, std::vector<Index>> between;
    for (Index number = 0; number < options_.size(); ++number)
      between[std::minmax({options_[number].piece.ends[0], options_[number].piece.ends[1]})].push_back(number);
    for (auto& [ends, numbers] : between) resolve_coincidence(std::move(numbers));
    std::erase_if(options_, [](const Option& option) { return option.is_excluded; });
  }

  Choice run(const std::set<Index>& pinches, Cancellation cancellation) && {
    std::vector<Piece> pieces;
    std::vector<bool> is_missed;
    for (const Option& option : options_) {
      add_candidate(option.piece, option.merit * option.length, option.is_required);
      pieces.push_back(option.piece);
      is_missed.push_back(option.piece.role == Role::old_edge && !option.is_merged);
      if (option.piece.role != Role::section) continue;
      pieces.push_back(
          {option.piece.span, {option.piece.sheets.right, option.piece.sheets.left}, option.piece.ends, Role::section});
      is_missed.push_back(false);
      add_candidate(pieces.back(), std::min(option.merit, merits::turned_over) * option.length, false);
      candidates_.back().rival = end_of(candidates_) - 2;
      candidates_[candidates_.size() - 2].rival = end_of(candidates_) - 1;
    }
    const std::map<Index, int> tips = tips_at_vertices();
    for (std::size_t number = 0; number < capacities_.size(); ++number) {
      const auto found = tips.find(vertices_[number]);
      capacities_[number] = std::max(
          {capacities_[number], pinches.contains(vertices_[number]) ? 2 : 1, found != tips.end() ? found->second : 0});
    }
    const Closure closure = closure_of(candidates_, capacities_, cancellation);
    if (closure.dead_end != no_index) return {.dead_end = vertices_[closure.dead_end]};
    for (std::size_t number = 0; number < pieces.size(); ++number) {
      if (closure.is_taken[number] || is_missed[number])
        (closure.is_taken[number] ? choice_.edges : choice_.lost).push_back(std::move(pieces[number]));
    }
    return std::move(choice_);
  }

 private:
  Option judged(Piece piece) const {
    const Point3 middle = piece.span.point(0.5);
    Option option{std::move(piece)};
    Piece& own = option.piece;
    for (const double share : {0.25, 0.5, 0.75, 1.0})
      option.length += distance(own.span.point(share - 0.25), own.span.point(share));
    const auto is_out_of_reach = [&](double share) { return draft_.reach_at(own.span.point(share)) == 0; };
    option.is_required = own.role == Role::old_edge && std::ranges::any_of(std::array{0.0, 0.5, 1.0}, is_out_of_reach);
    if (own.role == Role::section) face_naturally(own, middle);
    const bool is_held = own.role == Role::old_edge || own.role == Role::rib ||
                         (draft_.holds(own.sheets.left, middle) && draft_.holds(own.sheets.right, middle));
    const bool is_new_between_old =
        !draft_.is_new(own.sheets.left) && !draft_.is_new(own.sheets.right) && own.role != Role::old_edge;
    option.merit = !option.is_required && shadows_.over(middle, own.sheets) ? merits::shadowed
                   : is_held && !is_new_between_old                         ? merits::real
                                                                            : merits::outgrown;
    // A blend can roll on one that bends the other way, but what one of its own kind has replaced is gone.
    const double convexity = draft_.convexity(own.sheets.left) + draft_.convexity(own.sheets.right);
    option.is_excluded = option.merit == merits::shadowed && convexity != 0 &&
                         shadows_.over(middle, own.sheets, Shadows::Extent::sure, [&](const SurfaceSide& sheet) {
                           return convexity * draft_.convexity(sheet) > 0;
                         });
    return option;
  }

  /// A blend that takes material away cuts a convex edge into whatever it meets, and one that adds some a concave one.
  void face_naturally(Piece& piece, Point3 middle) const {
    Wedge& sheets = piece.sheets;
    const double convexity = draft_.convexity(draft_.is_new(sheets.left) ? sheets.left : sheets.right);
    const Vector3 run = cross(draft_.normal(sheets.left, middle), draft_.normal(sheets.right, middle));
    if (convexity * dot(run, piece.span.tangent(piece.span.parameter(0.5))) < 0) std::swap(sheets.left, sheets.right);
  }

  /// Nothing can swallow the middle of a long blend, so a choice without it has failed.
  void require_long_springs() {
    constexpr double least_widths = 4;
    std::vector<Option*> longest(2 * draft_.bands().size());
    for (Option& option : options_) {
      const Index band = option.piece.band;
      if (band == no_index || !option.is_real()) continue;
      if (!draft_.bands()[band].is_turn && option.length < least_widths * draft_.bands()[band].width) continue;
      Option*& best = longest[2 * band + (option.piece.sheets.left.key() == draft_.bands()[band].sheet.key() ? 1 : 0)];
      if (best == nullptr || option.length > best->length) best = &option;
    }
    for (Option* option : longest) {
      if (option != nullptr) option->is_required = true;
    }
  }

  /// A ring that has outgrown a face needs another rim on that side, though its edges would close without one.
  void require_second_rims() {
    std::map<std::size_t, std::vector<Option*>> on_sheet;
    for (Option& option : options_) {
      if (option.is_excluded || option.merit == merits::shadowed) continue;
      for (const SurfaceSide& sheet : {option.piece.sheets.left, option.piece.sheets.right}) {
        if (!draft_.is_old(sheet) && (option.is_real() || option.piece.role == Role::section))
          on_sheet[sheet.key()].push_back(&option);
      }
    }
    for (const auto& [key, options] : on_sheet) {
      const auto is_rim = [](const Option* option) { return option->piece.ends[0] == option->piece.ends[1]; };
      if (options.size() != 2 || !std::ranges::all_of(options, is_rim) || !options[0]->is_required ||
          options[1]->is_real())
        continue;
      // The face beyond grows out to meet the ring, as the top of a low boss does, so this rim bends the other way.
      std::swap(options[1]->piece.sheets.left, options[1]->piece.sheets.right);
      options[1]->is_required = true;
    }
  }

  /// Where two blends fade into one point, they pinch the face between them.
  std::map<Index, int> tips_at_vertices() const {
    std::map<Index, int> tips;
    for (const Option& option : options_) {
      const Piece& piece = option.piece;
      if (piece.band == no_index || piece.sheets.left.key() != draft_.bands()[piece.band].sheet.key()) continue;
      const Strip& strip = *draft_.bands()[piece.band].strip;
      if (strip.fades[0] && piece.span.from == strip.range.from) ++tips[piece.ends[0]];
      if (strip.fades[1] && piece.span.to == strip.range.to) ++tips[piece.ends[1]];
    }
    return tips;
  }

  /// The second running the way of the first, if they are one curve.
  std::optional<Piece> alongside(const Piece& first, const Piece& second) const {
    const Point3 point = first.span.point(odd_share);
    const double t = nearest_parameter(second.span, point);
    if (distance(second.span.curve.point(t), point) > margins::box * draft_.tolerance()) return std::nullopt;
    return dot(first.span.tangent(first.span.parameter(odd_share)), second.span.tangent(t)) > 0 ? second
                                                                                                : turned_round(second);
  }

  void resolve_coincidence(std::vector<Index> numbers) {
    constexpr std::size_t most_alike = 32;
    for (std::size_t later = 1; later < numbers.size() && later < most_alike; ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        if (options_[numbers[earlier]].is_excluded || options_[numbers[later]].is_excluded) continue;
        if (std::optional<Option> both = combine(options_[numbers[earlier]], options_[numbers[later]])) {
          numbers.push_back(end_of(options_));
          options_.push_back(std::move(*both));
        }
      }
    }
  }

  /// Excludes the second if it repeats the first. Gives the edge that is left if there is no face between them.
  std::optional<Option> combine(Option& first, Option& second) {
    if (first.piece.role == Role::old_edge && second.piece.role == Role::old_edge) return std::nullopt;
    const std::optional<Piece> beside = alongside(first.piece, second.piece);
    if (!beside) return std::nullopt;
    const Wedge& one = first.piece.sheets;
    Wedge other = beside->sheets;
    const bool is_alike = one.left.key() == other.left.key() || one.right.key() == other.right.key();
    if (is_alike && second.piece.role == Role::section) std::swap(other.left, other.right);
    const bool follows = one.right.key() == other.left.key(), precedes = one.left.key() == other.right.key();
    const bool has_section = first.piece.role == Role::section || second.piece.role == Role::section;
    if ((one.left.key() == other.left.key() && one.right.key() == other.right.key()) ||
        (follows && precedes && has_section)) {
      Option& kept = first.piece.role == Role::section && second.piece.role != Role::section ? second : first;
      Option& repeat = &kept == &first ? second : first;
      if (repeat.piece.role != Role::section) kept.merit = std::max(kept.merit, repeat.merit);
      kept.is_required |= repeat.is_required;
      repeat.is_excluded = true;
      return std::nullopt;
    }
    if (first.piece.role == Role::section || (!follows && !precedes)) return std::nullopt;
    Option both{first.piece, first.length, std::min(first.merit, second.merit)};
    both.piece.sheets = follows ? Wedge{one.left, other.right} : Wedge{other.left, one.right};
    both.piece.role = Role::rib;
    both.piece.band = no_index;
    if (first.piece.span.curve.kind == CurveKind::spline)
      both.piece = {beside->span, both.piece.sheets, beside->ends, Role::rib};
    first.is_merged = second.is_merged = true;
    if (both.is_real()) {
      for (Option* part : {&first, &second})
        *part = {.piece = part->piece, .length = part->length, .merit = merits::turned_over, .is_merged = true};
      if (follows && precedes) choice_.merged.insert(choice_.merged.end(), {one.left, one.right});
    }
    return follows && precedes ? std::nullopt : std::optional(both);
  }

  Index corner(Index vertex, const SurfaceSide& sheet) {
    const auto [entry, is_new] = corners_.try_emplace(std::uint64_t{vertex} << 32U | sheet.key(), end_of(capacities_));
    if (is_new) {
      capacities_.push_back(0);
      vertices_.push_back(vertex);
    }
    return entry->second;
  }

  void add_candidate(const Piece& piece, double merit, bool is_required) {
    const auto& [left, right] = piece.sheets;
    const auto [from, to] = piece.ends;
    candidates_.push_back(
        {{corner(from, left), corner(to, right)}, {corner(to, left), corner(from, right)}, merit, is_required});
    // A face that touched itself at a vertex may still do so.
    if (piece.role != Role::old_edge) return;
    for (const Index own : candidates_.back().leaves) ++capacities_[own];
  }

  const Draft& draft_;
  const Shadows& shadows_;
  std::vector<Option> options_;
  std::unordered_map<std::uint64_t, Index> corners_;
  std::vector<Candidate> candidates_;
  std::vector<int> capacities_;  ///< For each corner.
  std::vector<Index> vertices_;  ///< Likewise.
  Choice choice_;
};

}  // namespace

Choice chosen_edges(const Draft& draft, const Shadows& shadows, std::vector<Piece> pieces,
                    const std::set<Index>& pinches, Cancellation cancellation) {
  return Chooser(draft, shadows, std::move(pieces)).run(pinches, cancellation);
}

}  // namespace tenon::blending
