#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tenon {

/// What the analytic evaluator had to do beyond its plain way. A result does not show it, so without these counts a
/// fault in the plain way could hide behind a repair.
struct Effort {
  /// Runs of all the stages, the first included. Zero for a solid that has only flat faces.
  std::size_t attempts = 0;
  std::size_t patches = 0;            ///< In all of them together, as a measure of their time.
  std::vector<std::string> failures;  ///< What was wrong with each attempt that was not kept.

  // The repairs within the attempt that was kept.
  std::size_t retraced_sections = 0;  ///< Traced again, after a missed event or along the other surface.
  std::size_t joined_ends = 0;        ///< Loose ends of edges that were drawn to a vertex nearby.
  std::size_t bridged_gaps = 0;       ///< Short edges that were made up between two loose ends.
  std::size_t dropped_films = 0;      ///< Shells without thickness that were left out.

  /// Each count of repairs, with its name in reports.
  static constexpr std::array<std::pair<std::string_view, std::size_t Effort::*>, 4> repairs{{
      {"retraced_sections", &Effort::retraced_sections},
      {"joined_ends", &Effort::joined_ends},
      {"bridged_gaps", &Effort::bridged_gaps},
      {"dropped_films", &Effort::dropped_films},
  }};

  /// Counts in earlier attempts, of which none was kept.
  void add_failed(const Effort& earlier) {
    attempts += earlier.attempts;
    patches += earlier.patches;
    failures.insert(failures.begin(), earlier.failures.begin(), earlier.failures.end());
  }

  void add_repairs(const Effort& other) {
    for (const auto& repair : repairs) this->*repair.second += other.*repair.second;
  }
};

}  // namespace tenon
