#include "io/text/lettering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "io/files/text.hpp"
#include "io/text/font.hpp"
#include FT_OUTLINE_H

#include "kernel/base/tolerances/policy.hpp"
#include "kernel/geometry/curves/chords.hpp"
#include "kernel/geometry/curves/cubics.hpp"
#include "kernel/geometry/curves/curve_image.hpp"
#include "kernel/geometry/curves/spline.hpp"
#include "kernel/geometry/outlines/contours.hpp"
#include "kernel/geometry/outlines/fill.hpp"
#include "kernel/geometry/outlines/runs.hpp"
#include "kernel/geometry/outlines/true_sides.hpp"

namespace tenon {
namespace {

/// Collects the contours that FreeType traces.
struct Tracer {
  const Lettering& lettering;
  double scale = 1;
  Point2 origin;
  Outline outline;
  Point3 pen;

  Point3 placed(const FT_Vector* point) const {
    return lifted(origin + scale * Vector2{static_cast<double>(point->x), static_cast<double>(point->y)});
  }

  int start_at(const FT_Vector* point) {
    outline.contours.emplace_back();
    pen = placed(point);
    return 0;
  }

  int draw(std::initializer_list<const FT_Vector*> points) {
    std::vector<Point3> controls{pen};
    for (const FT_Vector* point : points) controls.push_back(placed(point));
    Contour& contour = outline.contours.back();
    const Point3 start = std::exchange(pen, controls.back());
    const Span spline = controls.size() > 2 ? spline_span({bezier_piece(controls)}) : Span{};
    if (controls.size() == 2 || is_straight(spline, resolutions::script * lettering.size)) {
      contour.push_back({seen_from_above(start)});
      return 0;
    }
    const Curve curve = bezier_span(controls).curve;
    std::vector<Point2> corners(lettering.steps > 0 ? lettering.steps : bezier_steps(curve, lettering.tolerance));
    for (std::size_t step = 0; step < corners.size(); ++step)
      corners[step] = seen_from_above(curve.point(static_cast<double>(step) / static_cast<double>(corners.size())));
    append_run(spline, corners, contour);
    return 0;
  }

  void trace(FT_Outline& glyph) {
    using Point = const FT_Vector*;
    const FT_Outline_Funcs callbacks{[](Point to, void* self) { return static_cast<Tracer*>(self)->start_at(to); },
                                     [](Point to, void* self) { return static_cast<Tracer*>(self)->draw({to}); },
                                     [](Point control, Point to, void* self) {
                                       return static_cast<Tracer*>(self)->draw({control, to});
                                     },
                                     [](Point first, Point second, Point to, void* self) {
                                       return static_cast<Tracer*>(self)->draw({first, second, to});
                                     },
                                     subdivision_bits};
    FT_Outline_Decompose(&glyph, &callbacks, this);
  }

  /// FreeType halves whole coordinates, so they are shifted up by this much first.
  static constexpr int subdivision_bits = 4;
};

void shift(std::span<Contour> contours, Vector2 by) {
  if (by == Vector2{}) return;
  for (Contour& contour : contours) {
    replace_curves(contour, [&](const Span& curve) { return affine_image(curve, translation({by.x, by.y, 0})); });
    for (Segment& segment : contour) segment.start = segment.start + by;
  }
}

void set_line(std::string_view line, FT_Face face, double font_unit, Tracer& tracer, Warnings& warnings) {
  const Lettering& lettering = tracer.lettering;
  const double advance = font_unit * lettering.spacing * lettering.layout;
  const std::size_t first = tracer.outline.contours.size();
  tracer.origin.x = 0;
  for (FT_UInt previous = 0; !line.empty();) {
    const auto [code, bytes] = take_character(line);
    const FT_UInt glyph = FT_Get_Char_Index(face, code == '\t' ? ' ' : code);
    if (glyph == 0 || FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE) != 0) {
      const std::string warning = fmt::format("the font has no '{}' (U+{:04X}), so it is left out",
                                              code < ' ' ? "" : bytes, static_cast<std::uint32_t>(code));
      if (std::ranges::find(warnings, warning) == warnings.end()) warnings.push_back(warning);
      continue;
    }
    FT_Vector kerning{};
    FT_Get_Kerning(face, previous, glyph, FT_KERNING_UNSCALED, &kerning);
    tracer.origin.x += advance * static_cast<double>(kerning.x);
    tracer.trace(face->glyph->outline);
    tracer.origin.x += advance * static_cast<double>(face->glyph->advance.x);
    previous = glyph;
  }
  const double share = lettering.across == Lettering::Across::left    ? 0
                       : lettering.across == Lettering::Across::right ? 1
                                                                      : 0.5;
  shift(std::span(tracer.outline.contours).subspan(first), {-share * tracer.origin.x, 0});
}

double aligned_height(Lettering::Up up, const Outline& outline) {
  if (up == Lettering::Up::baseline) return 0;
  const Box box = bounds(without_true_curves(outline));
  if (box.empty()) return 0;
  if (up == Lettering::Up::centre) return box.centre().y;
  return up == Lettering::Up::top ? box.max.y : box.min.y;
}

}  // namespace

std::pair<char32_t, std::string_view> take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const int length = std::countl_one(lead);
  const std::string_view bytes = text.substr(0, std::max(length, 1));
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1)) code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  text.remove_prefix(bytes.size());
  return {code, bytes};
}

Outline lettered(const Lettering& lettering, Warnings& warnings) {
  const Font font(lettering.font);
  const double font_unit = lettering.size * 100 / 72 / font.face()->units_per_EM;
  Tracer tracer{lettering, font_unit / (1 << Tracer::subdivision_bits)};
  const std::string text = composed(lettering.text);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    set_line(text.substr(start, end - start), font.face(), font_unit, tracer, warnings);
    tracer.origin.y -= font_unit * font.face()->height;
    start = end + 1;
  }
  shift(tracer.outline.contours, {0, -lettering.layout * aligned_height(lettering.up, tracer.outline)});
  // A fixed number of chords asks for OpenSCAD's very facets, whose corners must not move.
  return filled(tracer.outline.contours, FillRule::nonzero, {},
                lettering.steps > 0 ? Crossings::of_chords : Crossings::of_curves);
}

}  // namespace tenon
