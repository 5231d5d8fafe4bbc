#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "eval/interpreter/host.hpp"
#include "eval/interpreter/value.hpp"
#include "lang/script/syntax.hpp"

namespace tenon {

/// Owns the texts and syntax trees that values and ranges point into, and knows which files a design has read.
class Scripts {
 public:
  explicit Scripts(const Host& host) : host_(host) {}

  const SourceFile& add(std::string name, std::string text, SourceFile::Origin origin = SourceFile::Origin::typed,
                        std::uint32_t first_line = 1);
  const SourceFile& read(const std::filesystem::path& path);

  const syntax::Program& script(const SourceFile& file);
  const syntax::Expression& expression(const SourceFile& file, std::span<const std::string_view> locals = {});

  /// The script that `import "path"` at `place` means. Each is read and parsed once.
  const syntax::Program& imported(const std::string& path, SourceRange place);

  /// What a built-in made of a file.
  struct Reading {
    Value value;
    std::vector<std::string> warnings;
  };
  /// Calls `read` the first time that it is asked for the file.
  const Reading& reading(const std::filesystem::path& path, const std::function<Reading()>& read);

  /// Makes the next import of each file read it again.
  void forget_imports() {
    imports_.clear();
    readings_.clear();
  }

  /// `path` as seen from the script at `place`.
  static std::filesystem::path resolved(const std::filesystem::path& path, SourceRange place);

  void note_input(const std::filesystem::path& path);
  const std::vector<std::filesystem::path>& inputs() const { return inputs_; }

 private:
  const SourceFile& library_file(std::string_view name, SourceRange place);

  const Host& host_;
  std::deque<SourceFile> files_;
  std::deque<syntax::Program> programs_;
  std::map<std::string, const syntax::Program*> imports_;
  std::map<std::filesystem::path, Reading> readings_;
  std::vector<std::filesystem::path> inputs_;
};

}  // namespace tenon
