#include "io/step/reading/styles.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <vector>

#include "io/files/file_error.hpp"

namespace tenon::step {
namespace {

/// The colour is some six entities below a styled item, and the transparency beside it.
std::optional<Colour> surface_colour(const Attribute& styles) {
  constexpr std::size_t most_entities = 64;
  std::vector<Entity> found = styles.entities_if_any();
  std::optional<Colour> colour;
  double transparency = 0;
  for (std::size_t next = 0; next < std::min(found.size(), most_entities); ++next) {
    const Entity entity = found[next];
    const std::string_view type = entity.type();
    if (type == "COLOUR_RGB") {
      colour = colour_from({entity[1].number(), entity[2].number(), entity[3].number(), 1});
    } else if (type == "DRAUGHTING_PRE_DEFINED_COLOUR") {
      colour = parse_colour(entity[0].text() == "green" ? "lime" : entity[0].text());
    } else if (type == "SURFACE_STYLE_TRANSPARENT") {
      transparency = entity[0].number();
    } else if (type.starts_with("PRESENTATION_STYLE") || type.starts_with("SURFACE_S") ||
               type.starts_with("FILL_AREA")) {
      for (std::size_t position = 0; position < entity.size() && found.size() < most_entities; ++position)
        std::ranges::copy(entity[position].entities_if_any(), std::back_inserter(found));
    }
  }
  if (colour) colour->alpha = colour_from({0, 0, 0, 1 - transparency}).alpha;
  return colour;
}

}  // namespace

Styles::Styles(const ExchangeFile& file) {
  for (const ExchangeFile::Instance& instance : file.instances) {
    const Entity styled(file, instance);
    const bool overrides = styled.type() == "OVER_RIDING_STYLED_ITEM";
    if (!overrides && styled.type() != "STYLED_ITEM") continue;
    try {
      const std::optional<Colour> colour = surface_colour(styled[1]);
      const std::uint64_t item = styled[2].entity().name();
      if (colour && (overrides || !colours_.contains(item))) colours_[item] = *colour;
    } catch (const FileError&) {
      continue;
    }
  }
}

std::optional<Colour> Styles::colour_of(std::span<const Entity> faces, std::span<const Entity> wholes) const {
  const auto coloured =
      std::ranges::find_if(wholes, [&](const Entity& whole) { return colours_.contains(whole.name()); });
  std::map<std::uint32_t, std::size_t> counts;
  for (const Entity& face : faces) {
    auto own = colours_.find(face.name());
    if (own == colours_.end() && coloured != wholes.end()) own = colours_.find(coloured->name());
    if (own != colours_.end()) ++counts[std::bit_cast<std::uint32_t>(own->second)];
  }
  if (counts.empty()) return std::nullopt;
  return std::bit_cast<Colour>(
      std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })->first);
}

}  // namespace tenon::step
