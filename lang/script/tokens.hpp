#pragma once

#include <tao/pegtl.hpp>

// The words, numbers, strings and spaces of the grammar.

namespace tenon::grammar {

using namespace tao::pegtl;

// Space. A `Blank` stays on its line, and a `Gap` need not.
struct CommentEnd : until<string<'*', '/'>> {};
struct LongComment : if_must<string<'/', '*'>, CommentEnd> {};
struct LineComment : seq<sor<one<'#'>, two<'/'>>, star<not_one<'\n'>>> {};
struct Blank : star<sor<one<' ', '\t', '\f', '\v', '\r'>, LineComment, LongComment>> {};
struct Gap : list<Blank, one<'\n'>> {};

// Words. Letters of every script count; the blocks of punctuation and mathematical signs do not.
struct Letter : sor<identifier_first, utf8::ranges<0xB5, 0xB5, 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x1FFF, 0x2C00, 0x2DFF,
                                                   0x3040, 0xD7FF, 0x10000, 0x1EFFF, 0x20000, 0x3FFFF>> {};
struct WordEnd : not_at<sor<Letter, digit>> {};
struct Word : seq<Letter, star<sor<Letter, digit>>> {};

template <char... letters>
struct Keyword : seq<string<letters...>, WordEnd> {};
struct And : Keyword<'a', 'n', 'd'> {};
struct As : Keyword<'a', 's'> {};
struct Def : Keyword<'d', 'e', 'f'> {};
struct Else : Keyword<'e', 'l', 's', 'e'> {};
struct False : Keyword<'f', 'a', 'l', 's', 'e'> {};
struct For : Keyword<'f', 'o', 'r'> {};
struct If : Keyword<'i', 'f'> {};
struct Import : Keyword<'i', 'm', 'p', 'o', 'r', 't'> {};
struct In : Keyword<'i', 'n'> {};
struct Let : Keyword<'l', 'e', 't'> {};
struct Not : Keyword<'n', 'o', 't'> {};
struct Or : Keyword<'o', 'r'> {};
struct Param : Keyword<'p', 'a', 'r', 'a', 'm'> {};
struct Step : Keyword<'s', 't', 'e', 'p'> {};
struct Then : Keyword<'t', 'h', 'e', 'n'> {};
struct True : Keyword<'t', 'r', 'u', 'e'> {};

// `as` and `step` are free for use as names.
struct Reserved : sor<And, Def, Else, False, For, If, Import, In, Let, Not, Or, Param, Then, True> {};
struct TextbookName
    : seq<one<'x', 'y', 'z'>, one<'-'>,
          sor<Keyword<'t', 'r', 'a', 'n', 's', 'l', 'a', 't', 'e'>, Keyword<'r', 'o', 't', 'a', 't', 'e'>,
              Keyword<'c', 'y', 'l', 'i', 'n', 'd', 'e', 'r'>, Keyword<'c', 'o', 'n', 'e'>>> {};
struct Identifier : seq<not_at<Reserved>, sor<TextbookName, Word>> {};

// Numbers. In "1..5" the dots are an operator.
struct Digits : plus<digit> {};
struct Fraction : seq<one<'.'>, sor<Digits, not_at<sor<one<'.'>, Letter>>>> {};
struct Exponent : seq<one<'e', 'E'>, opt<one<'+', '-'>>, Digits> {};
struct Number : seq<sor<seq<Digits, opt<Fraction>>, seq<one<'.'>, Digits>>, opt<Exponent>> {};
struct KnownUnit : sor<Keyword<'m', 'm'>, Keyword<'c', 'm'>, Keyword<'m'>, Keyword<'i', 'n', 'c', 'h'>,
                       Keyword<'d', 'e', 'g'>, Keyword<'r', 'a', 'd'>> {};
struct Unit : Word {};
struct Quantity : seq<Number, opt<sor<Unit, seq<plus<one<' '>>, at<KnownUnit>, Unit>>>> {};

struct StringEnd : one<'"'> {};
struct String : seq<one<'"'>, star<sor<seq<one<'\\'>, not_one<'\n'>>, not_one<'"', '\n'>>>, must<StringEnd>> {};

// Operators. Their precedence is in `operators.cpp`.
struct Equals : seq<one<'='>, not_at<one<'=', '>'>>> {};
struct Arrow : string<'=', '>'> {};
struct Dot : seq<one<'.'>, not_at<sor<one<'.'>, digit>>> {};
struct SetSymbol : seq<sor<one<'-'>, utf8::one<U'∪', U'∩'>>, opt<one<'*'>>> {};
struct BinarySymbol
    : sor<one<'+', '/', '%', '^'>, SetSymbol, seq<one<'*', '&'>, not_at<one<'*', '&'>>>, seq<two<'.'>, opt<one<'<'>>>,
          seq<one<'<', '>'>, opt<one<'='>>>, seq<one<'=', '!'>, one<'='>>, And, Or> {};

}  // namespace tenon::grammar
