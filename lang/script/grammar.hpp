#pragma once

#include "lang/script/tokens.hpp"

// The grammar of scripts. It decides by looking a few tokens ahead and never takes back a rule that has built
// something, so parsing is linear. No rule consumes the space after it, since a line break there may end a statement.

namespace tenon::grammar {

/// Matches nothing, and only inside ( ) or [ ].
struct Bracketed : success {};

/// Space that does not end a statement.
struct Spacing : sor<seq<Bracketed, Gap>, Blank> {};

/// The next token, which has to be there.
template <typename Rule>
struct Next : seq<Gap, must<Rule>> {};

template <char bracket>
struct Open : one<bracket> {};
template <char bracket>
struct Close : one<bracket> {};
template <char bracket>
struct CommaOr : sor<one<','>, at<one<bracket>>> {};

/// Items with commas between them, and perhaps one after them, and the closing bracket.
template <typename Item, char bracket>
struct ItemsUntil : seq<Gap, until<Close<bracket>, Item, Next<CommaOr<bracket>>, Gap>> {};

struct Expression;
struct Statements;

// Functions
struct ParameterName : Identifier {};
struct ParameterDefault : seq<Gap, Equals, Expression> {};
struct Parameter : seq<must<ParameterName>, opt<ParameterDefault>> {};
struct Parameters : seq<Open<'('>, ItemsUntil<Parameter, ')'>> {};
struct FunctionBody : seq<Expression> {};
struct EmptyUpToArrow : seq<one<')'>, Gap, Arrow> {};
struct LambdaAhead
    : at<one<'('>, Gap, sor<EmptyUpToArrow, seq<Identifier, Gap, sor<one<','>, Equals, EmptyUpToArrow>>>> {};
struct Lambda : seq<LambdaAhead, Parameters, Next<Arrow>, FunctionBody> {};

// Lists and comprehensions
struct ListAhead : at<one<'['>> {};
struct ListItem : seq<Expression> {};
struct List : seq<ListAhead, Open<'['>, ItemsUntil<ListItem, ']'>> {};
struct LoopName : Identifier {};
struct Loop : seq<Next<LoopName>, Next<In>, Expression> {};
struct Filter : seq<Gap, If, Expression> {};
struct Clauses : list<seq<Loop, star<Filter>>, seq<Gap, one<','>>> {};
struct Colon : one<':'> {};
struct ComprehensionBody : seq<Expression> {};
struct ComprehensionAhead : at<one<'['>, Gap, For> {};
struct Comprehension
    : seq<ComprehensionAhead, Open<'['>, Gap, For, Clauses, Next<Colon>, ComprehensionBody, Next<Close<']'>>> {};

// Records and blocks
struct RecordAhead : at<one<'{'>, Gap, sor<one<'}'>, seq<Identifier, Gap, Colon>>> {};
struct FieldName : Identifier {};
struct Field : seq<must<FieldName>, Next<Colon>, Expression> {};
struct Record : seq<RecordAhead, Open<'{'>, ItemsUntil<Field, '}'>> {};
struct BlockAhead : at<one<'{'>> {};
struct Block : seq<BlockAhead, Open<'{'>, Statements, must<Close<'}'>>> {};

// Operands
struct NumberLiteral : Quantity {};
struct StringLiteral : String {};
struct TruthLiteral : sor<True, False> {};
struct Name : Identifier {};
struct Group : seq<Open<'('>, Expression, Next<Close<')'>>> {};
struct Conditional : seq<If, Expression, Next<Then>, Expression, Next<Else>, Expression> {};
struct Primary : sor<NumberLiteral, Name, StringLiteral, Comprehension, List, Lambda, Group, Record, Block,
                     TruthLiteral, Conditional> {};

struct ArgumentName : Identifier {};
struct Argument : seq<opt<at<Identifier, Gap, Equals>, ArgumentName, Gap, Equals>, Expression> {};
struct ArgumentsAhead : at<one<'('>> {};
struct Arguments : seq<ArgumentsAhead, Open<'('>, ItemsUntil<Argument, ')'>> {};
struct IndexAhead : at<one<'['>> {};
struct IndexValue : seq<Expression> {};
struct Index : seq<IndexAhead, Open<'['>, IndexValue, Next<Close<']'>>> {};
struct MemberName : Identifier {};
struct Suffix : sor<seq<Spacing, sor<Arguments, Index>>, seq<Gap, Dot, Next<MemberName>>> {};
struct PrefixOperator : sor<one<'-'>, Not> {};
struct Operand : seq<star<Gap, PrefixOperator>, Next<Primary>, star<Suffix>> {};

// Expressions
struct BinaryOperator : BinarySymbol {};
struct StepOperator : Step {};
struct Expression : list<Operand, sor<seq<Gap, BinaryOperator>, seq<Spacing, StepOperator>>> {};

// Statements
struct BoundName : Identifier {};
struct LetAhead : at<Let> {};
struct LetStatement : seq<LetAhead, Let, Next<BoundName>, Next<Equals>, Expression> {};
struct DefAhead : at<Def> {};
struct DefName : Identifier {};
struct DefStatement : seq<DefAhead, Def, Next<DefName>, Next<Parameters>, Next<Equals>, FunctionBody> {};
struct ParamAhead : at<Param> {};
struct ParamDefault : seq<Blank, Equals, Expression> {};
struct ParamAllowed : seq<Gap, In, Expression> {};
struct StatementText : String {};
struct ParamStatement
    : seq<ParamAhead, Param, Next<BoundName>, opt<ParamDefault>, opt<ParamAllowed>, opt<Blank, StatementText>> {};
struct ImportAhead : at<Import> {};
struct ImportStatement : seq<ImportAhead, Import, Next<StatementText>, opt<Blank, As, Next<BoundName>>> {};
struct ExpressionStatement : seq<Expression> {};
struct Statement : sor<LetStatement, DefStatement, ParamStatement, ImportStatement, ExpressionStatement> {};

struct StatementsEnd : at<sor<eof, one<'}'>>> {};
struct StatementEnd : sor<one<'\n', ';'>, StatementsEnd> {};
struct Separators : list<Gap, one<';'>> {};
struct Statements : seq<Separators, until<StatementsEnd, Statement, Blank, must<StatementEnd>, Separators>> {};

struct Script : seq<Statements, must<eof>> {};
struct LoneExpression : seq<Expression, Next<eof>> {};
struct Continuation : seq<Gap, sor<BinarySymbol, Dot, Else>> {};

}  // namespace tenon::grammar
