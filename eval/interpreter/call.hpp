#pragma once

#include <filesystem>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/dag/dag.hpp"
#include "eval/evaluation/evaluator.hpp"
#include "eval/interpreter/builtin.hpp"
#include "eval/interpreter/value.hpp"
#include "lang/source.hpp"

namespace tenon {

class Call;
class Interpreter;

/// An argument of a built-in, or an item or field of one. Each conversion throws a `ScriptError` that points at the
/// argument and says what was wanted: "'r' of sphere must be positive, but is the number -1".
class Argument {
 public:
  Argument(const Call& call, Value value, std::string_view name, SourceRange range)
      : call_(&call), value_(std::move(value)), name_(name), range_(range) {}

  const Value& value() const { return value_; }

  double number() const;
  double coordinate() const;  ///< A number within the limit on coordinates.
  double positive() const;    ///< A size: above zero, and within the `limits`.
  double not_negative() const;
  double not_zero() const;  ///< A size with a sign.
  int whole(int least, int most) const;
  bool boolean() const;
  const std::string& text() const;

  /// The position of the string among `options`.
  std::size_t choice(std::initializer_list<std::string_view> options) const;

  /// Resolved against the folder of the calling script, and noted as an input of the design.
  std::filesystem::path input_path() const;

  Vector2 vector2() const;
  Point2 point2() const;
  Vector3 vector3() const;
  Point3 point3() const;
  Vector3 direction() const;  ///< Not zero, and not made a unit vector.

  // For these four, a list stands for its union.
  Geometry geometry() const;
  Geometry solid() const;
  Geometry profile_anywhere() const;
  Geometry profile() const;  ///< One that is on no plane.

  /// The solids, or else the profiles, in lists of any depth. One on its own counts as a list.
  std::vector<Geometry> geometries() const;

  /// Of a list or a range.
  List list() const;
  std::vector<Argument> items() const;

  Argument field(std::string_view name) const;

  /// Calls the argument, which must be a function.
  Argument operator()(List arguments) const;

  /// Throws "'name' of function must be `wanted`, but is ...".
  [[noreturn]] void reject(std::string_view wanted) const;

 private:
  Argument part(Value value, std::string_view step) const;
  Geometry of_dimension(Dimension dimension, std::string_view wanted) const;

  const Call* call_;
  Value value_;
  std::string_view name_;
  std::string path_;  ///< From the whole argument to this part of it, as in "[2].x".
  SourceRange range_;
};

/// A value that was passed to a function, and where it was written.
struct Passed {
  std::string_view name;  ///< Empty if it was passed by position.
  Value value;
  SourceRange range;
};

/// What a built-in is given. A `GeometryError` without a source, or any other `std::runtime_error`, that leaves the
/// built-in becomes an error at the call.
class Call {
 public:
  Call(Interpreter& interpreter, const Builtin& builtin, std::span<const Passed> arguments, SourceRange range)
      : interpreter_(interpreter), builtin_(builtin), arguments_(arguments), range_(range) {}

  std::string_view name() const { return builtin_.name(); }

  /// By its name in the signature: `call["r"].positive()`.
  Argument operator[](std::string_view parameter) const;

  /// False only for a "name?" that was left out.
  bool has(std::string_view parameter) const;

  /// Where new geometry comes from. Inside the library, that is the place in the user's script that called it.
  SourceRange range() const;

  Dag& dag() const;

  /// The interpreter reports its warnings.
  Evaluator& evaluator() const;

  Interpreter& interpreter() const { return interpreter_; }

  /// For long loops: throws `Cancelled` after Ctrl-C.
  void check_cancellation() const;

  void warn(const std::string& message) const;
  [[noreturn]] void fail(const std::string& message) const;

 private:
  Interpreter& interpreter_;
  const Builtin& builtin_;
  std::span<const Passed> arguments_;
  SourceRange range_;
};

}  // namespace tenon
