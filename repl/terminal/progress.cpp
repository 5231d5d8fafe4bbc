#include "repl/terminal/progress.hpp"

#include <fmt/core.h>

#include <chrono>
#include <condition_variable>

#include "repl/terminal/interrupts.hpp"

namespace tenon {
namespace {

using namespace std::chrono_literals;

void tick(const std::stop_token& stop, Console& console) {
  const auto start = std::chrono::steady_clock::now();
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any sleeper;
  for (auto pause = 500ms; !sleeper.wait_for(lock, stop, pause, [&] { return stop.stop_requested(); }); pause = 100ms) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    console.set_status(interrupted() ? "cancelling"
                                     : fmt::format("working: {:.1f} s (Ctrl-C cancels)", elapsed.count()));
  }
  console.set_status("");
}

}  // namespace

Progress::Progress(Console& console) {
  if (Console::is_terminal(stderr)) ticker_ = std::jthread(tick, std::ref(console));
}

}  // namespace tenon
