#include "io/sheet/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/files/letters.hpp"
#include "io/sheet/arrangement.hpp"
#include "io/sheet/title_block.hpp"
#include "io/sheet/view_marks.hpp"
#include "io/sheet/views.hpp"

namespace tenon::drawings {
namespace {

/// A longer parts list gets sheets of its own.
constexpr std::size_t most_rows_beside_views = 20;

/// A sheet without its frame.
struct Page {
  Paper paper;
  Marks marks;
  TitleBlock title;
};

/// The scales 1, 2, 5, 10 and so on by their numbers from 0, and the smaller ones before that.
double standard_scale(int number) {
  const int decade = static_cast<int>(std::floor(number / 3.0));
  return std::array{1, 2, 5}.at(number - 3 * decade) * std::pow(10.0, decade);
}

int standard_number(double scale) {
  int number = static_cast<int>(std::ceil(3 * std::log10(scale))) + 1;
  while (standard_scale(number) > scale * (1 + angles::tangent)) --number;
  return number;
}

std::string scale_text(double scale) { return scale >= 1 ? figure(scale) + ":1" : "1:" + figure(1 / scale); }

std::optional<std::pair<int, int>> cell_of(const View& view, ProjectionAngle angle) {
  const std::map<std::string, std::pair<int, int>> cells{{"front", {0, 0}}, {"right", {1, 0}},   {"left", {-1, 0}},
                                                         {"top", {0, 1}},   {"bottom", {0, -1}}, {"back", {2, 0}}};
  const auto found = cells.find(view.name);
  if (found == cells.end()) return std::nullopt;
  const int way = angle == ProjectionAngle::third || view.name == "back" ? 1 : -1;
  return std::pair(way * found->second.first, way * found->second.second);
}

class Composer {
 public:
  Composer(const Commission& commission, const Typeface& typeface, Cancellation cancellation)
      : request_(commission.request),
        items_(commission.subject.items),
        is_assembly_(commission.subject.bodies.size() > 1),
        rows_(is_assembly_ && items_.size() <= most_rows_beside_views ? items_.size() : 0),
        typeface_(typeface),
        cancellation_(cancellation),
        views_(views_of(request_, commission.subject, cancellation)),
        notes_(notes_block(request_.notes, typeface)) {}

  void add_pages(std::vector<Page>& pages) {
    const Page page = pages.emplace_back(best_page());
    const std::size_t most = most_rows_on(page.paper);
    for (std::size_t first = 0; is_assembly_ && rows_ == 0 && first < items_.size(); first += most) {
      const auto rows = std::span(items_).subspan(first, std::min(most, items_.size() - first));
      pages.push_back({page.paper, parts_table(page.paper, rows, first, typeface_), page.title});
      pages.back().title.scale.clear();
    }
  }

 private:
  Page best_page() {
    for (const Paper& paper : request_.paper ? std::span(&*request_.paper, 1) : std::span(papers).subspan(1)) {
      // Below a tenth of what the lines alone allow, it is the notes that do not fit.
      const int largest = standard_number(largest_scale(paper)), least = request_.scale ? largest : largest - 4;
      for (int number = largest; number >= least; --number) {
        const double scale = request_.scale.value_or(standard_scale(number));
        if (scale > largest_scale(paper)) continue;
        std::optional<Page> page = page_at(paper, scale);
        if (!page) continue;
        return request_.paper ? *page : page_at(papers.front(), scale).value_or(*page);
      }
    }
    throw GeometryError(fmt::format("the views and their notes do not fit {}{}; ask for fewer",
                                    request_.paper.value_or(papers.back()).name,
                                    request_.scale ? " at " + scale_text(*request_.scale) : ""));
  }

  /// At which the lines of each view alone fit.
  double largest_scale(const Paper& paper) const {
    double scale = infinity;
    for (const View& view : views_) {
      const Vector3 size = view.box().size();
      if (view.is_pictorial() && views_.size() > 1) continue;
      scale = std::min({scale, paper.size.x / size.x, paper.size.y / size.y});
    }
    return std::isfinite(scale) ? scale : 1;
  }

  std::string caption_of(const View& view, double own_scale, double scale) const {
    if (view.is_section) return fmt::format("SECTION {0}-{0}", view.name);
    if (own_scale != scale) return "SCALE " + scale_text(own_scale);
    if (view.name.empty())
      return fmt::format("VIEW FROM [{}, {}, {}]", figure(view.frame.z.x), figure(view.frame.z.y),
                         figure(view.frame.z.z));
    // Without a front view, their places do not tell which they are.
    const bool has_front = std::ranges::count(views_, "front", &View::name) > 0;
    return has_front || view.is_pictorial() || views_.size() == 1 ? "" : upper_case(view.name);
  }

  const Marks& marks_of(std::size_t view, double own_scale, double scale) {
    cancellation_.check();
    const auto [entry, is_new] = drawn_.try_emplace({view, own_scale, scale});
    if (is_new)
      entry->second = annotated_view(views_[view], own_scale, caption_of(views_[view], own_scale, scale), typeface_);
    return entry->second;
  }

  /// A pictorial view may be a step smaller than the others.
  std::optional<Page> page_at(const Paper& paper, double scale) {
    for (const double pictorial : {scale, standard_scale(standard_number(scale) - 1)}) {
      std::vector<const Marks*> all;
      std::vector<Block> blocks;
      for (std::size_t view = 0; view < views_.size(); ++view) {
        all.push_back(&marks_of(view, views_[view].is_pictorial() && views_.size() > 1 ? pictorial : scale, scale));
        blocks.push_back({all.back()->box(), cell_of(views_[view], request_.angle)});
      }
      if (!request_.notes.empty()) blocks.push_back({all.emplace_back(&notes_)->box()});
      const std::optional<std::vector<Vector2>> origins = arranged(blocks, room_on(paper), tables_box(paper, rows_));
      if (!origins) continue;
      Page page{paper, {}, title_at(scale)};
      for (std::size_t block = 0; block < blocks.size(); ++block) page.marks.add(*all[block], (*origins)[block]);
      if (rows_ > 0) page.marks.add(parts_table(paper, items_, 0, typeface_));
      return page;
    }
    return std::nullopt;
  }

  TitleBlock title_at(double scale) const {
    const PartLabel& label = items_.front().label;
    TitleBlock title{request_.title,    request_.number,    label.material, "",
                     scale_text(scale), request_.tolerance, request_.angle};
    if (std::ranges::any_of(items_, [&](const PartsListRow& row) { return row.label.material != label.material; }))
      title.material = "see the parts list";
    if (std::ranges::all_of(items_, [](const PartsListRow& row) { return row.grams.has_value(); })) {
      double grams = 0;
      for (const PartsListRow& row : items_)
        grams += row.grams.value_or(0) * static_cast<double>(is_assembly_ ? row.count : 1);
      title.mass = mass_text(grams);
    }
    return title;
  }

  const Request& request_;
  const std::vector<PartsListRow>& items_;
  bool is_assembly_;
  std::size_t rows_;  ///< Of the parts list on the sheet of the views.
  const Typeface& typeface_;
  Cancellation cancellation_;
  std::vector<View> views_;
  Marks notes_;
  std::map<std::tuple<std::size_t, double, double>, Marks> drawn_;
};

}  // namespace

std::vector<Sheet> sheets_for(std::span<const Commission> commissions, Warnings& warnings, Cancellation cancellation) {
  const Typeface typeface;
  std::vector<Page> pages;
  for (const Commission& commission : commissions) Composer(commission, typeface, cancellation).add_pages(pages);
  std::vector<Sheet> sheets;
  std::string all_text;
  for (Page& page : pages) {
    page.marks.add(
        frame_and_title(page.paper, page.title, fmt::format("{} / {}", sheets.size() + 1, pages.size()), typeface));
    for (const Label& label : page.marks.labels) all_text += label.text;
    sheets.push_back({page.paper.size, std::move(page.marks), page.title.name});
  }
  if (const std::string missing = typeface.missing_from(all_text); !missing.empty())
    warnings.push_back(fmt::format("the drawing's font has no '{}', which may show as boxes", missing));
  return sheets;
}

}  // namespace tenon::drawings
