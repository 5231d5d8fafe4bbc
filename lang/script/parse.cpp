#include "lang/script/parse.hpp"

#include "lang/script/grammar.hpp"
#include "lang/script/tree_builder.hpp"
#include "lang/script/unexpected.hpp"

namespace tenon::grammar {
namespace {

using Builder = TreeBuilder;
using Kind = syntax::Statement::Kind;
using Input = memory_input<tracking_mode::lazy, tao::pegtl::eol::lf, const char*>;

// What to call a rule that had to match and did not. A rule that is missing here is a name.
// clang-format off
template <typename Rule> constexpr std::string_view wanted = "a name";
template <> constexpr std::string_view wanted<Arrow> = "'=>'";
template <> constexpr std::string_view wanted<Close<')'>> = "')'";
template <> constexpr std::string_view wanted<Close<']'>> = "']'";
template <> constexpr std::string_view wanted<Close<'}'>> = "'}'";
template <> constexpr std::string_view wanted<Colon> = "':'";
template <> constexpr std::string_view wanted<CommaOr<')'>> = "',' or ')'";
template <> constexpr std::string_view wanted<CommaOr<']'>> = "',' or ']'";
template <> constexpr std::string_view wanted<CommaOr<'}'>> = "',' or '}'";
template <> constexpr std::string_view wanted<Else> = "'else'";
template <> constexpr std::string_view wanted<eof> = "the end of the text";
template <> constexpr std::string_view wanted<Equals> = "'='";
template <> constexpr std::string_view wanted<In> = "'in'";
template <> constexpr std::string_view wanted<Parameters> = "'(' and the function's parameters";
template <> constexpr std::string_view wanted<Primary> = "an expression";
template <> constexpr std::string_view wanted<StatementEnd> = "an operator or the end of the statement";
template <> constexpr std::string_view wanted<StatementText> = "a path in double quotes";
template <> constexpr std::string_view wanted<StringEnd> = "'\"' to close the string";
template <> constexpr std::string_view wanted<Then> = "'then'";
// clang-format on

template <typename Rule>
struct Control : normal<Rule> {
  [[noreturn]] static void raise(const Input& input, Builder& builder) {
    if constexpr (std::is_same_v<Rule, CommentEnd>) {
      throw UnfinishedInput("this comment is never closed with '*/'",
                            range_of(builder.file(), {input.current() - 2, 2}));
    }
    report_unexpected(builder.file(), {input.current(), input.size()}, wanted<Rule>, builder.open_bracket());
  }
};

template <void (Builder::*method)(std::string_view)>
struct Calls {
  template <typename Matched>
  static void apply(const Matched& matched, Builder& builder) {
    (builder.*method)(matched.string_view());
  }
};

// clang-format off
template <typename Rule> struct Action : nothing<Rule> {};
template <char bracket> struct Action<Open<bracket>> : Calls<&Builder::open> {};
template <char bracket> struct Action<Close<bracket>> : Calls<&Builder::close> {};
template <> struct Action<ParameterName> : Calls<&Builder::parameter_name> {};
template <> struct Action<ParameterDefault> : Calls<&Builder::parameter_default> {};
template <> struct Action<Parameter> : Calls<&Builder::parameter> {};
template <> struct Action<FunctionBody> : Calls<&Builder::function_body> {};
template <> struct Action<LambdaAhead> : Calls<&Builder::begin<syntax::Lambda>> {};
template <> struct Action<Lambda> : Calls<&Builder::end> {};
template <> struct Action<ListAhead> : Calls<&Builder::begin<syntax::ListLiteral>> {};
template <> struct Action<ListItem> : Calls<&Builder::list_item> {};
template <> struct Action<List> : Calls<&Builder::end> {};
template <> struct Action<ComprehensionAhead> : Calls<&Builder::begin<syntax::Comprehension>> {};
template <> struct Action<LoopName> : Calls<&Builder::loop_name> {};
template <> struct Action<Loop> : Calls<&Builder::loop> {};
template <> struct Action<Filter> : Calls<&Builder::filter> {};
template <> struct Action<ComprehensionBody> : Calls<&Builder::comprehension_body> {};
template <> struct Action<Comprehension> : Calls<&Builder::end> {};
template <> struct Action<RecordAhead> : Calls<&Builder::begin<syntax::RecordLiteral>> {};
template <> struct Action<FieldName> : Calls<&Builder::field_name> {};
template <> struct Action<Field> : Calls<&Builder::field> {};
template <> struct Action<Record> : Calls<&Builder::end> {};
template <> struct Action<BlockAhead> : Calls<&Builder::begin<syntax::Block>> {};
template <> struct Action<Block> : Calls<&Builder::end_block> {};
template <> struct Action<NumberLiteral> : Calls<&Builder::number> {};
template <> struct Action<StringLiteral> : Calls<&Builder::string> {};
template <> struct Action<TruthLiteral> : Calls<&Builder::truth> {};
template <> struct Action<Name> : Calls<&Builder::name> {};
template <> struct Action<Group> : Calls<&Builder::group> {};
template <> struct Action<Conditional> : Calls<&Builder::conditional> {};
template <> struct Action<ArgumentsAhead> : Calls<&Builder::begin_arguments> {};
template <> struct Action<ArgumentName> : Calls<&Builder::argument_name> {};
template <> struct Action<Argument> : Calls<&Builder::argument> {};
template <> struct Action<Arguments> : Calls<&Builder::end_suffix> {};
template <> struct Action<IndexAhead> : Calls<&Builder::begin_index> {};
template <> struct Action<IndexValue> : Calls<&Builder::argument> {};
template <> struct Action<Index> : Calls<&Builder::end_suffix> {};
template <> struct Action<MemberName> : Calls<&Builder::member> {};
template <> struct Action<PrefixOperator> : Calls<&Builder::prefix_operator> {};
template <> struct Action<BinaryOperator> : Calls<&Builder::binary_operator> {};
template <> struct Action<StepOperator> : Calls<&Builder::binary_operator> {};
template <> struct Action<BoundName> : Calls<&Builder::bound_name> {};
template <> struct Action<LetAhead> : Calls<&Builder::begin_statement<Kind::let>> {};
template <> struct Action<LetStatement> : Calls<&Builder::end_let> {};
template <> struct Action<DefAhead> : Calls<&Builder::begin_statement<Kind::def>> {};
template <> struct Action<DefName> : Calls<&Builder::def_name> {};
template <> struct Action<DefStatement> : Calls<&Builder::end_def> {};
template <> struct Action<ParamAhead> : Calls<&Builder::begin_statement<Kind::param>> {};
template <> struct Action<ParamDefault> : Calls<&Builder::param_default> {};
template <> struct Action<ParamAllowed> : Calls<&Builder::param_allowed> {};
template <> struct Action<ImportAhead> : Calls<&Builder::begin_statement<Kind::import>> {};
template <> struct Action<StatementText> : Calls<&Builder::statement_text> {};
template <> struct Action<ExpressionStatement> : Calls<&Builder::expression_statement> {};
template <> struct Action<Statement> : Calls<&Builder::end_statement> {};
// clang-format on

template <>
struct Action<Bracketed> {
  static bool apply0(const Builder& builder) { return builder.open_bracket() == "(" || builder.open_bracket() == "["; }
};

// All of the grammar's recursion passes through here.
template <>
struct Action<Expression> : maybe_nothing {
  template <typename Rule, apply_mode applying, rewind_mode, template <typename...> class Actions,
            template <typename...> class Controls>
  static bool match(Input& input, Builder& builder) {
    const std::string_view start(input.current(), input.current());
    builder.begin_expression(start);
    const bool matched = builder.stack().with_room(range_of(builder.file(), start), [&] {
      return tao::pegtl::match<Rule, applying, rewind_mode::dontcare, Actions, Controls>(input, builder);
    });
    builder.end_expression();
    return matched;
  }
};

template <typename Rule>
syntax::Program build(Builder& builder) {
  const std::string_view text = builder.file().text();
  parse<Rule, Action, Control>(Input(text.data(), text.size(), ""), builder);
  return builder.finish();
}

}  // namespace
}  // namespace tenon::grammar

namespace tenon {

syntax::Program parse_script(const SourceFile& file) {
  TreeBuilder builder(file);
  builder.begin<syntax::Block>(file.text());
  return grammar::build<grammar::Script>(builder);
}

syntax::Program parse_expression(const SourceFile& file, std::span<const std::string_view> locals) {
  TreeBuilder builder(file);
  for (const std::string_view name : locals) builder.declare(name);
  return grammar::build<grammar::LoneExpression>(builder);
}

bool continues_statement(std::string_view line) {
  try {
    return tao::pegtl::parse<grammar::Continuation>(grammar::Input(line.data(), line.size(), ""));
  } catch (const tao::pegtl::parse_error&) {
    return false;  // An open comment.
  }
}

}  // namespace tenon
