#include "io/step/reading/entity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/files/input.hpp"
#include "io/step/reading/strings.hpp"

namespace tenon::step {

std::optional<Entity> Entity::as(std::string_view wanted) const {
  Entity seen = *this;
  for (std::uint32_t record = 0; record < instance_->records; ++record) {
    seen.record_ = &file_->values[instance_->first + record];
    if (seen.type() == wanted) return seen;
  }
  return std::nullopt;
}

bool Entity::is_any(std::initializer_list<std::string_view> types) const {
  return std::ranges::any_of(types, [&](std::string_view wanted) { return is(wanted); });
}

Entity Entity::required(std::string_view wanted) const {
  const std::optional<Entity> seen = as(wanted);
  if (!seen) reject(fmt::format("stands where the type {} is needed", wanted));
  return *seen;
}

Attribute Entity::operator[](std::size_t position) const {
  if (position >= size()) reject("has too few attributes");
  return {*this, file_->values[record_->place + 1 + position]};
}

std::string Entity::description() const {
  constexpr std::size_t longest_type = 80;
  return fmt::format("#{} ({})", name(), type().substr(0, longest_type));
}

std::string Entity::place() const { return fmt::format("{} on line {}", description(), line()); }

void Entity::reject(std::string_view cause) const {
  tenon::reject(file_->path, fmt::format("{} {}", description(), cause), line());
}

void Entity::leave_out(std::string_view cause) const { throw Unreadable(fmt::format("{} {}", place(), cause)); }

void Entity::check_depth(std::size_t depth) const {
  if (depth > import_limits::nesting)
    reject(fmt::format("contains itself, or is nested more than {} deep", import_limits::nesting));
}

Entity Attribute::entity() const {
  if (!is_entity()) owner_.reject("has another value where a reference is needed");
  const std::optional<Entity> found = entity_if_any();
  if (!found) owner_.reject(fmt::format("refers to #{}, which the file does not have", value_->place));
  return *found;
}

std::optional<Entity> Attribute::entity_if_any() const {
  const ExchangeFile::Instance* instance = is_entity() ? owner_.file_->find(value_->place) : nullptr;
  return instance != nullptr ? std::optional(Entity(*owner_.file_, *instance)) : std::nullopt;
}

double Attribute::number() const {
  const bool is_wrapped = value_->kind == Kind::record && value_->size == 2;
  const ExchangeFile::Value& value = is_wrapped ? owner_.file_->items_of(*value_)[1] : *value_;
  if (value.kind != Kind::number) owner_.reject("has another value where a number is needed");
  if (!std::isfinite(value.number)) owner_.reject("has a number that is too large");
  return value.number;
}

std::size_t Attribute::whole(std::size_t least, std::size_t most) const {
  const double value = number();
  if (value < static_cast<double>(least) || value > static_cast<double>(most) || value != std::floor(value))
    owner_.reject(fmt::format("has {:g} where a whole number from {} to {} is needed", value, least, most));
  return static_cast<std::size_t>(value);
}

bool Attribute::truth() const {
  if (value_->kind != Kind::enumeration) owner_.reject("has another value where .T. or .F. is needed");
  return !owner_.file_->text_of(*value_).starts_with('F');
}

std::string Attribute::text() const {
  if (value_->kind == Kind::string) return unquoted(owner_.file_->text_of(*value_));
  return std::string(value_->kind == Kind::enumeration ? owner_.file_->text_of(*value_) : "");
}

std::size_t Attribute::size() const {
  if (!is_list()) owner_.reject("has another value where a list is needed");
  return value_->size;
}

Attribute Attribute::operator[](std::size_t position) const {
  if (position >= size()) owner_.reject("has a list that is too short");
  return {owner_, owner_.file_->items_of(*value_)[position]};
}

std::vector<Entity> Attribute::entities() const {
  std::vector<Entity> found;
  found.reserve(size());
  for (std::size_t position = 0; position < size(); ++position) found.push_back((*this)[position].entity());
  return found;
}

std::vector<Entity> Attribute::entities_if_any() const {
  std::vector<Entity> found;
  for (std::size_t position = 0; position < (is_list() ? size() : 1); ++position) {
    if (const std::optional<Entity> item = (is_list() ? (*this)[position] : *this).entity_if_any())
      found.push_back(*item);
  }
  return found;
}

}  // namespace tenon::step
