#include "io/mesh/three_mf/placements.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <memory>

#include "io/files/file_error.hpp"
#include "io/mesh/three_mf/package.hpp"

namespace tenon::three_mf {
namespace {

constexpr const char* written_model = "3D/3dmodel.model";

void require(bool has_worked) {
  if (!has_worked) throw FileError("cannot write 3MF: its archive could not be packed");
}

/// Names are escaped, so each `<item` starts a build item.
std::string model_with(std::string_view model, std::span<const Transform> placements) {
  constexpr std::string_view start = "<item ";
  std::string text;
  for (const Transform& placement : placements) {
    const std::size_t item = model.find(start);
    require(item != std::string_view::npos);
    text += model.substr(0, item + start.size());
    model.remove_prefix(item + start.size());
    if (placement == Transform{}) continue;
    text += "transform=\"";
    for (const Vector3 row : {placement.x, placement.y, placement.z, as_vector(placement.origin)})
      text += fmt::format("{} {} {} ", row.x + 0.0, row.y + 0.0, row.z + 0.0);
    text.back() = '"';
    text += ' ';
  }
  return text += model;
}

}  // namespace

std::string with_placements(const std::string& archive, std::span<const Transform> placements) {
  const SharedLibrary zip(library_with_zip);
  const std::unique_ptr<zip_source_t, decltype(&zip_source_free)> bytes(
      TENON_FUNCTION_IN(zip, zip_source_buffer_create)(archive.data(), archive.size(), 0, nullptr),
      TENON_FUNCTION_IN(zip, zip_source_free));
  require(bytes != nullptr);
  std::unique_ptr<zip_t, decltype(&zip_discard)> open(
      TENON_FUNCTION_IN(zip, zip_open_from_source)(bytes.get(), 0, nullptr), TENON_FUNCTION_IN(zip, zip_discard));
  require(open != nullptr);
  TENON_FUNCTION_IN(zip, zip_source_keep)(bytes.get());

  zip_stat_t entry{};
  require(TENON_FUNCTION_IN(zip, zip_stat)(open.get(), written_model, 0, &entry) == 0);
  std::string model(entry.size, '\0');
  zip_file_t* file = TENON_FUNCTION_IN(zip, zip_fopen_index)(open.get(), entry.index, 0);
  require(file != nullptr);
  const zip_int64_t read = TENON_FUNCTION_IN(zip, zip_fread)(file, model.data(), model.size());
  require(TENON_FUNCTION_IN(zip, zip_fclose)(file) == 0 && read == std::ssize(model));

  model = model_with(model, placements);
  zip_source_t* text = TENON_FUNCTION_IN(zip, zip_source_buffer_create)(model.data(), model.size(), 0, nullptr);
  require(text != nullptr && TENON_FUNCTION_IN(zip, zip_file_replace)(open.get(), entry.index, text, 0) == 0);
  require(TENON_FUNCTION_IN(zip, zip_file_set_mtime)(open.get(), entry.index, entry.mtime, 0) == 0);
  require(TENON_FUNCTION_IN(zip, zip_close)(open.get()) == 0);
  std::ignore = open.release();

  zip_stat_t whole{};
  require(TENON_FUNCTION_IN(zip, zip_source_stat)(bytes.get(), &whole) == 0 &&
          TENON_FUNCTION_IN(zip, zip_source_open)(bytes.get()) == 0);
  std::string packed(whole.size, '\0');
  require(TENON_FUNCTION_IN(zip, zip_source_read)(bytes.get(), packed.data(), packed.size()) == std::ssize(packed));
  return packed;
}

}  // namespace tenon::three_mf
