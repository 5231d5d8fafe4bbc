#include "io/mesh/inspect_3mf.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <memory>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"
#include "io/files/output.hpp"

namespace tenon {
namespace {

/// Unpacks even an entry that is not `kept`, because the sizes that an archive declares need not be true.
std::string unpack(const std::filesystem::path& path, const SharedLibrary& zip, zip_t* archive, zip_uint64_t entry,
                   bool kept, std::size_t& unpacked) {
  if (zip_stat_t declared{}; TENON_FUNCTION_IN(zip, zip_stat_index)(archive, entry, 0, &declared) == 0) {
    check_limit(path, declared.size, import_limits::file_bytes, "bytes when unpacked");
  }
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      TENON_FUNCTION_IN(zip, zip_fopen_index)(archive, entry, 0), TENON_FUNCTION_IN(zip, zip_fclose));
  std::string text;
  std::vector<char> piece(1U << 16U);
  for (zip_int64_t count = 1; file && count > 0;) {
    count = TENON_FUNCTION_IN(zip, zip_fread)(file.get(), piece.data(), piece.size());
    if (count < 0) reject(path, "its ZIP archive is damaged");
    if (kept) text.append(piece.data(), static_cast<std::size_t>(count));
    unpacked += static_cast<std::size_t>(count);
    check_limit(path, unpacked, import_limits::file_bytes, "bytes when unpacked");
  }
  return text;
}

/// Removes and returns what comes before `end`.
std::string_view take_before(std::string_view& text, std::string_view end) {
  const std::string_view piece = text.substr(0, text.find(end));
  text.remove_prefix(std::min(text.size(), piece.size() + end.size()));
  return piece;
}

/// lib3mf reads as much of a coordinate as makes a number, and takes none for zero.
void check_coordinates(const std::filesystem::path& path, std::string_view attributes) {
  while (true) {
    const std::string_view name = trimmed(take_before(attributes, "="));
    attributes = trimmed(attributes);
    if (attributes.empty()) return;
    const std::string_view quote = attributes.substr(0, 1);
    attributes.remove_prefix(1);
    const std::string_view value = trimmed(take_before(attributes, quote));
    std::string_view rest = value;
    double number = 0;
    if ((name != "x" && name != "y" && name != "z") || (take_number(rest, number) && rest.empty())) continue;
    if (rest.starts_with(',')) reject(path, "its numbers have decimal commas");
    reject(path, fmt::format("a vertex has {} as its {}, which is no number", quoted_excerpt(value), name));
  }
}

void check_model(const std::filesystem::path& path, std::string_view model) {
  for (take_before(model, "<"); !model.empty(); take_before(model, "<")) {
    const std::string_view tag = take_before(model, model.starts_with("!--") ? "-->" : ">");
    const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n"));
    const std::string_view unprefixed = name.substr(name.find(':') + 1);
    if (unprefixed == "vertex") check_coordinates(path, tag.substr(name.size()));
    if (unprefixed == "object" && tag.find("meshresolution=\"lowres\"") != std::string_view::npos)
      reject(path, "its mesh is only a rough stand-in for slices, which Tenon does not read");
  }
}

/// In the words of PrusaSlicer, and of Bambu Studio and OrcaSlicer.
bool has_unprinted_parts(std::string_view settings) {
  constexpr std::array kinds{"NegativeVolume", "ParameterModifier", "SupportBlocker",  "SupportEnforcer",
                             "negative_part",  "modifier_part",     "support_blocker", "support_enforcer"};
  return std::ranges::any_of(kinds, [&](const char* kind) {
    return settings.find(std::string("\"").append(kind).append("\"")) != std::string_view::npos;
  });
}

}  // namespace

Warnings inspect_3mf(const std::filesystem::path& path, const SharedLibrary& zip) {
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      TENON_FUNCTION_IN(zip, zip_open)(path.c_str(), ZIP_RDONLY, nullptr), TENON_FUNCTION_IN(zip, zip_discard));
  if (!archive) reject(path, "it is not a 3MF file, or is cut short: it is no complete ZIP archive");
  std::size_t unpacked = 0;
  bool unprinted_parts = false;
  const auto entries = static_cast<zip_uint64_t>(TENON_FUNCTION_IN(zip, zip_get_num_entries)(archive.get(), 0));
  for (zip_uint64_t entry = 0; entry < entries; ++entry) {
    const char* name = TENON_FUNCTION_IN(zip, zip_get_name)(archive.get(), entry, 0);
    const std::string extension = name != nullptr ? extension_of(name) : "";
    const bool is_read = extension == ".model" || extension == ".config";
    const std::string text = unpack(path, zip, archive.get(), entry, is_read, unpacked);
    if (extension == ".model") check_model(path, text);
    unprinted_parts |= extension == ".config" && has_unprinted_parts(text);
  }
  if (!unprinted_parts) return {};
  return {"a slicer's negative parts and modifiers are read as solid; export the plate from the slicer as STL"};
}

}  // namespace tenon
