#pragma once

#include <atomic>

namespace tenon {

/// From now on Ctrl-C sets `interrupted`, and a closed pipe or a file that is too large is an error of the write.
/// If the work has not taken the flag down after two more Ctrl-Cs, the process ends.
void catch_signals();

/// Whoever deals with an interrupt sets this back to false. It is the process's, since that is all a signal can reach.
std::atomic<bool>& interrupted();

}  // namespace tenon
