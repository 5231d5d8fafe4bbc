#include "io/step/reading/exchange_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <concepts>
#include <cstring>
#include <optional>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>
#include <utility>

#include "io/files/input.hpp"
#include "io/step/reading/grammar.hpp"

namespace tenon::step {
namespace {

namespace pegtl = tao::pegtl;
using Stored = ExchangeFile::Value;

void take_out_line_breaks(ExchangeFile& file) {
  std::string& text = file.text;
  const char line_break = text.find('\n') == std::string::npos ? '\r' : '\n';
  std::size_t kept = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(line_break, start), text.size());
    std::size_t size = end - start;
    while (size > 0 && text[start + size - 1] == '\r') --size;
    file.line_starts.push_back(static_cast<std::uint32_t>(kept));
    std::memmove(text.data() + kept, text.data() + start, size);
    kept += size;
    start = end + 1;
  }
  text.resize(kept);
}

/// Gathers the values of the lists that are open, and moves each list to the file when it closes.
class ValueBuilder {
 public:
  ValueBuilder(ExchangeFile& file, Cancellation cancellation) : file_(file), cancellation_(cancellation) {}

  void add(Stored value) { pending_.push_back(value); }
  void add_text(Stored::Kind kind, std::string_view text) {
    const auto offset = static_cast<std::size_t>(text.data() - file_.text.data());
    add({.kind = kind, .size = static_cast<std::uint32_t>(text.size()), .place = offset});
    if (kind == Stored::Kind::string) return;
    for (char& letter : std::span(file_.text).subspan(offset, text.size())) {
      if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    }
  }

  void open(Stored::Kind kind, const char* place) {
    if (open_.size() == import_limits::nesting)
      fail(fmt::format("its lists are nested more than {} deep", import_limits::nesting), place);
    open_.emplace_back(kind, pending_.size());
  }
  void close() {
    const auto [kind, start] = open_.back();
    open_.pop_back();
    const auto size = static_cast<std::uint32_t>(pending_.size() - start);
    add({.kind = kind, .size = size, .place = store_from(start)});
  }

  void begin_instance(std::string_view name) {
    cancellation_.check();
    pending_.clear();
    instance_ = {whole_number(name), static_cast<std::uint32_t>(name.data() - file_.text.data())};
  }
  void end_instance() {
    ExchangeFile::Instance instance = std::exchange(instance_, std::nullopt).value_or(ExchangeFile::Instance{});
    instance.records = static_cast<std::uint32_t>(pending_.size());
    instance.first = store_from(0);
    file_.instances.push_back(instance);
  }
  void add_address(std::string_view address) { file_.addresses.emplace_back(address); }

  /// Of `#12`.
  std::uint64_t whole_number(std::string_view name) const {
    std::uint64_t number = 0;
    if (std::from_chars(name.begin() + 1, name.end(), number).ec != std::errc())
      fail("the number of an entity is too large", name.data());
    return number;
  }

  [[noreturn]] void fail(std::string_view cause, const char* place) const {
    const auto offset = static_cast<std::size_t>(place - file_.text.data());
    // No whole statement follows where a file is cut off.
    const bool is_cut_off = offset > 0 && file_.text.find(';', offset) == std::string::npos;
    std::string message(is_cut_off ? "the file is cut off" : cause);
    if (instance_) {
      message += fmt::format(" in #{}", instance_->name);
    } else if (!file_.instances.empty()) {
      message += fmt::format(" after #{}", file_.instances.back().name);
    }
    reject(file_.path, message, file_.line_at(offset));
  }

 private:
  std::uint32_t store_from(std::size_t start) {
    const auto first = static_cast<std::uint32_t>(file_.values.size());
    check_limit(file_.path, first + pending_.size(), import_limits::step_values, "values");
    file_.values.insert(file_.values.end(), pending_.begin() + static_cast<long>(start), pending_.end());
    pending_.resize(start);
    return first;
  }

  ExchangeFile& file_;
  Cancellation cancellation_;
  std::vector<Stored> pending_;
  std::vector<std::pair<Stored::Kind, std::size_t>> open_;
  std::optional<ExchangeFile::Instance> instance_;
};

template <typename Rule>
struct Action : pegtl::nothing<Rule> {};

template <std::derived_from<grammar::Mistake> Rule>
struct Action<Rule> {
  static void apply(const auto& input, const ValueBuilder& builder) { builder.fail(Rule::message, input.begin()); }
};

template <>
struct Action<grammar::Number> {
  static void apply(const auto& input, ValueBuilder& builder) {
    Stored value{.kind = Stored::Kind::number};
    const char* start = input.begin() + (*input.begin() == '+' ? 1 : 0);
    // What is too small for a double is zero. What is too large is refused where it is used.
    if (std::from_chars(start, input.end(), value.number).ec != std::errc()) value.number = std::strtod(start, nullptr);
    builder.add(value);
  }
};

template <>
struct Action<grammar::Link> {
  static void apply(const auto& input, ValueBuilder& builder) {
    builder.add({.kind = Stored::Kind::link, .place = builder.whole_number(input.string_view())});
  }
};

template <>
struct Action<grammar::Letters> {
  static void apply(const auto& input, ValueBuilder& builder) {
    builder.add_text(Stored::Kind::string, input.string_view());
  }
};

template <>
struct Action<grammar::Enumerator> {
  static void apply(const auto& input, ValueBuilder& builder) {
    builder.add_text(Stored::Kind::enumeration, input.string_view());
  }
};

template <>
struct Action<grammar::Nothing> {
  static void apply0(ValueBuilder& builder) { builder.add({}); }
};

template <>
struct Action<grammar::Keyword> {
  static void apply(const auto& input, ValueBuilder& builder) {
    builder.open(Stored::Kind::record, input.begin());
    builder.add_text(Stored::Kind::keyword, input.string_view());
  }
};

template <>
struct Action<grammar::Open> {
  static void apply(const auto& input, ValueBuilder& builder) { builder.open(Stored::Kind::list, input.begin()); }
};

template <>
struct Action<grammar::Close> {
  static void apply0(ValueBuilder& builder) { builder.close(); }
};

template <>
struct Action<grammar::Name> {
  static void apply(const auto& input, ValueBuilder& builder) { builder.begin_instance(input.string_view()); }
};

template <>
struct Action<grammar::Instance> {
  static void apply0(ValueBuilder& builder) { builder.end_instance(); }
};

template <>
struct Action<grammar::Address> {
  static void apply(const auto& input, ValueBuilder& builder) { builder.add_address(input.string_view()); }
};

void sort_instances(ExchangeFile& file) {
  using Instance = ExchangeFile::Instance;
  std::vector<Instance>& instances = file.instances;
  if (!std::ranges::is_sorted(instances, {}, &Instance::name)) std::ranges::stable_sort(instances, {}, &Instance::name);
  const auto twice = std::ranges::adjacent_find(instances, {}, &Instance::name);
  if (twice != instances.end())
    reject(file.path, fmt::format("#{} is defined twice", twice->name), file.line_at(std::next(twice)->offset));
}

}  // namespace

const ExchangeFile::Instance* ExchangeFile::find(std::uint64_t name) const {
  if (instances.empty() || name < instances.front().name) return nullptr;
  // Most files number without gaps, and no name can come later than that.
  const std::size_t latest = std::min<std::uint64_t>(name - instances.front().name, instances.size() - 1);
  if (instances[latest].name == name) return &instances[latest];
  const std::span<const Instance> earlier = std::span(instances).first(latest);
  const auto found = std::ranges::lower_bound(earlier, name, {}, &Instance::name);
  return found != earlier.end() && found->name == name ? &*found : nullptr;
}

std::size_t ExchangeFile::line_at(std::size_t offset) const {
  return std::ranges::upper_bound(line_starts, offset) - line_starts.begin();
}

ExchangeFile parsed_step(std::filesystem::path path, std::string bytes, Cancellation cancellation) {
  ExchangeFile file{std::move(path), std::move(bytes)};
  take_out_line_breaks(file);
  constexpr std::size_t bytes_for_a_value = 6;  // At least, in real files.
  file.values.reserve(std::min(file.text.size() / bytes_for_a_value, import_limits::step_values));
  ValueBuilder builder(file, cancellation);
  pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(file.text.data(), file.text.size(),
                                                                                     "");
  pegtl::parse<grammar::File, Action>(input, builder);
  sort_instances(file);
  return file;
}

}  // namespace tenon::step
