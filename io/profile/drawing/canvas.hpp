#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>

#include "io/profile/drawing/drawing.hpp"
#include "io/profile/drawing/joining.hpp"
#include "io/profile/drawing/pen.hpp"
#include "io/profile/drawing/stroke.hpp"

namespace tenon {

/// Gathers what a file draws, whatever its format, and makes a `Drawing` of it.
class Canvas {
 public:
  /// Draws one element in its own coordinates.
  using Sketch = std::function<void(Pen&)>;

  Canvas(const std::filesystem::path& path, const DrawingOptions& options)
      : path_(path), tolerance_(options.tolerance), pen_(path, options.tolerance) {}

  /// Counts an element that draws nothing toward the file's limit.
  void count_element() { pen_.place({}); }

  /// In millimetres, which is what `placement` maps to.
  std::vector<Subpath> traced(const Sketch& sketch, const Transform& placement, double reach = 0);

  /// The pieces of the stroke along each subpath. The style's lengths are in the element's own coordinates.
  std::vector<Outline> stroked(const Sketch& sketch, const Transform& placement, StrokeStyle style);
  /// The same for subpaths and a style in millimetres.
  std::vector<Outline> stroked(std::span<const Subpath> subpaths, const StrokeStyle& style);

  void add_fill(Figure figure);
  void add_strokes(const std::vector<Outline>& pieces);
  /// Lines are a cutting plan, and are joined into outlines at the end.
  void add_lines(std::vector<Subpath> lines);
  const std::vector<Subpath>& lines() const { return lines_; }

  /// Notes that a stroke's width is not used. A wide one leads to a warning.
  void ignore_width(double millimetres) { widest_ignored_ = std::max(widest_ignored_, millimetres); }

  /// The same warning is given once.
  void warn(std::string warning) { warnings_.insert(std::move(warning)); }

  Drawing finish(LooseEnds loose_ends);

 private:
  void count_dashes(const Subpath& subpath, const StrokeStyle& style);
  void warn_of_wide_strokes();

  std::filesystem::path path_;
  double tolerance_;
  Pen pen_;
  std::vector<Figure> fills_;
  std::vector<Contour> stroke_pieces_;
  std::vector<Subpath> lines_;
  double widest_ignored_ = 0;
  std::size_t dash_count_ = 0;
  std::set<std::string> warnings_;
};

/// By how much a placement scales lengths in the plane, as the mean over all directions.
double mean_scale(const Transform& placement);

}  // namespace tenon
