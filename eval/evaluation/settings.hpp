#pragma once

#include "kernel/construction/context.hpp"

namespace tenon {

struct EvaluationSettings {
  Faceting faceting;
  bool simplify = true;  ///< Whether redundant primitives are dropped first.
  Cancellation cancellation;
};

}  // namespace tenon
