#include "lang/openscad/recognise.hpp"

#include <tao/pegtl.hpp>

#include "lang/openscad/grammar.hpp"

namespace tenon {
namespace {

using namespace openscad_grammar;

/// Up to the bracket that closes the arguments of a flat node, which hold no others outside strings.
struct Inside : star<sor<seq<one<'"'>, until<one<'"'>>>, not_one<'(', ')'>>> {};
struct Head : seq<identifier, Blank, one<'('>, Inside, Mark<')'>> {};

// Tenon has a union, a cylinder and so on too. These are the things that its scripts cannot begin with.
struct Parent : seq<identifier, Blank, one<'('>, Inside, one<')'>, star<blank>, one<'{'>> {};
struct Bare : seq<identifier, Blank, Mark<'('>, Mark<')'>, one<';', '{'>> {};
struct ForeignName : sor<TAO_PEGTL_KEYWORD("cube"), TAO_PEGTL_KEYWORD("square"), TAO_PEGTL_KEYWORD("multmatrix"),
                         TAO_PEGTL_KEYWORD("color"), TAO_PEGTL_KEYWORD("render"), TAO_PEGTL_KEYWORD("import"),
                         TAO_PEGTL_KEYWORD("surface")> {};
struct ForeignLeaf : seq<at<ForeignName>, Head, one<';'>> {};
struct ForeignArgument : seq<identifier, Blank, one<'('>,
                             until<sor<one<'$'>, TAO_PEGTL_KEYWORD("convexity")>,
                                   sor<seq<one<'"'>, until<one<'"'>>>, identifier, not_one<'(', ')', '/', '#'>>>> {};
struct Lettered : seq<TAO_PEGTL_STRING("text(text = \""), until<TAO_PEGTL_STRING(", $fn = "), not_one<'\n'>>> {};

// Source files are taken for OpenSCAD's as well, so that their errors can say what they are.
struct Module : seq<TAO_PEGTL_KEYWORD("module"), Blank, identifier> {};
struct Inclusion : seq<sor<TAO_PEGTL_KEYWORD("use"), TAO_PEGTL_KEYWORD("include")>, Blank, one<'<'>> {};
struct Telltale : sor<Module, TAO_PEGTL_STRING("$f"), TAO_PEGTL_STRING("cube("), TAO_PEGTL_STRING("difference("),
                      TAO_PEGTL_STRING("_extrude(")> {};
struct Assignment : seq<at<Word, Blank, one<'='>>, until<Telltale>> {};
struct Chain : seq<identifier, Blank, one<'('>, Inside, one<')'>, star<blank>, identifier, one<'('>> {};
struct Source : sor<Module, Inclusion, Assignment, Chain> {};

/// In Tenon `#` starts a comment, so only the export's own layout, with a tab or nothing after the mark, counts.
struct Marked : seq<plus<one<'%', '#', '*', '!'>>, star<one<'\t'>>, Head, one<';', '{'>> {};
struct Opening : seq<Blank, sor<Parent, Bare, ForeignLeaf, ForeignArgument, Lettered, Marked, Source>> {};

struct OwnKeyword : sor<TAO_PEGTL_KEYWORD("let"), TAO_PEGTL_KEYWORD("def"), TAO_PEGTL_KEYWORD("param")> {};
struct OwnSign
    : sor<seq<OwnKeyword, plus<blank>, identifier_first>, TAO_PEGTL_STRING("block("), TAO_PEGTL_STRING(").")> {};
struct Neutral : seq<not_at<OwnSign>, sor<identifier, any>, Blank> {};
struct Resembling : seq<Blank, until<TAO_PEGTL_STRING(");"), Neutral>, Blank, until<eof, Neutral>> {};

}  // namespace

bool resembles_openscad_source(std::string_view text) {
  text = text.substr(0, 16'384);  // Comments that are never closed would take quadratic time.
  return parse<Resembling>(memory_input<tracking_mode::lazy, eol::lf, const char*>(text.data(), text.size(), ""));
}

bool is_openscad(std::string_view text) {
  memory_input<tracking_mode::lazy, eol::lf, const char*> input(text.data(), text.size(), "");
  return parse<Opening>(input);
}

}  // namespace tenon
