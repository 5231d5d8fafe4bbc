#pragma once

#include <thread>

#include "repl/terminal/console.hpp"

namespace tenon {

/// While it lives, and once the work has taken a moment, a terminal shows for how long the work has run.
class Progress {
 public:
  explicit Progress(Console& console);

 private:
  std::jthread ticker_;
};

}  // namespace tenon
