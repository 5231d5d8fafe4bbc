#include "repl/design/page.hpp"

#include <algorithm>
#include <map>

#include "io/picture/scene.hpp"
#include "repl/design/json.hpp"

namespace tenon {
namespace {

constexpr int format_version = 1;

/// The page's files, joined by the build.
constexpr std::string_view page =
#include <view_page.inc>
    ;

struct PackedVertex {
  std::array<float, 3> position;
  std::array<std::int16_t, 4> normal;
  Colour colour;
  Index patch, source;
};
static_assert(sizeof(PackedVertex) == 32, "renderer.js reads it by offsets");

std::string base64(std::span<const std::byte> bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    unsigned group = 0;
    for (std::size_t byte = 0; byte < count; ++byte)
      group |= std::to_integer<unsigned>(bytes[at + byte]) << (16 - 8 * byte);
    for (std::size_t digit = 0; digit <= count; ++digit)
      text[at / 3 * 4 + digit] = digits[(group >> (18 - 6 * digit)) & 63U];
  }
  return text;
}

/// Without the file's folder, which is nobody's business in a page that is passed on.
Value source_record(SourceRange range) {
  if (!range) return Record{{"place", "no place in the script"}, {"before", ""}, {"call", ""}, {"after", ""}};
  constexpr std::size_t longest = 120;
  const std::uint32_t number = range.file->locate(range.begin).line;
  const std::string_view line = range.file->line(number);
  const auto begin = static_cast<std::size_t>(range.text().data() - line.data());
  const std::size_t end = std::min(line.size(), begin + std::min(range.text().size(), longest));
  const std::size_t first = std::max(std::min(line.find_first_not_of(" \t"), begin), begin - std::min(begin, longest));
  return Record{{"place", std::filesystem::path(range.file->name()).filename().string() + ":" + std::to_string(number)},
                {"before", std::string(line.substr(first, begin - first))},
                {"call", std::string(line.substr(begin, end - begin))},
                {"after", std::string(line.substr(end, longest))}};
}

PackedVertex packed(const Scene& scene, const Scene::Vertex& vertex, Index source) {
  const Vector3 offset = vertex.position - scene.box.centre();
  const Vector3 normal = 32767 * vertex.normal;
  return {{static_cast<float>(offset.x), static_cast<float>(offset.y), static_cast<float>(offset.z)},
          {static_cast<std::int16_t>(normal.x), static_cast<std::int16_t>(normal.y),
           static_cast<std::int16_t>(normal.z), 0},
          scene.colours[vertex.part],
          vertex.patch,
          source};
}

}  // namespace

Record design_record(const std::filesystem::path& script) {
  return {{"version", format_version}, {"title", script.filename().string()}};
}

Value scene_record(std::span<const Part> parts, const Dag& dag) {
  const Scene scene = scene_of(parts);
  List sources;
  std::map<SourceId, Index> numbers;
  std::vector<PackedVertex> vertices;
  vertices.reserve(scene.vertices.size());
  for (const Scene::Vertex& vertex : scene.vertices) {
    const auto [entry, is_new] = numbers.try_emplace(vertex.source, static_cast<Index>(sources.size()));
    if (is_new) sources.push_back(source_record(vertex.source ? dag.range(vertex.source) : SourceRange()));
    vertices.push_back(packed(scene, vertex, entry->second));
  }
  List labels;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const Colour colour = scene.colours[part];
    labels.emplace_back(
        Record{{"name", parts[part].label.name}, {"color", List{colour.red, colour.green, colour.blue}}});
  }
  return Record{{"centre", scene.box.centre()},
                {"size", scene.box.size()},
                {"vertices", base64(std::as_bytes(std::span(vertices)))},
                {"triangles", base64(std::as_bytes(std::span(scene.triangles)))},
                {"sources", std::move(sources)},
                {"parts", std::move(labels)}};
}

std::string page_with(std::string_view design_json) {
  constexpr std::string_view slot = "{design}";
  const std::size_t place = page.find(slot);
  std::string text(page.substr(0, place));
  // In JSON a "<" can only be in a string, where it could otherwise end the script element.
  for (const char letter : design_json) text += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
  return text.append(page.substr(place + slot.size()));
}

std::string static_page(const std::filesystem::path& script, std::span<const Part> parts, const Dag& dag) {
  Record design = design_record(script);
  design.emplace_back("scene", scene_record(parts, dag));
  return page_with(to_json(design));
}

}  // namespace tenon
