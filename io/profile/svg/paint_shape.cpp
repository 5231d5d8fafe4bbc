#include "io/profile/svg/paint_shape.hpp"

#include <algorithm>
#include <iterator>

#include "io/files/lines.hpp"
#include "io/profile/drawing/contours.hpp"
#include "io/profile/drawing/regions.hpp"
#include "io/profile/svg/paints.hpp"
#include "io/profile/svg/shapes.hpp"

namespace tenon::svg {
namespace {

/// OpenSCAD looks at no paint. It fills what is closed, strokes what is open, and takes all of one shape by the
/// even-odd rule.
void paint_as_openscad(const Element& shape, const Canvas::Sketch& sketch, const Transform& placement, double tolerance,
                       Canvas& canvas) {
  constexpr double widest_gap = 0.1;  // In the shape's own units.
  const std::vector<Subpath> subpaths = canvas.traced(sketch, placement);
  const bool closes_any = std::ranges::any_of(subpaths, &Subpath::closed);
  const auto is_stroked = [&](const Subpath& subpath) {
    if (shape.name() == "line" || shape.name() == "polyline") return true;
    if (closes_any && &subpath == &subpaths.back()) return false;
    return distance(subpath.start(), subpath.end()) > widest_gap * mean_scale(placement);
  };
  std::vector<Subpath> closed;
  std::ranges::remove_copy_if(subpaths, std::back_inserter(closed), is_stroked);
  Figure figure{closed_contours(closed), FillRule::even_odd};
  const std::vector<Outline> strokes = closed.size() < subpaths.size()
                                           ? canvas.stroked(sketch, placement, openscad_stroke_style(shape))
                                           : std::vector<Outline>{};
  // A stroke that is alone in its shape has nothing to cancel, and is united with the others in the plane.
  if (subpaths.size() == 1) canvas.add_strokes(strokes);
  for (std::size_t at = 0; at < strokes.size() && subpaths.size() > 1; ++at) {
    if (!is_stroked(subpaths[at])) continue;
    std::ranges::move(filled_with_arcs(strokes[at].contours, FillRule::nonzero, tolerance).contours,
                      std::back_inserter(figure.contours));
  }
  canvas.add_fill(std::move(figure));
}

/// A stroke that does not scale is measured in pixels of the page.
bool is_scaled(const Element& shape) { return shape.own("vector-effect") != "non-scaling-stroke"; }

/// With `pathLength`, dashes are measured as if the shape were that long.
double dash_unit(const Element& shape, const Canvas::Sketch& sketch, double scale, Canvas& canvas) {
  std::string_view text = shape.node().attribute("pathLength").value();
  double claimed = 0, actual = 0;
  if (!take_number(text, claimed) || claimed <= 0) return 1;
  for (const Stretch& stretch : stretches_of(canvas.traced(sketch, scaling({scale, scale, 1}))))
    actual += stretch.length();
  return actual > 0 ? actual / scale / claimed : 1;
}

void paint_stroke(const Element& shape, const Canvas::Sketch& sketch, const Transform& placement, Canvas& canvas) {
  StrokeStyle style = stroke_style(shape);
  style.scale_dashes(dash_unit(shape, sketch, mean_scale(placement), canvas));
  if (is_scaled(shape)) return canvas.add_strokes(canvas.stroked(sketch, placement, std::move(style)));
  style.scale(millimetres_per_pixel);
  canvas.add_strokes(canvas.stroked(canvas.traced(sketch, placement, style.width / 2), style));
}

}  // namespace

void paint_shape(const Element& shape, const Transform& placement, const DrawingOptions& options, Canvas& canvas) {
  const Canvas::Sketch sketch = [&](Pen& pen) { draw_shape(shape, pen); };
  if (options.as_openscad) return paint_as_openscad(shape, sketch, placement, options.tolerance, canvas);
  std::vector<Subpath> subpaths = canvas.traced(sketch, placement);
  if (subpaths.empty()) return;
  const FillRule rule = shape.inherited("fill-rule") == "evenodd" ? FillRule::even_odd : FillRule::nonzero;
  Figure fill{has_fill(shape) ? closed_contours(subpaths) : std::vector<Contour>{}, rule};
  if (!has_stroke(shape)) {
    if (fill.contours.empty()) canvas.warn("left out shapes that cannot be seen, having neither a fill nor a stroke");
  } else if (options.strokes) {
    paint_stroke(shape, sketch, placement, canvas);
  } else {
    canvas.ignore_width(stroke_width(shape) * (is_scaled(shape) ? mean_scale(placement) : millimetres_per_pixel));
    if (fill.contours.empty()) canvas.add_lines(std::move(subpaths));
  }
  if (options.strokes && has_markers(shape))
    canvas.warn("left out markers, such as arrowheads; convert them to paths to use them");
  canvas.add_fill(std::move(fill));
}

}  // namespace tenon::svg
