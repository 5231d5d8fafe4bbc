#include "eval/interpreter/scripts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/openscad/recognise.hpp"
#include "lang/punctuation.hpp"
#include "lang/script/parse.hpp"
#include "lang/wording.hpp"

namespace tenon {

namespace fs = std::filesystem;

const SourceFile& Scripts::add(std::string name, std::string text, SourceFile::Origin origin,
                               std::uint32_t first_line) {
  return files_.emplace_back(std::move(name), with_plain_punctuation(std::move(text)), origin, first_line);
}

const SourceFile& Scripts::read(const fs::path& path) {
  note_input(path);
  return add(path.string(), host_.read_text(path), SourceFile::Origin::disk);
}

const syntax::Program& Scripts::script(const SourceFile& file) { return programs_.emplace_back(parse_script(file)); }

const syntax::Expression& Scripts::expression(const SourceFile& file, std::span<const std::string_view> locals) {
  return *programs_.emplace_back(parse_expression(file, locals)).root;
}

const SourceFile& Scripts::library_file(std::string_view name, SourceRange place) {
  std::vector<std::string_view> names;
  for (const LibraryFile& file : host_.library) {
    if (file.name == name) return add(fmt::format("{}.csg", name), std::string(file.text), SourceFile::Origin::library);
    names.push_back(file.name);
  }
  const std::string guess = did_you_mean(name, names);
  throw ScriptError(
      fmt::format("there is no library '{}'{}", name, guess.empty() ? "; there are " + quoted_list(names) : guess),
      place);
}

const syntax::Program& Scripts::imported(const std::string& path, SourceRange place) {
  if (path.starts_with("std/")) {
    const std::string name = path.ends_with(".csg") ? path.substr(0, path.size() - 4) : path;
    const syntax::Program*& program = imports_[name];
    if (program == nullptr) program = &script(library_file(name, place));
    return *program;
  }

  fs::path file = resolved(path, place);
  std::error_code ignored;
  if (!file.has_extension() && !fs::is_regular_file(file, ignored)) file += ".csg";
  const syntax::Program*& program = imports_[fs::absolute(file).string()];
  if (program == nullptr) {
    const SourceFile& source = read(file);
    if (is_openscad(source.text())) {
      throw ScriptError(fmt::format("cannot import '{}': it is in OpenSCAD's language", source.name()), place);
    }
    program = &script(source);
  }
  return *program;
}

const Scripts::Reading& Scripts::reading(const fs::path& path, const std::function<Reading()>& read) {
  const auto known = readings_.find(path);
  return known != readings_.end() ? known->second : readings_.emplace(path, read()).first->second;
}

fs::path Scripts::resolved(const fs::path& path, SourceRange place) {
  const bool on_disk = place && place.file->origin() == SourceFile::Origin::disk;
  // Only "." is dropped: through a symbolic link, "folder/.." is not where it started.
  fs::path result;
  for (const fs::path& part : on_disk ? fs::path(place.file->name()).parent_path() / path : path) {
    if (part != ".") result /= part;
  }
  return result;
}

void Scripts::note_input(const fs::path& path) {
  if (std::ranges::find(inputs_, path) == inputs_.end()) inputs_.push_back(path);
}

}  // namespace tenon
