#include "io/profile/svg/read_svg.hpp"

#include <fmt/core.h>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/profile/svg/paint_shape.hpp"
#include "io/profile/svg/paints.hpp"
#include "io/profile/svg/shapes.hpp"

namespace tenon {
namespace {

using svg::Element;
using svg::name_of;

/// What an element hands down to its children, besides its style.
struct Context {
  Transform placement;  ///< To millimetres.
  bool chosen = false;  ///< It is within the layer that was asked for.
  std::size_t depth = 1;
};

/// Left, top, width and height; empty if there is none.
std::vector<double> view_box_of(const Element& element) {
  const char* text = element.node().attribute("viewBox").value();
  std::vector<double> box = svg::numbers(text);
  if (!box.empty() && box.size() != 4) svg::expected("a view box", text);
  return box;
}

bool has_no_area(const std::vector<double>& view_box) {
  return !view_box.empty() && (view_box[2] <= 0 || view_box[3] <= 0);
}

void enter_viewport(Element& element, const std::vector<double>& view_box, Vector2 size, Context& context) {
  element.viewport = size;
  if (view_box.empty()) return;
  const char* aspect = element.node().attribute("preserveAspectRatio").value();
  context.placement = context.placement * svg::fitted(view_box, size, aspect);
  element.viewport = {view_box[2], view_box[3]};
}

/// In pixels. A share of the window is taken as a share of the view box, and a bare number counts `dot` pixels.
double page_side(const Element& root, const char* name, double in_view_box, double dot) {
  const auto is_absolute = [](std::string_view text) { return text.find_first_of("%v") == std::string_view::npos; };
  const std::optional<double> styled = svg::as_length(root.own(name), 0, root.units);
  if (styled && is_absolute(root.own(name))) return *styled;
  const std::string text = lower_case(trimmed(root.node().attribute(name).value()));
  const bool has_unit = !text.empty() && text.back() >= 'a' && is_absolute(text);
  return root.length(name, in_view_box) * (has_unit ? 1 : dot);
}

/// In pixels. A side that is not given follows from the other and the view box's shape.
Vector2 page_size(Element& root, const std::vector<double>& box, double dot) {
  const Vector2 whole = box.empty() ? Vector2{} : Vector2{box[2], box[3]};
  root.units.window = whole;
  const Vector2 given{page_side(root, "width", whole.x, dot), page_side(root, "height", whole.y, dot)};
  if (box.empty() || (given.x > 0 && given.y > 0)) return given;
  return (given.x > 0 ? given.x / whole.x : given.y > 0 ? given.y / whole.y : dot) * whole;
}

/// A `switch` draws its first child of this kind. Tenon has no extensions, and no language.
bool is_unconditional(pugi::xml_node child) {
  const std::string_view name = name_of(child);
  return child.type() == pugi::node_element && name != "title" && name != "desc" && name != "metadata" &&
         child.attribute("requiredExtensions").empty() && child.attribute("systemLanguage").empty();
}

class SvgReader {
 public:
  SvgReader(const std::filesystem::path& path, std::string_view text, const DrawingOptions& options)
      : path_(path), options_(options), document_(path, text), canvas_(path, options) {}

  Drawing read() {
    const Element::Warn warn = [&](std::string warning) { canvas_.warn(std::move(warning)); };
    Element root(document_, warn);
    with_errors_located(root.node(), [&] {
      Context context = page_context(root);
      if (enter(root, context)) visit_children(root, context);
    });
    const std::string& ignored = document_.styles().ignored();
    if (!ignored.empty()) canvas_.warn("ignored the style for " + quoted_excerpt(ignored));
    return canvas_.finish(LooseEnds::drop);
  }

 private:
  template <typename Work>
  void with_errors_located(pugi::xml_node node, const Work& work) {
    try {
      work();
    } catch (const svg::BadValue& error) {
      document_.fail(fmt::format("in <{}>: {}", name_of(node), error.what()), node.offset_debug());
    }
  }

  /// The origin is the page's lower left corner, except in files that say to keep their own, as Tenon's do.
  Context page_context(Element& root) {
    std::vector<double> box = view_box_of(root);
    if (has_no_area(box)) {
      canvas_.warn("ignored its view box, which is empty");
      box.clear();
    }
    const double dot = svg::pixels_per_inch / options_.dots_per_inch;
    const Vector2 page = root.units.window = page_size(root, box, dot);
    constexpr double pixel = svg::millimetres_per_pixel;
    Context context{scaling({pixel, -pixel, 1}) * translation({0, -page.y, 0}), options_.layer.empty()};
    enter_viewport(root, box, page, context);
    if (box.empty()) {
      const double unit = options_.as_openscad ? 1 / pixel : dot;
      context.placement = context.placement * scaling({unit, unit, 1});
      root.viewport = page / unit;
    }
    if (!options_.as_openscad && std::string_view(root.node().attribute("data-origin").value()) == "user")
      context.placement.origin = {};
    return context;
  }

  void visit(pugi::xml_node node, const Element& parent, Context context) {
    check_limit(path_, ++context.depth, import_limits::nesting, "levels of elements");
    with_errors_located(node, [&] {
      Element element(node, parent);
      if (name_of(node) != "metadata" && enter(element, context)) draw(element, context);
    });
  }

  void visit_children(const Element& element, const Context& context) {
    for (const pugi::xml_node child : element.node().children()) visit(child, element, context);
  }

  /// False if the element is hidden with all that is in it.
  bool enter(const Element& element, Context& context) {
    canvas_.count_element();
    if (element.own("clip-path").starts_with("url") || element.own("mask").starts_with("url")) {
      canvas_.warn("clipping paths and masks are ignored");
    }
    for (const char* name : {"id", "inkscape:label"})
      context.chosen |= options_.layer == element.node().attribute(name).value();
    context.placement = context.placement * element.transform();
    return element.own("display") != "none" && (options_.as_openscad || !svg::is_zero_opacity(element.own("opacity")));
  }

  void draw(Element& element, const Context& context) {
    const std::string_view name = element.name();
    const std::string_view visibility = element.inherited("visibility");
    if (name == "use") {
      draw_use(element, context);
    } else if (name == "svg") {
      draw_viewport(element, element, context);
    } else if (name == "g" || name == "a") {
      visit_children(element, context);
    } else if (name == "switch") {
      visit(element.node().find_child(is_unconditional), element, context);
    } else if (!context.chosen || visibility == "hidden" || visibility == "collapse") {
      return;
    } else if (svg::is_shape(element)) {
      svg::paint_shape(element, context.placement, options_, canvas_);
    } else if (name == "text" || name == "flowRoot" || name == "image" || name == "foreignObject") {
      canvas_.warn(fmt::format("left out <{}>; convert it to paths to use it", name));
    }
  }

  static Transform shift_of(const Element& element) {
    return translation({element.length("x", element.viewport.x), element.length("y", element.viewport.y), 0});
  }

  void draw_use(const Element& use, Context context) {
    const char* reference = svg::reference_of(use.node());
    const pugi::xml_node target = document_.find(reference);
    if (target.empty()) {
      return canvas_.warn(fmt::format("left out a <use> of {}, which is not in this file", quoted_excerpt(reference)));
    }
    context.placement = context.placement * shift_of(use);
    if (name_of(target) != "symbol" && name_of(target) != "svg") return visit(target, use, context);
    Element content(target, use);
    enter(content, context);
    draw_viewport(content, use, context);
  }

  /// A `symbol`, or an `svg` within the document. Its size is that of `sizer`, where that has one.
  void draw_viewport(Element& content, const Element& sizer, Context context) {
    const std::vector<double> box = view_box_of(content);
    if (has_no_area(box)) return canvas_.warn(fmt::format("left out <{}>, whose view box is empty", content.name()));
    const auto side = [&](const char* name, double whole) {
      return sizer.length(name, whole, content.length(name, whole, whole));
    };
    context.placement = context.placement * shift_of(content);
    enter_viewport(content, box, {side("width", content.viewport.x), side("height", content.viewport.y)}, context);
    visit_children(content, context);
  }

  std::filesystem::path path_;
  DrawingOptions options_;
  svg::Document document_;
  Canvas canvas_;
};

}  // namespace

Drawing read_svg(const std::filesystem::path& path, std::string bytes, const DrawingOptions& options) {
  const std::string text = plain_text(path, std::move(bytes));
  return SvgReader(path, text, options).read();
}

}  // namespace tenon
