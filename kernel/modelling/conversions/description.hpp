#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "kernel/csg/expression/csg.hpp"
#include "kernel/modelling/conversions/face_planes.hpp"

namespace tenon {

/// A solid as pieces that are added and taken away in order, in numbers that are short to write.
struct Description {
  struct Block {
    Vector3 corner, size;
  };

  /// A cylinder or a cone with these radii at its ends. Without a height it is a torus with this minor and major
  /// radius, or a sphere if the second is zero.
  struct Round {
    std::array<double, 2> radii{};
    double height = 0;
    Vector3 axis, shift;
    bool is_taken_away = false;
  };

  /// The intersection of its block, half-spaces and rounds, less the rounds that are taken away. One that is added has
  /// a block or a round.
  struct Piece {
    bool subtracted = false;
    std::optional<Block> block;
    std::vector<WrittenPlane> halfspaces;
    std::vector<Round> rounds;
  };

  std::vector<Piece> pieces;  ///< The first is added.
  Pose pose;
};

/// The two have the very same numbers.
Csg csg_of(const Description& description);
std::string script_of(const Description& description);

}  // namespace tenon
