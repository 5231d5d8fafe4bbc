#pragma once

#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "io/step/reading/exchange_file.hpp"

namespace tenon::step {

class Attribute;

/// A sound file uses something that makes no solid here. The message has the entity and its line.
struct Unreadable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An instance in a file, seen as one of its types. Whatever is not as the schema says throws a `FileError` with the
/// entity and its line.
class Entity {
 public:
  Entity(const ExchangeFile& file, const ExchangeFile::Instance& instance)
      : file_(&file), instance_(&instance), record_(&file.values[instance.first]) {}

  std::uint64_t name() const { return instance_->name; }
  std::string_view type() const { return file_->text_of(file_->values[record_->place]); }
  /// A complex instance has a record for each of its types, with only the attributes that this type adds.
  bool is_complex() const { return instance_->records > 1; }

  /// Nothing unless it has the type. Its attributes are then those of that record.
  std::optional<Entity> as(std::string_view wanted) const;
  bool is(std::string_view wanted) const { return as(wanted).has_value(); }
  bool is_any(std::initializer_list<std::string_view> types) const;
  /// Throws unless it has the type.
  Entity required(std::string_view wanted) const;

  std::size_t size() const { return record_->size - 1; }
  Attribute operator[](std::size_t position) const;

  /// As in "#12 (CIRCLE)".
  std::string description() const;
  /// As in "#12 (CIRCLE) on line 19".
  std::string place() const;
  std::size_t line() const { return file_->line_at(instance_->offset); }
  [[noreturn]] void reject(std::string_view cause) const;
  /// Throws an `Unreadable`.
  [[noreturn]] void leave_out(std::string_view cause) const;
  /// For an entity that is reached through `depth` others of its kind. Rejects a cycle.
  void check_depth(std::size_t depth) const;

 private:
  friend class Attribute;

  const ExchangeFile* file_;
  const ExchangeFile::Instance* instance_;
  const ExchangeFile::Value* record_;
};

/// A value within an entity.
class Attribute {
 public:
  Attribute(const Entity& owner, const ExchangeFile::Value& value) : owner_(owner), value_(&value) {}

  bool is_set() const { return value_->kind != Kind::nothing; }
  bool is_entity() const { return value_->kind == Kind::link; }
  bool is_list() const { return value_->kind == Kind::list; }

  Entity entity() const;
  /// Nothing for another kind of value, or for a reference to nothing. It is for what no solid depends on.
  std::optional<Entity> entity_if_any() const;
  /// Finite. It may be wrapped in a type, as in `LENGTH_MEASURE(1.)`.
  double number() const;
  std::size_t whole(std::size_t least, std::size_t most) const;
  /// Unknown counts as true.
  bool truth() const;
  /// In UTF-8. An enumeration gives its word, and anything else nothing.
  std::string text() const;

  std::size_t size() const;
  Attribute operator[](std::size_t position) const;
  std::vector<Entity> entities() const;
  /// Likewise, as far as `entity_if_any` finds them. One that stands alone counts as a list.
  std::vector<Entity> entities_if_any() const;

 private:
  using Kind = ExchangeFile::Value::Kind;

  Entity owner_;
  const ExchangeFile::Value* value_;
};

}  // namespace tenon::step
