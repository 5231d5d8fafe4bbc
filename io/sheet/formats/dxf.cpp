#include "io/files/letters.hpp"
#include "io/profile/dxf/write_dxf.hpp"
#include "io/sheet/formats/writers.hpp"

namespace tenon::drawings {

void write_dxf(std::span<const Sheet> sheets, const Sink& sink) {
  std::vector<DxfWriter::Layer> layers;
  for (const LineStyle& style : line_styles())
    layers.push_back({upper_case(style.name), style.width, style.dashes, style.grey > 0});
  DxfWriter writer(DxfWriter::Release::r2007, std::move(layers));
  const auto choose = [&](Layer layer) { writer.choose_layer(static_cast<std::size_t>(layer)); };
  double top = sheets.front().size.y;
  for (const Sheet& sheet : sheets) {
    Marks marks;
    marks.add(sheet.marks, {0, top - sheet.size.y});
    top -= sheet.size.y + sheet_gap;
    for (const Line& line : marks.lines) {
      choose(line.layer);
      writer.add(line.side());
    }
    for (const Arrowhead& arrowhead : marks.arrowheads) {
      choose(arrowhead.layer);
      writer.add_triangle(arrowhead.corners);
    }
    for (const Label& label : marks.labels) {
      choose(label.layer);
      writer.add_text(label.text, label.start, label.height, label.degrees);
    }
  }
  sink(std::move(writer).text());
}

}  // namespace tenon::drawings
