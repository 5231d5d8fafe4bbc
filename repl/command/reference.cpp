#include "repl/command/reference.hpp"

#include <fmt/core.h>

#include <array>

#include "lang/wording.hpp"
#include "repl/design/failure.hpp"
#include "stdlib/reference.hpp"

namespace tenon {
namespace {

struct ReferencePage {
  std::string_view name;
  std::string (*text)();
};

constexpr std::array reference_pages{
    ReferencePage{"built-ins", builtin_reference},
    ReferencePage{"library", library_reference},
    ReferencePage{"man", man_page},
    ReferencePage{"bash", bash_completion},
    ReferencePage{"zsh", zsh_completion},
    ReferencePage{"vim", vim_syntax},
};

}  // namespace

std::vector<std::string_view> reference_names() {
  std::vector<std::string_view> names;
  for (const ReferencePage& page : reference_pages) names.push_back(page.name);
  return names;
}

std::string reference_page(std::string_view name) {
  for (const ReferencePage& page : reference_pages) {
    if (page.name == name) return page.text();
  }
  throw UsageError(fmt::format("--reference takes {}, and not '{}'", quoted_list(reference_names(), "or"), name));
}

}  // namespace tenon
