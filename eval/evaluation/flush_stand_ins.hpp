#pragma once

#include <map>
#include <memory>
#include <string_view>

#include "kernel/modelling/context.hpp"

namespace tenon {

/// The name of the edit that puts stand-ins in place of a solid's free forms, and changes nothing else.
constexpr std::string_view stand_in_edit = "facets";

/// Keeps what lay flush on a free form flush with the facets that an edit has put in its place.
///
/// A vase less its own hollowed copy should be the cavity. But the copy has facets, and a sliver would be left between
/// each of them and the vase. So a primitive gets a stand-in too if it shares a free form with one that has.
class FlushStandIns {
 public:
  /// `after` is what that edit has made of `before`.
  void note(const Csg& before, const Csg& after);

  void spread(Csg& csg, const ConstructionContext& context) const;

 private:
  std::map<std::shared_ptr<const Shape>, std::shared_ptr<const Shape>> originals_;  ///< By their stand-ins.
};

}  // namespace tenon
