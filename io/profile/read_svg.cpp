#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/profile/contours.hpp"
#include "io/profile/formats.hpp"
#include "io/profile/svg_elements.hpp"
#include "io/profile/svg_styles.hpp"
#include "io/profile/svg_values.hpp"

namespace tenon {
namespace {

using svg::length_attribute;
using svg::name_of;

/// What an element hands down to its children.
struct Context {
  Transform placement;  ///< To millimetres.
  Vector2 viewport;
  bool filled = true;
  bool clear = false;  ///< Its fill has no opacity.
  bool stroked = false;
  bool visible = true;
  bool chosen = false;  ///< It is within the layer that was asked for.
  FillRule rule = FillRule::nonzero;
  std::size_t depth = 0;
};

/// Left, top, width and height; empty if there is none.
std::vector<double> view_box_of(pugi::xml_node element) {
  const char* text = element.attribute("viewBox").value();
  std::vector<double> box = svg::numbers(text);
  if (!box.empty() && (box.size() != 4 || box[2] <= 0 || box[3] <= 0)) svg::expected("a view box", text);
  return box;
}

void enter_viewport(pugi::xml_node element, Vector2 size, Context& context) {
  context.viewport = size;
  const std::vector<double> box = view_box_of(element);
  if (box.empty()) return;
  context.placement = context.placement * svg::fitted(box, size, element.attribute("preserveAspectRatio").value());
  context.viewport = {box[2], box[3]};
}

/// In pixels. A side that is not given follows from the other and the view box's shape.
Vector2 page_size(pugi::xml_node root, const std::vector<double>& box, double dot) {
  const Vector2 whole = box.empty() ? Vector2{} : Vector2{box[2], box[3]};
  const auto side = [&](const char* name, double in_view_box) {
    const bool has_unit = lower_case(root.attribute(name).value()).find_first_of("pmci") != std::string::npos;
    return length_attribute(root, name, in_view_box) * (has_unit ? 1 : dot);
  };
  const Vector2 given{side("width", whole.x), side("height", whole.y)};
  if (box.empty() || (given.x > 0 && given.y > 0)) return given;
  return (given.x > 0 ? given.x / whole.x : given.y > 0 ? given.y / whole.y : dot) * whole;
}

bool is_zero_opacity(std::string_view text) {
  double opacity = 1;
  return take_number(text, opacity) && opacity <= 0;
}

/// A `switch` draws its first child of this kind. Tenon has no extensions, and no language.
bool is_unconditional(pugi::xml_node child) {
  const std::string_view name = name_of(child);
  return child.type() == pugi::node_element && name != "title" && name != "desc" && name != "metadata" &&
         child.attribute("requiredExtensions").empty() && child.attribute("systemLanguage").empty();
}

/// The origin is the page's lower left corner, except in files that say to keep their own, as Tenon's do.
Context page_context(pugi::xml_node root, const DrawingOptions& options) {
  const std::vector<double> box = view_box_of(root);
  const double dot = svg::pixels_per_inch / options.dots_per_inch;
  const Vector2 page = page_size(root, box, dot);
  constexpr double pixel = 25.4 / svg::pixels_per_inch;
  Context context{.placement = scaling({pixel, -pixel, 1}) * translation({0, -page.y, 0}),
                  .chosen = options.layer.empty()};
  enter_viewport(root, page, context);
  if (box.empty()) {
    const double unit = options.as_openscad ? 1 / pixel : dot;
    context.placement = context.placement * scaling({unit, unit, 1});
    context.viewport = page / unit;
  }
  if (!options.as_openscad && std::string_view(root.attribute("data-origin").value()) == "user")
    context.placement.origin = {};
  return context;
}

class SvgReader : private pugi::xml_tree_walker {
 public:
  SvgReader(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options)
      : path_(path), text_(text), options_(options), pen_(path, options.tolerance) {}

  Drawing read() {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) fail("it is not valid XML: " + lower_case(parsed.description()), parsed.offset);
    const pugi::xml_node root = document_.document_element();
    if (name_of(root) != "svg") fail("it is XML, but not SVG", root.offset_debug());
    document_.traverse(*this);
    visit(root, {});

    if (!styles_.ignored().empty()) warnings_.insert("ignored the style for " + quoted_excerpt(styles_.ignored()));
    for (const std::string& warning : warnings_) drawing_.warnings.push_back(warning);
    drawing_.figures.push_back({joined_contours(path_, unfilled_, LooseEnds::drop, drawing_.warnings)});
    return std::move(drawing_);
  }

 private:
  bool for_each(pugi::xml_node& node) override {
    if (const pugi::xml_attribute id = node.attribute("id")) by_id_.emplace(std::string("#") + id.value(), node);
    if (name_of(node.parent()) == "style") styles_.add_sheet(node.value());
    return true;
  }

  [[noreturn]] void fail(std::string_view cause, std::ptrdiff_t offset) const {
    const std::string_view before = text_.substr(0, static_cast<std::size_t>(offset));
    reject(path_, cause, 1 + static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')));
  }

  void visit(pugi::xml_node element, Context context) {
    check_limit(path_, ++context.depth, import_limits::nesting, "levels of elements");
    try {
      if (element == document_.document_element() && context.depth == 1) {
        context = page_context(element, options_);
        context.depth = 1;
      }
      const bool shown = inherit(element, context);
      pen_.place(context.placement);
      if (shown) draw(element, context);
    } catch (const svg::BadValue& error) {
      fail(fmt::format("in <{}>: {}", name_of(element), error.what()), element.offset_debug());
    }
  }

  /// False if the element is hidden with all that is in it.
  bool inherit(pugi::xml_node element, Context& context) {
    const svg::Properties properties = styles_.of(element);
    const auto property = [&](std::string_view name) {
      const auto found = properties.find(name);
      return found != properties.end() ? std::string_view(found->second) : "";
    };
    if (const auto opacity = property("fill-opacity"); !opacity.empty()) context.clear = is_zero_opacity(opacity);
    if (const auto fill = property("fill"); !fill.empty()) context.filled = fill != "none" && fill != "transparent";
    if (const auto stroke = property("stroke"); !stroke.empty()) context.stroked = stroke != "none";
    if (const auto visibility = property("visibility"); !visibility.empty()) context.visible = visibility == "visible";
    if (const auto rule = property("fill-rule"); !rule.empty()) {
      context.rule = rule == "evenodd" ? FillRule::even_odd : FillRule::nonzero;
    }
    if (property("clip-path").starts_with("url") || property("mask").starts_with("url")) {
      warnings_.insert("clipping paths and masks are ignored");
    }
    if (!property("transform-origin").empty() || property("transform").ends_with(')')) {
      warnings_.insert("transforms in styles and 'transform-origin' are ignored");
    }
    if (trimmed(element.attribute("style").value()).starts_with('&')) {
      warnings_.insert("styles that are XML entities are ignored; save the file with presentation attributes");
    }
    for (const char* name : {"id", "inkscape:label"})
      context.chosen |= options_.layer == element.attribute(name).value();
    context.placement = context.placement * svg::transform_of(element.attribute("transform").value());
    return property("display") != "none" && (options_.as_openscad || !is_zero_opacity(property("opacity")));
  }

  void draw(pugi::xml_node element, Context context) {
    const std::string_view name = name_of(element);
    if (name == "use" || (name == "svg" && context.depth > 1)) {
      draw_placed(element, context);
    } else if (name == "svg" || name == "g" || name == "a") {
      for (const pugi::xml_node child : element.children()) visit(child, context);
    } else if (name == "switch") {
      visit(element.find_child(is_unconditional), context);
    } else if (!context.chosen || !context.visible) {
      return;
    } else if (svg::draw_shape(element, context.viewport, pen_)) {
      keep(pen_.take_strokes(), context.filled && name != "line" && (options_.as_openscad || !context.clear), context);
    } else if (name == "text" || name == "flowRoot" || name == "image") {
      warnings_.insert(fmt::format("left out <{}>; convert it to paths to use it", name));
    }
  }

  /// A `use`, or an `svg` within the document.
  void draw_placed(pugi::xml_node element, Context context) {
    const Vector2 outer = context.viewport;
    const auto shift_by = [&](pugi::xml_node placed) {
      const Vector3 shift{length_attribute(placed, "x", outer.x), length_attribute(placed, "y", outer.y), 0};
      context.placement = context.placement * translation(shift);
    };
    shift_by(element);
    pugi::xml_node content = element;
    if (name_of(element) == "use") {
      const char* target = svg::reference_of(element);
      const auto found = by_id_.find(target);
      if (found == by_id_.end()) svg::expected("a reference to an element of this file", target);
      content = found->second;
      if (name_of(content) != "symbol" && name_of(content) != "svg") return visit(content, context);
      inherit(content, context);
      shift_by(content);
    }
    const auto side = [&](const char* name, double whole) {
      return length_attribute(element, name, whole, length_attribute(content, name, whole, whole));
    };
    enter_viewport(content, {side("width", outer.x), side("height", outer.y)}, context);
    for (const pugi::xml_node child : content.children()) visit(child, context);
  }

  /// A filled shape is a figure of its own. Lines without a fill are a cutting plan, and are joined up at the end.
  void keep(std::vector<Stroke> strokes, bool filled, const Context& context) {
    std::vector<Contour> contours = filled ? closed_contours(strokes) : std::vector<Contour>{};
    if (!contours.empty()) {
      drawing_.figures.push_back({std::move(contours), context.rule});
    } else if (context.stroked || options_.as_openscad) {
      std::move(strokes.begin(), strokes.end(), std::back_inserter(unfilled_));
    } else if (!strokes.empty()) {
      warnings_.insert("left out shapes that cannot be seen, having neither a fill nor a stroke");
    }
  }

  std::filesystem::path path_;
  std::string_view text_;
  DrawingOptions options_;
  Pen pen_;
  pugi::xml_document document_;
  std::map<std::string, pugi::xml_node> by_id_;
  svg::Styles styles_;
  std::vector<Stroke> unfilled_;
  std::set<std::string> warnings_;
  Drawing drawing_;
};

}  // namespace

Drawing read_svg(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options) {
  return SvgReader(path, text, options).read();
}

}  // namespace tenon
