#include "io/mesh/inspect_3mf.hpp"

#include <zip.h>

#include <algorithm>
#include <array>
#include <memory>

#include "io/files/input.hpp"
#include "io/files/output.hpp"

namespace tenon {
namespace {

/// A program that writes decimal commas does so from the start.
constexpr std::size_t inspected_bytes = std::size_t{1} << 20U;

/// Unpacks all of the entry, because the sizes that an archive declares need not be true, and gives its start.
std::string start_of_entry(const std::filesystem::path& path, const SharedLibrary& zip, zip_t* archive,
                           zip_uint64_t entry, std::size_t& unpacked) {
  if (zip_stat_t declared{}; TENON_FUNCTION_IN(zip, zip_stat_index)(archive, entry, 0, &declared) == 0) {
    check_limit(path, declared.size, import_limits::file_bytes, "bytes when unpacked");
  }
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      TENON_FUNCTION_IN(zip, zip_fopen_index)(archive, entry, 0), TENON_FUNCTION_IN(zip, zip_fclose));
  std::string start;
  std::vector<char> piece(1U << 16U);
  for (zip_int64_t count = 1; file && count > 0;) {
    count = TENON_FUNCTION_IN(zip, zip_fread)(file.get(), piece.data(), piece.size());
    if (count < 0) reject(path, "its ZIP archive is damaged");
    if (start.size() < inspected_bytes) start.append(piece.data(), static_cast<std::size_t>(count));
    unpacked += static_cast<std::size_t>(count);
    check_limit(path, unpacked, import_limits::file_bytes, "bytes when unpacked");
  }
  return start;
}

bool has_decimal_comma(std::string_view model) {
  for (std::size_t at = 0; (at = model.find("<vertex", at)) != std::string_view::npos;) {
    at = model.find_first_of(",>", at);
    if (at != std::string_view::npos && model[at] == ',') return true;
  }
  return false;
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
    const std::string start = start_of_entry(path, zip, archive.get(), entry, unpacked);
    const char* name = TENON_FUNCTION_IN(zip, zip_get_name)(archive.get(), entry, 0);
    const std::string extension = name != nullptr ? extension_of(name) : "";
    if (extension == ".model" && has_decimal_comma(start)) reject(path, "its numbers have decimal commas");
    unprinted_parts |= extension == ".config" && has_unprinted_parts(start);
  }
  if (!unprinted_parts) return {};
  return {"a slicer's negative parts and modifiers are read as solid; export the plate from the slicer as STL"};
}

}  // namespace tenon
