#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tenon {

struct Completions {
  std::size_t replaced = 0;  ///< How many bytes before the cursor each of the words stands for.
  std::vector<std::string> words;
};

/// The only user of readline. That library's state is the process's, so there can be one editor at a time.
class LineEditor {
 public:
  /// It is given the line up to the cursor.
  using Completer = std::function<Completions(std::string_view)>;

  /// Earlier entries are read from `history_file`, unless that is empty.
  LineEditor(std::filesystem::path history_file, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  enum class Ending : std::uint8_t { line, interrupt, end_of_input };

  /// Pasted text comes as one line, with its line breaks.
  Ending read(const std::string& prompt, std::string& line);

  /// For the arrow keys, in this session and in later ones.
  void remember(const std::string& entry) const;

 private:
  static LineEditor*& active();
  static char* word_breaks();
  static char** matches(const char* word, int start, int end);

  std::filesystem::path history_file_;
  Completer completer_;
  Completions completions_;
  std::string word_breaks_;
};

}  // namespace tenon
