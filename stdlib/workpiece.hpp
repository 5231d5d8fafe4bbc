#pragma once

#include <fmt/core.h>

#include <array>
#include <memory>
#include <set>
#include <string_view>
#include <vector>

#include "eval/dag/recipe.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "stdlib/elements.hpp"

namespace tenon {

/// The solid that a built-in changes, with its boundary.
class Workpiece {
 public:
  Workpiece(const Call& call, Geometry solid)
      : call_(call), solid_(solid), brep_(call.evaluator().brep(solid_)), adjacency_(*brep_) {
    if (brep_->is_fallback)
      call.fail(fmt::format("{} needs the true boundary of its solid, which was not found", call.name()));
  }

  Geometry solid() const { return solid_; }
  const std::shared_ptr<const Brep>& brep() const { return brep_; }
  const Adjacency& adjacency() const { return adjacency_; }
  Cancellation cancellation() const { return call_.evaluator().settings().cancellation; }

  /// A positive argument that is large enough to be told from rounding on this solid.
  double size(const Argument& argument) const {
    if (argument.positive() < least_size()) reject_as_small(argument);
    return argument.positive();
  }
  double size(std::string_view parameter) const { return size(call_[parameter]); }

  /// The same, or its negative.
  double signed_size(std::string_view parameter) const {
    const double given = call_[parameter].not_zero();
    if (std::abs(given) < least_size()) reject_as_small(call_[parameter]);
    return given;
  }

  /// A list of two, or one that stands for both.
  std::array<double, 2> two_sizes(std::string_view parameter) const {
    const Argument argument = call_[parameter];
    if (argument.value().list() == nullptr) return {size(argument), size(argument)};
    const std::vector<Argument> items = argument.items();
    if (items.size() != 2) argument.reject("a number, or a list of two");
    return {size(items[0]), size(items[1])};
  }

  /// Those of its own faces that stand for their edges in an argument.
  std::set<Index> given_faces(std::string_view parameter) {
    std::set<Index> faces;
    for (const Argument& record : element_arguments(call_[parameter])) {
      const Element element = element_of(call_, record);
      if (element.kind == ElementKind::face && element.solid == solid_) faces.insert(element.index);
    }
    for (const Index face : faces) arguments_.push_back(-1.0 - face);
    return faces;
  }

  template <typename ElementId>
  std::vector<ElementId> pick(std::string_view parameter, ElementKind kind) {
    std::vector<ElementId> ids;
    for (const Index index : picked(call_, call_[parameter], solid_, kind)) {
      ids.emplace_back(index);
      arguments_.push_back(index);
    }
    return ids;
  }

  /// The node of an edit that depends on what was picked and on `numbers`.
  template <typename Apply>
  Geometry edited(std::string_view name, std::initializer_list<double> numbers, Apply apply) const {
    recipes::Edit edit{name, arguments_, [apply](std::span<const Csg> operands, const ConstructionContext& context) {
                         return apply(operands.front(), context);
                       }};
    edit.arguments.insert(edit.arguments.end(), numbers);
    return call_.dag().construct(std::move(edit), std::array{solid_}, call_.range());
  }

  /// The same for an edit that has made the whole new boundary.
  Geometry replaced(std::string_view name, std::initializer_list<double> numbers, Brep boundary) const {
    Csg leaf = csg_of(std::move(boundary));
    leaf.resolution = call_.dag().node(solid_.node).resolution;
    return edited(name, numbers, [leaf](const Csg& /*solid*/, const ConstructionContext& /*context*/) { return leaf; });
  }

  Geometry unchanged(std::string_view missing) const {
    call_.warn(fmt::format("{} is given no {}, so it changes nothing", call_.name(), missing));
    return solid_;
  }

 private:
  double least_size() const { return 100 * brep_->tolerance; }
  [[noreturn]] void reject_as_small(const Argument& argument) const {
    argument.reject(fmt::format("at least {:.2g} on a solid of this size", 1.1 * least_size()));
  }

  const Call& call_;
  Geometry solid_;
  std::shared_ptr<const Brep> brep_;
  Adjacency adjacency_;
  std::vector<double> arguments_;
};

}  // namespace tenon
