#include "io/mesh/three_mf/package.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <charconv>

#include "io/files/input.hpp"
#include "io/files/letters.hpp"
#include "io/files/lines.hpp"

namespace tenon::three_mf {
namespace {

zip_t* opened(const SharedLibrary& zip, std::string_view bytes) {
  zip_source_t* source = TENON_FUNCTION_IN(zip, zip_source_buffer_create)(bytes.data(), bytes.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  zip_t* archive = TENON_FUNCTION_IN(zip, zip_open_from_source)(source, ZIP_RDONLY, nullptr);
  if (archive == nullptr) TENON_FUNCTION_IN(zip, zip_source_free)(source);
  return archive;
}

}  // namespace

std::string part_name(std::string_view written) {
  std::string name = "/";
  for (std::size_t at = 0; at < written.size(); ++at) {
    auto letter = static_cast<unsigned char>(written[at]);
    if (const std::string_view digits = written.substr(at + 1, 2); letter == '%' && digits.size() == 2) {
      unsigned char escaped = 0;
      if (std::from_chars(digits.begin(), digits.end(), escaped, 16).ptr == digits.end()) {
        letter = escaped;
        at += 2;
      }
    }
    name += letter == '\\' ? '/' : lower_case(static_cast<char>(letter));
  }
  return std::filesystem::path(name).lexically_normal().relative_path();
}

Package::Package(const std::filesystem::path& path)
    : path_(path),
      bytes_(read_import(path)),
      zip_(library_with_zip),
      archive_(opened(zip_, bytes_), TENON_FUNCTION_IN(zip_, zip_discard)) {
  if (!archive_) reject(path, "it is not a 3MF file, or is cut short: it is no complete ZIP archive");
  const auto count = static_cast<zip_uint64_t>(TENON_FUNCTION_IN(zip_, zip_get_num_entries)(archive_.get(), 0));
  for (zip_uint64_t entry = 0; entry < count; ++entry) {
    const char* name = TENON_FUNCTION_IN(zip_, zip_get_name)(archive_.get(), entry, 0);
    if (name != nullptr) entries_.emplace(part_name(name), entry);
  }
}

std::vector<std::string> Package::part_names() const {
  std::vector<std::string> names;
  for (const auto& [name, entry] : entries_) names.push_back(name);
  return names;
}

std::optional<std::string> Package::unpack(const std::string& name) {
  const auto entry = entries_.find(name);
  if (entry == entries_.end()) return std::nullopt;
  const auto check_size = [&](std::size_t size) {
    check_limit(path_, size, import_limits::file_bytes, "bytes when unpacked");
  };
  std::string bytes;
  if (zip_stat_t declared{};
      TENON_FUNCTION_IN(zip_, zip_stat_index)(archive_.get(), entry->second, 0, &declared) == 0) {
    check_size(declared.size);
    bytes.reserve(declared.size);
  }
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      TENON_FUNCTION_IN(zip_, zip_fopen_index)(archive_.get(), entry->second, 0), TENON_FUNCTION_IN(zip_, zip_fclose));
  if (!file) {
    reject(path_, fmt::format("its part {} cannot be unpacked: {}", quoted_excerpt(name),
                              TENON_FUNCTION_IN(zip_, zip_strerror)(archive_.get())));
  }
  std::vector<char> piece(1U << 16U);
  while (const zip_int64_t count = TENON_FUNCTION_IN(zip_, zip_fread)(file.get(), piece.data(), piece.size())) {
    if (count < 0) reject(path_, "its ZIP archive is damaged");
    check_size(unpacked_ += static_cast<std::size_t>(count));  // The declared size need not be true.
    bytes.append(piece.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

}  // namespace tenon::three_mf
