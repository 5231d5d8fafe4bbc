#include "io/text/font.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "io/files/file_error.hpp"
#include "io/files/letters.hpp"
#include "io/text/lettering.hpp"

// The assembler copies the font's file in, which takes no time to compile.
asm(".pushsection .rodata\n"
    "tenon_default_font:\n"
    ".incbin \"" TENON_DEFAULT_FONT
    "\"\n"
    "tenon_default_font_end:\n"
    ".popsection");
extern "C" __attribute__((visibility("hidden"))) const unsigned char tenon_default_font[], tenon_default_font_end[];

namespace tenon {
namespace {

namespace fs = std::filesystem;

/// Sorted, so that the same font is found each time.
std::vector<fs::path> installed_font_files() {
  std::vector<fs::path> folders{"/usr/share/fonts", "/usr/local/share/fonts"};
  if (const char* home = std::getenv("HOME")) {
    folders.insert(folders.end(), {fs::path(home) / ".local/share/fonts", fs::path(home) / ".fonts"});
  }
  std::vector<fs::path> files;
  for (const fs::path& folder : folders) {
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error), end;
         !error && entry != end; entry.increment(error)) {
      if (is_font_file(entry->path().string())) files.push_back(entry->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::span<const unsigned char> default_font() { return {tenon_default_font, tenon_default_font_end}; }

bool is_font_file(const std::string& name) {
  const std::string extension = lower_case(fs::path(name).extension().string());
  return extension == ".ttf" || extension == ".otf" || extension == ".ttc";
}

Font::Font(const std::string& name) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) throw std::bad_alloc();
  library_.reset(library);
  if (is_font_file(name)) {
    if (!open_file(name, 0)) throw FileError(fmt::format("cannot read '{}' as an outline font", name));
    return;
  }
  FT_Face face = nullptr;
  if (FT_New_Memory_Face(library, default_font().data(), std::ssize(default_font()), 0, &face) != 0) {
    throw std::bad_alloc();
  }
  face_.reset(face);
  const std::size_t colon = name.find(':');
  const std::string family = colon == 0 || name.empty() ? face->family_name : name.substr(0, colon);
  const std::string style = colon == std::string::npos ? "" : name.substr(name.find_last_of(":=") + 1);
  if (!is_named(family, style) && !open_installed(family, style)) {
    throw FileError(fmt::format("no font named '{}' is installed", name));
  }
}

bool Font::open_file(const std::string& path, FT_Long index) {
  FT_Face face = nullptr;
  std::error_code error;
  if (!fs::is_regular_file(path, error) || FT_New_Face(library_.get(), path.c_str(), index, &face) != 0) return false;
  face_.reset(face);
  return FT_IS_SCALABLE(face);
}

bool Font::is_named(const std::string& family, const std::string& style) const {
  const auto is = [](const char* own, const std::string& wanted) {
    return own && lower_case(own) == lower_case(wanted);
  };
  if (!is(face_->family_name, family)) return false;
  if (!style.empty() && !is("regular", style)) return is(face_->style_name, style);
  return is(face_->style_name, "regular") || is(face_->style_name, "book") || is(face_->style_name, "roman");
}

bool Font::open_installed(const std::string& family, const std::string& style) {
  for (const fs::path& path : installed_font_files()) {
    for (FT_Long index = 0; open_file(path.string(), index); ++index) {
      if (is_named(family, style)) return true;
    }
  }
  return false;
}

}  // namespace tenon
