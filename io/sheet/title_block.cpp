#include "io/sheet/title_block.hpp"

#include <fmt/core.h>

#include "io/files/text.hpp"
#include "io/text/lettering.hpp"
#include "kernel/geometry/outlines/contours.hpp"

namespace tenon::drawings {
namespace {

// Millimetres.
constexpr double border = 10, table_width = 180, title_height = 32, row_height = 6, padding = 1.5,
                 smallest_letters = 1.8;

/// Takes as much off a text as fits a width in ems, up to a space if there is one.
std::string take_line(std::string_view& text, double width, const Typeface& typeface) {
  std::size_t end = 0;
  for (std::string_view rest = text; !rest.empty() && (width -= typeface.advance(take_character(rest).first)) >= 0;)
    end = text.size() - rest.size();
  const std::size_t space = text.rfind(' ', end);
  if (end < text.size() && space != std::string_view::npos && space > end / 2) end = space + 1;
  std::string line(text.substr(0, end));
  text.remove_prefix(end);
  return line;
}

class Tables {
 public:
  Tables(const Paper& paper, const Typeface& typeface)
      : corner_(seen_from_above(tables_box(paper, 0).min)), typeface_(typeface) {}

  /// From the lower left corner of the title block.
  Box cell(double x, double y, double width, double height) const {
    return box_around({lifted(corner_ + Vector2{x, y}), lifted(corner_ + Vector2{x + width, y + height})});
  }

  void add_cell(const Box& box, std::string_view text, double height) {
    marks.add_rectangle(box, Layer::frame);
    add_text(box, text, height);
  }

  void add_field(Box box, std::string_view heading, std::string_view text, double height = letter_height) {
    marks.add_rectangle(box, Layer::frame);
    add_label(heading, {box.min.x + padding, box.max.y - 1.9}, 1.6);
    box.max.y -= 3;
    add_text(box, text.empty() ? "—" : text, height);
  }

  /// A cone seen from its side and from its narrow end, as in ISO 5456-2.
  void add_projection_symbol(const Box& box, ProjectionAngle angle) {
    add_field(box, angle == ProjectionAngle::first ? "FIRST ANGLE" : "THIRD ANGLE", " ");
    const Point2 middle{box.centre().x, box.centre().y - 1.5};
    const Vector2 apart{angle == ProjectionAngle::first ? 6.0 : -6.0, 0};
    for (const double radius : {2, 4}) marks.add_circle(middle + apart, radius, Layer::frame);
    const std::array<Vector2, 4> corners{{{-4, -2}, {4, -4}, {4, 4}, {-4, 2}}};
    for (std::size_t side = 0; side < corners.size(); ++side)
      marks.add_line(middle - apart + corners[side], middle - apart + corners[(side + 1) % corners.size()],
                     Layer::frame);
    marks.add_line(middle - Vector2{12, 0}, middle + Vector2{12, 0}, Layer::text);
    marks.add_line(middle + apart - Vector2{0, 5}, middle + apart + Vector2{0, 5}, Layer::text);
  }

  Marks marks;

 private:
  void add_label(std::string_view text, Point2 left, double height) {
    if (text.find_first_not_of(' ') != std::string_view::npos)
      marks.labels.emplace_back(label_at(typeface_, text, left, anchors::left, height)).layer = Layer::text;
  }

  void add_text(const Box& box, std::string_view given, double height) {
    const std::string text = composed(printable(given));
    const double room = (box.size().x - 2 * padding) * Typeface::capitals;
    const Point2 left{box.min.x + padding, box.centre().y};
    if (smallest_letters * typeface_.width(text) <= room)
      return add_label(text, left, std::min(height, room / typeface_.width(text)));
    std::string_view rest = text;
    add_label(take_line(rest, room / smallest_letters, typeface_), left + Vector2{0, 1.4}, smallest_letters);
    const std::string last = typeface_.width(rest) <= room / smallest_letters
                                 ? std::string(rest)
                                 : take_line(rest, room / smallest_letters - 1, typeface_) + "…";
    add_label(last, left - Vector2{0, 1.4}, smallest_letters);
  }

  Point2 corner_;
  const Typeface& typeface_;
};

}  // namespace

Box room_on(const Paper& paper) { return {{border, border, 0}, {paper.size.x - border, paper.size.y - border, 0}}; }

Box tables_box(const Paper& paper, std::size_t rows) {
  const double height = title_height + (rows > 0 ? row_height * static_cast<double>(rows + 1) : 0);
  return {{paper.size.x - border - table_width, border, 0}, {paper.size.x - border, border + height, 0}};
}

std::size_t most_rows_on(const Paper& paper) {
  return static_cast<std::size_t>((room_on(paper).size().y - title_height) / row_height) - 1;
}

Marks frame_and_title(const Paper& paper, const TitleBlock& title, const std::string& sheet, const Typeface& typeface) {
  Tables tables(paper, typeface);
  tables.marks.add_rectangle(room_on(paper), Layer::frame);
  tables.add_field(tables.cell(0, 19, 115, 13), "NAME", title.name, 5);
  tables.add_field(tables.cell(115, 19, 65, 13), "DRAWING", title.number, 3.5);
  tables.add_field(tables.cell(0, 9.5, 55, 9.5), "MATERIAL", title.material);
  tables.add_field(tables.cell(55, 9.5, 30, 9.5), "MASS", title.mass);
  tables.add_field(tables.cell(85, 9.5, 22, 9.5), "SCALE", title.scale);
  tables.add_field(tables.cell(107, 9.5, 18, 9.5), "PAPER", paper.name);
  tables.add_field(tables.cell(125, 9.5, 23, 9.5), "SHEET", sheet);
  tables.add_field(tables.cell(0, 0, 55, 9.5), "GENERAL TOLERANCES", title.tolerance);
  tables.add_field(tables.cell(55, 0, 93, 9.5), "DIMENSIONS", "In mm. What has none follows the 3D model.");
  tables.add_projection_symbol(tables.cell(148, 0, 32, 19), title.angle);
  return std::move(tables.marks);
}

Marks parts_table(const Paper& paper, std::span<const PartsListRow> rows, std::size_t first, const Typeface& typeface) {
  Tables tables(paper, typeface);
  double y = title_height + row_height * static_cast<double>(rows.size());
  const auto add_row = [&](const std::array<std::string, 5>& texts, double height) {
    constexpr std::array<double, 6> sides{0, 14, 30, 105, 152, table_width};
    for (std::size_t column = 0; column < texts.size(); ++column)
      tables.add_cell(tables.cell(sides[column], y, sides[column + 1] - sides[column], row_height), texts[column],
                      height);
    y -= row_height;
  };
  add_row({"ITEM", "QTY", "NAME", "MATERIAL", "MASS EACH"}, 2);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const PartsListRow& row = rows[index];
    add_row({std::to_string(first + index + 1), std::to_string(row.count), one_line_name(row.label, first + index),
             row.label.material, row.grams ? mass_text(*row.grams) : ""},
            2.5);
  }
  return std::move(tables.marks);
}

Marks notes_block(std::span<const std::string> notes, const Typeface& typeface) {
  constexpr double width = 100, height = 2.5, pitch = 4.5, indent = 7;
  Marks marks;
  double y = 0;
  const auto add = [&](std::string_view text, double x) {
    marks.labels.emplace_back(label_at(typeface, text, {x, y}, anchors::start, height)).layer = Layer::text;
  };
  add("NOTES", 0);
  for (std::size_t index = 0; index < notes.size(); ++index) {
    const std::string note = composed(printable(notes[index]));
    y -= pitch;
    add(fmt::format("{}.", index + 1), 0);
    for (std::string_view rest = note; !rest.empty(); y -= rest.empty() ? 0 : pitch)
      add(take_line(rest, width * Typeface::capitals / height, typeface), indent);
  }
  return marks;
}

std::string mass_text(double grams) {
  const double value = grams < 1000 ? grams : grams / 1000;
  const int decimals = value < 1 ? 3 : value < 10 ? 2 : value < 100 ? 1 : 0;
  return fmt::format("{:.{}f} {}", value, decimals, grams < 1000 ? "g" : "kg");
}

}  // namespace tenon::drawings
