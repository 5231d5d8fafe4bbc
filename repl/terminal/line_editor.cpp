#include "repl/terminal/line_editor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

// These need <cstdio> before them.
#include <readline/history.h>
#include <readline/readline.h>

#include "io/files/descriptor.hpp"
#include "lang/source.hpp"
#include "repl/terminal/interrupts.hpp"

namespace tenon {
namespace {

constexpr int history_file_lines = 5000;

// Readline's own would wait on after a Ctrl-C. The time-out is for a signal that another thread has taken.
int next_key(std::FILE* stream) {
  for (pollfd input{fileno(stream), POLLIN};;) {
    rl_check_signals();
    if (interrupted()) {
      rl_point = rl_end;
      rl_done = 1;
      return '\n';
    }
    if (poll(&input, 1, 200) <= 0) continue;
    unsigned char key = 0;
    const ssize_t count = ::read(input.fd, &key, 1);
    if (count == 1) return key;
    if (count == 0 || errno != EINTR) return EOF;
  }
}

// In the file a line that starts with "#" is taken for a time stamp. So there it gets one more space before it.
std::string with_hashes_indented(std::string entry, bool indent) {
  for (std::size_t start = 0; start < entry.size(); start = std::min(entry.find('\n', start), entry.size()) + 1) {
    const std::size_t first = entry.find_first_not_of(' ', start);
    if (first == std::string::npos || entry[first] != '#') continue;
    if (indent) entry.insert(start, 1, ' ');
    if (!indent && first > start) entry.erase(start, 1);
  }
  return entry;
}

void replace_in_history(int position, const std::string& entry) {
  free_history_entry(replace_history_entry(position, entry.c_str(), nullptr));
}

}  // namespace

LineEditor*& LineEditor::active() {
  static LineEditor* editor = nullptr;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)
  return editor;
}

LineEditor::LineEditor(std::filesystem::path history_file, Completer completer)
    : history_file_(std::move(history_file)), completer_(std::move(completer)) {
  active() = this;
  rl_readline_name = "tenon";
  rl_getc_function = next_key;
  rl_basic_quote_characters = "";  // Or it would close the quote after a folder, too.
  rl_completion_word_break_hook = word_breaks;
  rl_attempted_completion_function = matches;
  rl_variable_bind("enable-active-region", "off");

  // Time stamps are what keeps an entry of several lines whole in the file.
  using_history();
  history_write_timestamps = 1;
  history_multiline_entries = 1;
  history_comment_char = '#';
  if (history_file_.empty()) return;
  const Descriptor made(open(history_file_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  history_truncate_file(history_file_.c_str(), history_file_lines);
  read_history(history_file_.c_str());
  for (int position = 0; position < history_length; ++position) {
    replace_in_history(position, with_hashes_indented(history_get(history_base + position)->line, false));
  }
}

LineEditor::~LineEditor() { active() = nullptr; }

LineEditor::Ending LineEditor::read(const std::string& prompt, std::string& line) {
  const std::unique_ptr<char, void (*)(void*)> typed(readline(prompt.c_str()), std::free);
  if (interrupted().exchange(false)) return Ending::interrupt;
  if (!typed) return Ending::end_of_input;
  line = typed.get();
  return Ending::line;
}

void LineEditor::remember(const std::string& entry) const {
  const HIST_ENTRY* last = history_get(history_base + history_length - 1);
  if (last != nullptr && last->line == entry) return;
  add_history(with_hashes_indented(entry, true).c_str());
  if (!history_file_.empty()) append_history(1, history_file_.c_str());
  replace_in_history(history_length - 1, entry);
}

// Readline finds the start of the word by itself, so it is told to break at just the character before ours.
char* LineEditor::word_breaks() {
  LineEditor& editor = *active();
  const std::string_view line(rl_line_buffer, rl_point);
  editor.completions_ = editor.completer_(line);
  const std::size_t start = line.size() - editor.completions_.replaced;
  editor.word_breaks_ = start == 0 ? "" : line.substr(start - 1, 1);
  return editor.word_breaks_.data();
}

// Readline frees these. The first is what all the words start with, and is the only one if there is one word.
char** LineEditor::matches(const char* /*word*/, int start, int end) {
  rl_attempted_completion_over = 1;
  rl_completion_suppress_append = 1;
  std::vector<std::string> words = active()->completions_.words;
  if (words.empty()) return nullptr;
  const std::size_t skipped =
      active()->completions_.replaced - std::min<std::size_t>(active()->completions_.replaced, end - start);
  if (words.size() > 1) {
    auto common = std::ranges::mismatch(words.front(), words.back()).in1;
    while (common != words.front().begin() && common != words.front().end() && !starts_character(*common)) --common;
    words.insert(words.begin(), std::string(words.front().begin(), common));
  }
  auto** list = static_cast<char**>(std::calloc(words.size() + 1, sizeof(char*)));
  for (std::size_t i = 0; list != nullptr && i < words.size(); ++i) list[i] = strdup(words[i].c_str() + skipped);
  return list;
}

}  // namespace tenon
