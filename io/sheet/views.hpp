#pragma once

#include <vector>

#include "io/sheet/notes/view.hpp"
#include "io/sheet/request.hpp"
#include "kernel/base/support/errors.hpp"

namespace tenon::drawings {

/// The views that a request asks for, each about the middle of the subject, with all their notes.
std::vector<View> views_of(const Request& request, const Subject& subject, Cancellation cancellation);

}  // namespace tenon::drawings
