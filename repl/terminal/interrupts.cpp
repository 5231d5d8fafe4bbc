#include "repl/terminal/interrupts.hpp"

#include <csignal>

namespace tenon {
namespace {

void on_interrupt(int signal) {
  static std::atomic<int> unheeded = 0;
  unheeded = interrupted().exchange(true) ? unheeded + 1 : 0;
  if (unheeded < 2) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void catch_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Without SA_RESTART, so that waiting for input ends too.
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, nullptr);
}

std::atomic<bool>& interrupted() {
  static std::atomic<bool> flag = false;
  return flag;
}

}  // namespace tenon
