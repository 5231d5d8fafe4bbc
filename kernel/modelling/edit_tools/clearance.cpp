#include "kernel/modelling/edit_tools/clearance.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <set>

#include "kernel/base/numbers/point_text.hpp"
#include "kernel/base/support/box_tree.hpp"
#include "kernel/base/support/largest_fit.hpp"
#include "kernel/base/tolerances/policy.hpp"
#include "kernel/boundary/measures/elements.hpp"
#include "kernel/boundary/measures/measures.hpp"
#include "kernel/boundary/trimming/trimmed_face.hpp"
#include "kernel/geometry/sections/crossings.hpp"

namespace tenon::editing {
namespace {

/// Calls `visit(index)` for the boxes that meet another.
class BoxSearch {
 public:
  template <typename BoxOf>
  BoxSearch(std::size_t count, const BoxOf& box_of) : boxes_(listed(count, box_of)), tree_(boxes_) {}

  template <typename Visit>
  void near(const Box& box, const Visit& visit) const {
    tree_.near(box, [&](Index index) {
      if (overlap(box, boxes_[index])) visit(index);
    });
  }

 private:
  template <typename BoxOf>
  static std::vector<Box> listed(std::size_t count, const BoxOf& box_of) {
    std::vector<Box> boxes(count);
    for (std::size_t index = 0; index < count; ++index) boxes[index] = box_of(index);
    return boxes;
  }

  std::vector<Box> boxes_;
  BoxTree tree_;
};

class ClearanceCheck {
 public:
  ClearanceCheck(const Adjacency& adjacency, std::span<const ToolSpace> spaces)
      : adjacency_(adjacency),
        brep_(adjacency.brep()),
        tolerance_(tolerance_of(brep_)),
        spaces_(spaces),
        edges_(brep_.edges.size(), [&](std::size_t edge) { return bounds(brep_.span(EdgeId(edge))); }),
        faces_(brep_.faces.size(), [&](std::size_t face) { return bounds(brep_, FaceId(face)); }),
        tools_(spaces.size(), [&](std::size_t space) { return spaces[space].box; }) {}

  void check(const ToolSpace& space) const {
    std::set<FaceId> own_faces;
    for (const CoedgeId coedge : adjacency_.leaving(space.vertex)) own_faces.insert(brep_.face_of(coedge));
    edges_.near(space.box, [&](Index index) {
      const EdgeId edge(index);
      const bool meets = brep_[edge].start == space.vertex || brep_[edge].end == space.vertex;
      const bool is_own_seam =
          adjacency_.bend(edge) == Bend::seam && own_faces.contains(brep_.face_of(adjacency_.coedges(edge).front()));
      if (!meets && !is_own_seam) keep_out(space, brep_.span(edge));
    });
    tools_.near(space.box, [&](Index index) {
      if (spaces_[index].vertex == space.vertex) return;
      for (const Span& rail : spaces_[index].rails) keep_out(space, rail);
    });
    // A curved face can dip into the tool with all of its edges far away.
    faces_.near(space.box, [&](Index index) {
      if (brep_.faces[index].surface.is_flat() || own_faces.contains(FaceId(index))) return;
      for (const Span& rail : space.rails) keep_from_piercing(rail, FaceId(index));
    });
  }

 private:
  void keep_out(const ToolSpace& space, const Span& span) const {
    std::vector<double> cuts{span.low(), span.high()};
    for (const Surface& surface : space.surfaces) {
      for (const Crossing& place : crossings(span, surface, tolerance_).places) cuts.push_back(place.t);
    }
    std::ranges::sort(cuts);
    const auto test = [&](double t) {
      if (space.holds(span.curve.point(t))) throw Misfit{span.curve.point(t)};
    };
    for (std::size_t cut = 0; cut + 1 < cuts.size(); ++cut) test((cuts[cut] + cuts[cut + 1]) / 2);
    test(cuts.front());
    test(cuts.back());
  }

  void keep_from_piercing(const Span& rail, FaceId id) const {
    std::optional<TrimmedFace> face;
    for (const Crossing& place : crossings(rail, brep_[id].surface, tolerance_).places) {
      if (place.rise == 0) continue;
      const Point3 point = rail.curve.point(place.t);
      if (!face) face.emplace(brep_, id);
      if (face->covers(point) && face->borders_near(point, margins::box * tolerance_).empty()) throw Misfit{point};
    }
  }

  const Adjacency& adjacency_;
  const Brep& brep_;
  double tolerance_;
  std::span<const ToolSpace> spaces_;
  BoxSearch edges_, faces_, tools_;
};

}  // namespace

void check_clearance(const Adjacency& adjacency, std::span<const ToolSpace> spaces, Cancellation cancellation) {
  const ClearanceCheck check(adjacency, spaces);
  for (const ToolSpace& space : spaces) {
    cancellation.check();
    check.check(space);
  }
}

void insist_on_fit(double size, std::string_view what, const Box& box, Cancellation cancellation,
                   const std::function<void(double)>& attempt, const Wording& wording) {
  Misfit last;
  const auto fits = [&](double trial) {
    cancellation.check();
    try {
      attempt(trial);
      return true;
    } catch (const Misfit& misfit) {
      last = misfit;
      return false;
    }
  };
  if (fits(size)) return;
  const double least = least_advice(size, box);
  const std::optional<double> largest = largest_fit(size, least, fits, wording.digits);
  const std::string place = wording.place ? wording.place(last.where) : "near " + point_text(last.where);
  const auto refusal = [&](const std::string& advice) {
    return GeometryError(fmt::format("a {} of {:.6g} does not fit {}; {}", what, size, place, advice));
  };
  if (!largest) throw refusal(fmt::format("nor does any smaller one, down to {:.2g}", least));
  // Past a true limit the fault grows quickly. One that is still slight at twice the size was there from the start.
  if (!fits(2 * *largest) && last.is_slight) throw refusal("nor does any smaller one");
  throw refusal(fmt::format("the largest that does is {:.12g}", *largest));
}

}  // namespace tenon::editing
