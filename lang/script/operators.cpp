#include "lang/script/operators.hpp"

#include <algorithm>
#include <array>

namespace tenon::syntax {
namespace {

struct Spelling {
  std::string_view symbol;
  Operator operation;
  int precedence;
};

constexpr std::array<Spelling, 25> spellings{{
    {"^", Operator::power, 10},        {"", Operator::negate, 9},
    {"*", Operator::multiply, 8},      {"/", Operator::divide, 8},
    {"%", Operator::remainder, 8},     {"&", Operator::intersect, 7},
    {"∩", Operator::intersect, 7},     {"∩*", Operator::intersect, 7},
    {"+", Operator::add, 6},           {"∪", Operator::add, 6},
    {"∪*", Operator::add, 6},          {"-", Operator::subtract, 6},
    {"-*", Operator::subtract, 6},     {"..", Operator::range, 5},
    {"..<", Operator::open_range, 5},  {"step", Operator::step, 5},
    {"==", Operator::equal, 4},        {"!=", Operator::unequal, 4},
    {"<", Operator::less, 4},          {"<=", Operator::less_or_equal, 4},
    {">", Operator::greater, 4},       {">=", Operator::greater_or_equal, 4},
    {"not", Operator::logical_not, 3}, {"and", Operator::logical_and, 2},
    {"or", Operator::logical_or, 1},
}};

}  // namespace

Operator binary_operator(std::string_view symbol) {
  return std::ranges::find(spellings, symbol, &Spelling::symbol)->operation;
}

int precedence(Operator operation) { return std::ranges::find(spellings, operation, &Spelling::operation)->precedence; }

}  // namespace tenon::syntax
