#pragma once

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/rules.hpp>

/// The exchange structure of ISO 10303-21, in its three editions. Line breaks mean nothing in it, even within a word,
/// so they are taken out first. Only `List` contains itself, and its action limits the depth.
namespace tenon::step::grammar {

using namespace tao::pegtl;

/// Matches where the text has gone wrong. Its action throws.
struct Mistake : success {};
struct NoStart : Mistake {
  static constexpr const char* message = "it is not a STEP file, which starts with ISO-10303-21;";
};
struct NoValue : Mistake {
  static constexpr const char* message = "expected a number, a string, a reference or a list";
};
struct NoList : Mistake {
  static constexpr const char* message = "expected '('";
};
struct NoListEnd : Mistake {
  static constexpr const char* message = "expected ',' or ')'";
};
struct NoRecord : Mistake {
  static constexpr const char* message = "expected the type of an entity";
};
struct NoEquals : Mistake {
  static constexpr const char* message = "expected '='";
};
struct NoSemicolon : Mistake {
  static constexpr const char* message = "expected ';'";
};
struct NoSectionEnd : Mistake {
  static constexpr const char* message = "expected an entity or ENDSEC";
};
struct NoEnd : Mistake {
  static constexpr const char* message = "expected a section or END-ISO-10303-21";
};

struct Comment : seq<string<'/', '*'>, until<string<'*', '/'>>> {};
struct Blank : seq<star<range<'\0', ' '>>, star<Comment, star<range<'\0', ' '>>>> {};
template <char Letter>
struct Mark : seq<one<Letter>, Blank> {};
struct Semicolon : sor<Mark<';'>, NoSemicolon> {};

struct Keyword : seq<opt<one<'!'>>, identifier> {};
struct Number : seq<opt<one<'+', '-'>>, sor<seq<plus<digit>, opt<one<'.'>, star<digit>>>, seq<one<'.'>, plus<digit>>>,
                    opt<one<'E', 'e'>, opt<one<'+', '-'>>, plus<digit>>> {};
struct Link : seq<one<'#'>, plus<digit>> {};
/// A quote within it is doubled, but after `\S\` it stands alone.
struct Letters : star<sor<two<'\\'>, seq<string<'\\', 'S', '\\'>, any>, not_one<'\''>, two<'\''>>> {};
struct String : seq<one<'\''>, Letters, sor<one<'\''>, NoListEnd>> {};
struct Enumerator : plus<identifier_other> {};
struct Enumeration : seq<one<'.'>, Enumerator, one<'.'>> {};
/// What is unset or derived, and what no solid is made of: bits, and constants and values from elsewhere.
struct Nothing : sor<one<'$', '*'>, seq<one<'"'>, star<xdigit>, one<'"'>>, seq<one<'@', '#'>, plus<identifier_other>>> {
};

struct Value;
struct Open : Mark<'('> {};
struct Close : Mark<')'> {};
struct Values : sor<Close, seq<list<Value, Mark<','>>, sor<Close, NoListEnd>>> {};
struct List : seq<Open, Values> {};
/// Its keyword opens it, and is its first value.
struct Record : seq<Keyword, Blank, sor<Mark<'('>, NoList>, Values> {};
struct Value : sor<seq<sor<Link, Number, String, Enumeration, Nothing>, Blank>, List, Record, NoValue> {};

struct Name : seq<one<'#'>, plus<digit>> {};
struct Records : sor<Record, seq<Mark<'('>, plus<Record>, sor<Mark<')'>, NoRecord>>, NoRecord> {};
struct Instance : seq<Name, Blank, sor<Mark<'='>, NoEquals>, Records, Semicolon> {};

struct EndWord : TAO_PEGTL_ISTRING("ENDSEC") {};
struct SectionEnd : sor<seq<EndWord, Blank, Semicolon>, NoSectionEnd> {};
struct Header
    : seq<TAO_PEGTL_ISTRING("HEADER"), Blank, Semicolon, star<not_at<EndWord>, Record, Semicolon>, SectionEnd> {};
struct Data : seq<TAO_PEGTL_ISTRING("DATA"), Blank, opt<List>, Semicolon, star<Instance>, SectionEnd> {};
struct Anchors : seq<TAO_PEGTL_ISTRING("ANCHOR"), until<at<EndWord>>, SectionEnd> {};
struct Address : star<not_one<'>'>> {};
struct References : seq<TAO_PEGTL_ISTRING("REFERENCE"), Blank, Semicolon,
                        star<Nothing, Blank, Mark<'='>, one<'<'>, Address, Mark<'>'>, Semicolon>, SectionEnd> {};

/// What follows the end, such as a signature, is not looked at.
struct File
    : seq<opt<string<'\xEF', '\xBB', '\xBF'>>, Blank, sor<TAO_PEGTL_ISTRING("ISO-10303-21"), NoStart>, Blank, Semicolon,
          star<sor<Header, Data, Anchors, References>>, sor<TAO_PEGTL_ISTRING("END-ISO-10303-21"), NoEnd>> {};

}  // namespace tenon::step::grammar
