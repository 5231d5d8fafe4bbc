#include <cairo/cairo-ft.h>
#include <cairo/cairo-pdf.h>

#include <memory>

#include "io/files/shared_library.hpp"
#include "io/files/text.hpp"
#include "io/sheet/formats/writers.hpp"
#include "io/text/font.hpp"
#include "io/text/lettering.hpp"
#include "kernel/geometry/curves/cubics.hpp"

namespace tenon::drawings {
namespace {

/// Cairo brings many libraries along, so only a PDF pays for loading them.
const SharedLibrary& cairo_library() {
  static const SharedLibrary library("libcairo.so.2");
  return library;
}

#define CAIRO(name) TENON_FUNCTION_IN(cairo_library(), cairo_##name)

constexpr double points_per_millimetre = 72 / 25.4;

/// Goes on from where the span starts.
void follow(cairo_t* pen, const Span& span) {
  const Curve& curve = span.curve;
  if (curve.kind == CurveKind::line) return CAIRO(line_to)(pen, span.point(1).x, span.point(1).y);
  if (curve.is_periodic()) {
    const cairo_matrix_t axes{curve.a.x, curve.a.y, curve.b.x, curve.b.y, curve.origin.x, curve.origin.y};
    CAIRO(save)(pen);
    CAIRO(transform)(pen, &axes);
    (span.from < span.to ? CAIRO(arc) : CAIRO(arc_negative))(pen, 0, 0, 1, span.from, span.to);
    return CAIRO(restore)(pen);
  }
  for (const auto& [start, first, second, end] : cubics_along(span))
    CAIRO(curve_to)(pen, first.x, first.y, second.x, second.y, end.x, end.y);
}

/// The built-in font, for Cairo to embed. Cairo needs it from the shared FreeType that it uses itself.
class PdfFont {
 public:
  PdfFont() {
    static const SharedLibrary freetype("libfreetype.so.6");
    using Library = std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)>;
    const std::span<const unsigned char> bytes = default_font();
    FT_Library opened = nullptr;
    FT_Face face = nullptr;
    if (TENON_FUNCTION_IN(freetype, FT_Init_FreeType)(&opened) != 0) throw std::bad_alloc();
    auto library = std::make_unique<Library>(opened, TENON_FUNCTION_IN(freetype, FT_Done_FreeType));
    if (TENON_FUNCTION_IN(freetype, FT_New_Memory_Face)(opened, bytes.data(), std::ssize(bytes), 0, &face) != 0)
      throw std::bad_alloc();
    face_ = {CAIRO(ft_font_face_create_for_ft_face)(face, FT_LOAD_NO_HINTING), CAIRO(font_face_destroy)};
    // Cairo keeps fonts in a cache, so it says when this one may be closed.
    static constexpr cairo_user_data_key_t key{};
    CAIRO(font_face_set_user_data)
    (face_.get(), &key, library.release(), [](void* own) { delete static_cast<Library*>(own); });
  }

  cairo_font_face_t* face() const { return face_.get(); }

  /// From the origin. Each glyph keeps its own letter for those who copy or search the text.
  void show(cairo_t* pen, const Label& label) const {
    std::vector<cairo_glyph_t> glyphs;
    std::vector<cairo_text_cluster_t> letters;
    double x = 0;
    for (std::string_view rest = label.text; !rest.empty();) {
      const auto [letter, bytes] = take_character(rest);
      glyphs.push_back({typeface_.glyph_of(letter), x, 0});
      letters.push_back({static_cast<int>(bytes.size()), 1});
      x += label.em() * typeface_.advance(letter);
    }
    const auto count = static_cast<int>(glyphs.size());
    CAIRO(set_font_size)(pen, label.em());
    CAIRO(show_text_glyphs)
    (pen, label.text.data(), static_cast<int>(label.text.size()), glyphs.data(), count, letters.data(), count, {});
  }

 private:
  Typeface typeface_;
  std::unique_ptr<cairo_font_face_t, void (*)(cairo_font_face_t*)> face_{nullptr, nullptr};
};

void draw_layer(cairo_t* pen, const Marks& marks, Layer layer, const PdfFont& font) {
  const LineStyle& style = style_of(layer);
  CAIRO(set_source_rgb)(pen, style.grey, style.grey, style.grey);
  CAIRO(set_line_width)(pen, style.width);
  CAIRO(set_line_cap)(pen, style.dashes.empty() ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
  CAIRO(set_dash)(pen, style.dashes.data(), static_cast<int>(style.dashes.size()), 0);
  for (const Line& line : marks.lines) {
    if (line.layer != layer) continue;
    CAIRO(move_to)(pen, line.span.point(0).x, line.span.point(0).y);
    follow(pen, line.span);
  }
  CAIRO(stroke)(pen);
  for (const Arrowhead& arrowhead : marks.arrowheads) {
    if (arrowhead.layer != layer) continue;
    for (const Point2 corner : arrowhead.corners) CAIRO(line_to)(pen, corner.x, corner.y);
    CAIRO(fill)(pen);
  }
  for (const Label& label : marks.labels) {
    if (label.layer != layer) continue;
    CAIRO(save)(pen);
    CAIRO(translate)(pen, label.start.x, label.start.y);
    CAIRO(rotate)(pen, to_radians(label.degrees));
    CAIRO(scale)(pen, 1, -1);
    font.show(pen, label);
    CAIRO(restore)(pen);
  }
}

cairo_status_t append_bytes(void* text, const unsigned char* bytes, unsigned count) {
  try {
    static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(bytes), count);
    return CAIRO_STATUS_SUCCESS;
  } catch (const std::bad_alloc&) {
    return CAIRO_STATUS_NO_MEMORY;
  }
}

}  // namespace

void write_pdf(std::span<const Sheet> sheets, const Sink& sink) {
  std::string bytes;
  const PdfFont font;
  const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
      CAIRO(pdf_surface_create_for_stream)(append_bytes, &bytes, 1, 1), CAIRO(surface_destroy));
  CAIRO(pdf_surface_set_metadata)(surface.get(), CAIRO_PDF_METADATA_TITLE, printable(sheets.front().title).c_str());
  CAIRO(pdf_surface_set_metadata)(surface.get(), CAIRO_PDF_METADATA_CREATOR, "Tenon");
  // Without a date, a design gives the same bytes each time.
  CAIRO(pdf_surface_set_metadata)(surface.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
  const auto check = [](cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw FileError(std::string("cannot make the PDF: ") + CAIRO(status_to_string)(status));
  };
  for (const Sheet& sheet : sheets) {
    CAIRO(pdf_surface_set_size)
    (surface.get(), points_per_millimetre * sheet.size.x, points_per_millimetre * sheet.size.y);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(CAIRO(create)(surface.get()), CAIRO(destroy));
    CAIRO(scale)(pen.get(), points_per_millimetre, -points_per_millimetre);
    CAIRO(translate)(pen.get(), 0, -sheet.size.y);
    CAIRO(set_tolerance)(pen.get(), 0.01);
    CAIRO(set_line_join)(pen.get(), CAIRO_LINE_JOIN_ROUND);
    CAIRO(set_font_face)(pen.get(), font.face());
    for (std::size_t layer = 0; layer < line_styles().size(); ++layer)
      draw_layer(pen.get(), sheet.marks, static_cast<Layer>(layer), font);
    CAIRO(show_page)(pen.get());
    check(CAIRO(status)(pen.get()));
  }
  CAIRO(surface_finish)(surface.get());
  check(CAIRO(surface_status)(surface.get()));
  sink(bytes);
}

#undef CAIRO

}  // namespace tenon::drawings
