#pragma once

#include <span>
#include <vector>

#include "io/files/file_error.hpp"
#include "io/sheet/marks/marks.hpp"
#include "io/sheet/request.hpp"
#include "kernel/base/support/errors.hpp"

namespace tenon::drawings {

struct Commission {
  Request request;
  Subject subject;
};

/// A sheet for each, and more for a parts list that is too long to share one, numbered through.
///
/// The scale is the largest of ISO 5455 at which the views fit A3 with their notes, and the paper is A4 if they fit
/// that too. It is a `GeometryError` if they do not fit what is asked for.
std::vector<Sheet> sheets_for(std::span<const Commission> commissions, Warnings& warnings, Cancellation cancellation);

}  // namespace tenon::drawings
