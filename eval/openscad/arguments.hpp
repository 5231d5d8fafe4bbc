#pragma once

#include <string>

#include "kernel/base/numbers/vector.hpp"
#include "kernel/modelling/openscad/facet_rule.hpp"
#include "lang/openscad/parser.hpp"

namespace tenon {

/// The arguments of one OpenSCAD node, by name. One that is missing or `undef` has its default, as in OpenSCAD;
/// one that is unknown or of the wrong kind is a `ScriptError`, since the file is then no export.
class OpenScadArguments {
 public:
  using Argument = OpenScadCall::Argument;

  OpenScadArguments(const SourceFile& file, const OpenScadCall& call, int polygon_limit)
      : file_(file), call_(call), polygon_limit_(polygon_limit) {}

  /// Throws unless every argument has one of these names, or one that no node depends on.
  void expect(std::initializer_list<std::string_view> names) const;

  bool has(std::string_view name) const { return find(name) != nullptr; }
  double number(std::string_view name, double otherwise) const;
  bool flag(std::string_view name) const { return number(name, 0) != 0; }
  std::string_view text(std::string_view name, std::string_view otherwise = {}) const;

  /// A number stands for the same on each axis.
  Vector3 vector(std::string_view name, Vector3 otherwise) const;

  /// Those of a plain list. None for any other value.
  std::span<const double> numbers(std::string_view name) const;

  /// The lists in a list.
  std::vector<std::span<const double>> rows(std::string_view name) const;

  FacetRule facet_rule() const;

  /// Of the node's name.
  SourceRange range() const { return range_of(file_, call_.name); }

  [[noreturn]] void reject(std::string_view name, std::string_view wanted) const;

 private:
  const Argument* find(std::string_view name) const;

  const SourceFile& file_;
  const OpenScadCall& call_;
  int polygon_limit_;
};

}  // namespace tenon
