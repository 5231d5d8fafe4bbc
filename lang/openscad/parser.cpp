#include "lang/openscad/parser.hpp"

#include <charconv>
#include <concepts>
#include <limits>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>

#include "lang/diagnostic.hpp"
#include "lang/openscad/grammar.hpp"
#include "lang/openscad/recognise.hpp"

namespace tenon {
namespace {

namespace grammar = openscad_grammar;
namespace pegtl = tao::pegtl;
using Kind = OpenScadCall::Argument::Kind;

struct State {
  const SourceFile& file;
  OpenScadListener& listener;
  OpenScadCall call;
  std::vector<std::string_view> open_names;

  [[noreturn]] void fail(const std::string& message, std::string_view place) const {
    throw ScriptError(message, range_of(file, place), {{std::string(openscad_source_hint), {}}});
  }
};

/// Most numbers in an export are small and whole.
const char* read_small_whole(const char* begin, const char* end, double& number) {
  const char* next = begin;
  int whole = 0;
  for (; next != end && next - begin < 8 && *next >= '0' && *next <= '9'; ++next) whole = 10 * whole + (*next - '0');
  number = whole;
  return next != end && (*next == ',' || *next == ']' || *next == ')') ? next : begin;
}

template <typename Rule>
struct Action : pegtl::nothing<Rule> {};

template <std::derived_from<grammar::Mistake> Rule>
struct Action<Rule> {
  static void apply(const auto& input, const State& state) { state.fail(Rule::message, input.string_view()); }
};

template <>
struct Action<grammar::Number> : pegtl::maybe_nothing {
  template <typename, pegtl::apply_mode, pegtl::rewind_mode, template <typename...> class, template <typename...> class>
  static bool match(auto& input, State& state) {
    double number = 0;
    const char* end = read_small_whole(input.current(), input.end(), number);
    if (end == input.current()) {
      number = std::numeric_limits<double>::quiet_NaN();  // Stays so if the number is out of range.
      end = std::from_chars(input.current(), input.end(), number).ptr;
      if (end == input.current()) return false;
    }
    input.bump_in_this_line(static_cast<std::size_t>(end - input.current()));
    state.call.numbers.push_back(number);
    return true;
  }
};

template <>
struct Action<grammar::True> {
  static void apply0(State& state) { state.call.numbers.push_back(1); }
};

template <>
struct Action<grammar::False> {
  static void apply0(State& state) { state.call.numbers.push_back(0); }
};

template <>
struct Action<grammar::Undefined> {
  static void apply0(State& state) { state.call.numbers.push_back(std::numeric_limits<double>::quiet_NaN()); }
};

template <>
struct Action<grammar::Row> {
  static void apply0(State& state) {
    state.call.row_ends.push_back(static_cast<std::uint32_t>(state.call.numbers.size()));
  }
};

template <>
struct Action<grammar::ArgumentStart> {
  static void apply0(State& state) {
    state.call.arguments.push_back({.first_number = static_cast<std::uint32_t>(state.call.numbers.size()),
                                    .first_row = static_cast<std::uint32_t>(state.call.row_ends.size())});
  }
};

template <>
struct Action<grammar::Label> {
  static void apply(const auto& input, State& state) {
    const char* end = input.begin();
    while (*end > ' ' && *end != '=' && *end != '/') ++end;
    state.call.arguments.back().name = {input.begin(), end};
  }
};

template <>
struct Action<grammar::Letters> {
  static void apply(const auto& input, State& state) { state.call.arguments.back().text = input.string_view(); }
};

template <>
struct Action<grammar::Value> {
  static void apply(const auto& input, State& state) {
    OpenScadCall::Argument& argument = state.call.arguments.back();
    const char first = input.peek_char();
    argument.kind = first == '['   ? Kind::list
                    : first == '"' ? Kind::string
                    : first == 'u' ? Kind::undefined
                                   : Kind::number;
    if (argument.kind != Kind::string) argument.text = input.string_view();
    argument.number_count = static_cast<std::uint32_t>(state.call.numbers.size() - argument.first_number);
    argument.row_count = static_cast<std::uint32_t>(state.call.row_ends.size() - argument.first_row);
  }
};

template <>
struct Action<grammar::Modifiers> {
  static void apply(const auto& input, State& state) { state.call.modifiers = input.string_view(); }
};

template <>
struct Action<grammar::Name> {
  static void apply(const auto& input, State& state) {
    state.call.name = input.string_view();
    state.call.arguments.clear();
    state.call.numbers.clear();
    state.call.row_ends.clear();
  }
};

template <>
struct Action<grammar::Childless> {
  static void apply0(State& state) {
    state.listener.open(state.call);
    state.listener.close();
  }
};

template <>
struct Action<grammar::Open> {
  static void apply0(State& state) {
    state.open_names.push_back(state.call.name);
    state.listener.open(state.call);
  }
};

template <>
struct Action<grammar::Close> {
  static void apply(const auto& input, State& state) {
    if (state.open_names.empty()) {
      throw ScriptError("this '}' closes nothing", range_of(state.file, input.string_view().substr(0, 1)));
    }
    state.open_names.pop_back();
    state.listener.close();
  }
};

}  // namespace

void parse_openscad(const SourceFile& file, OpenScadListener& listener) {
  State state{file, listener};
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(file.text().data(),
                                                                                     file.text().size(), "");
  pegtl::parse<grammar::File, Action>(input, state);
  if (!state.open_names.empty()) {
    throw ScriptError("the file ends before this node's '}'", range_of(file, state.open_names.back()));
  }
}

}  // namespace tenon
