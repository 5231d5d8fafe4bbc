#include "lang/source.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tenon {
namespace {

constexpr std::size_t block_bytes = 4096;

}  // namespace

SourceFile::SourceFile(std::string name, std::string text, Origin origin, std::uint32_t first_line)
    : name_(std::move(name)), text_(std::move(text)), origin_(origin), first_line_(first_line), line_starts_{0} {
  for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
    line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
  }
  for (std::size_t start = 0; start + block_bytes <= text_.size(); start += block_bytes) {
    const std::size_t count = count_characters(std::string_view(text_).substr(start, block_bytes));
    characters_before_.push_back(characters_before_.back() + static_cast<std::uint32_t>(count));
  }
}

std::size_t SourceFile::characters_before(std::size_t offset) const {
  const std::size_t block = offset / block_bytes;
  return characters_before_[block] + count_characters(text().substr(block * block_bytes, offset % block_bytes));
}

LineAndColumn SourceFile::locate(std::size_t offset) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  const std::size_t start = *(next - 1);
  return {static_cast<std::uint32_t>(next - 1 - line_starts_.begin()) + first_line_,
          static_cast<std::uint32_t>(characters_before(offset) - characters_before(start) + 1)};
}

std::string_view SourceFile::line(std::uint32_t number) const {
  const std::size_t index = number - first_line_;
  const std::size_t start = line_starts_.at(index);
  return text().substr(start, index + 1 < line_starts_.size() ? line_starts_[index + 1] - 1 - start : text_.size());
}

SourceRange range_of(const SourceFile& file, std::string_view part) {
  const auto begin = static_cast<std::uint32_t>(part.data() - file.text().data());
  return {&file, begin, static_cast<std::uint32_t>(begin + part.size())};
}

std::string place_of(SourceRange range) {
  if (!range) return {};
  const auto [line, column] = range.file->locate(range.begin);
  return fmt::format("{}:{}:{}", range.file->name(), line, column);
}

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

}  // namespace tenon
