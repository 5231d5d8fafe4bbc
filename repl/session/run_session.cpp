#include "repl/session/run_session.hpp"

#include <unistd.h>

#include <algorithm>
#include <clocale>

#include "io/files/letters.hpp"
#include "io/files/text.hpp"
#include "lang/openscad/recognise.hpp"
#include "lang/punctuation.hpp"
#include "lang/script/parse.hpp"
#include "repl/command/source.hpp"
#include "repl/session/commands.hpp"
#include "repl/session/completion.hpp"
#include "repl/session/repl.hpp"

namespace tenon {
namespace {

enum class Readiness : std::uint8_t { blank, unfinished, ready };

// A mistake is ready too: entering it reports it.
Readiness readiness_of(const std::string& text) {
  if (is_command(text)) return Readiness::ready;
  const std::string plain = with_plain_punctuation(text);
  const SourceFile file("", continues_statement(plain) ? "_ " + plain : plain);
  try {
    return parse_script(file).statements().empty() ? Readiness::blank : Readiness::ready;
  } catch (const UnfinishedInput&) {
    return Readiness::unfinished;
  } catch (const ScriptError&) {
    return Readiness::ready;
  }
}

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  for (std::size_t start = 0; start < text.size(); start += lines.back().size() + 1) {
    lines.emplace_back(text.substr(start, text.find('\n', start) - start));
  }
  return lines;
}

// Groups lines into entries as a script would be read. Unlike at a terminal, it can look ahead.
class EntryReader {
 public:
  explicit EntryReader(std::string_view text) : lines_(lines_of(text)) {}

  /// Gives the number of the entry's first line, or zero at the end.
  std::uint32_t next(std::string& entry) {
    while (next_ < lines_.size()) {
      const std::size_t first = next_;
      entry = lines_[next_++];
      if (is_command(entry) || extend(entry) != Readiness::blank) return static_cast<std::uint32_t>(first + 1);
    }
    return 0;
  }

 private:
  // Indented lines are taken without parsing in between, which keeps a long list from costing its length squared.
  Readiness extend(std::string& entry) {
    for (;;) {
      for (std::size_t line = continuation(); line > 0; line = continuation()) {
        while (next_ <= line) entry += "\n" + lines_[next_++];
      }
      const Readiness readiness = readiness_of(entry);
      if (readiness != Readiness::unfinished || next_ == lines_.size() || is_command(lines_[next_])) return readiness;
      do {
        entry += "\n" + lines_[next_++];
      } while (next_ < lines_.size() && lines_[next_].find_first_not_of(" \t") != 0 && !is_command(lines_[next_]));
    }
  }

  // The next line with code on it, if that carries on the statement before it; otherwise zero.
  std::size_t continuation() const {
    for (std::size_t line = next_; line < lines_.size(); ++line) {
      if (continues_statement(with_plain_punctuation(lines_[line]))) return line;
      if (readiness_of(lines_[line]) != Readiness::blank) break;
    }
    return 0;
  }

  std::vector<std::string> lines_;
  std::size_t next_ = 0;
};

ExitStatus run_piped(const Options& options, Console& console) {
  Repl repl(options, console, "<input>", Journal());
  repl.start();
  const std::string text = read_standard_input();
  if (is_openscad(text)) {
    repl.attempt([&] { repl.apply({Change::Kind::load, "<input>", text}); });
    return repl.status();
  }
  EntryReader reader(text);
  std::string entry;
  while (const std::uint32_t line = reader.next(entry)) {
    repl.take(entry, line);
    if (repl.has_quit() || repl.status() == ExitStatus::interrupted || console.output_error() != 0) break;
  }
  return repl.status();
}

// Readline needs to be told which bytes of a prompt take no room.
std::string prompt(bool continued) {
  const std::string text = continued ? "  ...> " : "tenon> ";
  return Console::is_coloured(stdout) ? "\001\x1b[1;36m\002" + text + "\001\x1b[0m\002" : text;
}

void converse(Repl& repl) {
  std::string entry, line;
  const std::filesystem::path folder = state_folder();
  LineEditor editor(folder.empty() ? folder : folder / "line-history",
                    [&](std::string_view start) { return complete(entry + std::string(start), repl.session()); });
  for (std::uint32_t number = 1; !repl.has_quit();) {
    const LineEditor::Ending ending = editor.read(prompt(!entry.empty()), line);
    if (ending == LineEditor::Ending::end_of_input && entry.empty()) break;
    if (ending != LineEditor::Ending::line) {
      entry.clear();
      continue;
    }
    entry += decode_text(line).value_or(line) + "\n";
    if (readiness_of(entry) == Readiness::unfinished) continue;
    if (!trimmed(entry).empty()) editor.remember(std::string(trimmed(entry)));
    // Pasted lines may be several entries and commands.
    EntryReader reader(entry);
    std::string each;
    while (const std::uint32_t first = reader.next(each)) repl.take(each, number + first - 1);
    number += static_cast<std::uint32_t>(std::ranges::count(entry, '\n'));
    entry.clear();
  }
}

}  // namespace

ExitStatus run_session(const Options& options, Console& console) {
  if (isatty(STDIN_FILENO) == 0) return run_piped(options, console);
  std::setlocale(LC_CTYPE, "");
  console.out("Tenon. :help lists the commands, and Ctrl-D leaves.\n");
  if (Journal::abandoned()) console.out("An earlier session was cut off; :recover goes on from it.\n");
  Repl repl(options, console, "<repl>", Journal::automatic());
  repl.start();
  converse(repl);
  repl.close();
  if (!repl.has_quit()) console.out("\n");
  return ExitStatus::done;
}

}  // namespace tenon
