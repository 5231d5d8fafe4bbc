#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/files/file_error.hpp"

namespace tenon {

/// What an imported file may hold. They are far above real use, and make a damaged file fail quickly.
namespace import_limits {
constexpr std::size_t file_bytes = std::size_t{1} << 30U;  ///< Also after decompression.
constexpr std::size_t faces = 20'000'000;
constexpr std::size_t step_values = 100'000'000;  ///< Numbers, names and references; each takes 16 bytes.
constexpr std::size_t components = 1'000'000;
constexpr std::size_t instances = 100'000;   ///< The placed parts of an assembly, at all its levels.
constexpr std::size_t segments = 5'000'000;  ///< And the elements and copies that a drawing makes them from.
constexpr std::size_t height_samples = 4'200'000;
constexpr std::size_t nesting = 100;
constexpr double coordinate = 1e9;  ///< In millimetres.
}  // namespace import_limits

/// The bytes of a file that is within the size limit and not empty.
std::string read_import(const std::filesystem::path& path);

/// The file's bytes as UTF-8, with plain spaces and minus signs for typographic ones. Rejects what is not text.
std::string plain_text(const std::filesystem::path& path, std::string bytes);

/// Throws a `FileError` about the file, or about a line of it if that is not zero.
[[noreturn]] void reject(const std::filesystem::path& path, std::string_view cause, std::size_t line = 0);

/// Rejects the file if it has more than `limit` of the `things`.
void check_limit(const std::filesystem::path& path, std::size_t count, std::size_t limit, std::string_view things);

}  // namespace tenon
