#include "kernel/modelling/conversions/description.hpp"

#include <fmt/core.h>

#include "kernel/base/numbers/angle.hpp"
#include "kernel/base/numbers/frame.hpp"
#include "kernel/csg/expression/composition.hpp"
#include "kernel/csg/shapes/torus.hpp"

namespace tenon {
namespace {

/// The turn that takes z to an axis, as it is written.
Pose turn_to(Vector3 axis) {
  const Vector3 hinge = cross(axis_vector(2), axis);
  if (hinge == Vector3{}) return {};
  const Vector3 ratios = hinge / std::abs(hinge[dominant_axis(hinge)]);
  return {{},
          shortened(to_degrees(radians_between(axis_vector(2), axis)), rounding::construction),
          {shortened(ratios.x, rounding::formula), shortened(ratios.y, rounding::formula), 0}};
}

Csg csg_of_round(const Description::Round& round) {
  const auto [first, second] = round.radii;
  const Shape shape = round.height > 0 ? Shape(shapes::Frustum{first, second, round.height})
                      : second == 0    ? Shape(shapes::Ball{first})
                                       : Shape(torus_shape(second, first));
  return csg_of(PlacedShape{shape, translation(round.shift) * turn_to(round.axis).transform()});
}

Csg csg_of_piece(const Description::Piece& piece) {
  std::vector<Csg> factors;
  if (piece.block) {
    factors.push_back(csg_of(PlacedShape{shapes::Block{piece.block->size}, translation(piece.block->corner)}));
  }
  for (const WrittenPlane& written : piece.halfspaces) {
    const auto [normal, offset] = written.plane();
    factors.push_back(csg_of(PlacedShape{shapes::Halfspace{}, frame_along(normal, as_point(offset * normal))}));
  }
  std::vector<Csg> terms(1);
  for (const Description::Round& round : piece.rounds)
    (round.is_taken_away ? terms : factors).push_back(csg_of_round(round));
  terms.front() = combined(Operation::intersect, std::move(factors));
  return combined(Operation::subtract, std::move(terms));
}

/// Adding zero turns -0 into 0.
std::string written(Vector3 vector) {
  return fmt::format("{}, {}, {}", vector.x + 0.0, vector.y + 0.0, vector.z + 0.0);
}

std::string shifted_by(Vector3 shift) {
  return shift == Vector3{} ? "" : fmt::format(".translate({})", written(shift));
}

std::string text_of_round(const Description::Round& round) {
  const auto [first, second] = round.radii;
  const bool is_cylinder = round.height > 0 && first == second;
  for (const std::size_t axis : {0, 1}) {
    if (is_cylinder && round.axis == axis_vector(axis))
      return fmt::format("{}-cylinder({}, {}){}", "xy"[axis], first, round.height, shifted_by(round.shift));
  }
  const std::string upright = is_cylinder        ? fmt::format("cylinder({}, {})", first, round.height)
                              : round.height > 0 ? fmt::format("cone({}, {}, top = {})", first, round.height, second)
                              : second == 0      ? fmt::format("sphere({})", first)
                                                 : fmt::format("torus({}, {})", second, first);
  const Pose turn = turn_to(round.axis);
  return upright + (turn.degrees == 0 ? "" : fmt::format(".rotate({}, [{}])", turn.degrees, written(turn.axis))) +
         shifted_by(round.shift);
}

std::string text_of_piece(const Description::Piece& piece, bool is_first) {
  std::string text;
  if (piece.block) text = fmt::format("block({}){}", written(piece.block->size), shifted_by(piece.block->corner));
  std::string taken_away;
  for (const Description::Round& round : piece.rounds) {
    if (round.is_taken_away) taken_away += (is_first ? "\n  - " : "\n      - ") + text_of_round(round);
    if (!round.is_taken_away) text += (text.empty() ? "" : "\n      & ") + text_of_round(round);
  }
  for (const auto& [normal, offset] : piece.halfspaces) {
    text += fmt::format("{}halfspace([{}], {})", text.empty() ? "" : "\n      & ", written(normal), offset + 0.0);
  }
  return taken_away.empty() || is_first ? text + taken_away : fmt::format("({}{})", text, taken_away);
}

}  // namespace

Csg csg_of(const Description& description) {
  Csg whole;
  for (const Description::Piece& piece : description.pieces) {
    whole =
        combined(piece.subtracted ? Operation::subtract : Operation::unite, {std::move(whole), csg_of_piece(piece)});
  }
  return transformed(std::move(whole), description.pose.transform());
}

std::string script_of(const Description& description) {
  std::string text;
  for (const Description::Piece& piece : description.pieces) {
    text += text.empty() ? text_of_piece(piece, true)
                         : (piece.subtracted ? "\n  - " : "\n  + ") + text_of_piece(piece, false);
  }
  if (text.empty()) return "union([])";
  const auto& [shift, degrees, axis] = description.pose;
  if (degrees == 0) return text;
  return fmt::format("let upright = {}\n\nupright{}.rotate({}, [{}])", text, shifted_by(shift), degrees, written(axis));
}

}  // namespace tenon
