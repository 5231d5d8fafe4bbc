#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/parse.hpp>
#include <tao/pegtl/rules.hpp>

/// OpenSCAD's flat export. No rule contains itself: braces are matched by the actions, and lists nest twice at most.
namespace tenon::openscad_grammar {

using namespace tao::pegtl;

/// Matches where the text has gone wrong. Its action throws.
struct Mistake : success {};
struct NoValue : Mistake {
  static constexpr const char* message = "expected a number, a string, a list, true, false or undef";
};
struct NoItem : Mistake {
  static constexpr const char* message = "expected a number";
};
struct NoListEnd : Mistake {
  static constexpr const char* message = "expected ',' or ']'";
};
struct NoArguments : Mistake {
  static constexpr const char* message = "expected '('";
};
struct NoArgumentsEnd : Mistake {
  static constexpr const char* message = "expected ',' or ')'";
};
struct NoBody : Mistake {
  static constexpr const char* message = "expected ';' or '{'";
};
struct NoNode : Mistake {
  static constexpr const char* message = "expected a node such as cube(...)";
};

struct Comment : sor<seq<two<'/'>, until<eolf>>, seq<string<'/', '*'>, until<string<'*', '/'>>>> {};
struct Comments : star<Comment, star<space>> {};

/// `seq<star<space>, Comments>`, written out because it follows every token, and so decides the speed of reading.
struct Blank {
  using rule_t = Blank;
  using subs_t = empty_list;

  template <typename Input>
  [[gnu::always_inline]] static bool match(Input& input) {
    while (!input.empty() && input.peek_uint8() <= ' ') input.bump();
    return input.empty() || input.peek_char() != '/' || parse<Comments>(input);
  }
};
template <char Letter>
struct Mark : seq<one<Letter>, Blank> {};
struct Word : seq<opt<one<'$'>>, identifier> {};

/// Whatever `std::from_chars` takes, `inf` and `nan` included. Its action does the matching.
struct Number : failure {};
struct True : keyword<'t', 'r', 'u', 'e'> {};
struct False : keyword<'f', 'a', 'l', 's', 'e'> {};
struct Undefined : keyword<'u', 'n', 'd', 'e', 'f'> {};
struct Scalar : seq<sor<Number, True, False, Undefined>, Blank> {};

/// Quotes in a text are not escaped, so a string ends at the quote that the rest of the call follows.
struct StringEnd : seq<one<'"'>, Blank, sor<seq<Mark<','>, Word, Blank, one<'='>>, seq<Mark<')'>, one<';', '{'>>>> {};
struct Letters : until<at<StringEnd>> {};
struct String : seq<one<'"'>, Letters, Mark<'"'>> {};

template <typename Item>
struct ListOf : seq<Mark<'['>, sor<Mark<']'>, seq<list<sor<Item, NoItem>, Mark<','>>, sor<Mark<']'>, NoListEnd>>>> {};
struct Row : ListOf<Scalar> {};
struct List : ListOf<sor<Row, Scalar>> {};

struct Label : seq<Word, Blank, Mark<'='>> {};
struct ArgumentStart : success {};
struct Value : sor<List, String, Scalar, NoValue> {};
struct Arguments
    : seq<Mark<'('>,
          sor<Mark<')'>, seq<list<seq<ArgumentStart, opt<Label>, Value>, Mark<','>>, sor<Mark<')'>, NoArgumentsEnd>>>> {
};

struct Modifiers : star<one<'%', '#', '*', '!'>, Blank> {};
struct Name : identifier {};
struct Childless : Mark<';'> {};
struct Open : Mark<'{'> {};
struct Close : Mark<'}'> {};
struct Call : seq<Modifiers, Name, Blank, sor<Arguments, NoArguments>, sor<Childless, Open, NoBody>> {};
struct File : seq<Blank, until<eof, sor<Close, Call, Mark<';'>, NoNode>>> {};

}  // namespace tenon::openscad_grammar
