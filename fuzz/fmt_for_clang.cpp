// Debian's fmt 9 was built by GCC, which gives this function another symbol than Clang does.

#include <fmt/format.h>

#if FMT_VERSION < 100000
template void fmt::detail::vformat_to<char>(buffer<char>&, string_view, format_args, locale_ref);
#endif
