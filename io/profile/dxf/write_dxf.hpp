#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {

/// Of release 12, which every program reads, unless it has ellipses or splines, which need release 2000.
std::string dxf_text(const Outline& outline);

/// Release 2000 gives everything a handle and an owner, and requires tables, blocks and a dictionary. Release 2007 has
/// its text in UTF-8.
class DxfWriter {
 public:
  enum class Release : std::uint8_t { r12, r2000, r2007 };

  struct Layer {
    std::string name;
    double line_width = 0;           ///< In millimetres.
    std::span<const double> dashes;  ///< The lengths of dashes and gaps in turn.
    bool is_grey = false;
  };

  explicit DxfWriter(Release release, std::vector<Layer> layers = {}) : release_(release), layers_(std::move(layers)) {}

  /// For what is added from now on. At first it is the layer "0".
  void choose_layer(std::size_t layer) { layer_ = layers_.at(layer).name; }

  void add(const TrueSide& side);
  void add_triangle(const std::array<Point2, 3>& corners);
  /// One line, which starts at the left end of its baseline.
  void add_text(std::string_view line, Point2 start, double height, double degrees);

  std::string text() &&;

 private:
  static constexpr int model_space = 1, paper_space = 2, root_dictionary = 3, group_dictionary = 4;

  struct Entry {
    std::string name, groups;
    int handle = 0;  ///< If something else refers to it.
  };

  std::string subclass(std::string_view name) const;
  std::string begin(std::string_view kind, std::string_view name, int owner = model_space);
  std::string entity(const TrueSide& side);
  std::string ellipse(const Span& span);
  std::string spline(const Span& span);
  std::string table(std::string_view kind, std::string_view name, const std::vector<Entry>& entries);
  std::string tables();
  std::string blocks();
  static std::string dictionaries();

  Release release_;
  std::vector<Layer> layers_;
  std::string layer_ = "0", entities_;
  int next_handle_ = group_dictionary + 1;
};

}  // namespace tenon
